// A sparse MILP, minimised, with its matrix stored row by row.
#pragma once

#include <cstdint>
#include <limits>
#include <stdexcept>
#include <string>
#include <vector>

namespace freshlot {

constexpr double kInfinity = std::numeric_limits<double>::infinity();
// Solvers read anything this large as infinite.
constexpr double kLargestFinite = 1e20;

// A failure with a code that lib/errors.ts turns into a typed error.
struct Failure : std::runtime_error {
  Failure(const char* failureCode, const std::string& message) : std::runtime_error(message), code(failureCode) {}
  const char* code;
};

inline void require(bool holds, const std::string& message) {
  if (!holds) throw Failure("INVALID_INPUT", message);
}

struct Milp {
  std::vector<double> objective, columnLower, columnUpper;
  std::vector<uint8_t> integer;
  std::vector<double> rowLower, rowUpper;
  std::vector<int> rowStart, columnIndex;
  std::vector<double> value;

  int columns() const { return static_cast<int>(objective.size()); }
  int rows() const { return static_cast<int>(rowLower.size()); }
  bool hasIntegers() const;
  // Throws unless a solver can be handed the arrays safely.
  void validate() const;
  // Whether one row or column rules out every solution by itself.
  bool isPlainlyInfeasible() const;
  bool isSatisfiedBy(const double* solution) const;
};

}  // namespace freshlot
