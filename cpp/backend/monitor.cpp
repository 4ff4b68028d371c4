#include "monitor.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace freshlot {

void Monitor::stop(Stop reason) {
  Stop none = Stop::kNone;
  stop_.compare_exchange_strong(none, reason);
}

bool Monitor::shouldStop() {
  if (seconds() >= timeLimit_) stop(Stop::kTime);
  return stop_ != Stop::kNone;
}

void Monitor::offerSolution(const double* solution) {
  const double objective = std::inner_product(milp_.objective.begin(), milp_.objective.end(), solution, 0.0);
  const std::lock_guard lock(mutex_);
  if (!(objective < progress_.objective) || !milp_.isSatisfiedBy(solution)) return;
  progress_.solution.assign(solution, solution + milp_.columns());
  progress_.objective = objective;
  progress_.solutionsFound++;
  stopIfGapClosed();
}

void Monitor::offerBound(double bound) {
  const std::lock_guard lock(mutex_);
  if (stop_ != Stop::kNone || !(bound > progress_.bound)) return;
  progress_.bound = bound;
  stopIfGapClosed();
}

void Monitor::offerUnbounded() {
  const std::lock_guard lock(mutex_);
  if (stop_ == Stop::kNone) progress_.unbounded = true;
  stop(Stop::kGap);
}

void Monitor::stopIfGapClosed() {
  const double allowed = progress_.solutionsFound ? std::max(gap_, 1e-9) * std::abs(progress_.objective) : 0;
  if (progress_.bound >= progress_.objective - allowed) stop(Stop::kGap);
}

void Monitor::count(int64_t nodes, int64_t iterations) {
  const std::lock_guard lock(mutex_);
  progress_.nodes = std::max(progress_.nodes, nodes);
  progress_.iterations = std::max(progress_.iterations, iterations);
}

Progress Monitor::progress() const {
  const std::lock_guard lock(mutex_);
  Progress copy = progress_;
  copy.bound = std::min(copy.bound, copy.objective);
  return copy;
}

}  // namespace freshlot
