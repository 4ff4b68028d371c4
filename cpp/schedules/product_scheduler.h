// One product's cheapest schedule over the whole horizon and all its routes, in whole batches, at given prices.
//
// With the lots in the order in which they are ready, best[k][j] is the least cost of the demand up to point j from
// stock, the first k lots and shortages:
//
//   best[k][j] = min( best[k-1][j],  best[k][j-1] + shortage(j-1, j),
//                     min over i <= j of best[k-1][i] + setup + deliveries(i, j) + made(i, j) + left over(i, j) )
//
// The inner minimum is a sliding one for the smallest lot, and each further batch moves that on by its size.
// A lot of many batches has no largest size here; the price of time sees to that.
#pragma once

#include <cmath>
#include <vector>

#include "demand_axis.h"

namespace freshlot {

struct LotPrice {
  double fixed;  // Beside its setup cost; infinite if it must not be made.
  double perUnit;
  double largest = HUGE_VAL;  // Heeded only where it is a few batches.
};

struct ProductSchedule {
  struct Lot {
    int lot;
    double size;
  };
  std::vector<Lot> lots;
  double cost = 0;  // Without the prices.

  double costAt(const LotPrice* prices) const {
    double priced = cost;
    for (const auto& [lot, size] : lots) priced += prices[lot].fixed + size * prices[lot].perUnit;
    return priced;
  }
};

class ProductScheduler {
 public:
  ProductScheduler(const PlantData& plant, int product);

  bool isUsable() const { return axis_.isUsable(); }
  // `prices` is by the plant's lots. No schedule costs less with its prices than what this returns; infinite if there
  // is none.
  double solve(const LotPrice* prices, ProductSchedule& schedule);
  // In rough nanoseconds.
  int64_t effort() const { return effort_; }

 private:
  // A lot, or stock that is ready later, which is like a firm lot that costs nothing.
  struct Layer {
    int lot = -1, supply = -1;
    Span reach{};
    double least = 0, step = 0;  // Its smallest size, and what it grows by; 0 for any amount.
    bool isFirm = false;
    double fixedCost = 0, leftoverCost = 0;
    double unitCost = 0;  // Of a unit that is made and left over.
    size_t offset = 0;    // of its `best`
  };

  Layer lotLayer(int lot) const;
  Layer stockLayer(int stockEntry) const;
  void addLayer(const DemandAxis::Turn& turn, Layer layer);
  double shortageCost(int from, int to) const;
  double bestAt(const Layer& layer, int point) const;
  double batchesToAdd(const Layer& layer, const LotPrice& price) const;
  double sizeFor(const Layer& layer, const LotPrice& price, double served) const;
  void tabulateStock();
  void tabulateDeliveries(const Layer& layer);
  void addLot(const Layer& layer, const LotPrice& price);
  void trace(const LotPrice* prices, ProductSchedule& schedule);

  const PlantData& plant_;
  const int product_;
  const DemandAxis axis_;
  const double shortage_;        // per unit
  std::vector<Layer> layers_;    // The first is that of the stock on hand.
  std::vector<Layer> idleLots_;  // Firm, and never deliverable.
  std::vector<double> stockCost_;
  double magnitude_ = 0;  // of the terms that the recurrence adds up
  int64_t effort_ = 0;
};

}  // namespace freshlot
