// What a running solve has established, shared between the solver's threads and JavaScript.
#pragma once

#include <atomic>
#include <chrono>
#include <mutex>
#include <vector>

#include "milp.h"

namespace freshlot {

enum class Stop { kNone, kGap, kTime, kNodes, kSignal };

struct Progress {
  std::vector<double> solution;
  int solutionsFound = 0;
  double objective = kInfinity, bound = -kInfinity;
  int64_t nodes = 0, iterations = 0;
  bool unbounded = false;
};

class Monitor {
 public:
  Monitor(const Milp& milp, double timeLimit, double gap) : milp_(milp), timeLimit_(timeLimit), gap_(gap) {}

  // The first reason stands.
  void stop(Stop reason);
  bool shouldStop();
  Stop stoppedBy() const { return stop_; }
  double seconds() const { return std::chrono::duration<double>(Clock::now() - started_).count(); }

  // Kept if it satisfies the model and beats the best so far.
  void offerSolution(const double* solution);
  // Ignored after a stop: a solver takes an interrupted LP for an infeasible one, and from then on
  // its bounds prove nothing. An infinite bound means that there is no solution.
  void offerBound(double bound);
  void offerUnbounded();
  void count(int64_t nodes, int64_t iterations);
  Progress progress() const;

 private:
  using Clock = std::chrono::steady_clock;
  void stopIfGapClosed();

  const Milp& milp_;
  const double timeLimit_, gap_;
  const Clock::time_point started_ = Clock::now();
  std::atomic<Stop> stop_{Stop::kNone};
  mutable std::mutex mutex_;
  Progress progress_;
};

}  // namespace freshlot
