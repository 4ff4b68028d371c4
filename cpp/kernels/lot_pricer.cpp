#include "lot_pricer.h"

#include <algorithm>

namespace freshlot {

LotPricer::LotPricer(const LineData& line) : line_(line), width_(padToLanes(line.products)), periods_(line.periods) {
  for (Lanes* byPeriod : {&demand_, &fallback_, &fixed_, &unit_, &suffix_, &forced_, &forbidden_})
    byPeriod->assign(periods_ * width_, 0);
  for (Lanes* bySide : {&rate_, &barrier_, &making_}) bySide->assign(2 * width_, 0);
  for (int product = 0; product < line.products; product++) {
    for (int period = 0; period < periods_; period++) {
      const double demand = line.demand[product * periods_ + period];
      demand_[period * width_ + product] = demand;
      fallback_[period * width_ + product] = demand * line.shortageCost[product * periods_ + period];
    }
    making_[product] = line.unitCost[product];
    rate_[product] = line.holdingCost[product];
    rate_[width_ + product] = line.backlogCost[product];
    barrier_[product] = (line.shelfLife[product] + 0.5) * kSteep;
    barrier_[width_ + product] = (line.maxDelay[product] + 0.5) * kSteep;
  }
}

void LotPricer::setSlots(const std::vector<int>& slotPeriods) {
  slotPeriod_ = slotPeriods;
  const size_t cells = std::max(best_.size(), cell(slots() + 1, 0, 0));
  best_.resize(cells);
  ending_.resize(cells);
}

LotTables LotPricer::tables() {
  return {width_,           periods_,     slots(),         slotPeriod_.data(), demand_.data(),
          line_.day.data(), rate_.data(), barrier_.data(), making_.data(),     fallback_.data(),
          fixed_.data(),    unit_.data(), best_.data(),    ending_.data()};
}

void LotPricer::trace(int product, int* slotOfDemand) const {
  int boundary = periods_;
  for (int slot = slots() - 1; slot >= 0 && boundary > 0; slot--) {
    if (best_[cell(slot, boundary, product)] <= ending_[cell(slot, boundary, product)]) continue;
    const double fixed = fixed_[slot * width_ + product], unit = unit_[slot * width_ + product];
    do {
      const int at = --boundary * width_ + product;
      const double perUnit = std::min(line_.deliveryCost(product, slotPeriod_[slot], boundary), kNever) + unit;
      slotOfDemand[boundary] = demand_[at] * perUnit < fallback_[at] ? slot : -1;
    } while (boundary > 0 && ending_[cell(slot, boundary, product)] <= best_[cell(slot, boundary, product)] + fixed);
  }
  std::fill(slotOfDemand, slotOfDemand + boundary, -1);
}

}  // namespace freshlot
