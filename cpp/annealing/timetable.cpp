#include "timetable.h"

#include <algorithm>

#include "../tuning.h"

namespace freshlot {
namespace {

// Adds the value, or removes it if it is there.
void toggleIn(std::vector<int>& values, int value) {
  const auto at = std::find(values.begin(), values.end(), value);
  if (at == values.end()) return values.push_back(value);
  *at = values.back();
  values.pop_back();
}

}  // namespace

Timetable::Timetable(const PlantData& plant)
    : plant_(plant),
      on_(plant.canMake.size() / 64 + 1),
      lots_(plant.capacity.size()),
      room_(plant.room),
      changeovers_(lots_.size()),
      sequencer_(plant) {
  for (int route = 0; route < plant.routes; route++)
    for (int period = 0; period < plant.periods; period++)
      places_.push_back({route, plant.routeProduct[route], period, plant.routeLine[route] * plant.periods + period,
                         plant.supplyOf(plant.routeProduct[route], period)});
  for (size_t shift = 0; shift < lots_.size(); shift++)
    if (plant.opening[shift] == kOpen) cost_ += plant.openingCost[lineOf(shift)];
}

void Timetable::toggle(int lot) {
  flip(lot);
  toggleIn(changes_, lot);
}

void Timetable::undo() {
  for (int lot : changes_) flip(lot);
  for (const auto& [shift, before] : reorderings_) setChangeovers(shift, before);
  keep();
}

void Timetable::flip(int lot) {
  const Place& place = places_[lot];
  const bool wasOpen = isOpen(place.shift);
  const double sign = isOn(lot) ? -1 : 1;
  on_[lot / 64] ^= uint64_t{1} << lot % 64;
  toggleIn(lots_[place.shift], lot);
  cost_ += sign * plant_.fixedCost[lot];
  if (isOpen(place.shift) == wasOpen) return;
  const int line = plant_.routeLine[place.route];
  cost_ += sign * plant_.openingCost[line];
  for (int resource = 0; resource < plant_.resources; resource++)
    room_[place.period * plant_.resources + resource] -= sign * plant_.uses[line * plant_.resources + resource];
}

int Timetable::lackingResource(int shift) const {
  const double* uses = plant_.uses.data() + lineOf(shift) * plant_.resources;
  const double* room = room_.data() + periodOf(shift) * plant_.resources;
  for (int resource = 0; resource < plant_.resources; resource++)
    if (uses[resource] > 0 && uses[resource] > room[resource]) return resource;
  return -1;
}

int Timetable::neighbourOf(int lot, int direction) const {
  const Place& place = placeOf(lot);
  const Span span = direction < 0
                        ? Span{std::max(0, place.period - tuning::kFarthestLot), place.period - 1}
                        : Span{place.period + 1, std::min(plant_.periods - 1, place.period + tuning::kFarthestLot)};
  int nearest = -1;
  if (span.first > span.last) return nearest;
  forEachLotOf(place.product, span, [&](int other) {
    if (nearest < 0 || direction * (placeOf(other).period - placeOf(nearest).period) < 0) nearest = other;
  });
  return nearest;
}

std::vector<int> Timetable::lots() {
  std::vector<int> all;
  for (int shift = 0; shift < static_cast<int>(lots_.size()); shift++)
    for (int lot : sequencer_.inOrder(lineOf(shift), lots_[shift])) all.push_back(lot);
  return all;
}

void Timetable::setChangeovers(int shift, Change change) {
  cost_ += change.cost - changeovers_[shift].cost;
  changeovers_[shift] = change;
}

bool Timetable::fitsTime(int shift) const {
  double time = changeovers_[shift].time;
  for (int lot : lots_[shift]) time += timeOf(lot, plant_.leastSize[lot]);
  return time <= (plant_.capacity[shift] + plant_.overtime[shift]) * (1 + 1e-12);
}

bool Timetable::reorder() {
  for (int lot : changes_) {
    const int shift = places_[lot].shift, line = plant_.routeLine[places_[lot].route];
    if (plant_.families[line] > 0) {
      const Change before = changeovers_[shift], after = sequencer_.changeOf(line, lots_[shift]);
      if (after.time != before.time || after.cost != before.cost) {
        reorderings_.push_back({shift, before});
        setChangeovers(shift, after);
      }
    }
    // Without a lot that bridged two others, the rest may take longer.
    if ((isOn(lot) || plant_.families[line] > 0) && !fitsTime(shift)) return false;
  }
  return true;
}

bool Timetable::keepsLimits() const {
  for (int lot : changes_) {
    if (!isOn(lot) && plant_.isFirm[lot]) return false;
    if (!isOn(lot)) continue;
    const Place& place = places_[lot];
    const int line = plant_.routeLine[place.route];
    if (static_cast<int>(lots_[place.shift].size()) > plant_.maxProducts[line]) return false;
    for (int resource = 0; resource < plant_.resources; resource++)
      if (plant_.uses[line * plant_.resources + resource] > 0 && room_[place.period * plant_.resources + resource] < 0)
        return false;
  }
  return true;
}

}  // namespace freshlot
