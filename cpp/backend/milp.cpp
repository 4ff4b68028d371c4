#include "milp.h"

#include <algorithm>
#include <cmath>

namespace freshlot {
namespace {

constexpr double kTolerance = 1e-6;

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
  requireLength("columnLower", columnLower.size(), objective.size());
  requireLength("columnUpper", columnUpper.size(), objective.size());
  requireLength("integer", integer.size(), objective.size());
  requireLength("rowUpper", rowUpper.size(), rowLower.size());
  requireLength("rowStart", rowStart.size(), rowLower.size() + 1);
  requireLength("value", value.size(), columnIndex.size());
  requireFinite("objective", objective);
  requireFinite("value", value);
  requireBounds("columnLower", columnLower, 1);
  requireBounds("columnUpper", columnUpper, -1);
  requireBounds("rowLower", rowLower, 1);
  requireBounds("rowUpper", rowUpper, -1);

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

bool Milp::isPlainlyInfeasible() const {
  for (int column = 0; column < columns(); column++) {
    const double lower = columnLower[column], upper = columnUpper[column];
    if (lower > upper || (integer[column] && std::ceil(lower - 1e-9) > std::floor(upper + 1e-9))) return true;
  }
  for (int row = 0; row < rows(); row++) {
    const bool isEmpty = rowStart[row] == rowStart[row + 1];
    if (rowLower[row] > rowUpper[row] || (isEmpty && (rowLower[row] > 0 || rowUpper[row] < 0))) return true;
  }
  return false;
}

bool Milp::isSatisfiedBy(const double* solution) const {
  const auto within = [](double amount, double lower, double upper, double size) {
    const double slack = kTolerance * std::max(1.0, size);
    return std::isfinite(amount) && amount >= lower - slack && amount <= upper + slack;
  };
  for (int column = 0; column < columns(); column++) {
    const double amount = solution[column];
    if (!within(amount, columnLower[column], columnUpper[column], std::abs(amount))) return false;
    if (integer[column] && std::abs(amount - std::round(amount)) > kTolerance) return false;
  }
  for (int row = 0; row < rows(); row++) {
    double activity = 0, size = 0;
    for (int k = rowStart[row]; k < rowStart[row + 1]; k++) {
      activity += value[k] * solution[columnIndex[k]];
      size += std::abs(value[k] * solution[columnIndex[k]]);
    }
    if (!within(activity, rowLower[row], rowUpper[row], size)) return false;
  }
  return true;
}

}  // namespace freshlot
