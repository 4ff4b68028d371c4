#include "simplex.h"

#include <algorithm>

#include "../invariant.h"
#include "../tuning.h"

namespace freshlot {
namespace {
constexpr double kCostTolerance = 1e-10;
}  // namespace

void Simplex::reset(ColumnPool& pool, const std::vector<int>& awakeRows, const std::vector<Range>& ranges) {
  pool_ = &pool;
  rows_ = pool.rows();
  awake_ = awakeRows;
  size_ = static_cast<int>(awake_.size());
  place_.assign(rows_, -1);
  for (int at = 0; at < size_; at++) place_[awake_[at]] = at;
  duals_.assign(rows_, 0);
  ranges_ = ranges;
  resting_.clear();
  for (const Range& range : ranges) resting_.push_back(range.lower);
  keepNonbasic(0);
  for (int column = rows_; column < firstAdmitted(); column++)
    if (rangeOf(column).lower < rangeOf(column).upper) listNonbasic(column, 0);
  basic_.clear();
  inverse_.clear();
  pricesStale_ = true;
}

void Simplex::admit(int column) {
  listNonbasic(column, pricesStale_ ? 0 : pool_->cost[column] - pool_->dot(column, duals_.data()));
}

void Simplex::listNonbasic(int column, double reducedCost) {
  const double side = isBoxed(column) && resting_[column - rows_] > ranges_[column - rows_].lower ? -1 : 1;
  if (nonbasic_.size() == reduced_.size()) reduced_.resize(reduced_.size() + kLanes);
  reduced_[nonbasic_.size()] = side * reducedCost;
  nonbasic_.push_back(column);
  side_.push_back(side);
}

void Simplex::unlistNonbasic(int k) {
  const size_t last = nonbasic_.size() - 1;
  nonbasic_[k] = nonbasic_[last];
  reduced_[k] = reduced_[last];
  side_[k] = side_[last];
  keepNonbasic(last);
}

void Simplex::keepNonbasic(size_t count) {
  nonbasic_.resize(count);
  side_.resize(count);
  reduced_.resize(padToLanes(count));
  std::fill(reduced_.begin() + count, reduced_.end(), 0);
}

void Simplex::narrow(int boxed, Range range) {
  const int column = rows_ + boxed;
  ranges_[boxed] = range;
  if (const auto at = std::find(basic_.begin(), basic_.end(), column); at != basic_.end()) {
    return setBasic(static_cast<int>(at - basic_.begin()), column, range);
  }
  const double value = std::clamp(resting_[boxed], range.lower, range.upper);
  if (value != resting_[boxed] && !inverse_.empty()) {
    loadColumn(column);
    moveResting(column, value);
  }
  resting_[boxed] = value;
  const auto listed = std::find(nonbasic_.begin(), nonbasic_.end(), column);
  if (range.lower == range.upper && listed != nonbasic_.end())
    unlistNonbasic(static_cast<int>(listed - nonbasic_.begin()));
}

// Needs the column loaded.
void Simplex::moveResting(int column, double value) {
  const double change = value - resting_[column - rows_];
  vectorPath().eliminate(values_.data(), stride_, 1, &change, work_.column.data());
  resting_[column - rows_] = value;
}

void Simplex::readBoxed(double* values) const {
  std::copy(resting_.begin(), resting_.end(), values);
  for (int at = 0; at < size_; at++)
    if (isBoxed(basic_[at])) values[basic_[at] - rows_] = values_[at];
}

void Simplex::readSlacks(std::vector<double>& slacks) const {
  loadResiduals(slacks);
  for (int at = 0; at < size_; at++)
    if (basic_[at] >= rows_) pool_->subtract(basic_[at], values_[at], slacks.data());
}

double Simplex::objective() const {
  double sum = 0;
  for (int at = 0; at < size_; at++) sum += pool_->cost[basic_[at]] * values_[at];
  for (size_t boxed = 0; boxed < resting_.size(); boxed++) sum += pool_->cost[rows_ + boxed] * resting_[boxed];
  return sum;
}

double Simplex::costTolerance() const { return kCostTolerance * std::max(std::abs(objective()), pool_->costScale); }

void Simplex::solve() {
  if (inverse_.empty() || updates_ > 100 + 2 * size_) setBasis(std::vector<int>(basic_));
  for (int wakings = 0; wakings < tuning::kMostWakings; wakings++) {
    if (pricesStale_) computePrices();
    tolerance_ = costTolerance();
    if (!restoreFeasibility()) {
      for (size_t boxed = 0; boxed < resting_.size(); boxed++) resting_[boxed] = ranges_[boxed].lower;
      setBasis({});
    }
    if (pricesStale_) computePrices();
    optimise();
    assert(isPartitioned());
    if (size_ == rows_ || !wakeBrokenRows()) return;
  }
}

bool Simplex::isPartitioned() const {
  std::vector<int> listed(basic_.begin(), basic_.begin() + size_);
  listed.insert(listed.end(), nonbasic_.begin(), nonbasic_.end());
  std::sort(listed.begin(), listed.end());
  for (int column = rows_; column < firstAdmitted(); column++)
    if (rangeOf(column).lower < rangeOf(column).upper && !std::binary_search(listed.begin(), listed.end(), column))
      return false;
  return std::adjacent_find(listed.begin(), listed.end()) == listed.end();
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
    const bool isTooLow = values_[at] < lower_[at];
    const int entering = dualRatioTest(isTooLow ? -1 : 1);
    if (entering < 0) return false;
    loadColumn(nonbasic_[entering]);
    pivot(at, entering, isTooLow ? lower_[at] : upper_[at]);
  }
  return false;
}

// The primal simplex method with Devex pricing.
void Simplex::optimise() {
  Lanes& devex = work_.devex;
  devex.assign(reduced_.size(), 1);
  for (int iteration = 0; iteration < iterationLimit(); iteration++) {
    if (iteration % 8 == 7) tolerance_ = costTolerance();
    const int entering = vectorPath().steepest(reduced_.data(), -1, devex.data(), reduced_.size(), tolerance_);
    if (entering < 0) return;
    const int column = nonbasic_[entering];
    const Range range = rangeOf(column);
    loadColumn(column);
    const int at = primalRatioTest(side_[entering], std::min(range.upper - range.lower, kNever));
    if (at < 0) {
      if (!isBoxed(column)) return;
      moveResting(column, side_[entering] > 0 ? range.upper : range.lower);
      side_[entering] *= -1;
      reduced_[entering] *= -1;
      continue;
    }
    loadTableauRow(at);
    const double weight = devex[entering] / (work_.column[at] * work_.column[at]);
    for (size_t k = 0; k < nonbasic_.size(); k++)
      devex[k] = std::max(devex[k], work_.tableauRow[k] * work_.tableauRow[k] * weight);
    const double lower = lower_[at], upper = upper_[at];
    devex[entering] = lower == upper ? devex[nonbasic_.size() - 1] : std::max(weight, 1.0);
    values_[at] = std::clamp(values_[at], lower, upper);
    pivot(at, entering, side_[entering] * work_.column[at] > 0 ? lower : upper);
  }
}

// By steepest edge: the infeasibility relative to the length of the inverse's row.
int Simplex::mostInfeasibleRow() {
  constexpr double kLeast = 10 * kFeasibilityTolerance;
  Lanes &excess = work_.entries, &norms = work_.norms;
  excess.resize(stride_);
  norms.resize(stride_);
  int infeasible = 0;
  for (int at = 0; at < stride_; at++) {
    excess[at] = std::max(lower_[at] - values_[at], values_[at] - upper_[at]);
    infeasible += excess[at] > kLeast;
  }
  if (infeasible == 0) return -1;
  if (infeasible == 1) return static_cast<int>(std::max_element(excess.begin(), excess.end()) - excess.begin());
  vectorPath().squaredRowNorms(inverse_.data(), stride_, size_, norms.data());
  return vectorPath().steepest(excess.data(), 1, norms.data(), stride_, kLeast);
}

int Simplex::dualRatioTest(double sign) {
  work_.entries.resize(reduced_.size());
  for (size_t k = 0; k < reduced_.size(); k++) work_.entries[k] = sign * work_.tableauRow[k];
  return vectorPath().ratioTest(work_.entries.data(), reduced_.data(), reduced_.size(), tolerance_, kNever);
}

// Returns -1 if the entering column can go all of `longest`.
int Simplex::primalRatioTest(double side, double longest) {
  Lanes &entries = work_.entries, &rooms = work_.rooms;
  entries.resize(stride_);
  rooms.resize(stride_);
  vectorPath().measureRoom(work_.column.data(), side, values_.data(), lower_.data(), upper_.data(), stride_,
                           entries.data(), rooms.data());
  return vectorPath().ratioTest(entries.data(), rooms.data(), stride_, kFeasibilityTolerance, longest);
}

// Needs the entering column and the tableau's row loaded.
void Simplex::pivot(int at, int entering, double leavingValue) {
  const double step = side_[entering] * reduced_[entering] / work_.column[at];
  vectorPath().eliminate(reduced_.data(), reduced_.size(), 1, &step, work_.tableauRow.data());
  for (int place = 0; place < size_; place++) duals_[awake_[place]] += step * work_.inverseRow[place];
  updateInverse(at);
  const double excess = values_[at] -= leavingValue;
  vectorPath().eliminate(values_.data(), stride_, 1, &excess, work_.column.data());

  const int column = nonbasic_[entering], leaving = basic_[at];
  if (isBoxed(column)) {
    values_[at] += resting_[column - rows_];
    resting_[column - rows_] = 0;
  }
  if (isBoxed(leaving)) resting_[leaving - rows_] = leavingValue;
  if (lower_[at] < upper_[at]) listNonbasic(leaving, -step);
  unlistNonbasic(entering);
  setBasic(at, column, rangeOf(column));
  updates_++;
  pool_->iterations++;
}

}  // namespace freshlot
