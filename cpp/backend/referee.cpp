#include "referee.h"

#include <algorithm>
#include <cmath>

#include "../proof/checked_search.h"
#include "../proof/scaling.h"

namespace freshlot {
namespace {

constexpr double kTypicalCost = 1024;
// CBC's default. With less, its cuts remove solutions that beat the best by more.
constexpr double kLeastIncrement = 1e-5;

// The sizes of some numbers, leaving out 0 and infinity.
class Sizes {
 public:
  Sizes(const double* first, const double* last) {
    for (; first != last; first++) {
      if (*first == 0 || std::isinf(*first)) continue;
      least_ = std::min(least_, std::abs(*first));
      most_ = std::max(most_, std::abs(*first));
    }
  }
  explicit Sizes(const std::vector<double>& values) : Sizes(values.data(), values.data() + values.size()) {}
  bool areWithin(double least, double most) const { return least_ >= least && most_ <= most; }
  double ratio() const { return most_ / least_; }

 private:
  double least_ = kInfinity, most_ = 0;
};

}  // namespace

bool isWellScaled(const Milp& milp) {
  for (int row = 0; row < milp.rows(); row++)
    if (Sizes(milp.value.data() + milp.rowStart[row], milp.value.data() + milp.rowStart[row + 1]).ratio() > 5e4)
      return false;
  for (const Box* box : {&milp.rowBounds, &milp.columnBounds})
    if (!Sizes(box->lower).areWithin(1e-4, 1e7) || !Sizes(box->upper).areWithin(1e-4, 1e7)) return false;
  return Sizes(milp.value).areWithin(1e-5, 5e4) && Sizes(milp.objective).ratio() <= 1e7;
}

Referee::Referee(const Milp& milp, bool takesBounds, Monitor& monitor)
    : milp_(milp), takesBounds_(takesBounds), monitor_(monitor), model_(milp) {
  costUnit_ = typicalSize(milp.objective) / kTypicalCost;
  for (double& cost : model_.objective) cost = std::clamp(cost / costUnit_, -kLargestFinite, kLargestFinite);
  step_ = milp.objectiveStep() / costUnit_;
  increment_ = std::max(kLeastIncrement, 0.99 * step_);
}

void Referee::offerSolution(const double* point) {
  const std::vector<double> solution(point, point + milp_.columns());
  const std::lock_guard lock(mutex_);
  if (solution == lastOffered_) return;
  lastOffered_ = solution;
  if (!monitor_.offerSolution(solution) && milp_.hasIntegers()) completeSolution(milp_, solution, monitor_);
}

void Referee::offerBound(double bound) {
  // An engine takes an interrupted LP for an infeasible one, and from then on its bounds prove nothing.
  if (takesBounds_ && !isInterrupted_) monitor_.offerEngineBound(bound * costUnit_);
}

void Referee::finish(double objective) { offerBound(increment_ < step_ ? objective : objective - increment_); }

void Referee::count(int64_t nodes, int64_t iterations) {
  const std::lock_guard lock(mutex_);
  monitor_.count(std::max<int64_t>(0, nodes - nodes_), std::max<int64_t>(0, iterations - iterations_));
  nodes_ = std::max(nodes_, nodes);
  iterations_ = std::max(iterations_, iterations);
}

bool Referee::shouldStop() {
  if (monitor_.shouldStop()) isInterrupted_ = true;
  return isInterrupted_;
}

}  // namespace freshlot
