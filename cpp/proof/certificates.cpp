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

// The least of the Lagrangian over the box.
Activity lagrangian(const Milp& lp, const Box& box, Prices& prices, double costWeight, const std::vector<double>& point,
                    std::vector<double>& slopes) {
  Activity total;
  for (int row = 0; row < lp.rows(); row++) {
    const double side = prices[row] > 0 ? lp.rowBounds.lower[row] : lp.rowBounds.upper[row];
    if (std::isinf(side) || !std::isfinite(prices[row])) prices[row] = 0;
    if (prices[row] == 0) continue;
    total.value += prices[row] * side;
    total.size += std::abs(prices[row] * side);
  }
  const std::vector<Activity> costs = reducedCosts(lp, prices, costWeight);
  slopes.assign(lp.columns(), 0);
  for (int column = 0; column < lp.columns(); column++) {
    const auto [cost, size] = costs[column];
    const double lower = box.lower[column], upper = box.upper[column];
    const double near = std::clamp(point.empty() ? 0 : point[column], lower, upper);
    const double cheaperEnd = cost > 0 ? lower : upper;
    const bool isNoise = std::abs(cost) <= kNoise * size;
    const double at = cost == 0 || (isNoise && std::abs(cheaperEnd - near) > kFar) ? near : cheaperEnd;
    if (std::isinf(at)) return {-kInfinity, 0};
    total.value += cost * at;
    total.size += (isNoise ? size * std::abs(near) : size * std::abs(at));
    if (!isNoise) slopes[column] = static_cast<double>(cost);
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
    for (int k = lp.rowStart[row]; k < lp.rowStart[row + 1]; k++) {
      const Wide paid = prices[row] * lp.value[k];
      costs[lp.columnIndex[k]].value -= paid;
      costs[lp.columnIndex[k]].size += std::abs(paid);
    }
  }
  return costs;
}

DualBound dualBound(const Milp& lp, const Box& box, Prices prices, const std::vector<double>& point) {
  DualBound result;
  const auto [value, size] = lagrangian(lp, box, prices, 1, point, result.slopes);
  const double bound = static_cast<double>(value - 4 * std::numeric_limits<Wide>::epsilon() * size);
  if (std::isfinite(bound)) result.bound = bound;
  return result;
}

bool provesInfeasible(const Milp& lp, const Box& box, Prices prices) {
  std::vector<double> slopes;
  const auto [value, size] = lagrangian(lp, box, prices, 0, {}, slopes);
  return value > kDataRounding * size;
}

bool isImprovingRay(const Milp& lp, const Box& box, const std::vector<double>& ray) {
  const auto meetsBound = [](const Box& bounds, int index, Wide step) {
    return step != 0 && std::isfinite(step > 0 ? bounds.upper[index] : bounds.lower[index]);
  };
  for (int column = 0; column < lp.columns(); column++)
    if (meetsBound(box, column, ray[column])) return false;
  for (int row = 0; row < lp.rows(); row++) {
    const auto [step, size] = lp.activity(row, ray);
    if (std::abs(step) > kNoise * size && meetsBound(lp.rowBounds, row, step)) return false;
  }
  const auto [cost, size] = lp.cost(ray);
  return cost < -kNoise * size;
}

}  // namespace freshlot
