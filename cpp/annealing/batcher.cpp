#include "batcher.h"

#include <algorithm>
#include <cmath>

namespace freshlot {
namespace {
// The share of a batch that passes for rounding.
constexpr double kTrace = 1e-9;
}  // namespace

void Batcher::addAround(int lot, std::vector<int>& loosened) const {
  const auto isIn = [](const std::vector<int>& lots, int one) {
    return std::find(lots.begin(), lots.end(), one) != lots.end();
  };
  for (int other : {timetable_.neighbourOf(lot, -1), lot, timetable_.neighbourOf(lot, 1)})
    if (other >= 0 && plant_.isBatched(other) && timetable_.isOn(other) && !isIn(timetable_.changes(), other) &&
        !isIn(loosened, other))
      loosened.push_back(other);
}

bool Batcher::roundLoose(const std::vector<int>& loosened, double costLimit) {
  loose_.clear();
  for (const std::vector<int>* lots : {&timetable_.changes(), &loosened})
    for (int lot : *lots)
      if (timetable_.isOn(lot) && plant_.isBatched(lot) && !network_.isFixed(lot)) loose_.push_back(lot);
  std::sort(loose_.begin(), loose_.end(), [&](int a, int b) {
    return std::pair{timetable_.placeOf(a).period, a} < std::pair{timetable_.placeOf(b).period, b};
  });
  return std::all_of(loose_.begin(), loose_.end(), [&](int lot) { return roundOne(lot, costLimit); });
}

bool Batcher::roundOne(int lot, double costLimit) {
  const double batch = plant_.lotMultiple[timetable_.placeOf(lot).route], batches = network_.sizeOf(lot) / batch;
  const double fewer = std::floor(batches + kTrace) * batch, more = std::ceil(batches - kTrace) * batch;
  if (more <= fewer) return network_.fix(lot, fewer, costLimit);

  const Network::Mark mark = network_.mark();
  const double costOfFewer = network_.fix(lot, fewer, costLimit) ? network_.cost() : HUGE_VAL;
  network_.undo(mark);
  if (network_.fix(lot, more, std::min(costLimit, costOfFewer))) return true;
  network_.undo(mark);
  return costOfFewer < HUGE_VAL && network_.fix(lot, fewer, costLimit);
}

}  // namespace freshlot
