#include "block_search.h"

#include <algorithm>
#include <cmath>

#include "../invariant.h"
#include "../tuning.h"

namespace freshlot {
namespace {
constexpr double kIntegralityTolerance = 1e-7;
constexpr double kLeastImprovement = 1e-9;

std::deque<BlockNode>& threadPath() {
  thread_local std::deque<BlockNode> path(1);
  return path;
}
}  // namespace

BlockSearch::BlockSearch(BlockModel model)
    : model_(std::move(model)),
      relaxation_(model_),
      path_(threadPath()),
      pseudocosts_(2 * relaxation_.rows().variables()) {}

BlockAnswer BlockSearch::solve(BlockQuery query) {
  query_ = std::move(query);
  answer_ = {};
  const int64_t iterationsBefore = relaxation_.pool().iterations, effortBefore = relaxation_.effort();
  relaxation_.stopFlag = query_.stopFlag;
  const double bound = relaxation_.start(query_.decisions, query_.cutoff, path_[0]);
  givenDecisions_ = query_.decisions.size();
  effortAtRoot_ = relaxation_.effort();
  query_.effortLimit =
      std::max<double>(query_.effortLimit, tuning::kLeastEffortInRoots * (effortAtRoot_ - effortBefore));
  explore(0, bound);
  answer_.iterations = relaxation_.pool().iterations - iterationsBefore;
  answer_.effort = relaxation_.effort() - effortBefore;
  return std::move(answer_);
}

bool BlockSearch::leaves(double bound) {
  if (bound >= query_.cutoff) {
    close(bound);
    return true;
  }
  // A branch that is left costs a root of its own later, which a deep one is not worth.
  const double effortLimit =
      query_.effortLimit * (1 + tuning::kOverrunPerLevel * (query_.decisions.size() - givenDecisions_));
  const bool hasEffortLeft = relaxation_.effort() - effortAtRoot_ <= effortLimit;
  if (answer_.nodes < query_.nodeLimit && hasEffortLeft && !relaxation_.isStopped()) return false;
  answer_.rest.push_back({query_.decisions, bound});
  return true;
}

// The node at `depth` has just been tightened to `bound`.
void BlockSearch::explore(size_t depth, double bound) {
  if (leaves(bound)) return;
  BlockNode& node = path_[depth];
  const bool meetsDemand = relaxation_.readValues(node, values_);
  if (isDiving() && !meetsDemand) return close(bound);
  node.lp.rest(relaxation_.rows().firstLazyRow);
  bool isEmpty = false;
  close(relaxation_.fixByPenalty(node, query_.cutoff, isEmpty));
  if (isEmpty) return;
  if (path_.size() == depth + 1) path_.emplace_back();

  const Branching branching = chooseBranching(depth, bound);
  if (branching.variable < 0) {
    assert(!meetsDemand || isAtMost(bound, relaxation_.costOf(node), 10 * model_.costScale));
    if (meetsDemand) keepSolution(node);
    return close(bound);
  }
  const int columns = relaxation_.pool().columns();
  const Way first = branching.change(kUp) < 0.5 ? kUp : kDown;
  for (const Way way : {first, first == kUp ? kDown : kUp}) {
    query_.decisions.push_back(branching.decision(way));
    if (!leaves(branching.bound[way])) {
      const double childBound = solveChild(depth, branching, way, bound);
      const size_t rows = node.lp.size();
      if (depth * rows * rows > tuning::kMostInverseEntries) node.lp.shed();
      explore(depth + 1, std::max(branching.bound[way], childBound));
      relaxation_.forgetColumnsFrom(columns);
    }
    query_.decisions.pop_back();
  }
}

double BlockSearch::solveChild(size_t depth, const Branching& branching, Way way, double bound) {
  BlockNode& child = path_[depth + 1];
  child = path_[depth];
  const double childBound = relaxation_.decide(child, branching.decision(way))
                                ? std::max(bound, relaxation_.tighten(child, query_.cutoff))
                                : kNever;
  answer_.nodes++;

  Pseudocost& learnt = pseudocost(branching.variable, way);
  // Capped, so that one infeasible child does not mark the variable for good.
  learnt.rise +=
      std::min({childBound - bound, 2 * (query_.cutoff - bound), 0.1 * std::max(std::abs(bound), model_.costScale)});
  learnt.change += branching.change(way);
  return childBound;
}

// Reliability branching: pseudocosts rank the variables, and trials settle those with little history.
BlockSearch::Branching BlockSearch::chooseBranching(size_t depth, double bound) {
  const double least = 1e-6 * std::max(std::abs(bound), model_.costScale);
  rankCandidates(bound, least);
  const int columns = relaxation_.pool().columns();
  Branching best;
  int trials = 0;
  for (Branching& candidate : candidates_) {
    if (!candidate.isReliable && !isDiving()) {
      if (trials++ == tuning::kMostTrials) break;
      for (const Way way : {kDown, kUp}) {
        candidate.bound[way] = solveChild(depth, candidate, way, bound);
        relaxation_.forgetColumnsFrom(columns);
        if (candidate.bound[way] >= query_.cutoff) return candidate;
      }
      candidate.score = (least + candidate.bound[kDown] - bound) * (least + candidate.bound[kUp] - bound);
    }
    if (best.variable < 0 || candidate.score > best.score) best = candidate;
  }
  return best;
}

// A variable that was fixed after the LP was solved may still be fractional in it. One of its branches is then empty.
void BlockSearch::rankCandidates(double bound, double least) {
  candidates_.clear();
  for (int variable = 0; variable < static_cast<int>(values_.size()); variable++) {
    const double value = values_[variable];
    if (value == 0 || !relaxation_.rows().isInteger[variable]) continue;
    Branching candidate{variable, value, {bound, bound}};
    if (std::min(candidate.change(kDown), candidate.change(kUp)) < kIntegralityTolerance) continue;
    for (const Way way : {kDown, kUp}) {
      const Pseudocost& learnt = pseudocost(variable, way);
      candidate.score *=
          least + candidate.change(way) * (learnt.change > 0 ? learnt.rise / learnt.change : 1e4 * least);
      candidate.isReliable &= learnt.change >= tuning::kReliableChange;
    }
    candidates_.push_back(candidate);
  }
  // A choice set's choice mostly follows from the rest, and the numbers of its options mean little.
  const auto isChoice = [&](const Branching& one) { return relaxation_.rows().rowsOfVariable[one.variable].empty(); };
  if (!std::all_of(candidates_.begin(), candidates_.end(), isChoice))
    candidates_.erase(std::remove_if(candidates_.begin(), candidates_.end(), isChoice), candidates_.end());
  std::sort(candidates_.begin(), candidates_.end(), [](const auto& a, const auto& b) { return a.score > b.score; });
}

void BlockSearch::keepSolution(const BlockNode& node) {
  const double cost = relaxation_.costOf(node);
  if (!answer_.solutions.empty() && cost >= answer_.solutions.back().cost) return;
  BlockSolution& solution = answer_.solutions.emplace_back();
  solution.cost = cost;
  const BlockRows& rows = relaxation_.rows();
  for (int variable = 0; variable < rows.variables(); variable++)
    if (rows.isInteger[variable] && values_[variable] > 0.5) {
      solution.columns.push_back(rows.columnOf[variable]);
      solution.values.push_back(std::lround(values_[variable]));
    }
  solution.priceLeft = relaxation_.readShares(node, solution.demands, solution.shares);
  query_.cutoff = std::min(query_.cutoff, cost - std::max(query_.tolerance, kLeastImprovement * std::abs(cost)));
}

}  // namespace freshlot
