#include "moves.h"

#include <algorithm>

#include "../tuning.h"

namespace freshlot {

Moves::Moves(const PlantData& plant, Timetable& timetable, const Network& network, Random& random)
    : plant_(plant), timetable_(timetable), network_(network), random_(random), routesOf_(plant.lines) {
  for (int route = 0; route < plant.routes; route++) routesOf_[plant.routeLine[route]].push_back(route);
}

// The product's lot in the shift if it is possible and not yet on, or -1.
int Moves::lotIn(int shift, int product) const {
  if (shift < 0) return -1;
  const int line = timetable_.lineOf(shift);
  for (int route = plant_.firstRoute[product]; route < plant_.firstRoute[product + 1]; route++) {
    if (plant_.routeLine[route] != line) continue;
    const int lot = shift + (route - line) * plant_.periods;
    return plant_.canMake[lot] && !timetable_.isOn(lot) ? lot : -1;
  }
  return -1;
}

int Moves::workableShiftFrom(int shift, int direction) const {
  if (shift < 0) return -1;
  const int period = timetable_.periodOf(shift);
  const int most = std::min(tuning::kFarthestShift, direction < 0 ? period : plant_.periods - 1 - period);
  for (int steps = 1; steps <= most; steps++)
    if (plant_.opening[shift + steps * direction] != kClosed) return shift + steps * direction;
  return -1;
}

// The next shift of the line that a lot can join without paying for an opening, or -1.
int Moves::openShiftFrom(int shift, int direction) const {
  do shift = workableShiftFrom(shift, direction);
  while (shift >= 0 && !timetable_.isOpen(shift) &&
         (plant_.openingCost[timetable_.lineOf(shift)] > 0 || timetable_.lackingResource(shift) >= 0));
  return shift;
}

int Moves::shiftNear(int lot) {
  const Timetable::Place& place = timetable_.placeOf(lot);
  const int first = plant_.firstRoute[place.product], routes = plant_.firstRoute[place.product + 1] - first;
  int shift = plant_.routeLine[first + random_.below(routes)] * plant_.periods + place.period;
  const bool isUsable = timetable_.isOpen(shift) || plant_.openingCost[timetable_.lineOf(shift)] == 0;
  if (shift != place.shift && isUsable && random_.chance(0.5)) return shift;
  const int direction = random_.sign();
  do shift = openShiftFrom(shift, direction);
  while (random_.chance(0.15));
  return shift;
}

// The best of a few lots that the shift could take, or -1.
int Moves::promisingLot(int shift, int tries) {
  int best = -1;
  double most = 0;
  const int line = timetable_.lineOf(shift);
  for (int k = 0; k < tries && !routesOf_[line].empty(); k++) {
    const int lot = shift + (random_.pick(routesOf_[line]) - line) * plant_.periods;
    if (!plant_.canMake[lot] || timetable_.isOn(lot)) continue;
    const double worth = tries > 1 ? network_.worthOf(lot) : 0;
    if (best < 0 || worth > most) {
      best = lot;
      most = worth;
    }
  }
  return best;
}

bool Moves::changeLots(int shift) {
  const std::vector<int>& lots = timetable_.lotsOf(shift);
  const double kind = random_.share();
  if (lots.empty() || kind < 0.2) {
    const int lot = promisingLot(shift, 1);
    if (lot < 0 || !insert(lot, -1, 0)) return false;
    if (random_.chance(0.6)) adjustNeighbour(lot);
    return true;
  }
  const int lot = random_.pick(lots);
  if (kind < 0.35) {
    timetable_.toggle(lot);
    if (random_.chance(0.6)) adjustNeighbour(lot);
    return true;
  }
  if (!relocate(lot, shiftNear(lot), 0)) return false;
  if (random_.chance(0.2)) adjustNeighbour(lot);
  return true;
}

std::vector<int> Moves::lotsToResize() {
  std::vector<int> resized;
  for (int changed : timetable_.changes()) {
    const std::vector<int>& lots = timetable_.lotsOf(shiftOf(changed));
    if (lots.empty() || !plant_.hasBatches || !random_.chance(tuning::kResizeShare)) continue;
    resized.push_back(random_.pick(lots));
  }
  return resized;
}

// Sets the lot up. Another may have to leave its shift, often for the one just vacated.
bool Moves::insert(int lot, int vacated, int depth) {
  const int shift = shiftOf(lot);
  const std::vector<int>& lots = timetable_.lotsOf(shift);
  const bool ejects =
      !lots.empty() && (timetable_.isFull(shift) || (depth < tuning::kLongestChain && random_.chance(0.3)));
  const int ejected = ejects ? random_.pick(lots) : -1;
  timetable_.toggle(lot);
  if (!ejects) return true;
  if (depth >= tuning::kLongestChain || random_.chance(0.2)) {
    timetable_.toggle(ejected);
    return true;
  }
  const bool swaps = lotIn(vacated, timetable_.placeOf(ejected).product) >= 0 && random_.chance(0.7);
  return relocate(ejected, swaps ? vacated : shiftNear(ejected), swaps ? tuning::kLongestChain : depth + 1);
}

bool Moves::relocate(int lot, int target, int depth) {
  const int moved = lotIn(target, timetable_.placeOf(lot).product);
  if (moved < 0) return false;
  timetable_.toggle(lot);
  return insert(moved, shiftOf(lot), depth);
}

// A lot more or less is often worth it only if the product's next lot moves too.
void Moves::adjustNeighbour(int lot) {
  const int neighbour = timetable_.neighbourOf(lot, random_.sign());
  if (neighbour >= 0) relocate(neighbour, shiftNear(neighbour), 1);
}

bool Moves::changeShift(int shift) {
  if (plant_.opening[shift] != kChoice) return false;
  const int line = timetable_.lineOf(shift), period = timetable_.periodOf(shift), direction = random_.sign();
  const double kind = random_.share();
  if (!timetable_.isOpen(shift)) {
    if (kind > 0.4 || !makeRoomFor(shift, -1)) return false;
    gather(shift);
    return true;
  }
  if (kind < 0.2) {
    disperse(shift);
    if (random_.chance(0.3)) fillRoom(period, line);
    return true;
  }
  int target = workableShiftFrom(shift, direction);
  if (random_.chance(0.2)) target = workableShiftFrom(target, direction);
  if (random_.chance(0.3)) {
    const int other = shiftNear(random_.pick(timetable_.lotsOf(shift)));
    if (other >= 0)
      target = timetable_.lineOf(other) * plant_.periods +
               (target < 0 || random_.chance(0.5) ? period : timetable_.periodOf(target));
  }
  if (target < 0 || target == shift || plant_.opening[target] == kClosed) return false;
  if (timetable_.isOpen(target)) {
    if (random_.chance(0.4)) {
      swapShifts(shift, target);
      return true;
    }
    if (!moveShift(target, workableShiftFrom(target, direction))) return false;
  }
  if (!moveShift(shift, target)) return false;
  if (random_.chance(0.3)) fillRoom(period, line);
  return true;
}

// Other lines leave the period until the shift fits. They try the period just vacated, or one nearby.
bool Moves::makeRoomFor(int shift, int vacatedPeriod) {
  const int period = timetable_.periodOf(shift);
  for (int tries = 0, resource; (resource = timetable_.lackingResource(shift)) >= 0; tries++) {
    if (tries == 4 * plant_.lines) return false;
    const int line = random_.below(plant_.lines), rival = line * plant_.periods + period;
    if (plant_.uses[line * plant_.resources + resource] == 0 || plant_.opening[rival] != kChoice ||
        !timetable_.isOpen(rival))
      continue;
    const auto isFree = [&](int refuge) {
      return refuge >= 0 && plant_.opening[refuge] == kChoice && !timetable_.isOpen(refuge) &&
             timetable_.lackingResource(refuge) < 0;
    };
    int refuge = vacatedPeriod < 0 ? -1 : line * plant_.periods + vacatedPeriod;
    const int direction = random_.sign();
    if (!isFree(refuge)) refuge = workableShiftFrom(rival, direction);
    if (!isFree(refuge)) refuge = workableShiftFrom(rival, -direction);
    if (isFree(refuge) && random_.chance(0.9)) swapShifts(rival, refuge);
    else disperse(rival);
  }
  return true;
}

bool Moves::moveShift(int from, int to) {
  if (to < 0 || timetable_.isOpen(to)) return false;
  const std::vector<int> lots = timetable_.lotsOf(from);
  for (int lot : lots) timetable_.toggle(lot);
  if (!makeRoomFor(to, timetable_.periodOf(from))) return false;
  for (int lot : lots)
    if (const int moved = lotIn(to, timetable_.placeOf(lot).product); moved >= 0) timetable_.toggle(moved);
  return true;
}

void Moves::swapShifts(int one, int other) {
  const std::vector<int> ones = timetable_.lotsOf(one), others = timetable_.lotsOf(other);
  for (const auto* lots : {&ones, &others})
    for (int lot : *lots) timetable_.toggle(lot);
  for (const auto& [lots, to] : {std::pair{&ones, other}, {&others, one}})
    for (int lot : *lots)
      if (const int moved = lotIn(to, timetable_.placeOf(lot).product); moved >= 0) timetable_.toggle(moved);
}

// Empties the shift. Its lots go to open ones nearby, where there is a place.
void Moves::disperse(int shift) {
  for (int lot : std::vector<int>(timetable_.lotsOf(shift))) {
    const int target = shiftNear(lot), moved = lotIn(target, timetable_.placeOf(lot).product);
    if (moved >= 0 && target != shift && !timetable_.isFull(target) && random_.chance(0.7)) timetable_.toggle(moved);
    timetable_.toggle(lot);
  }
}

// Fills an empty shift with lots that look worth having. Some replace the product's lot before or after.
void Moves::gather(int shift) {
  const int routes = static_cast<int>(routesOf_[timetable_.lineOf(shift)].size());
  const int count = 1 + random_.below(std::min(routes, plant_.maxProducts[timetable_.lineOf(shift)]));
  for (int k = 0; k < count + 1 && !timetable_.isFull(shift); k++) {
    const int lot = promisingLot(shift, 4);
    if (lot < 0) continue;
    timetable_.toggle(lot);
    const int neighbour = timetable_.neighbourOf(lot, random_.sign());
    if (neighbour >= 0 && random_.chance(0.5)) timetable_.toggle(neighbour);
  }
}

// Another line takes the room left in the period, with the lots of a shift next to it.
void Moves::fillRoom(int period, int exceptLine) {
  for (int tries = 0; tries < 4; tries++) {
    const int line = random_.below(plant_.lines), shift = line * plant_.periods + period;
    if (line == exceptLine || plant_.opening[shift] != kChoice || timetable_.isOpen(shift) ||
        timetable_.lackingResource(shift) >= 0)
      continue;
    const int from = workableShiftFrom(shift, random_.sign());
    if (from >= 0 && timetable_.isOpen(from) && random_.chance(0.7)) return swapShifts(from, shift);
    return gather(shift);
  }
}

}  // namespace freshlot
