// Stands between an engine and the monitor, and decides how much of the engine's word to take.
#pragma once

#include <algorithm>
#include <atomic>
#include <mutex>
#include <vector>

#include "../milp/monitor.h"

namespace freshlot {

// Whether the model's numbers are all far from an engine's tolerances. On other models engines prove what is false.
bool isWellScaled(const Milp& milp);

// Objectives and bounds are in the units of model().
class Referee {
 public:
  Referee(const Milp& milp, bool takesBounds, Monitor& monitor);

  // With its costs scaled to suit an engine's absolute tolerances.
  const Milp& model() const { return model_; }
  // How much a solution must gain to be looked for.
  double increment() const { return increment_; }
  // The best solution so far, or empty.
  std::vector<double> start() const { return monitor_.progress().solution; }

  // If it does not hold as it is, its integers are kept and the rest is worked out again.
  void offerSolution(const double* point);
  void offerBound(double bound);
  // The tree is finished. The objective is infinite if it held no solution.
  void finish(double objective);
  // An engine that looks only for larger gains than the objective allows proves nothing.
  void checkIncrement(double used) {
    if (used > std::max(increment_ * 1.001, step_)) withdrawBounds();
  }
  // The engine has shown that its bounds cannot be believed.
  void withdrawBounds() { monitor_.withdrawEngineBounds(); }
  // The engine's totals.
  void count(int64_t nodes, int64_t iterations);
  bool shouldStop();

 private:
  const Milp& milp_;
  const bool takesBounds_;
  Monitor& monitor_;
  Milp model_;
  double costUnit_, step_, increment_;
  std::atomic<bool> isInterrupted_{false};

  std::mutex mutex_;
  std::vector<double> lastOffered_;
  int64_t nodes_ = 0, iterations_ = 0;
};

}  // namespace freshlot
