// Random changes to a timetable. A move may break a limit; the annealer checks.
#pragma once

#include <vector>

#include "network.h"
#include "random.h"

namespace freshlot {

class Moves {
 public:
  Moves(const PlantData& plant, Timetable& timetable, const Network& network, Random& random);

  // Changes a lot or two, starting from this shift.
  bool changeLots(int shift);
  // Opens, closes or moves the shift with all its lots.
  bool changeShift(int shift);
  // Lots in batches that might give time to the changes, or take what they free.
  std::vector<int> lotsToResize();

 private:
  int lotIn(int shift, int product) const;
  int shiftOf(int lot) const { return timetable_.placeOf(lot).shift; }
  int openShiftFrom(int shift, int direction) const;
  int workableShiftFrom(int shift, int direction) const;
  int shiftNear(int lot);
  int promisingLot(int shift, int tries);

  bool insert(int lot, int vacated, int depth);
  bool relocate(int lot, int target, int depth);
  void adjustNeighbour(int lot);

  bool makeRoomFor(int shift, int vacatedPeriod);
  bool moveShift(int from, int to);
  void swapShifts(int one, int other);
  void disperse(int shift);
  void gather(int shift);
  void fillRoom(int period, int exceptLine);

  const PlantData& plant_;
  Timetable& timetable_;
  const Network& network_;
  Random& random_;
  std::vector<std::vector<int>> routesOf_;  // [line]
};

}  // namespace freshlot
