// A sparse MILP, minimised, with its matrix stored row by row.
#pragma once

#include <cstdint>
#include <limits>
#include <stdexcept>
#include <string>
#include <vector>

#include "activity.h"

namespace freshlot {

constexpr double kInfinity = std::numeric_limits<double>::infinity();
// Solvers read anything this large as infinite.
constexpr double kLargestFinite = 1e20;

// A failure with a code that lib/milp/run.ts turns into a typed error.
struct Failure : std::runtime_error {
  Failure(const char* failureCode, const std::string& message) : std::runtime_error(message), code(failureCode) {}
  const char* code;
};

inline void require(bool holds, const std::string& message) {
  if (!holds) throw Failure("INVALID_INPUT", message);
}

// A lower and an upper bound for each column, or for each row.
struct Box {
  std::vector<double> lower, upper;
};

struct Milp {
  std::vector<double> objective;
  Box columnBounds;
  std::vector<uint8_t> integer;
  Box rowBounds;
  std::vector<int> rowStart, columnIndex;
  std::vector<double> value;

  int columns() const { return static_cast<int>(objective.size()); }
  int rows() const { return static_cast<int>(rowBounds.lower.size()); }
  bool hasIntegers() const;
  // Throws unless a solver can be handed the arrays safely.
  void validate() const;
  // Makes huge bounds infinite and the bounds of integer columns whole, and drops zeros from the matrix.
  void tidy();
  // Whether one row or column rules out every solution by itself.
  bool isPlainlyInfeasible() const;

  Activity activity(int row, const std::vector<double>& point) const;
  Activity cost(const std::vector<double>& point) const;
  // The point within its bounds, and with its integers rounded.
  std::vector<double> rounded(std::vector<double> point) const;
  // By default to the tolerance that docs/method.md states.
  bool rowsHoldAt(const std::vector<double>& point, double relativeTolerance = 1e-9) const;
  // What every solution's objective is a multiple of, or 0.
  double objectiveStep() const;
};

}  // namespace freshlot
