#include "simplex.h"

#include <cmath>
#include <numeric>

namespace freshlot {
namespace {
constexpr double kFeasibilityTolerance = 1e-9;
constexpr double kPivotTolerance = 1e-7;
constexpr double kCostTolerance = 1e-10;
// Rounding residue in the inverse. Taking it for 0 lets an update skip whole columns.
constexpr double kNoise = 1e-14;
}  // namespace

void ColumnPool::clear() {
  rhs.clear();
  truncate(0);
}

int ColumnPool::addRow(double limit, double unitCost) {
  addEntry(rows(), 1);
  rhs.push_back(limit);
  return addColumn(unitCost);
}

int ColumnPool::addColumn(double columnCost) {
  cost.push_back(columnCost);
  start.push_back(static_cast<int>(row.size()));
  return columns() - 1;
}

void ColumnPool::truncate(int columns) {
  cost.resize(columns);
  start.resize(columns + 1);
  row.resize(start.back());
  value.resize(start.back());
}

void Simplex::reset(ColumnPool& pool) {
  pool_ = &pool;
  rows_ = pool.rows();
  stride_ = padToLanes(rows_);
  nonbasic_.clear();
  reduced_.clear();
  duals_.assign(rows_, 0);
  invertUnitBasis();
}

void Simplex::invertUnitBasis() {
  basic_.resize(rows_);
  std::iota(basic_.begin(), basic_.end(), 0);
  banned_.assign(rows_, 0);
  inverse_.assign(static_cast<size_t>(rows_) * stride_, 0);
  for (int row = 0; row < rows_; row++) inverse_[row * stride_ + row] = 1;
  values_.assign(stride_, 0);
  std::copy(pool_->rhs.begin(), pool_->rhs.end(), values_.begin());
  updates_ = 0;
  pricesStale_ = true;
}

void Simplex::setBasis(const std::vector<int>& columns) {
  enum : uint8_t { kAllowed = 1, kWanted = 2 };
  std::vector<uint8_t> role(pool_->columns());
  for (int column : nonbasic_) role[column] = kAllowed;
  for (int at = 0; at < rows_; at++) role[basic_[at]] = banned_[at] ? 0 : kAllowed;
  for (int column : columns) role[column] |= kWanted;

  invertUnitBasis();
  for (int column = rows_; column < pool_->columns(); column++) {
    if (!(role[column] & kWanted)) continue;
    loadColumn(column);
    int best = -1;
    double largest = kPivotTolerance;
    for (int at = 0; at < rows_; at++) {
      if ((role[basic_[at]] & kWanted) || std::abs(work_.column[at]) <= largest) continue;
      largest = std::abs(work_.column[at]);
      best = at;
    }
    if (best < 0) continue;
    loadRow(best);
    updateInverse(best);
    basic_[best] = column;
    banned_[best] = !(role[column] & kAllowed);
  }

  for (int column : basic_) role[column] = 0;
  nonbasic_.clear();
  for (int column = 0; column < pool_->columns(); column++)
    if (role[column] & kAllowed) nonbasic_.push_back(column);
  reduced_.assign(nonbasic_.size(), 0);
}

void Simplex::admit(int column) {
  nonbasic_.push_back(column);
  reduced_.push_back(pool_->cost[column] - pool_->dot(column, duals_.data()));
}

double Simplex::objective() const {
  double sum = 0;
  for (int at = 0; at < rows_; at++) sum += pool_->cost[basic_[at]] * values_[at];
  return sum;
}

double Simplex::costTolerance() const { return kCostTolerance * std::max(std::abs(objective()), pool_->costScale); }

void Simplex::solve() {
  if (inverse_.empty() || updates_ > 100 + 2 * rows_) setBasis(std::vector<int>(basic_));
  if (pricesStale_) computePrices();
  tolerance_ = costTolerance();
  if (!restoreFeasibility()) setBasis({});
  if (pricesStale_) computePrices();
  optimise();
}

void Simplex::computePrices() {
  work_.column.resize(stride_);
  for (int at = 0; at < rows_; at++) work_.column[at] = pool_->cost[basic_[at]];
  for (int row = 0; row < rows_; row++) {
    const double* column = &inverse_[row * stride_];
    duals_[row] = std::transform_reduce(column, column + rows_, work_.column.data(), 0.0);
  }
  for (size_t k = 0; k < nonbasic_.size(); k++)
    reduced_[k] = pool_->cost[nonbasic_[k]] - pool_->dot(nonbasic_[k], duals_.data());
  pricesStale_ = false;
}

// The dual simplex method. Columns that price out badly have their costs shifted meanwhile.
bool Simplex::restoreFeasibility() {
  for (int iteration = 0; iteration < iterationLimit(); iteration++) {
    const int at = mostInfeasibleRow();
    if (at < 0) return true;
    if (iteration == 0) {
      for (double& reduced : reduced_) {
        pricesStale_ |= reduced < -10 * tolerance_;
        reduced = std::max(reduced, 0.0);
      }
    }
    loadTableauRow(at);
    const int entering = dualRatioTest(values_[at] < 0 ? -1 : 1);
    if (entering < 0) return false;
    loadColumn(nonbasic_[entering]);
    pivot(at, entering);
  }
  return false;
}

// The primal simplex method with Devex pricing.
void Simplex::optimise() {
  std::vector<double>& devex = work_.devex;
  devex.assign(nonbasic_.size(), 1);
  for (int iteration = 0; iteration < iterationLimit(); iteration++) {
    if (iteration % 8 == 0) tolerance_ = costTolerance();
    int entering = -1;
    double steepest = 0;
    for (size_t k = 0; k < nonbasic_.size(); k++) {
      if (reduced_[k] >= -tolerance_ || reduced_[k] * reduced_[k] <= steepest * devex[k]) continue;
      steepest = reduced_[k] * reduced_[k] / devex[k];
      entering = static_cast<int>(k);
    }
    if (entering < 0) return;
    loadColumn(nonbasic_[entering]);
    const int at = primalRatioTest();
    if (at < 0) return;
    loadTableauRow(at);
    const double weight = devex[entering] / (work_.column[at] * work_.column[at]);
    for (size_t k = 0; k < nonbasic_.size(); k++)
      devex[k] = std::max(devex[k], work_.tableauRow[k] * work_.tableauRow[k] * weight);
    devex[entering] = banned_[at] ? devex[nonbasic_.size() - 1] : std::max(weight, 1.0);
    if (banned_[at] || values_[at] < 0) values_[at] = 0;
    pivot(at, entering);
  }
}

// By steepest edge: the infeasibility relative to the length of the inverse's row.
int Simplex::mostInfeasibleRow() {
  const auto isInfeasible = [&](int at) {
    return (banned_[at] ? std::abs(values_[at]) : -values_[at]) > 10 * kFeasibilityTolerance;
  };
  int best = -1;
  bool hasNorms = false;
  for (int at = 0; at < rows_; at++) {
    if (!isInfeasible(at)) continue;
    if (best >= 0 && !hasNorms) {
      work_.norms.resize(stride_);
      vectorPath().squaredRowNorms(inverse_.data(), stride_, rows_, work_.norms.data());
      hasNorms = true;
    }
    if (best < 0 || values_[at] * values_[at] * work_.norms[best] > values_[best] * values_[best] * work_.norms[at])
      best = at;
  }
  return best;
}

// Both ratio tests are Harris's: of the near ties, take the largest pivot.
int Simplex::dualRatioTest(double sign) const {
  const int count = static_cast<int>(nonbasic_.size());
  double longest = kNever;
  for (int k = 0; k < count; k++) {
    const double entry = sign * work_.tableauRow[k], room = std::max(reduced_[k], 0.0) + tolerance_;
    if ((entry > kPivotTolerance) & (room < longest * entry)) longest = room / entry;
  }
  int best = -1;
  double largest = kPivotTolerance;
  for (int k = 0; k < count; k++) {
    const double entry = sign * work_.tableauRow[k];
    if ((entry > largest) & (reduced_[k] <= longest * entry)) largest = entry, best = k;
  }
  return best;
}

int Simplex::primalRatioTest() const {
  const auto entryAt = [&](int at) { return banned_[at] ? std::abs(work_.column[at]) : work_.column[at]; };
  double longest = kNever;
  for (int at = 0; at < rows_; at++) {
    const double entry = entryAt(at), room = std::max(values_[at], 0.0) + kFeasibilityTolerance;
    if ((entry > kPivotTolerance) & (room < longest * entry)) longest = room / entry;
  }
  int best = -1;
  double largest = kPivotTolerance;
  for (int at = 0; at < rows_; at++) {
    const double entry = entryAt(at);
    if ((entry > largest) & (values_[at] <= longest * entry)) largest = entry, best = at;
  }
  return best;
}

void Simplex::loadRow(int at) {
  work_.inverseRow.resize(rows_);
  for (int row = 0; row < rows_; row++) {
    const double entry = inverse_[row * stride_ + at];
    work_.inverseRow[row] = std::abs(entry) > kNoise ? entry : 0;
  }
}

void Simplex::loadTableauRow(int at) {
  loadRow(at);
  work_.tableauRow.resize(nonbasic_.size());
  for (size_t k = 0; k < nonbasic_.size(); k++) work_.tableauRow[k] = pool_->dot(nonbasic_[k], work_.inverseRow.data());
}

void Simplex::loadColumn(int column) {
  const int first = pool_->start[column];
  work_.column.resize(stride_);
  vectorPath().combineColumns(inverse_.data(), stride_, pool_->row.data() + first, pool_->value.data() + first,
                              pool_->start[column + 1] - first, work_.column.data());
}

// Needs the entering column and the inverse's row `at` loaded.
void Simplex::updateInverse(int at) {
  const double reciprocal = 1 / work_.column[at];
  for (double& entry : work_.column) entry *= reciprocal;
  work_.column[at] = 1 - reciprocal;
  const double leavingValue = values_[at];
  vectorPath().eliminate(inverse_.data(), stride_, rows_, work_.inverseRow.data(), work_.column.data());
  vectorPath().eliminate(values_.data(), stride_, 1, &leavingValue, work_.column.data());
}

void Simplex::pivot(int at, int entering) {
  const double step = reduced_[entering] / work_.column[at];
  for (size_t k = 0; k < nonbasic_.size(); k++) reduced_[k] -= step * work_.tableauRow[k];
  for (int row = 0; row < rows_; row++) duals_[row] += step * work_.inverseRow[row];
  updateInverse(at);
  std::swap(basic_[at], nonbasic_[entering]);
  reduced_[entering] = -step;
  if (banned_[at]) {
    nonbasic_[entering] = nonbasic_.back();
    reduced_[entering] = reduced_.back();
    nonbasic_.pop_back();
    reduced_.pop_back();
    banned_[at] = 0;
  }
  updates_++;
  pool_->iterations++;
}

}  // namespace freshlot
