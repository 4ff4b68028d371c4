#include "lot_pricer.h"

#include <algorithm>

namespace freshlot {

LotPricer::LotPricer(const LineData& line) : width_(padToLanes(line.products)), periods_(line.periods) {
  const int lastDay = line.day.back();
  for (ptrdiff_t day : line.day) dayAt_.push_back(day * width_);
  for (Lanes* byPeriod : {&demand_, &fallback_, &fixed_, &unit_, &suffix_, &forced_, &forbidden_})
    byPeriod->assign(periods_ * width_, 0);
  timing_.assign(2 * dayAt_.back() + width_, 0);
  for (int product = 0; product < line.products; product++) {
    for (int period = 0; period < periods_; period++) {
      const double demand = line.demand[product * periods_ + period];
      demand_[period * width_ + product] = demand;
      fallback_[period * width_ + product] = demand * line.shortageCost[product * periods_ + period];
    }
    for (ptrdiff_t age = -lastDay; age <= lastDay; age++)
      timing_[(lastDay + age) * width_ + product] = std::min(line.deliveryCost(product, age), kNever);
  }
}

void LotPricer::setSlots(const std::vector<int>& slotPeriods) {
  slotPeriod_ = slotPeriods;
  const size_t cells = std::max(best_.size(), cell(slots() + 1, 0, 0));
  best_.resize(cells);
  ending_.resize(cells);
}

LotTables LotPricer::tables() {
  return {width_,        periods_,         slots(),       slotPeriod_.data(), demand_.data(), &timing_[dayAt_.back()],
          dayAt_.data(), fallback_.data(), fixed_.data(), unit_.data(),       best_.data(),   ending_.data()};
}

void LotPricer::trace(int product, int* slotOfDemand) const {
  int boundary = periods_;
  for (int slot = slots() - 1; slot >= 0 && boundary > 0; slot--) {
    if (best_[cell(slot, boundary, product)] <= ending_[cell(slot, boundary, product)]) continue;
    const double fixed = fixed_[slot * width_ + product], unit = unit_[slot * width_ + product];
    const double* timing = &timing_[dayAt_.back() - dayAt_[slotPeriod_[slot]] + product];
    do {
      const int at = --boundary * width_ + product;
      slotOfDemand[boundary] = demand_[at] * (timing[dayAt_[boundary]] + unit) < fallback_[at] ? slot : -1;
    } while (boundary > 0 && ending_[cell(slot, boundary, product)] <= best_[cell(slot, boundary, product)] + fixed);
  }
  std::fill(slotOfDemand, slotOfDemand + boundary, -1);
}

}  // namespace freshlot
