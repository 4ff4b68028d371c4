// Simulated annealing on a plant's setups. Every state has its cheapest quantities, and so its true cost.
#pragma once

#include <vector>

#include "draft.h"
#include "moves.h"

namespace freshlot {

struct Cooling {
  std::vector<int> shifts;  // Where moves start.
  double from, warm, to;    // Temperatures, in money.
  // If above 0, the moves from `from` down to `warm` are kicks. A kick changes whole shifts, even at this much
  // more cost than the temperature allows, and is judged only after the lots nearby have settled.
  double kickHeight;
  double moves, effort;     // Limits. The moves that settle a kick count too.
  const int32_t* stopFlag;  // Another thread sets it to end the run.
};

class Annealer {
 public:
  Annealer(PlantData plant, uint64_t seed);
  Annealer(const Annealer&) = delete;

  // Ends in the best state that it saw.
  void anneal(const Cooling& cooling);

  // All work so far, in rough microseconds.
  double effort() const { return 0.4 * movesMade_ + 0.18 * draft_.steps(); }
  Draft& draft() { return draft_; }
  const PlantData& plant() const { return plant_; }

 private:
  template <class Try>
  void cool(const Cooling& cooling, double from, double to, double share, Try tryAt);
  // Each returns the number of moves that it made.
  int tryMove(int shift, double temperature);
  int tryKick(int shift, double temperature, double height);

  double drawLimit(double temperature);
  void tryLots(int shift, double costLimit);
  std::vector<int> shiftsNear(const std::vector<int>& lots) const;

  const PlantData plant_;
  Random random_;
  Draft draft_;
  Timetable& timetable_;
  Moves moves_;
  int64_t movesMade_ = 0;
  double bestCost_ = 0;
};

}  // namespace freshlot
