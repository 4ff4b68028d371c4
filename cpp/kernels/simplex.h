// A simplex method for the small LPs of column generation, with a dense basis inverse.
//
// It only proposes multipliers and points: callers prove their bounds by evaluating the
// Lagrangian at those multipliers, so a numerical slip here costs time and never correctness.
#pragma once

#include <cmath>
#include <cstdint>
#include <vector>

#include "column_pool.h"
#include "vector_path.h"

namespace freshlot {

struct Range {
  double lower, upper;
};

// A basis over some of a pool's columns. Copy it to branch.
//
// Only rows that are awake are in the inverse. A sleeping row wakes when the solution breaks it.
class Simplex {
 public:
  // The columns after the unit ones have these ranges. Later columns run from 0 up, and must be admitted.
  void reset(ColumnPool& pool, const std::vector<int>& awakeRows, const std::vector<Range>& ranges);
  // Starts from these columns, as far as they are independent.
  void setBasis(const std::vector<int>& columns);
  void admit(int column);
  void costsChanged() { pricesStale_ = true; }
  void solve();
  // Frees the inverse, which the next solve rebuilds.
  void shed() { Lanes().swap(inverse_); }
  // Puts the rows from this one on to sleep if their slack is basic.
  void rest(int firstRow);

  // By the index into `reset`'s ranges.
  const Range& range(int boxed) const { return ranges_[boxed]; }
  void narrow(int boxed, Range range);
  void readBoxed(double* values) const;
  // By the pool's row, awake or not.
  void readSlacks(std::vector<double>& slacks) const;

  // Takes admitted columns out of the LP.
  template <class Predicate>
  void ban(Predicate isBanned) {
    for (int at = 0; at < size_; at++)
      if (basic_[at] >= firstAdmitted() && isBanned(basic_[at])) upper_[at] = 0;
    dropNonbasic([&](int column, double) { return isBanned(column); });
  }
  template <class Predicate>
  void dropNonbasic(Predicate isUnwanted) {
    size_t kept = 0;
    for (size_t k = 0; k < nonbasic_.size(); k++) {
      const bool keep = nonbasic_[k] < firstAdmitted() || !isUnwanted(nonbasic_[k], reduced_[k]);
      nonbasic_[kept] = nonbasic_[k];
      reduced_[kept] = reduced_[k];
      side_[kept] = side_[k];
      kept += keep;
    }
    keepNonbasic(kept);
  }

  double objective() const;
  double costTolerance() const;
  int size() const { return size_; }
  const std::vector<int>& basis() const { return basic_; }
  const Lanes& basicValues() const { return values_; }
  // By the pool's row.
  const std::vector<double>& duals() const { return duals_; }

 private:
  int firstAdmitted() const { return rows_ + static_cast<int>(ranges_.size()); }
  bool isBoxed(int column) const { return column >= rows_ && column < firstAdmitted(); }
  Range rangeOf(int column) const { return isBoxed(column) ? ranges_[column - rows_] : Range{0, HUGE_VAL}; }
  void listNonbasic(int column, double reducedCost);
  void unlistNonbasic(int k);
  void keepNonbasic(size_t count);
  void setBasic(int at, int column, Range range) {
    basic_[at] = column;
    lower_[at] = range.lower;
    upper_[at] = range.upper;
  }
  void moveResting(int column, double value);
  // Invariant: no column is listed twice, and each boxed one that can move is basic or may enter.
  bool isPartitioned() const;

  // simplex_basis.cpp
  void invertUnitBasis();
  void loadResiduals(std::vector<double>& residuals) const;
  void computeValues();
  void computePrices();
  bool wakeBrokenRows();
  void restride(int size);
  void loadRow(int at);
  void loadTableauRow(int at);
  void loadColumn(int column);
  void updateInverse(int at);

  bool restoreFeasibility();
  void optimise();
  int mostInfeasibleRow();
  int dualRatioTest(double sign);
  int primalRatioTest(double side, double longest);
  void pivot(int at, int entering, double leavingValue);
  int iterationLimit() const { return 200 + 20 * size_; }

  ColumnPool* pool_ = nullptr;
  int rows_ = 0, size_ = 0, stride_ = 0, updates_ = 0;
  bool pricesStale_ = true;
  double tolerance_ = 0;
  std::vector<int> awake_, place_;  // The rows that are awake, and each row's place among them or -1.
  std::vector<double> duals_;
  std::vector<Range> ranges_;
  std::vector<double> resting_;  // [boxed] its value while it is not basic, else 0

  // [place in the basis]
  std::vector<int> basic_;
  Lanes lower_, upper_, values_, inverse_;  // The inverse is stored column by column.

  // The columns that may enter. `side` is -1 for one at its upper bound, and its reduced cost is times that.
  std::vector<int> nonbasic_;
  std::vector<double> side_;
  Lanes reduced_;  // Padded with zeros.

  // Work space, which a copy has no need to carry.
  struct Scratch {
    Lanes column, norms, tableauRow, devex, entries, rooms;
    std::vector<double> inverseRow, byRow, weights;
    std::vector<int> places;
    Scratch() = default;
    Scratch(const Scratch&) {}
    Scratch& operator=(const Scratch&) { return *this; }
  } work_;
};

constexpr double kFeasibilityTolerance = 1e-9;

}  // namespace freshlot
