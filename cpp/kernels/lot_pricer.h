// The cheapest schedule of every product of a line, given prices on what they share.
#pragma once

#include <vector>

#include "line_data.h"
#include "vector_path.h"

namespace freshlot {

class LotPricer {
 public:
  explicit LotPricer(const LineData& line);
  void setSlots(const std::vector<int>& slotPeriods);

  // The prices, each an array by product.
  double* fixedCost(int slot) { return &fixed_[slot * width_]; }
  double* unitCost(int slot) { return &unit_[slot * width_]; }
  double* fallbackCost(int period) { return &fallback_[period * width_]; }

  void solve() { vectorPath().sizeLots(tables()); }
  double optimum(int product) const { return best_[cell(slots(), periods_, product)]; }
  // The slot that serves each demand of the optimal schedule, or -1 for the fallback.
  void trace(int product, int* slotOfDemand) const;

  // After solve: what forcing or forbidding each lot would add to its product's optimum.
  void probe() { vectorPath().probeLots(tables(), suffix_.data(), forced_.data(), forbidden_.data()); }
  double penalty(int product, int slot, Setup choice) const {
    return (choice == kOn ? forced_ : forbidden_)[slot * width_ + product] - optimum(product);
  }

 private:
  LotTables tables();
  int slots() const { return static_cast<int>(slotPeriod_.size()); }
  size_t cell(int layer, int boundary, int product) const {
    return static_cast<size_t>(layer * (periods_ + 1) + boundary) * width_ + product;
  }

  int width_, periods_;
  std::vector<int> slotPeriod_;
  std::vector<ptrdiff_t> dayAt_;
  Lanes demand_, timing_, fallback_, fixed_, unit_, best_, ending_, suffix_, forced_, forbidden_;
};

}  // namespace freshlot
