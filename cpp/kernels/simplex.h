// A simplex method for the small LPs of column generation, with a dense basis inverse.
//
// It only proposes multipliers and points: callers prove their bounds by evaluating the
// Lagrangian at those multipliers, so a numerical slip here costs time and never correctness.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "vector_path.h"

namespace freshlot {

// min cost.x subject to A x = rhs >= 0 and x >= 0. Column i < rows is the unit vector of row i:
// a slack if it is free, an artificial if it is dear. So the LP is always feasible.
struct ColumnPool {
  std::vector<double> rhs, cost, value;
  std::vector<int> start{0}, row;
  double costScale = 1;  // Tolerances are relative to the objective, or to this if it is larger.
  int64_t iterations = 0;

  void clear();
  int addRow(double limit, double unitCost);
  void addEntry(int entryRow, double entryValue) {
    row.push_back(entryRow);
    value.push_back(entryValue);
  }
  // Ends the column made of the entries added since the last one.
  int addColumn(double columnCost);
  void truncate(int columns);
  int rows() const { return static_cast<int>(rhs.size()); }
  int columns() const { return static_cast<int>(cost.size()); }
  double dot(int column, const double* byRow) const {
    double sum = 0;
    for (int k = start[column]; k < start[column + 1]; k++) sum += value[k] * byRow[row[k]];
    return sum;
  }
};

// A basis over some of a pool's columns. Copy it to branch.
class Simplex {
 public:
  void reset(ColumnPool& pool);
  // Starts from these columns, as far as they are independent.
  void setBasis(const std::vector<int>& columns);
  void admit(int column);
  void costsChanged() { pricesStale_ = true; }
  void solve();
  // Frees the inverse, which the next solve rebuilds.
  void shed() { Lanes().swap(inverse_); }

  // Takes columns out of the LP. Unit columns always stay.
  template <class Predicate>
  void ban(Predicate isBanned) {
    for (int at = 0; at < rows_; at++) banned_[at] |= basic_[at] >= rows_ && isBanned(basic_[at]);
    dropNonbasic([&](int column, double) { return isBanned(column); });
  }
  template <class Predicate>
  void dropNonbasic(Predicate isUnwanted) {
    size_t kept = 0;
    for (size_t k = 0; k < nonbasic_.size(); k++) {
      const bool keep = nonbasic_[k] < rows_ || !isUnwanted(nonbasic_[k], reduced_[k]);
      nonbasic_[kept] = nonbasic_[k];
      reduced_[kept] = reduced_[k];
      kept += keep;
    }
    nonbasic_.resize(kept);
    reduced_.resize(kept);
  }

  double objective() const;
  double costTolerance() const;
  const std::vector<int>& basis() const { return basic_; }
  const Lanes& basicValues() const { return values_; }
  const std::vector<double>& duals() const { return duals_; }

 private:
  void invertUnitBasis();
  void computePrices();
  bool restoreFeasibility();
  void optimise();
  int mostInfeasibleRow();
  int dualRatioTest(double sign) const;
  int primalRatioTest() const;
  void loadRow(int at);
  void loadTableauRow(int at);
  void loadColumn(int column);
  void updateInverse(int at);
  void pivot(int at, int entering);
  int iterationLimit() const { return 200 + 20 * rows_; }

  ColumnPool* pool_ = nullptr;
  int rows_ = 0, stride_ = 0, updates_ = 0;
  bool pricesStale_ = true;
  double tolerance_ = 0;
  std::vector<int> basic_, nonbasic_;
  std::vector<uint8_t> banned_;
  std::vector<double> reduced_, duals_;
  Lanes values_, inverse_;  // The inverse is stored column by column.

  // Work space, which a copy has no need to carry.
  struct Scratch {
    Lanes column, norms;
    std::vector<double> inverseRow, tableauRow, devex;
    Scratch() = default;
    Scratch(const Scratch&) {}
    Scratch& operator=(const Scratch&) { return *this; }
  } work_;
};

}  // namespace freshlot
