#include "tightening.h"

#include <algorithm>
#include <cmath>

#include "../tuning.h"

namespace freshlot {
namespace {

// (sum − limit) / weight, rounded up by more than rounding could explain, the data's or ours. An exact whole number
// stays.
double generously(Activity sum, Wide limit, double weight) {
  sum.add(-limit);
  const Wide value = sum.value / weight;
  const double size = sum.size / std::abs(weight);
  const bool isExact = sum.lost == 0 && value == std::floor(value) && size < 1e15;
  return static_cast<double>(isExact ? value : value + 1e-14 * size + sum.error() / std::abs(weight));
}

// One finite side of a row, as sign × row ≤ limit.
struct Inequality {
  const Milp& milp;
  int row;
  double sign;

  int begin() const { return milp.rowStart[row]; }
  int end() const { return milp.rowStart[row + 1]; }
  double limit() const { return sign * (sign > 0 ? milp.rowBounds.upper[row] : milp.rowBounds.lower[row]); }
  double coefficient(int k) const { return sign * milp.value[k]; }

  // By entry, the extreme that all the other terms can reach: their most if `direction` is 1, their least if -1.
  std::vector<Activity> others(const Box& box, double direction) const {
    const auto add = [&](Activity& sum, int k) {
      const int column = milp.columnIndex[k];
      sum.add(Wide{coefficient(k)} * (direction * coefficient(k) > 0 ? box.upper[column] : box.lower[column]));
    };
    // From both ends, since taking a huge term out of the total again would lose the small ones.
    std::vector<Activity> sums(end() - begin());
    Activity before, after;
    for (int k = begin(); k < end(); add(before, k++)) sums[k - begin()] = before;
    for (int k = end() - 1; k >= begin(); add(after, k--)) sums[k - begin()] += after;
    return sums;
  }
};

template <class Visit>
void forEachInequality(const Milp& milp, Visit visit) {
  for (int row = 0; row < milp.rows(); row++)
    for (double sign : {1, -1})
      if (const Inequality inequality{milp, row, sign}; std::isfinite(inequality.limit())) visit(inequality);
}

// Lowers the column's upper bound to `most`, or with a side of -1 raises its lower bound to -most. Returns whether
// that was a real gain. Bounds that would cross are left for an LP to refute.
bool narrow(const Milp& milp, Box& box, int column, double side, double most) {
  double& end = side > 0 ? box.upper[column] : box.lower[column];
  const double least = side * (side > 0 ? box.lower[column] : box.upper[column]), before = side * end;
  if (milp.integer[column]) most = std::floor(most + 1e-6);
  if (!(most < before && most >= least && std::abs(most) < 1e15)) return false;
  end = side * most;
  return before - most > 0.01 * std::abs(most);
}

bool propagate(const Milp& milp, Box& box) {
  bool hasGained = false;
  forEachInequality(milp, [&](const Inequality& inequality) {
    const std::vector<Activity> others = inequality.others(box, -1);
    for (int k = inequality.begin(); k < inequality.end(); k++) {
      const double coefficient = inequality.coefficient(k), weight = std::abs(coefficient);
      const double most = generously(others[k - inequality.begin()], inequality.limit(), -weight);
      hasGained |= narrow(milp, box, milp.columnIndex[k], coefficient / weight, most);
    }
  });
  return hasGained;
}

// A column that costs money need not rise past the point where it alone satisfies every row that it helps.
bool dropNeedlessAmounts(const Milp& milp, Box& box) {
  std::vector<double> needed = box.lower;
  forEachInequality(milp, [&](const Inequality& inequality) {
    const std::vector<Activity> others = inequality.others(box, 1);
    for (int k = inequality.begin(); k < inequality.end(); k++) {
      const double weight = -inequality.coefficient(k);
      double& amount = needed[milp.columnIndex[k]];
      if (weight > 0) amount = std::max(amount, generously(others[k - inequality.begin()], inequality.limit(), weight));
    }
  });
  bool hasGained = false;
  for (int column = 0; column < milp.columns(); column++)
    if (milp.objective[column] >= 0)
      hasGained |= narrow(milp, box, column, 1, milp.integer[column] ? std::ceil(needed[column]) : needed[column]);
  return hasGained;
}

// A binary that switches a one-sided row off needs no larger a coefficient than the row's other terms can reach.
void shrinkBigMs(Milp& milp, const Box& box) {
  forEachInequality(milp, [&](const Inequality& inequality) {
    const int row = inequality.row;
    const double sign = inequality.sign;
    if (std::isfinite(Inequality{milp, row, -sign}.limit())) return;
    const std::vector<Activity> others = inequality.others(box, 1);
    for (int k = inequality.begin(); k < inequality.end(); k++) {
      const int column = milp.columnIndex[k];
      if (!milp.integer[column] || box.lower[column] != 0 || box.upper[column] != 1) continue;
      const double coefficient = inequality.coefficient(k);
      Activity limitWhenOn{inequality.limit()};
      if (coefficient > 0) limitWhenOn.add(-coefficient);
      const double enough = generously(others[k - inequality.begin()], limitWhenOn.value, 1);
      if (!(enough > 0 && enough * tuning::kLeastShrinkage < std::abs(coefficient))) continue;
      if (coefficient > 0) {
        Activity shifted = limitWhenOn;
        shifted.add(enough);
        const double newLimit = static_cast<double>(shifted.value);
        if (shifted.lost > 0 || newLimit != shifted.value) continue;
        (sign > 0 ? milp.rowBounds.upper : milp.rowBounds.lower)[row] = sign * newLimit;
      }
      milp.value[k] = std::copysign(enough, milp.value[k]);
      return;
    }
  });
}

}  // namespace

Tightened::Tightened(const Milp& original) : milp(original), implied(original.columnBounds) {
  for (int pass = 0; pass < tuning::kMostTighteningPasses; pass++) {
    const bool hasGained = propagate(milp, implied);
    if (!dropNeedlessAmounts(milp, implied) && !hasGained) break;
  }
  for (int column = 0; column < milp.columns(); column++) {
    if (!milp.integer[column]) continue;
    milp.columnBounds.lower[column] = implied.lower[column];
    milp.columnBounds.upper[column] = implied.upper[column];
  }
  if (milp.hasIntegers()) shrinkBigMs(milp, implied);
}

}  // namespace freshlot
