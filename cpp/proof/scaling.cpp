#include "scaling.h"

#include <algorithm>
#include <cmath>

#include "../tuning.h"

namespace freshlot {
namespace {

constexpr double kLeastRange = 1e-4;
// Keeps every scaled number far from overflow.
constexpr double kLargestExponent = 150;

double powerOfTwo(double exponent) {
  return std::exp2(std::round(std::clamp(exponent, -kLargestExponent, kLargestExponent)));
}

// The middle of a set of exponents.
class Spread {
 public:
  void add(double exponent) {
    least_ = std::min(least_, exponent);
    most_ = std::max(most_, exponent);
  }
  double middle() const { return least_ <= most_ ? (least_ + most_) / 2 : 0; }

 private:
  double least_ = kInfinity, most_ = -kInfinity;
};

// Centres the exponents of each row and each column on 0, in turn.
void balance(const Milp& milp, std::vector<double>& rowUnit, std::vector<double>& columnUnit) {
  std::vector<double> exponents, rowShift(milp.rows()), columnShift(milp.columns());
  for (double value : milp.value) exponents.push_back(std::log2(std::abs(value)));
  for (int pass = 0; pass < tuning::kScalingPasses; pass++) {
    std::vector<Spread> columnSpreads(milp.columns());
    for (int row = 0; row < milp.rows(); row++) {
      Spread spread;
      for (int k = milp.rowStart[row]; k < milp.rowStart[row + 1]; k++)
        spread.add(exponents[k] - columnShift[milp.columnIndex[k]]);
      rowShift[row] = spread.middle();
      for (int k = milp.rowStart[row]; k < milp.rowStart[row + 1]; k++)
        columnSpreads[milp.columnIndex[k]].add(exponents[k] - rowShift[row]);
    }
    for (int column = 0; column < milp.columns(); column++) columnShift[column] = columnSpreads[column].middle();
  }
  for (double shift : rowShift) rowUnit.push_back(powerOfTwo(shift));
  for (double shift : columnShift) columnUnit.push_back(powerOfTwo(-shift));
}

Box inUnits(Box box, const std::vector<double>& units) {
  for (size_t index = 0; index < units.size(); index++) {
    box.lower[index] /= units[index];
    box.upper[index] /= units[index];
  }
  return box;
}

}  // namespace

double typicalSize(const std::vector<double>& values) {
  std::vector<double> sizes;
  for (double value : values)
    if (value != 0 && std::isfinite(value)) sizes.push_back(std::abs(value));
  if (sizes.empty()) return 1;
  const auto median = sizes.begin() + sizes.size() / 2;
  std::nth_element(sizes.begin(), median, sizes.end());
  return powerOfTwo(std::log2(*median));
}

ScaledLp::ScaledLp(const Milp& milp) : lp(milp) {
  std::vector<double> rowUnit;
  balance(milp, rowUnit, columnUnit);

  // One more factor, shared by all rows and columns, leaves the matrix as it is and brings the amounts near 1.
  Box sides = inUnits(milp.rowBounds, rowUnit);
  sides.lower.insert(sides.lower.end(), sides.upper.begin(), sides.upper.end());
  const double amountUnit = typicalSize(sides.lower);
  for (double& unit : rowUnit) unit *= amountUnit;
  for (int column = 0; column < lp.columns(); column++) {
    // The simplex takes a column for fixed if its range is below its tolerance.
    const double range = milp.integer[column] ? 1 : milp.columnBounds.upper[column] - milp.columnBounds.lower[column];
    columnUnit[column] *= amountUnit;
    if (range > 0) columnUnit[column] = std::min(columnUnit[column], powerOfTwo(std::log2(range / kLeastRange)));
  }

  lp.rowBounds = inUnits(milp.rowBounds, rowUnit);
  lp.columnBounds = scaled(milp.columnBounds);
  for (int row = 0; row < lp.rows(); row++)
    for (int k = lp.rowStart[row]; k < lp.rowStart[row + 1]; k++)
      lp.value[k] *= columnUnit[lp.columnIndex[k]] / rowUnit[row];
  for (int column = 0; column < lp.columns(); column++) lp.objective[column] *= columnUnit[column];
  costUnit = typicalSize(lp.objective);
  for (double& cost : lp.objective) cost /= costUnit;
}

Box ScaledLp::scaled(Box box) const { return inUnits(std::move(box), columnUnit); }

std::vector<double> ScaledLp::unscaled(std::vector<double> point) const {
  for (size_t column = 0; column < point.size(); column++) point[column] *= columnUnit[column];
  return point;
}

}  // namespace freshlot
