// A whole plant in flat arrays. lib/search/worker/setup-annealer.ts fills it.
#pragma once

#include <cstdint>
#include <vector>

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
  std::vector<int> day;      // [period] the clock by which goods age, rising from 0
  std::vector<double> room;  // [period][resource] what the lines pinned open leave

  std::vector<double> openingCost;  // [line]
  std::vector<int> maxProducts;     // [line]
  std::vector<double> uses;         // [line][resource]
  std::vector<double> capacity;     // [shift]
  std::vector<uint8_t> opening;     // [shift]

  std::vector<int> firstRoute;                   // [product], and one past the last
  std::vector<double> holdingCost, backlogCost;  // [product] for each unit and day
  std::vector<double> shelfLife, maxDelay;       // [product] in days
  std::vector<uint8_t> mustMeet;                 // [product]
  std::vector<double> demand;                    // [demand]
  std::vector<double> shortageCost;              // [product] per unit; a penalty if it must be met

  std::vector<int> routeLine, routeProduct;                              // [route]
  std::vector<double> unitTime, setupTime, setupCost, minLot, unitCost;  // [route]
  std::vector<uint8_t> canMake;                                          // [lot]
  std::vector<double> leftoverCost;                                      // [lot] per unit never delivered

  std::vector<int> firstBatch;                    // [product], and one past the last
  std::vector<int> batchProduct, batchLast;       // [batch]
  std::vector<double> batchQuantity, unusedCost;  // [batch]

  // Per unit; the delivery must be neither expired nor too late.
  double timingCost(int product, int made, int due) const {
    const int age = day[due] - day[made];
    return age * (age < 0 ? -backlogCost[product] : holdingCost[product]);
  }
};

}  // namespace freshlot
