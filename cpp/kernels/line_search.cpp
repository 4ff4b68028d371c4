#include "line_search.h"

#include <algorithm>
#include <cmath>

namespace freshlot {
namespace {
constexpr double kIntegralityTolerance = 1e-7;
constexpr double kLeastImprovement = 1e-9;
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
    const double childBound = solveChild(depth, branching.setup, branching.value, choice, bound);
    const size_t rows = relaxation_.pool().rows();
    if (depth * rows * rows > kMostInverseEntries) node.lp.shed();
    explore(depth + 1, std::max(known, childBound));
    relaxation_.forgetColumnsFrom(columns);
  }
}

double LineSearch::solveChild(size_t depth, int setup, double value, Setup choice, double bound) {
  LineNode& child = path_[depth + 1];
  child = path_[depth];
  relaxation_.fix(child, setup, choice);
  const double childBound = std::max(bound, relaxation_.tighten(child, query_.cutoff));
  answer_.nodes++;

  Pseudocost& learnt = pseudocost(setup, choice);
  const double rise = std::min({childBound - bound, tune[4] * (query_.cutoff - bound), 0.1 * std::abs(bound)});
  const double change = choice == kOn ? 1 - value : value;
  learnt.sum += rise;
  learnt.count += change;
  return childBound;
}

LineSearch::Branching LineSearch::chooseBranching(size_t depth, double bound) {
  const LineNode& node = path_[depth];
  const double least = 1e-6 * std::max(std::abs(bound), line_.costScale);
  struct Candidate { Branching b; double score; bool reliable; };
  std::vector<Candidate> candidates;
  for (int setup = 0; setup < static_cast<int>(values_.size()); setup++) {
    const double value = values_[setup];
    if (node.setups[setup] != kFree || std::min(value, 1 - value) < kIntegralityTolerance) continue;
    Branching b{setup, value, {bound, bound}};
    double score = 1;
    bool reliable = true;
    for (const Setup choice : {kOff, kOn}) {
      const Pseudocost& learnt = pseudocost(setup, choice);
      const double change = choice == kOn ? 1 - value : value;
      score *= least + change * (learnt.count > 0 ? learnt.sum / learnt.count : 1e4 * least);
      reliable &= learnt.count >= tune[2];
    }
    candidates.push_back({b, score, reliable});
  }
  if (candidates.empty()) return {};
  std::sort(candidates.begin(), candidates.end(), [](auto& a, auto& b) { return a.score > b.score; });
  const int columns = relaxation_.pool().columns();
  Candidate best{{}, -1, false};
  int tried = 0;
  for (Candidate& c : candidates) {
    if ((!c.reliable || depth < tune[6]) && tried++ < tune[3]) {
      c.score = 1;
      for (const Setup choice : {kOff, kOn}) {
        c.b.bound[choice] = solveChild(depth, c.b.setup, c.b.value, choice, bound);
        relaxation_.forgetColumnsFrom(columns);
        if (c.b.bound[choice] >= query_.cutoff) return c.b;
        c.score *= least + c.b.bound[choice] - bound;
      }
    } else if (tried > tune[3]) break;
    if (c.score > best.score) best = c;
  }
  return best.b;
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
