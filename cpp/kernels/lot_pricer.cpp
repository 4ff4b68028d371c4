#include "lot_pricer.h"

#include <algorithm>

namespace freshlot {

LotPricer::LotPricer(const LineData& line) : width_(padToLanes(line.products)), periods_(line.periods) {
  const int offsets = 2 * periods_ - 1;
  for (Lanes* byPeriod : {&demand_, &fallback_, &fixed_, &unit_, &suffix_, &forced_, &forbidden_})
    byPeriod->assign(periods_ * width_, 0);
  timing_.assign(offsets * width_, 0);
  for (int product = 0; product < line.products; product++) {
    for (int period = 0; period < periods_; period++) {
      const double demand = line.demand[product * periods_ + period];
      demand_[period * width_ + product] = demand;
      fallback_[period * width_ + product] = demand * line.shortageCost[product * periods_ + period];
    }
    for (int offset = 0; offset < offsets; offset++)
      timing_[offset * width_ + product] = std::min(line.timingCost[product * offsets + offset], kNever);
  }
}

void LotPricer::setSlots(const std::vector<int>& slotPeriods) {
  slotPeriod_ = slotPeriods;
  const size_t cells = std::max(best_.size(), cell(slots() + 1, 0, 0));
  best_.resize(cells);
  ending_.resize(cells);
}

LotTables LotPricer::tables() {
  return {width_,           periods_,      slots(),      slotPeriod_.data(), demand_.data(), timing_.data(),
          fallback_.data(), fixed_.data(), unit_.data(), best_.data(),       ending_.data()};
}

void LotPricer::trace(int product, int* slotOfDemand) const {
  int boundary = periods_;
  for (int slot = slots() - 1; slot >= 0 && boundary > 0; slot--) {
    if (best_[cell(slot, boundary, product)] <= ending_[cell(slot, boundary, product)]) continue;
    const double fixed = fixed_[slot * width_ + product], unit = unit_[slot * width_ + product];
    const double* timing = &timing_[(periods_ - 1 - slotPeriod_[slot]) * width_];
    do {
      const int at = --boundary * width_ + product;
      slotOfDemand[boundary] = demand_[at] * (timing[at] + unit) < fallback_[at] ? slot : -1;
    } while (boundary > 0 && ending_[cell(slot, boundary, product)] <= best_[cell(slot, boundary, product)] + fixed);
  }
  std::fill(slotOfDemand, slotOfDemand + boundary, -1);
}

}  // namespace freshlot
