#include "certificates.h"

#include <algorithm>
#include <cmath>

namespace freshlot {
namespace {

// No floating-point price makes a reduced cost exactly 0, and any other proves nothing of a column without a bound.
// So a sum this small beside its terms counts as 0 there, which amounts to changing the data by this share.
constexpr double kNoise = 1e-13;
// A bound this far off would magnify that noise as surely as an infinite one.
constexpr double kFar = 1e9;
// Data such as 0.1 + 0.2 ≤ 0.3 is off by its rounding, and must not be proven infeasible.
constexpr double kDataRounding = 2e-15;

// How large the column may truly be at its cheaper end, if rounding has left in doubt which end that is.
double reachOf(double near, double lower, double upper) {
  double reach = std::abs(near);
  for (const double end : {lower, upper})
    if (std::abs(end - near) <= kFar) reach = std::max(reach, std::abs(end));
  return reach;
}

// For any prices y, and any x of the box that keeps the rows: c·x ≥ y·side + Σ min over the box of (c − Aᵀy)_j x_j.
// This is the right side.
Activity lagrangian(const Milp& lp, const Box& box, Prices& prices, double costWeight, const std::vector<double>& point,
                    std::vector<double>& slopes) {
  Activity total;
  for (int row = 0; row < lp.rows(); row++) {
    const double side = prices[row] > 0 ? lp.rowBounds.lower[row] : lp.rowBounds.upper[row];
    if (std::isinf(side) || !std::isfinite(prices[row])) prices[row] = 0;
    if (prices[row] != 0) total.add(prices[row] * side);
  }
  const std::vector<Activity> costs = reducedCosts(lp, prices, costWeight);
  slopes.assign(lp.columns(), 0);
  for (int column = 0; column < lp.columns(); column++) {
    const Activity& cost = costs[column];
    const double lower = box.lower[column], upper = box.upper[column];
    const double near = std::clamp(point.empty() ? 0 : point[column], lower, upper);
    const double cheaperEnd = cost.value > 0 ? lower : upper;
    const double sureCost = std::abs(static_cast<double>(cost.value)) - cost.error();
    const bool isNoise = sureCost <= kNoise * cost.size;
    const double at = cost.value == 0 || (isNoise && std::abs(cheaperEnd - near) > kFar) ? near : cheaperEnd;
    if (std::isinf(at)) return {-kInfinity};
    const double reach = sureCost > 0 ? std::abs(at) : reachOf(near, lower, upper);
    total += {cost.value * at, cost.size * std::abs(isNoise ? near : at), cost.error() * reach};
    if (!isNoise) slopes[column] = cost.value > 0 ? sureCost : -sureCost;
  }
  return total;
}

}  // namespace

std::vector<Activity> reducedCosts(const Milp& lp, const Prices& prices, double costWeight) {
  std::vector<Activity> costs(lp.columns());
  for (int column = 0; column < lp.columns(); column++)
    costs[column] = {costWeight * lp.objective[column], costWeight * std::abs(lp.objective[column])};
  for (int row = 0; row < lp.rows(); row++) {
    if (prices[row] == 0) continue;
    for (int k = lp.rowStart[row]; k < lp.rowStart[row + 1]; k++)
      costs[lp.columnIndex[k]].add(-prices[row] * lp.value[k]);
  }
  return costs;
}

DualBound dualBound(const Milp& lp, const Box& box, Prices prices, const std::vector<double>& point) {
  DualBound result;
  const Activity least = lagrangian(lp, box, prices, 1, point, result.slopes);
  const double bound = static_cast<double>(least.value - least.error());
  if (std::isfinite(bound)) result.bound = bound;
  return result;
}

bool provesInfeasible(const Milp& lp, const Box& box, Prices prices) {
  std::vector<double> slopes;
  const Activity least = lagrangian(lp, box, prices, 0, {}, slopes);
  return least.value - least.error() > kDataRounding * least.size;
}

bool isImprovingRay(const Milp& lp, const Box& box, const std::vector<double>& ray) {
  const auto meetsBound = [](const Box& bounds, int index, Wide step) {
    return step != 0 && std::isfinite(step > 0 ? bounds.upper[index] : bounds.lower[index]);
  };
  for (int column = 0; column < lp.columns(); column++)
    if (meetsBound(box, column, ray[column])) return false;
  for (int row = 0; row < lp.rows(); row++) {
    const Activity step = lp.activity(row, ray);
    if (std::abs(step.value) > kNoise * step.size && meetsBound(lp.rowBounds, row, step.value)) return false;
  }
  const Activity cost = lp.cost(ray);
  return cost.value + cost.error() < -kNoise * cost.size;
}

}  // namespace freshlot
