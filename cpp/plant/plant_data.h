// A whole plant in flat arrays. lib/search/worker/native-plant.ts fills it.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "timings.h"

namespace freshlot {

enum Opening : uint8_t { kClosed = 0, kOpen = 1, kChoice = 2 };

// Inclusive at both ends.
struct Span {
  int first, last;
};

// A shift is a line in a period, a lot is a route in a period, and a demand is a product in a period.
// Each is numbered `owner * periods + period`.
struct PlantData {
  int periods = 0, lines = 0, products = 0, routes = 0, resources = 0;
  bool hasBatches = false;
  std::vector<int> day;      // [period] the clock by which goods age, rising from 0
  std::vector<double> room;  // [period][resource] what the lines pinned open leave

  std::vector<double> openingCost, overtimeCost;  // [line]
  std::vector<int> maxProducts;                   // [line]
  std::vector<double> uses;                       // [line][resource]
  std::vector<double> capacity, overtime;         // [shift]
  std::vector<uint8_t> opening;                   // [shift]

  std::vector<int> families, firstChange;      // [line] 0 if it has no changeovers
  std::vector<double> changeTime, changeCost;  // [line][from][to]

  std::vector<int> firstRoute;       // [product], and one past the last
  std::vector<uint8_t> mustMeet;     // [demand]
  std::vector<double> demand;        // [demand]
  std::vector<double> shortageCost;  // [demand] per unit; a penalty if it must be met

  std::vector<int> routeLine, routeProduct, family;                // [route]
  std::vector<double> unitTime, setupTime, lotMultiple, unitCost;  // [route]
  std::vector<double> fixedCost, leastSize;                        // [lot]
  std::vector<uint8_t> canMake, isFirm;                            // [lot]
  std::vector<double> leftoverCost;                                // [lot] per unit never delivered

  std::vector<int> firstStockEntry;               // [product], and one past the last
  std::vector<int> stockProduct;                  // [stock entry]
  std::vector<double> stockQuantity, unusedCost;  // [stock entry]

  // A supply is what a product's lots of one period deliver, numbered like its demands, or after those a stock entry.
  Timings timings;  // [supply]

  // Whether the lot's size is a number of batches that is still to be chosen.
  bool isBatched(int lot) const { return lotMultiple[lot / periods] > 0 && !isFirm[lot]; }

  int supplyOf(int product, int made) const { return product * periods + made; }
  int supplyOfStock(int stockEntry) const { return products * periods + stockEntry; }
  double deliveryCost(int supply, int due) const { return timings.deliveryCost(supply, day[due]); }

  // The periods whose demand it can serve, if it is deliverable. The last is before the first if there is none.
  Span reachOf(int supply) const {
    const auto first = std::lower_bound(day.begin(), day.end(), timings.firstDay(supply));
    const auto end = std::upper_bound(day.begin(), day.end(), timings.lastDay(supply));
    return {static_cast<int>(first - day.begin()), static_cast<int>(end - day.begin()) - 1};
  }

  // The first period, from the given one on, after which its deliveries get no cheaper.
  int cheapestDue(int supply, int from) const {
    int due = std::min(from, periods - 1);
    while (due + 1 < periods && timings.chargesOn(supply, day[due + 1]) < timings.chargesOn(supply, day[due])) due++;
    return due;
  }
};

}  // namespace freshlot
