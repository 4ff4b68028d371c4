#include "tightening.h"

#include <algorithm>
#include <cmath>

#include "../tuning.h"

namespace freshlot {
namespace {

// Rounds up by more than the data's own rounding could explain. Sums of whole numbers are exact.
double generously(Wide value, Wide size) {
  const bool isExact = value == std::floor(value) && size < 1e15;
  return static_cast<double>(isExact ? value : value + 1e-14 * size);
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
      const Wide term = Wide{coefficient(k)} * (direction * coefficient(k) > 0 ? box.upper[column] : box.lower[column]);
      sum = {sum.value + term, sum.size + std::abs(term)};
    };
    // From both ends, since taking a huge term out of the total again would lose the small ones.
    std::vector<Activity> sums(end() - begin());
    Activity before, after;
    for (int k = begin(); k < end(); add(before, k++)) sums[k - begin()] = before;
    for (int k = end() - 1; k >= begin(); add(after, k--))
      sums[k - begin()] = {sums[k - begin()].value + after.value, sums[k - begin()].size + after.size};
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
      const auto [least, size] = others[k - inequality.begin()];
      const double limit = inequality.limit(), coefficient = inequality.coefficient(k), weight = std::abs(coefficient);
      const double most = generously((limit - least) / weight, (std::abs(limit) + size) / weight);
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
      const auto [most, size] = others[k - inequality.begin()];
      const double limit = inequality.limit(), weight = -inequality.coefficient(k);
      double& amount = needed[milp.columnIndex[k]];
      if (weight > 0) amount = std::max(amount, generously((most - limit) / weight, (std::abs(limit) + size) / weight));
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
    const auto [row, sign] = std::pair(inequality.row, inequality.sign);
    if (std::isfinite(Inequality{milp, row, -sign}.limit())) return;
    const std::vector<Activity> others = inequality.others(box, 1);
    for (int k = inequality.begin(); k < inequality.end(); k++) {
      const int column = milp.columnIndex[k];
      if (!milp.integer[column] || box.lower[column] != 0 || box.upper[column] != 1) continue;
      const auto [most, size] = others[k - inequality.begin()];
      const double coefficient = inequality.coefficient(k), limit = inequality.limit();
      const Wide limitWhenOn = coefficient < 0 ? Wide{limit} : Wide{limit} - coefficient;
      const double enough = generously(most - limitWhenOn, size + std::abs(limitWhenOn));
      if (!(enough > 0 && enough * tuning::kLeastShrinkage < std::abs(coefficient))) continue;
      if (coefficient > 0) {
        const double newLimit = static_cast<double>(limitWhenOn + enough);
        if (Wide{newLimit} - enough != limitWhenOn) continue;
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
