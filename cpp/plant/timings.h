// Which due days each lot or stock entry can serve, and what a unit then costs. lib/problem/timing.ts states the
// rules. The kernels know only that the cost is convex in the due day, and that lots serve the demand in turn.
#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

namespace freshlot {

class Timings {
 public:
  Timings() = default;
  // For each supply: its ready day, its first and last day, and then each charge's day, cost per day and floor.
  Timings(int charges, std::vector<double> numbers) : stride_(strideOf(charges)), numbers_(std::move(numbers)) {}
  static size_t strideOf(int charges) { return 3 + 3 * static_cast<size_t>(charges); }

  double readyDay(int supply) const { return numbers_[supply * stride_]; }
  double firstDay(int supply) const { return numbers_[supply * stride_ + 1]; }
  double lastDay(int supply) const { return numbers_[supply * stride_ + 2]; }
  bool isDeliverable(int supply) const { return readyDay(supply) < HUGE_VAL; }
  bool canServe(int supply, double dueDay) const {
    return dueDay >= firstDay(supply) && dueDay <= lastDay(supply) && isDeliverable(supply);
  }

  // As if it could serve any day.
  double chargesOn(int supply, double dueDay) const {
    const double* own = &numbers_[supply * stride_];
    double cost = 0;
    for (size_t at = 3; at < stride_; at += 3) cost += std::max(own[at + 2], own[at + 1] * (dueDay - own[at]));
    return cost;
  }

  double deliveryCost(int supply, double dueDay) const {
    return canServe(supply, dueDay) ? chargesOn(supply, dueDay) : HUGE_VAL;
  }

 private:
  size_t stride_ = 0;
  std::vector<double> numbers_;
};

}  // namespace freshlot
