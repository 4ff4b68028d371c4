// Whole batches. A change lets the product's lots nearby take any size, and they are then rounded one by one.
#pragma once

#include <vector>

#include "network.h"

namespace freshlot {

class Batcher {
 public:
  Batcher(const PlantData& plant, const Timetable& timetable, Network& network)
      : plant_(plant), timetable_(timetable), network_(network) {}

  // Adds the lot, and its product's lots before and after, as far as they are fixed and were on before the changes.
  void addAround(int lot, std::vector<int>& loosened) const;
  // Rounds the new and the loosened lots in the order of time, each the cheaper way. Gives up once the network's
  // cost would pass the limit.
  bool roundLoose(const std::vector<int>& loosened, double costLimit);

 private:
  bool roundOne(int lot, double costLimit);

  const PlantData& plant_;
  const Timetable& timetable_;
  Network& network_;
  std::vector<int> loose_;
};

}  // namespace freshlot
