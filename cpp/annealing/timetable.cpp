#include "timetable.h"

#include <algorithm>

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
    : plant_(plant), on_(plant.canMake.size() / 64 + 1), lots_(plant.capacity.size()), room_(plant.room) {
  for (int route = 0; route < plant.routes; route++)
    for (int period = 0; period < plant.periods; period++)
      places_.push_back({route, plant.routeProduct[route], period, plant.routeLine[route] * plant.periods + period});
  for (size_t shift = 0; shift < lots_.size(); shift++)
    if (plant.opening[shift] == kOpen) cost_ += plant.openingCost[lineOf(shift)];
}

void Timetable::toggle(int lot) {
  flip(lot);
  toggleIn(changes_, lot);
}

void Timetable::undo() {
  for (int lot : changes_) flip(lot);
  changes_.clear();
}

void Timetable::flip(int lot) {
  const Place& place = places_[lot];
  const bool wasOpen = isOpen(place.shift);
  const double sign = isOn(lot) ? -1 : 1;
  on_[lot / 64] ^= uint64_t{1} << lot % 64;
  toggleIn(lots_[place.shift], lot);
  cost_ += sign * plant_.setupCost[place.route];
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

std::vector<int> Timetable::lots() const {
  std::vector<int> all;
  for (const std::vector<int>& own : lots_) all.insert(all.end(), own.begin(), own.end());
  return all;
}

bool Timetable::fitsTime(int shift, double moreTime) const {
  for (int lot : lots_[shift]) moreTime += leastTime(places_[lot].route);
  return moreTime <= plant_.capacity[shift] * (1 + 1e-12);
}

bool Timetable::hasTimeFor(int lot) const { return fitsTime(places_[lot].shift, leastTime(places_[lot].route)); }

bool Timetable::keepsLimits() const {
  for (int lot : changes_) {
    if (!isOn(lot)) continue;
    const Place& place = places_[lot];
    const int line = plant_.routeLine[place.route];
    if (static_cast<int>(lots_[place.shift].size()) > plant_.maxProducts[line]) return false;
    if (!fitsTime(place.shift, 0)) return false;
    for (int resource = 0; resource < plant_.resources; resource++)
      if (plant_.uses[line * plant_.resources + resource] > 0 && room_[place.period * plant_.resources + resource] < 0)
        return false;
  }
  return true;
}

}  // namespace freshlot
