#include "checked_search.h"

#include <algorithm>
#include <cmath>

namespace freshlot {
namespace {

// Less may be the simplex's noise. It is branched on only after a careful solve.
constexpr double kClearlyFractional = 1e-6;
// A share of a row's size that rounding alone explains.
constexpr double kExact = 1e-14;
// Whole numbers are exact up to here.
constexpr double kLargestSplit = 1e15;

// A point that merely keeps the tolerance may owe part of its cost to it.
bool isExact(const Milp& milp, const LpAnswer& answer) {
  return !answer.point.empty() && milp.rowsHoldAt(milp.rounded(answer.point), kExact);
}

bool provesItsEstimate(const LpAnswer& answer) {
  return answer.bound >= answer.estimate - 1e-4 * std::abs(answer.estimate) - 1e-9;
}

}  // namespace

CheckedSearch::CheckedSearch(const Tightened& model, int64_t nodeLimit, Monitor& monitor)
    : milp_(model.milp),
      nodeLimit_(nodeLimit),
      monitor_(monitor),
      lp_(model.milp, model.implied, monitor),
      brancher_(milp_.columns()),
      box_(milp_.columnBounds) {
  for (int column = 0; column < milp_.columns(); column++)
    if (milp_.integer[column]) integers_.push_back(column);
}

void CheckedSearch::run(double effort) {
  while (!monitor_.shouldStop() && (!hasVisitedRoot_ || lp_.effort() < effort)) {
    if (!next_ && open_.empty()) return monitor_.noteExhausted();
    if ((hasVisitedRoot_ || monitor_.nodes() > 0) && monitor_.nodes() >= nodeLimit_) return monitor_.stop(Stop::kNodes);
    plungeDepth_ = next_ ? plungeDepth_ + 1 : 0;
    Node node = next_ ? std::move(*next_) : open_.take();
    next_.reset();
    visit(std::move(node));
    hasVisitedRoot_ = true;
    monitor_.offerBound(std::min({closedAt_, open_.bound(), next_ ? next_->bound : kInfinity}));
  }
}

void CheckedSearch::visit(Node node) {
  const auto close = [&] { closedAt_ = std::min(closedAt_, node.bound); };
  if (node.bound >= monitor_.cutoff()) return close();
  monitor_.count(hasVisitedRoot_, 0);
  enter(node);

  LpAnswer answer = lp_.solve();
  if (node.split.column >= 0)
    brancher_.learn(node.split, node.isUp, std::min(answer.estimate, monitor_.cutoff()) - node.parentEstimate);
  offerIfExact(answer);
  if (isClosedBy(answer, node)) return close();
  std::vector<int> fractional = fractionalColumns(answer, kClearlyFractional);
  if (fractional.empty() || !provesItsEstimate(answer)) {
    LpAnswer careful = lp_.solveCarefully();
    if (careful.isUnbounded) monitor_.offerUnbounded();
    offerIfExact(careful);
    if (isClosedBy(careful, node) || careful.isUnbounded) return close();
    if (!careful.point.empty()) answer = std::move(careful);
    fractional = fractionalColumns(answer, 0);
    if (fractional.empty() && !answer.point.empty()) monitor_.offerSolution(answer.point);
    if (isClosedBy(answer, node)) return close();
  }

  if (!fractional.empty()) {
    const Split split = brancher_.choose(fractional, answer, box_, monitor_.cutoff(), lp_);
    fixBySlopes(answer);
    return branch(node, split, answer.estimate);
  }
  // The LP is beyond the simplex's precision. With more columns fixed it may not be.
  const std::optional<Split> split =
      provesItsEstimate(answer) && milp_.rowsHoldAt(answer.point) ? std::nullopt : anySplit();
  split ? branch(node, *split, answer.estimate) : close();
}

void CheckedSearch::enter(const Node& node) {
  for (int column : integers_) setBounds(column, milp_.columnBounds.lower[column], milp_.columnBounds.upper[column]);
  for (const auto& [column, lower, upper] : node.ranges) setBounds(column, lower, upper);
  lp_.setBasis(node.basis);
}

void CheckedSearch::setBounds(int column, double lower, double upper) {
  if (box_.lower[column] == lower && box_.upper[column] == upper) return;
  box_.lower[column] = lower;
  box_.upper[column] = upper;
  lp_.setBounds(column, lower, upper);
}

void CheckedSearch::offerIfExact(const LpAnswer& answer) {
  if (answer.bound < monitor_.cutoff() && isExact(milp_, answer)) monitor_.offerSolution(answer.point);
}

bool CheckedSearch::isClosedBy(const LpAnswer& answer, Node& node) const {
  node.bound = std::max(node.bound, answer.bound);
  return node.bound >= monitor_.cutoff();
}

std::vector<int> CheckedSearch::fractionalColumns(const LpAnswer& answer, double tolerance) const {
  std::vector<int> fractional;
  if (answer.point.empty()) return fractional;
  for (int column : integers_)
    if (std::abs(answer.point[column] - std::round(answer.point[column])) > tolerance) fractional.push_back(column);
  return fractional;
}

// Narrows each column to the values at which the bound stays below the cutoff.
void CheckedSearch::fixBySlopes(const LpAnswer& answer) {
  const double cutoff = monitor_.cutoff();
  if (answer.slopes.empty() || cutoff == kInfinity) return;
  const double room = (cutoff - answer.bound) * (1 + 1e-4) + 1e-15 * std::abs(cutoff);
  for (int column : integers_) {
    const double slope = answer.slopes[column], lower = box_.lower[column], upper = box_.upper[column];
    const double reach = slope == 0 ? kInfinity : std::floor(room / std::abs(slope));
    if (!(reach < upper - lower) || answer.point[column] != (slope > 0 ? lower : upper)) continue;
    closedAt_ = std::min(closedAt_, std::max(cutoff, answer.bound + (reach + 1) * std::abs(slope) / (1 + 1e-4)));
    slope > 0 ? setBounds(column, lower, lower + reach) : setBounds(column, upper - reach, upper);
  }
}

std::optional<Split> CheckedSearch::anySplit() const {
  for (int column : integers_) {
    const double lower = box_.lower[column], upper = box_.upper[column];
    if (lower < upper && lower > -kLargestSplit && upper < kLargestSplit) return Split{column, (lower + upper) / 2};
  }
  return std::nullopt;
}

void CheckedSearch::branch(const Node& node, const Split& split, double estimate) {
  std::vector<Node::Range> ranges;
  for (int column : integers_) {
    const double lower = box_.lower[column], upper = box_.upper[column];
    const bool isNarrowed = lower != milp_.columnBounds.lower[column] || upper != milp_.columnBounds.upper[column];
    if (isNarrowed && column != split.column) ranges.push_back({column, lower, upper});
  }
  // Plunging finds solutions and keeps the basis warm, but need not end, and wastes work near the cutoff.
  const double best = std::min(node.bound, open_.bound());
  const bool mayPlunge = plungeDepth_ < 10 + 2 * integers_.size() && !(node.bound > (best + monitor_.cutoff()) / 2);
  const double below = std::floor(split.amount);
  for (const bool isUp : {false, true}) {
    Node child{node.bound, ranges, {}, split, isUp, estimate};
    child.ranges.push_back(
        {split.column, isUp ? below + 1 : box_.lower[split.column], isUp ? box_.upper[split.column] : below});
    if (mayPlunge && isUp == (split.amount - below > 0.3)) {
      next_ = std::move(child);
    } else {
      child.basis = lp_.basis();
      open_.add(std::move(child));
    }
  }
}

void completeSolution(const Milp& milp, const std::vector<double>& point, Monitor& monitor) {
  const std::vector<double> whole = milp.rounded(point);
  CheckedLp lp(milp, milp.columnBounds, monitor);
  for (int column = 0; column < milp.columns(); column++)
    if (milp.integer[column]) lp.setBounds(column, whole[column], whole[column]);
  LpAnswer answer = lp.solve();
  if (answer.bound < kInfinity && !isExact(milp, answer)) answer = lp.solveCarefully();
  if (!answer.point.empty()) monitor.offerSolution(answer.point);
}

}  // namespace freshlot
