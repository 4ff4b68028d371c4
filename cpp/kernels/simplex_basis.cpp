// How Simplex keeps its basis inverse, as columns change and rows wake or sleep.
#include <algorithm>
#include <numeric>

#include "simplex.h"

namespace freshlot {
namespace {
// Rounding residue in the inverse. Taking it for 0 lets an update skip whole columns.
constexpr double kNoise = 1e-14;
}  // namespace

void Simplex::invertUnitBasis() {
  stride_ = padToLanes(size_);
  basic_ = awake_;
  lower_.assign(stride_, 0);
  upper_.assign(stride_, HUGE_VAL);
  inverse_.assign(static_cast<size_t>(size_) * stride_, 0);
  for (int at = 0; at < size_; at++) inverse_[at * stride_ + at] = 1;
  updates_ = 0;
  pricesStale_ = true;
}

void Simplex::setBasis(const std::vector<int>& columns) {
  enum : uint8_t { kAllowed = 1, kWanted = 2 };
  std::vector<uint8_t> role(pool_->columns());
  for (int column : awake_) role[column] = kAllowed;
  for (int column : nonbasic_) role[column] = kAllowed;
  for (size_t at = 0; at < basic_.size(); at++) {
    role[basic_[at]] = lower_[at] < upper_[at] ? kAllowed : 0;
    if (isBoxed(basic_[at])) resting_[basic_[at] - rows_] = lower_[at];
  }
  for (int column : columns) role[column] |= kWanted;

  invertUnitBasis();
  for (int column = rows_; column < pool_->columns(); column++) {
    if (!(role[column] & kWanted)) continue;
    loadColumn(column);
    int best = -1;
    double largest = kPivotTolerance;
    for (int at = 0; at < size_; at++) {
      if ((role[basic_[at]] & kWanted) || std::abs(work_.column[at]) <= largest) continue;
      largest = std::abs(work_.column[at]);
      best = at;
    }
    if (best < 0) continue;
    loadRow(best);
    updateInverse(best);
    setBasic(best, column, isBoxed(column) || (role[column] & kAllowed) ? rangeOf(column) : Range{0, 0});
    if (isBoxed(column)) resting_[column - rows_] = 0;
  }

  for (int column : basic_) role[column] = 0;
  keepNonbasic(0);
  for (int column = 0; column < pool_->columns(); column++)
    if (role[column] & kAllowed) listNonbasic(column, 0);
  computeValues();
}

// What the columns that are not basic leave of each row.
void Simplex::loadResiduals(std::vector<double>& residuals) const {
  residuals = pool_->rhs;
  for (size_t boxed = 0; boxed < resting_.size(); boxed++)
    if (resting_[boxed] != 0) pool_->subtract(rows_ + boxed, resting_[boxed], residuals.data());
}

void Simplex::computeValues() {
  loadResiduals(work_.weights);
  work_.inverseRow.resize(size_);
  work_.places.resize(size_);
  for (int place = 0; place < size_; place++) work_.inverseRow[place] = work_.weights[awake_[place]];
  std::iota(work_.places.begin(), work_.places.end(), 0);
  values_.resize(stride_);
  vectorPath().combineColumns(inverse_.data(), stride_, work_.places.data(), work_.inverseRow.data(), size_,
                              values_.data());
}

void Simplex::computePrices() {
  work_.column.assign(stride_, 0);
  for (int at = 0; at < size_; at++) work_.column[at] = pool_->cost[basic_[at]];
  for (int place = 0; place < size_; place++) {
    const double* column = &inverse_[place * stride_];
    duals_[awake_[place]] = std::transform_reduce(column, column + size_, work_.column.data(), 0.0);
  }
  for (size_t k = 0; k < nonbasic_.size(); k++)
    reduced_[k] = side_[k] * (pool_->cost[nonbasic_[k]] - pool_->dot(nonbasic_[k], duals_.data()));
  pricesStale_ = false;
  pool_->work += size_ * size_;
}

// Each broken row joins the basis with its slack, which is negative.
bool Simplex::wakeBrokenRows() {
  readSlacks(work_.weights);
  for (int row = 0; row < rows_; row++) {
    if (work_.weights[row] >= -10 * kFeasibilityTolerance || place_[row] >= 0) continue;
    place_[row] = static_cast<int>(awake_.size());
    awake_.push_back(row);
  }
  const int before = size_, after = static_cast<int>(awake_.size());
  if (after == before) return false;
  restride(after);
  for (int at = 0; at < before; at++) {
    for (int k = pool_->start[basic_[at]]; k < pool_->start[basic_[at] + 1]; k++) {
      const int added = place_[pool_->row[k]];
      if (added < before || pool_->value[k] == 0) continue;
      for (int place = 0; place < before; place++)
        inverse_[place * stride_ + added] -= pool_->value[k] * inverse_[place * stride_ + at];
    }
  }
  for (int at = before; at < after; at++) {
    inverse_[at * stride_ + at] = 1;
    values_[at] = work_.weights[awake_[at]];
    basic_.push_back(awake_[at]);
  }
  return true;
}

void Simplex::rest(int firstRow) {
  int size = size_;
  for (int at = size - 1; at >= 0; at--) {
    const int row = basic_[at];
    if (row < firstRow || row >= rows_) continue;
    // The last row and the last column of the inverse fill the gaps.
    const int place = place_[row], last = --size;
    std::copy_n(&inverse_[last * stride_], place == last ? 0 : stride_, &inverse_[place * stride_]);
    for (int column = 0; column < last; column++) {
      inverse_[column * stride_ + at] = inverse_[column * stride_ + last];
      inverse_[column * stride_ + last] = 0;
    }
    place_[awake_[place] = awake_[last]] = place;
    place_[row] = -1;
    duals_[row] = 0;
    setBasic(at, basic_[last], {lower_[last], upper_[last]});
    values_[at] = values_[last];
    values_[last] = lower_[last] = 0;
    upper_[last] = HUGE_VAL;
  }
  awake_.resize(size);
  basic_.resize(size);
  restride(size);
}

// Resizes the inverse; whatever is new is 0.
void Simplex::restride(int size) {
  const int stride = padToLanes(size), kept = std::min(size, size_);
  inverse_.resize(static_cast<size_t>(kept) * stride_);
  if (stride != stride_) {
    work_.norms.assign(static_cast<size_t>(kept) * stride, 0);
    for (int place = 0; place < kept; place++)
      std::copy_n(&inverse_[place * stride_], kept, &work_.norms[place * stride]);
    inverse_.swap(work_.norms);
  }
  size_ = size;
  stride_ = stride;
  inverse_.resize(static_cast<size_t>(size) * stride);
  values_.resize(stride);
  lower_.resize(stride);
  upper_.resize(stride, HUGE_VAL);
}

void Simplex::loadRow(int at) {
  work_.inverseRow.resize(size_);
  for (int place = 0; place < size_; place++) {
    const double entry = inverse_[place * stride_ + at];
    work_.inverseRow[place] = std::abs(entry) > kNoise ? entry : 0;
  }
}

void Simplex::loadTableauRow(int at) {
  loadRow(at);
  work_.byRow.resize(rows_);
  for (int place = 0; place < size_; place++) work_.byRow[awake_[place]] = work_.inverseRow[place];
  work_.tableauRow.resize(reduced_.size());
  std::fill(work_.tableauRow.begin() + nonbasic_.size(), work_.tableauRow.end(), 0);
  for (size_t k = 0; k < nonbasic_.size(); k++)
    work_.tableauRow[k] = side_[k] * pool_->dot(nonbasic_[k], work_.byRow.data());
  for (int row : awake_) work_.byRow[row] = 0;
  pool_->work += 40 * nonbasic_.size();
}

void Simplex::loadColumn(int column) {
  const int first = pool_->start[column], entries = pool_->start[column + 1] - first;
  if (static_cast<int>(work_.places.size()) < entries) work_.places.resize(entries);
  if (static_cast<int>(work_.weights.size()) < entries) work_.weights.resize(entries);
  int count = 0;
  for (int k = first; k < first + entries; k++) {
    work_.places[count] = place_[pool_->row[k]];
    work_.weights[count] = pool_->value[k];
    count += int{work_.places[count] >= 0} & int{work_.weights[count] != 0};
  }
  work_.column.resize(stride_);
  vectorPath().combineColumns(inverse_.data(), stride_, work_.places.data(), work_.weights.data(), count,
                              work_.column.data());
}

// Needs the entering column and the inverse's row `at` loaded. The column becomes the pivot's eta vector.
void Simplex::updateInverse(int at) {
  const double reciprocal = 1 / work_.column[at];
  for (double& entry : work_.column) entry *= reciprocal;
  work_.column[at] = 1 - reciprocal;
  vectorPath().eliminate(inverse_.data(), stride_, size_, work_.inverseRow.data(), work_.column.data());
  pool_->work += size_ * (size_ + 40);
}

}  // namespace freshlot
