#include "milp.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace freshlot {
namespace {

// A row may be off by a share of its size, but by no more than a fixed amount, so that neither small nor large
// numbers can hide a violation. Rounding errors come on top.
constexpr double kAbsoluteTolerance = 1e-6, kRoundingTolerance = 1e-14;

[[noreturn]] void reject(const char* array, size_t index, const std::string& cause) {
  throw Failure("INVALID_INPUT", std::string(array) + "[" + std::to_string(index) + "]: " + cause);
}

void requireLength(const char* array, size_t length, size_t expected) {
  require(length == expected, std::string(array) + ": " + std::to_string(length) + " values, but " +
                                  std::to_string(expected) + " expected");
}

void requireFinite(const char* array, const std::vector<double>& values) {
  for (size_t k = 0; k < values.size(); k++)
    if (!(std::abs(values[k]) < kLargestFinite)) reject(array, k, "must be finite and below 1e20 in size");
}

void requireBounds(const char* array, const std::vector<double>& bounds, double sign) {
  for (size_t k = 0; k < bounds.size(); k++)
    if (!(sign * bounds[k] < kLargestFinite)) reject(array, k, "is NaN, or infinite on the wrong side");
}

}  // namespace

bool Milp::hasIntegers() const {
  return std::any_of(integer.begin(), integer.end(), [](uint8_t flag) { return flag != 0; });
}

void Milp::validate() const {
  requireLength("columnLower", columnBounds.lower.size(), objective.size());
  requireLength("columnUpper", columnBounds.upper.size(), objective.size());
  requireLength("integer", integer.size(), objective.size());
  requireLength("rowUpper", rowBounds.upper.size(), rowBounds.lower.size());
  requireLength("rowStart", rowStart.size(), rowBounds.lower.size() + 1);
  requireLength("value", value.size(), columnIndex.size());
  requireFinite("objective", objective);
  requireFinite("value", value);
  requireBounds("columnLower", columnBounds.lower, 1);
  requireBounds("columnUpper", columnBounds.upper, -1);
  requireBounds("rowLower", rowBounds.lower, 1);
  requireBounds("rowUpper", rowBounds.upper, -1);

  if (rowStart[0] != 0) reject("rowStart", 0, "must be 0");
  for (int row = 0; row < rows(); row++)
    if (rowStart[row + 1] < rowStart[row]) reject("rowStart", row + 1, "is less than the one before it");
  if (static_cast<size_t>(rowStart.back()) != value.size()) reject("rowStart", rows(), "must be the number of values");

  std::vector<int> lastRow(objective.size(), -1);
  for (int row = 0; row < rows(); row++) {
    for (int k = rowStart[row]; k < rowStart[row + 1]; k++) {
      const int column = columnIndex[k];
      if (column < 0 || column >= columns()) reject("columnIndex", k, "there is no column " + std::to_string(column));
      if (lastRow[column] == row) reject("columnIndex", k, "repeats a column of row " + std::to_string(row));
      lastRow[column] = row;
    }
  }
}

void Milp::tidy() {
  for (std::vector<double>* bounds : {&columnBounds.lower, &columnBounds.upper, &rowBounds.lower, &rowBounds.upper})
    for (double& bound : *bounds)
      if (std::abs(bound) >= kLargestFinite) bound = std::copysign(kInfinity, bound);
  for (int column = 0; column < columns(); column++) {
    if (!integer[column]) continue;
    columnBounds.lower[column] = std::ceil(columnBounds.lower[column] - 1e-9);
    columnBounds.upper[column] = std::floor(columnBounds.upper[column] + 1e-9);
  }
  int kept = 0;
  for (int row = 0, k = 0; row < rows(); row++) {
    for (; k < rowStart[row + 1]; k++) {
      if (value[k] == 0) continue;
      columnIndex[kept] = columnIndex[k];
      value[kept++] = value[k];
    }
    rowStart[row + 1] = kept;
  }
  columnIndex.resize(kept);
  value.resize(kept);
}

bool Milp::isPlainlyInfeasible() const {
  for (int column = 0; column < columns(); column++)
    if (columnBounds.lower[column] > columnBounds.upper[column]) return true;
  for (int row = 0; row < rows(); row++) {
    const double lower = rowBounds.lower[row], upper = rowBounds.upper[row];
    if (lower > upper || (rowStart[row] == rowStart[row + 1] && (lower > 0 || upper < 0))) return true;
  }
  return false;
}

Activity Milp::activity(int row, const std::vector<double>& point) const {
  Activity sum;
  for (int k = rowStart[row]; k < rowStart[row + 1]; k++) sum.add(Wide{value[k]} * point[columnIndex[k]]);
  return sum;
}

Activity Milp::cost(const std::vector<double>& point) const {
  Activity sum;
  for (int column = 0; column < columns(); column++) sum.add(Wide{objective[column]} * point[column]);
  return sum;
}

std::vector<double> Milp::rounded(std::vector<double> point) const {
  for (int column = 0; column < columns(); column++) {
    const double amount = integer[column] ? std::round(point[column]) : point[column];
    point[column] = std::clamp(amount, columnBounds.lower[column], columnBounds.upper[column]) + 0.0;  // Never -0.
  }
  return point;
}

bool Milp::rowsHoldAt(const std::vector<double>& point, double relativeTolerance) const {
  for (int row = 0; row < rows(); row++) {
    const Activity sum = activity(row, point);
    const Wide slack =
        std::min(relativeTolerance * sum.size, kAbsoluteTolerance) + kRoundingTolerance * sum.size + sum.lost;
    if (!(sum.value >= rowBounds.lower[row] - slack && sum.value <= rowBounds.upper[row] + slack)) return false;
  }
  return true;
}

double Milp::objectiveStep() const {
  int64_t step = 0;
  for (int column = 0; column < columns(); column++) {
    const double size = std::abs(objective[column]);
    if (size == 0) continue;
    if (!integer[column] || size != std::floor(size) || size > 1e15) return 0;
    step = std::gcd(step, static_cast<int64_t>(size));
  }
  return static_cast<double>(step);
}

}  // namespace freshlot
