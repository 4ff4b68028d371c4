#include "annealer.h"

#include <algorithm>
#include <cmath>

#include "../tuning.h"

namespace freshlot {

Annealer::Annealer(PlantData plant, uint64_t seed)
    : plant_(std::move(plant)),
      random_(seed),
      draft_(plant_),
      timetable_(draft_.timetable()),
      moves_(plant_, timetable_, draft_.network(), random_) {}

// Takes this share of the cooling's moves or of its effort, whichever run out first.
template <class Try>
void Annealer::cool(const Cooling& cooling, double from, double to, double share, Try tryAt) {
  const double effortBefore = effort();
  for (int64_t moves = 0; !__atomic_load_n(cooling.stopFlag, __ATOMIC_RELAXED);) {
    const double progress = std::max(moves / cooling.moves, (effort() - effortBefore) / cooling.effort) / share;
    if (!(progress < 1)) break;
    const double temperature = to > 0 ? from * std::pow(to / from, progress) : 0;
    for (const int64_t end = moves + tuning::kMovesPerStage; moves < end;) {
      const int made = tryAt(random_.pick(cooling.shifts), temperature);
      moves += made;
      movesMade_ += made;
      if (draft_.cost() <= bestCost_) {
        bestCost_ = draft_.cost();
        draft_.checkpoint();
      }
    }
    draft_.compactJournal();
  }
}

void Annealer::anneal(const Cooling& cooling) {
  const auto kick = [&](int shift, double temperature) { return tryKick(shift, temperature, cooling.kickHeight); };
  const auto move = [&](int shift, double temperature) { return tryMove(shift, temperature); };
  bestCost_ = draft_.cost();
  if (cooling.kickHeight > 0) {
    cool(cooling, cooling.from, cooling.warm, tuning::kKickShare, kick);
    cool(cooling, cooling.warm, cooling.to, 1 - tuning::kKickShare, move);
  } else {
    cool(cooling, cooling.from, cooling.to, 1, move);
  }
  draft_.returnToCheckpoint();
}

double Annealer::drawLimit(double temperature) { return draft_.cost() - temperature * std::log(random_.share()); }

int Annealer::tryMove(int shift, double temperature) {
  const bool isWhole = random_.chance(tuning::kShiftMoveShare);
  // A single lot seldom pays for an opening.
  if (!isWhole && !timetable_.isOpen(shift) && plant_.openingCost[timetable_.lineOf(shift)] > 0 && random_.chance(0.8))
    return 1;
  const double limit = drawLimit(temperature);
  if (!isWhole) tryLots(shift, limit);
  else if (moves_.changeShift(shift)) draft_.commitBelow(limit);
  else timetable_.undo();
  return 1;
}

void Annealer::tryLots(int shift, double costLimit) {
  if (moves_.changeLots(shift)) draft_.commitBelow(costLimit, moves_.lotsToResize());
  else timetable_.undo();
}

int Annealer::tryKick(int shift, double temperature, double height) {
  const double limit = drawLimit(temperature);
  const size_t mark = draft_.mark();
  if (!moves_.changeShift(shift)) {
    timetable_.undo();
    return 1;
  }
  const std::vector<int> shifts = shiftsNear(timetable_.changes());
  if (!draft_.commitBelow(limit + height)) return 3;

  int moves = 10;
  double excess = height;
  for (int round = 0; round < tuning::kSettlingRounds && draft_.cost() <= limit + excess; round++, excess /= 2) {
    for (size_t k = 0; k < tuning::kSettlingMovesPerShift * shifts.size(); k++, moves++) {
      const double settlingLimit = drawLimit(tuning::kSettlingHeat * height);
      tryLots(random_.pick(shifts), settlingLimit);
    }
  }
  if (draft_.cost() > limit) draft_.rollBack(mark);
  return moves;
}

// The open ones of the lots' lines.
std::vector<int> Annealer::shiftsNear(const std::vector<int>& lots) const {
  std::vector<int> shifts;
  for (int lot : lots) {
    const Timetable::Place& place = timetable_.placeOf(lot);
    const int back = std::min(tuning::kSettlingPeriods, place.period),
              ahead = std::min(tuning::kSettlingPeriods, plant_.periods - 1 - place.period);
    for (int shift = place.shift - back; shift <= place.shift + ahead; shift++)
      if (timetable_.isOpen(shift) && std::find(shifts.begin(), shifts.end(), shift) == shifts.end())
        shifts.push_back(shift);
  }
  return shifts;
}

}  // namespace freshlot
