#include "line_search.h"

#include <algorithm>
#include <cmath>

namespace freshlot {
namespace {
constexpr double kIntegralityTolerance = 1e-7;
constexpr double kLeastImprovement = 1e-9;
// A setup is tried both ways until its pseudocosts rest on this much change.
constexpr double kReliableChange = 1;
constexpr int kMostTrials = 6;
// Deeper nodes give up their basis inverse while they wait, so that memory stays bounded.
constexpr size_t kMostInverseEntries = 4'000'000;
}  // namespace

LineSearch::LineSearch(LineData line)
    : line_(std::move(line)), relaxation_(line_), path_(1), pseudocosts_(2 * line_.demand.size()) {}

LineAnswer LineSearch::solve(const LineQuery& query) {
  query_ = query;
  answer_ = {};
  const int64_t iterationsBefore = relaxation_.pool().iterations;
  explore(0, relaxation_.start(query.open, query.fixings, query.cutoff, path_[0]));
  answer_.iterations = relaxation_.pool().iterations - iterationsBefore;
  return std::move(answer_);
}

bool LineSearch::mustStop() {
  if (answer_.nodes >= query_.nodeLimit || __atomic_load_n(query_.stopFlag, __ATOMIC_RELAXED)) answer_.finished = false;
  return !answer_.finished;
}

// The node at `depth` has just been tightened to `bound`.
void LineSearch::explore(size_t depth, double bound) {
  if (bound >= query_.cutoff || mustStop()) return leave(bound);
  LineNode& node = path_[depth];
  const bool meetsDemand = relaxation_.readSetups(node, values_);
  if (isDiving() && !meetsDemand) return leave(bound);
  leave(relaxation_.fixByPenalty(node, query_.cutoff));
  if (path_.size() == depth + 1) path_.emplace_back();

  const Branching branching = chooseBranching(depth, bound);
  if (branching.setup < 0) {
    if (meetsDemand) keepPlan(node);
    return leave(bound);
  }
  const int columns = relaxation_.pool().columns();
  const Setup first = branching.value > 0.5 ? kOn : kOff;
  for (const Setup choice : {first, first == kOn ? kOff : kOn}) {
    const double known = branching.bound[choice];
    if (known >= query_.cutoff || mustStop()) {
      leave(known);
      continue;
    }
    const double childBound = solveChild(depth, branching, choice, bound);
    const size_t rows = relaxation_.pool().rows();
    if (depth * rows * rows > kMostInverseEntries) node.lp.shed();
    explore(depth + 1, std::max(known, childBound));
    relaxation_.forgetColumnsFrom(columns);
  }
}

double LineSearch::solveChild(size_t depth, const Branching& branching, Setup choice, double bound) {
  LineNode& child = path_[depth + 1];
  child = path_[depth];
  relaxation_.fix(child, branching.setup, choice);
  const double childBound = std::max(bound, relaxation_.tighten(child, query_.cutoff));
  answer_.nodes++;

  Pseudocost& learnt = pseudocost(branching.setup, choice);
  // Capped, so that one infeasible child does not mark the setup for good.
  learnt.rise += std::min({childBound - bound, 2 * (query_.cutoff - bound), 0.1 * std::abs(bound)});
  learnt.change += branching.change(choice);
  return childBound;
}

// Reliability branching: pseudocosts rank the setups, and trials settle those with little history.
LineSearch::Branching LineSearch::chooseBranching(size_t depth, double bound) {
  const double least = 1e-6 * std::max(std::abs(bound), line_.costScale);
  rankCandidates(path_[depth], bound, least);
  const int columns = relaxation_.pool().columns();
  Branching best;
  int trials = 0;
  for (Branching& candidate : candidates_) {
    if (!candidate.isReliable && !isDiving()) {
      if (trials++ == kMostTrials) break;
      for (const Setup choice : {kOff, kOn}) {
        candidate.bound[choice] = solveChild(depth, candidate, choice, bound);
        relaxation_.forgetColumnsFrom(columns);
        if (candidate.bound[choice] >= query_.cutoff) return candidate;
      }
      candidate.score = (least + candidate.bound[kOff] - bound) * (least + candidate.bound[kOn] - bound);
    }
    if (best.setup < 0 || candidate.score > best.score) best = candidate;
  }
  return best;
}

void LineSearch::rankCandidates(const LineNode& node, double bound, double least) {
  candidates_.clear();
  for (int setup = 0; setup < static_cast<int>(values_.size()); setup++) {
    const double value = values_[setup];
    if (node.setups[setup] != kFree || std::min(value, 1 - value) < kIntegralityTolerance) continue;
    Branching candidate{setup, value, {bound, bound}};
    for (const Setup choice : {kOff, kOn}) {
      const Pseudocost& learnt = pseudocost(setup, choice);
      candidate.score *=
          least + candidate.change(choice) * (learnt.change > 0 ? learnt.rise / learnt.change : 1e4 * least);
      candidate.isReliable &= learnt.change >= kReliableChange;
    }
    candidates_.push_back(candidate);
  }
  std::sort(candidates_.begin(), candidates_.end(), [](const auto& a, const auto& b) { return a.score > b.score; });
}

void LineSearch::keepPlan(const LineNode& node) {
  const double cost = line_.baseCost + node.lp.objective();
  if (cost >= answer_.cost) return;
  answer_.cost = cost;
  answer_.setups.assign(line_.demand.size(), 0);
  for (int setup = 0; setup < static_cast<int>(values_.size()); setup++)
    answer_.setups[relaxation_.byPeriod(setup)] = values_[setup] > 0.5;
  query_.cutoff = std::min(query_.cutoff, cost - kLeastImprovement * std::abs(cost));
}

}  // namespace freshlot
