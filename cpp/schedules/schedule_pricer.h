// A plant taken apart into products and shifts. Two kinds of rows tie them together, each with a price from 0 up:
//
//   for each lot:    the shift takes it - the product makes it >= 0
//   for each shift:  (its time less its changeovers - the time of the products' lots) / its capacity >= 0
//
// The rows of the lots come first. Whatever the prices, the least values of all parts add up to a bound.
#pragma once

#include <vector>

#include "product_scheduler.h"
#include "shift_planner.h"

namespace freshlot {

// Products first, and then shifts.
struct PricedParts {
  std::vector<double> bound;  // [part] on its cost less its entries' worth at the prices

  // The best solution of each part that has one to offer.
  std::vector<int> part, firstEntry{0};
  std::vector<double> cost;
  std::vector<uint8_t> isOpen;
  std::vector<int> row;  // [entry]
  std::vector<double> value;
};

class SchedulePricer {
 public:
  explicit SchedulePricer(PlantData plant);
  SchedulePricer(const SchedulePricer&) = delete;

  bool isUsable() const;
  int lots() const { return static_cast<int>(plant_.canMake.size()); }
  int rows() const { return lots() + shifts(); }
  int parts() const { return plant_.products + shifts(); }
  int shifts() const { return static_cast<int>(plant_.capacity.size()); }
  int products() const { return plant_.products; }

  void fixOpening(int shift, bool isOpen) { opening_[shift] = isOpen ? kOpen : kClosed; }
  // It keeps the solutions that are known, and gets no more. Its lots take their places and their time from the others.
  void fixProduct(int product, const std::vector<ProductSchedule::Lot>& lots);
  double largestOf(int lot) const;
  // `openingPrices` come on top of the shifts' costs. A part may keep back a solution that does not beat `known`.
  // Unless it is thorough, a shift with many running orders gets only a good solution, and a weak bound.
  PricedParts price(const double* prices, const double* openingPrices, const double* known, bool isThorough);
  // In rough nanoseconds.
  int64_t effort() const;

 private:
  int shiftOf(int lot) const { return plant_.routeLine[lot / plant_.periods] * plant_.periods + lot % plant_.periods; }
  void priceProduct(int product, PricedParts& parts);
  void priceShift(int shift, const double* prices, double openingPrice, double known, long mostSteps,
                  PricedParts& parts);

  const PlantData plant_;
  std::vector<ProductScheduler> schedulers_;
  ShiftPlanner planner_;
  std::vector<LotPrice> lotPrices_;
  std::vector<uint8_t> opening_, isFixed_;
  std::vector<int> placesLeft_;   // [shift] beside the fixed products
  std::vector<double> timeLeft_;  // [shift]
};

}  // namespace freshlot
