#include "monitor.h"

#include <algorithm>
#include <cmath>

namespace freshlot {
namespace {

// The checked search closes the gap to the first. A finished search counts if it came within the second.
constexpr double kFineTolerance = 1e-9, kTolerance = 1e-7;

}  // namespace

Monitor::Monitor(const Milp& milp, double timeLimit, double gap)
    : milp_(milp), timeLimit_(timeLimit), gap_(gap), objectiveStep_(milp.objectiveStep()) {
  for (double cost : milp.objective)
    if (cost != 0) leastCost_ = std::min(leastCost_, std::abs(cost));
}

void Monitor::stop(Stop reason) {
  Stop none = Stop::kNone;
  stop_.compare_exchange_strong(none, reason);
}

bool Monitor::shouldStop() {
  if (seconds() >= timeLimit_) stop(Stop::kTime);
  return isSettled_ || stop_ != Stop::kNone;
}

bool Monitor::offerSolution(const std::vector<double>& point) {
  std::vector<double> solution = milp_.rounded(point);
  const Activity cost = milp_.cost(solution);
  const double objective = static_cast<double>(cost.value);
  if (!std::isfinite(objective) || !milp_.rowsHoldAt(solution)) return false;
  const std::lock_guard lock(mutex_);
  if (objective >= progress_.objective) return true;
  progress_.solution = std::move(solution);
  progress_.objective = objective;
  objectiveSize_ = cost.size;
  review();
  return true;
}

void Monitor::offerBound(double bound) {
  const std::lock_guard lock(mutex_);
  provenBound_ = std::max(provenBound_, roundedUp(bound));
  review();
}

void Monitor::offerEngineBound(double bound) {
  const std::lock_guard lock(mutex_);
  engineBound_ = std::max(engineBound_, bound);
  review();
}

void Monitor::noteExhausted() {
  const std::lock_guard lock(mutex_);
  isExhausted_ = true;
  review();
  stop(Stop::kPrecision);
}

void Monitor::withdrawEngineBounds() {
  const std::lock_guard lock(mutex_);
  isEngineRefuted_ = true;
  review();
}

void Monitor::offerUnbounded() {
  const std::lock_guard lock(mutex_);
  progress_.unbounded = true;
  review();
}

double Monitor::allowance(double relativeTolerance) const {
  const double rounding = 1e-14 * objectiveSize_, size = std::abs(progress_.objective);
  return rounding + relativeTolerance * (size > rounding ? size : leastCost_);
}

double Monitor::roundedUp(double bound) const {
  if (objectiveStep_ == 0 || !std::isfinite(bound)) return bound;
  const double steps = bound / objectiveStep_;
  return std::max(bound, objectiveStep_ * std::ceil(steps - 1e-6 - 1e-12 * std::abs(steps)) + 0.0);
}

void Monitor::review() {
  const double objective = progress_.objective;
  const bool hasSolution = objective < kInfinity;
  isEngineRefuted_ |= hasSolution && engineBound_ > objective + allowance(kTolerance);
  const double engineBound = isEngineRefuted_ ? -kInfinity : engineBound_;
  progress_.bound = std::max(provenBound_, engineBound);
  if (hasSolution) {
    const double oneStep = objectiveStep_ * (1 - 1e-5) - 1e-11 * std::abs(objective);
    cutoff_ = objective - (oneStep > 0 ? oneStep : allowance(kFineTolerance));
    const double finalBound = isExhausted_ ? progress_.bound : engineBound;
    if (provenBound_ >= cutoff_ || finalBound >= objective - allowance(kTolerance)) progress_.bound = objective;
  }
  const double allowedGap = hasSolution ? gap_ * std::abs(objective) : 0;
  isSettled_ = progress_.unbounded || progress_.bound >= objective - allowedGap;
}

void Monitor::count(int64_t moreNodes, int64_t moreIterations) {
  nodes_ += moreNodes;
  iterations_ += moreIterations;
}

Progress Monitor::progress() const {
  const std::lock_guard lock(mutex_);
  Progress copy = progress_;
  copy.nodes = nodes_;
  copy.iterations = iterations_;
  copy.stoppedBy = isSettled_ ? Stop::kGap : stop_.load();
  return copy;
}

}  // namespace freshlot
