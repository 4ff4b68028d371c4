// What a running solve has established, shared between the solver's threads and JavaScript.
#pragma once

#include <atomic>
#include <chrono>
#include <mutex>
#include <vector>

#include "milp.h"

namespace freshlot {

enum class Stop { kNone, kGap, kTime, kNodes, kSignal, kPrecision };

struct Progress {
  std::vector<double> solution;
  // Infinite until there is a solution. An infinite bound means that there is none.
  double objective = kInfinity, bound = -kInfinity;
  int64_t nodes = 0, iterations = 0;
  bool unbounded = false;
  Stop stoppedBy = Stop::kNone;
};

class Monitor {
 public:
  Monitor(const Milp& milp, double timeLimit, double gap);

  // The first reason stands. Only a closed gap counts as Stop::kGap, and it needs no call.
  void stop(Stop reason);
  bool shouldStop();
  double seconds() const { return std::chrono::duration<double>(Clock::now() - started_).count(); }

  // Returns whether the point is a solution once it is rounded. If so, and it beats the best, it is kept.
  bool offerSolution(const std::vector<double>& point);
  // These two need a certificate.
  void offerBound(double bound);
  void offerUnbounded();
  // Nothing is left to search. Unless the gap is as good as closed, that stops the solve for precision.
  void noteExhausted();
  // An engine's word, which stands until a solution refutes it.
  void offerEngineBound(double bound);
  void withdrawEngineBounds();

  // A part of the search whose bound reaches this holds no better solution.
  double cutoff() const { return cutoff_; }
  void count(int64_t moreNodes, int64_t moreIterations);
  int64_t nodes() const { return nodes_; }
  Progress progress() const;

 private:
  using Clock = std::chrono::steady_clock;
  // The most by which a bound may miss the objective and still count as equal to it.
  double allowance(double relativeTolerance) const;
  double roundedUp(double bound) const;
  void review();

  const Milp& milp_;
  const double timeLimit_, gap_, objectiveStep_;
  double leastCost_ = 1;
  const Clock::time_point started_ = Clock::now();
  std::atomic<Stop> stop_{Stop::kNone};
  std::atomic<bool> isSettled_{false};
  std::atomic<double> cutoff_{kInfinity};
  std::atomic<int64_t> nodes_{0}, iterations_{0};

  mutable std::mutex mutex_;
  Progress progress_;
  double objectiveSize_ = 0, provenBound_ = -kInfinity, engineBound_ = -kInfinity;
  bool isEngineRefuted_ = false, isExhausted_ = false;
};

}  // namespace freshlot
