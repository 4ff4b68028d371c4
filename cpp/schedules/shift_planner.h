// The lots that one shift had best take, and their running order, when each lot earns a prize.
//
// It is a longest path with a limit on its length, found depth first. A family's lots come in the order of their
// prizes. A path is dropped if another reached the same lots and last family with more, or if even the best prizes
// that are left, each less its cheapest way in, could not make it the best.
//
// Invariant: `best_` is the gain of `bestPath_`, and no path that was dropped gains more than it or `leftOpen_`.
#pragma once

#include <vector>

#include "../plant/plant_data.h"

namespace freshlot {

struct ShiftPlan {
  std::vector<int> lots;
  double changeTime = 0, changeCost = 0;

  double prizeOf(const double* prizes) const {
    double sum = 0;
    for (int lot : lots) sum += prizes[lot];
    return sum;
  }
};

class ShiftPlanner {
 public:
  explicit ShiftPlanner(const PlantData& plant);

  // `prizes` is by the plant's lots, and none is below 0. Returns a gain, prizes less changeovers, that no plan
  // exceeds. The plan is left empty unless one gains more than `toBeat`.
  double solve(int shift, const double* prizes, double timePrice, double toBeat, long mostSteps, ShiftPlan& plan);
  // In rough nanoseconds.
  int64_t effort() const { return effort_; }

 private:
  struct Candidate {
    int lot, family, rank;  // Its place among its family's.
    double prize, mostGain;
  };
  struct Visit {
    uint64_t key = 0;
    double gain = 0;
  };

  void listCandidates(int shift, const double* prizes);
  void weigh(double timePrice);
  double mostFrom(int lots) const;
  void extend(int family, double gain, uint64_t key);
  int changeOf(int from, int to) const { return plant_.firstChange[line_] + from * families_ + to; }

  const PlantData& plant_;
  std::vector<std::vector<int>> routesOf_;  // [line]
  std::vector<uint64_t> keys_;              // [family] random; one for taking a lot of it, and one for ending in it
  std::vector<Visit> visits_;
  uint64_t searches_ = 0;
  int64_t effort_ = 0;

  // The shift in hand.
  int line_ = 0, families_ = 0, mostLots_ = 0;
  std::vector<Candidate> candidates_, byGain_;  // The first is by family and rank.
  std::vector<int> firstOf_, taken_, order_;    // [family]
  std::vector<double> weights_;                 // [from][to]
  std::vector<int> onward_;                     // [from][place] the families, the most promising first
  std::vector<int> path_, bestPath_;
  double best_ = 0, leftOpen_ = 0;
  long stepsLeft_ = 0;
};

}  // namespace freshlot
