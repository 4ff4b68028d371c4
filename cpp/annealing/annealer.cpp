#include "annealer.h"

#include <algorithm>
#include <cmath>

namespace freshlot {
namespace {
constexpr int kMovesPerStage = 64;
constexpr double kShiftMoveShare = 0.15;
constexpr double kKickShare = 0.7;
// A kick settles in rounds, and is given up unless each round halves what it is too dear by.
constexpr int kSettlingRounds = 4, kSettlingMovesPerShift = 10, kSettlingPeriods = 3;
constexpr double kSettlingHeat = 0.004;  // of the kick's height
constexpr size_t kLongestJournal = 1 << 20;

// Keeps the lots that are toggled an odd number of times, from this one on.
void condense(std::vector<int>& lots, size_t mark) {
  std::sort(lots.begin() + mark, lots.end());
  size_t kept = mark;
  for (size_t k = mark; k < lots.size(); k++) {
    if (kept > mark && lots[kept - 1] == lots[k]) kept--;
    else lots[kept++] = lots[k];
  }
  lots.resize(kept);
}
}  // namespace

Annealer::Annealer(PlantData plant, uint64_t seed)
    : plant_(std::move(plant)),
      random_(seed),
      timetable_(plant_),
      network_(plant_, timetable_),
      moves_(plant_, timetable_, network_, random_) {}

void Annealer::adopt(const std::vector<int>& wanted) {
  Timetable allowed(plant_);
  for (int lot : wanted) {
    if (!plant_.canMake[lot] || allowed.isOn(lot)) continue;
    allowed.toggle(lot);
    if (allowed.keepsLimits()) allowed.keep();
    else allowed.undo();
  }
  journal_ = timetable_.lots();
  for (int lot : allowed.lots()) journal_.push_back(lot);
  replayJournal();
}

// Product by product, so that no demand is short meanwhile. Lots for which there is no time yet wait for a second pass.
void Annealer::replayJournal() {
  condense(journal_, 0);
  for (int pass = 0; pass < 2; pass++) {
    std::vector<int> waiting;
    for (size_t k = 0; k < journal_.size(); k++) {
      const int lot = journal_[k];
      if (timetable_.isOn(lot) || timetable_.hasTimeFor(lot)) timetable_.toggle(lot);
      else waiting.push_back(lot);
      const bool isLastOfProduct =
          k + 1 == journal_.size() || timetable_.placeOf(journal_[k + 1]).product != timetable_.placeOf(lot).product;
      if (isLastOfProduct) conclude(network_.follow(HUGE_VAL));
    }
    journal_ = waiting;
  }
  journal_.clear();
}

// Takes this share of the cooling's moves or of its effort, whichever run out first.
template <class Try>
void Annealer::cool(const Cooling& cooling, double from, double to, double share, Try tryAt) {
  const double effortBefore = effort();
  for (int64_t moves = 0; !__atomic_load_n(cooling.stopFlag, __ATOMIC_RELAXED);) {
    const double progress = std::max(moves / cooling.moves, (effort() - effortBefore) / cooling.effort) / share;
    if (!(progress < 1)) break;
    const double temperature = to > 0 ? from * std::pow(to / from, progress) : 0;
    for (const int64_t end = moves + kMovesPerStage; moves < end;) {
      const int made = tryAt(random_.pick(cooling.shifts), temperature);
      moves += made, movesMade_ += made;
      if (cost() <= bestCost_) bestCost_ = cost(), journal_.clear();
    }
    if (journal_.size() > kLongestJournal) condense(journal_, 0);
  }
}

void Annealer::anneal(const Cooling& cooling) {
  const auto kick = [&](int shift, double temperature) { return tryKick(shift, temperature, cooling.kickHeight); };
  const auto move = [&](int shift, double temperature) { return tryMove(shift, temperature); };
  bestCost_ = cost();
  if (cooling.kickHeight > 0) {
    cool(cooling, cooling.from, cooling.warm, kKickShare, kick);
    cool(cooling, cooling.warm, cooling.to, 1 - kKickShare, move);
  } else {
    cool(cooling, cooling.from, cooling.to, 1, move);
  }
  replayJournal();
}

double Annealer::drawLimit(double temperature) { return cost() - temperature * std::log(random_.share()); }

int Annealer::tryMove(int shift, double temperature) {
  const bool isWhole = random_.chance(kShiftMoveShare);
  // A single lot seldom pays for an opening.
  if (!isWhole && !timetable_.isOpen(shift) && plant_.openingCost[timetable_.lineOf(shift)] > 0 && random_.chance(0.8))
    return 1;
  const double limit = drawLimit(temperature);
  if (isWhole ? moves_.changeShift(shift) : moves_.changeLots(shift)) commitBelow(limit);
  else timetable_.undo();
  return 1;
}

int Annealer::tryKick(int shift, double temperature, double height) {
  const double limit = drawLimit(temperature);
  const size_t mark = journal_.size();
  if (!moves_.changeShift(shift)) return timetable_.undo(), 1;
  const std::vector<int> shifts = shiftsNear(timetable_.changes());
  if (!commitBelow(limit + height)) return 3;

  int moves = 10;
  double excess = height;
  for (int round = 0; round < kSettlingRounds && cost() <= limit + excess; round++, excess /= 2) {
    for (size_t k = 0; k < kSettlingMovesPerShift * shifts.size(); k++, moves++) {
      const double settlingLimit = drawLimit(kSettlingHeat * height);
      if (moves_.changeLots(random_.pick(shifts))) commitBelow(settlingLimit);
      else timetable_.undo();
    }
  }
  if (cost() > limit) rollBack(mark);
  return moves;
}

// The open ones of the lots' lines.
std::vector<int> Annealer::shiftsNear(const std::vector<int>& lots) const {
  std::vector<int> shifts;
  for (int lot : lots) {
    const Timetable::Place& place = timetable_.placeOf(lot);
    const int back = std::min(kSettlingPeriods, place.period),
              ahead = std::min(kSettlingPeriods, plant_.periods - 1 - place.period);
    for (int shift = place.shift - back; shift <= place.shift + ahead; shift++)
      if (timetable_.isOpen(shift) && std::find(shifts.begin(), shifts.end(), shift) == shifts.end())
        shifts.push_back(shift);
  }
  return shifts;
}

void Annealer::rollBack(size_t mark) {
  condense(journal_, mark);
  for (size_t k = mark; k < journal_.size(); k++) timetable_.toggle(journal_[k]);
  if (commitBelow(HUGE_VAL)) journal_.resize(mark);
}

// Keeps the timetable's changes if they keep the limits and the cost stays below this one.
bool Annealer::commitBelow(double costLimit) {
  const double allowance = costLimit - timetable_.cost();
  if (timetable_.changes().empty()) return false;
  const bool isKept =
      timetable_.keepsLimits() && network_.cost() + network_.leastRise() <= allowance && network_.follow(allowance);
  if (isKept) journal_.insert(journal_.end(), timetable_.changes().begin(), timetable_.changes().end());
  conclude(isKept);
  return isKept;
}

void Annealer::conclude(bool isKept) {
  if (isKept) network_.keep(), timetable_.keep();
  else network_.undo(), timetable_.undo();
}

}  // namespace freshlot
