#include "schedule_pricer.h"

#include <algorithm>
#include <cmath>

#include "../tuning.h"

namespace freshlot {
namespace {
// Of the terms' size: far more than rounding can add.
constexpr double kRoundingMargin = 1e-13;
// Of a shift's time: what the plan check lets pass even where numbers are exact.
constexpr double kTimeNoise = 2e-9;

void addEntry(PricedParts& parts, int row, double value) {
  parts.row.push_back(row);
  parts.value.push_back(value);
}

void endColumn(PricedParts& parts, int part, double cost, bool isOpen) {
  parts.part.push_back(part);
  parts.cost.push_back(cost);
  parts.isOpen.push_back(isOpen);
  parts.firstEntry.push_back(static_cast<int>(parts.row.size()));
}
}  // namespace

SchedulePricer::SchedulePricer(PlantData plant)
    : plant_(std::move(plant)),
      planner_(plant_),
      lotPrices_(lots()),
      opening_(plant_.opening),
      isFixed_(plant_.products) {
  schedulers_.reserve(plant_.products);
  for (int product = 0; product < plant_.products; product++) schedulers_.emplace_back(plant_, product);
  for (int shift = 0; shift < shifts(); shift++) {
    placesLeft_.push_back(plant_.maxProducts[shift / plant_.periods]);
    timeLeft_.push_back((plant_.capacity[shift] + plant_.overtime[shift]) * (1 + kTimeNoise));
  }
}

// A lot of any size may yet shrink, so it holds on to no more than its least.
void SchedulePricer::fixProduct(int product, const std::vector<ProductSchedule::Lot>& lots) {
  isFixed_[product] = true;
  for (const auto& [lot, size] : lots) {
    const int route = lot / plant_.periods;
    placesLeft_[shiftOf(lot)]--;
    timeLeft_[shiftOf(lot)] -=
        plant_.setupTime[route] + plant_.unitTime[route] * (size < 0 ? plant_.leastSize[lot] : size);
  }
}

// Below 0 if it cannot be made at all.
double SchedulePricer::largestOf(int lot) const {
  const int route = lot / plant_.periods, shift = shiftOf(lot);
  const double largest = (timeLeft_[shift] - plant_.setupTime[route]) / plant_.unitTime[route];
  return opening_[shift] == kClosed || placesLeft_[shift] <= 0 || largest < plant_.leastSize[lot] ? -1 : largest;
}

bool SchedulePricer::isUsable() const {
  return std::all_of(schedulers_.begin(), schedulers_.end(), [](const auto& one) { return one.isUsable(); });
}

int64_t SchedulePricer::effort() const {
  int64_t effort = planner_.effort();
  for (const ProductScheduler& scheduler : schedulers_) effort += scheduler.effort();
  return effort;
}

PricedParts SchedulePricer::price(const double* prices, const double* openingPrices, const double* known,
                                  bool isThorough) {
  for (int lot = 0; lot < lots(); lot++) {
    if (!plant_.canMake[lot]) continue;
    const int route = lot / plant_.periods, shift = shiftOf(lot);
    const double timePrice = prices[lots() + shift] / plant_.capacity[shift];
    const double largest = largestOf(lot);
    const double fixed =
        largest < 0 && !plant_.isFirm[lot] ? HUGE_VAL : prices[lot] + timePrice * plant_.setupTime[route];
    lotPrices_[lot] = {fixed, timePrice * plant_.unitTime[route], largest};
  }
  PricedParts parts;
  for (int product = 0; product < plant_.products; product++) {
    if (isFixed_[product]) parts.bound.push_back(known[product]);
    else priceProduct(product, parts);
  }
  for (int shift = 0; shift < shifts(); shift++)
    priceShift(shift, prices, openingPrices[shift], known[plant_.products + shift],
               isThorough ? tuning::kMostPathSteps : tuning::kQuickPathSteps, parts);
  return parts;
}

void SchedulePricer::priceProduct(int product, PricedParts& parts) {
  ProductSchedule schedule;
  parts.bound.push_back(schedulers_[product].solve(lotPrices_.data(), schedule));
  for (const auto& [lot, size] : schedule.lots) {
    const int route = lot / plant_.periods, shift = shiftOf(lot);
    addEntry(parts, lot, -1);
    addEntry(parts, lots() + shift,
             -(plant_.setupTime[route] + plant_.unitTime[route] * size) / plant_.capacity[shift]);
  }
  endColumn(parts, product, schedule.cost, false);
}

// The cost of an opening that is pinned is left out.
void SchedulePricer::priceShift(int shift, const double* prices, double openingPrice, double known, long mostSteps,
                                PricedParts& parts) {
  const int part = plant_.products + shift, line = shift / plant_.periods;
  const bool mayClose = opening_[shift] != kOpen;
  if (mayClose && known > 0) endColumn(parts, part, 0, false);
  if (opening_[shift] == kClosed) return parts.bound.push_back(0);

  const double capacity = plant_.capacity[shift], timePrice = prices[lots() + shift] / capacity;
  const double overtime = timePrice > plant_.overtimeCost[line] ? plant_.overtime[shift] : 0;
  const double cost =
      (plant_.opening[shift] == kOpen ? 0 : plant_.openingCost[line]) + plant_.overtimeCost[line] * overtime;
  const double empty = cost + openingPrice - timePrice * (capacity + overtime);
  const double toBeat = mayClose ? std::min(0.0, known) : known;
  ShiftPlan plan;
  const double gain = planner_.solve(shift, prices, timePrice, empty - toBeat, mostSteps, plan);
  const double size = cost + openingPrice + timePrice * (capacity + overtime) + gain;
  parts.bound.push_back(std::min(mayClose ? 0 : HUGE_VAL, empty - gain) - kRoundingMargin * size);
  if (plan.lots.empty() ? empty >= toBeat : empty - gain >= toBeat) return;

  for (int lot : plan.lots) addEntry(parts, lot, 1);
  addEntry(parts, lots() + shift, (capacity + overtime - plan.changeTime) / capacity);
  endColumn(parts, part, cost + plan.changeCost, true);
}

}  // namespace freshlot
