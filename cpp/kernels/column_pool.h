// The rows and columns of a small LP, which many bases share.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

namespace freshlot {

// min cost.x subject to A x = rhs. Column i < rows is the unit vector of row i: a slack if it is
// free, an artificial if it is dear. The unit columns alone must give a feasible point.
struct ColumnPool {
  // Columns are padded with zeros to whole runs, since short loops of uneven length are slow.
  static constexpr int kRun = 4;

  std::vector<double> rhs, cost, value;
  std::vector<int> start{0}, row;
  double costScale = 1;  // Tolerances are relative to the objective, or to this if it is larger.
  int64_t iterations = 0, work = 0;

  int rows() const { return static_cast<int>(rhs.size()); }
  int columns() const { return static_cast<int>(cost.size()); }

  // All rows come before any other column.
  int addRow(double limit, double unitCost) {
    addEntry(rows(), 1);
    rhs.push_back(limit);
    return addColumn(unitCost);
  }
  // A column may have several entries in one row, which add up.
  void addEntry(int entryRow, double entryValue) {
    row.push_back(entryRow);
    value.push_back(entryValue);
  }
  // Ends the column made of the entries added since the last one.
  int addColumn(double columnCost) {
    while (row.size() % kRun != 0) addEntry(row.back(), 0);
    cost.push_back(columnCost);
    start.push_back(static_cast<int>(row.size()));
    return columns() - 1;
  }
  void truncate(int columns) {
    cost.resize(columns);
    start.resize(columns + 1);
    row.resize(start.back());
    value.resize(start.back());
  }

  double dot(int column, const double* byRow) const {
    double sum = 0;
    for (int k = start[column]; k < start[column + 1]; k += kRun) {
      const auto term = [&](int offset) { return value[k + offset] * byRow[row[k + offset]]; };
      sum += (term(0) + term(1)) + (term(2) + term(3));
    }
    return sum;
  }
  bool areEqual(int one, int other) const {
    const auto sameIn = [&](const auto& entries) {
      return std::equal(entries.begin() + start[one], entries.begin() + start[one + 1], entries.begin() + start[other],
                        entries.begin() + start[other + 1]);
    };
    return cost[one] == cost[other] && sameIn(row) && sameIn(value);
  }
  void subtract(int column, double weight, double* byRow) const {
    for (int k = start[column]; k < start[column + 1]; k++) byRow[row[k]] -= weight * value[k];
  }
};

}  // namespace freshlot
