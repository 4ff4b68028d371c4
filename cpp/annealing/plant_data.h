// A whole plant in flat arrays. lib/search/worker/native-plant.ts fills it.
#pragma once

#include <cstddef>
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

  std::vector<int> firstRoute;                   // [product], and one past the last
  std::vector<double> holdingCost, backlogCost;  // [product] for each unit and day
  std::vector<double> shelfLife, maxDelay;       // [product] in days
  std::vector<uint8_t> mustMeet;                 // [product]
  std::vector<double> demand;                    // [demand]
  std::vector<double> shortageCost;              // [product] per unit; a penalty if it must be met

  std::vector<int> routeLine, routeProduct, family;                           // [route]
  std::vector<double> unitTime, setupTime, setupCost, lotMultiple, unitCost;  // [route]
  std::vector<double> leastSize;                                              // [lot]
  std::vector<uint8_t> canMake, isFirm;                                       // [lot]
  std::vector<double> leftoverCost;                                           // [lot] per unit never delivered

  std::vector<int> firstBatch;                    // [product], and one past the last
  std::vector<int> batchProduct, batchLast;       // [batch]
  std::vector<double> batchQuantity, unusedCost;  // [batch]

  // Whether the lot's size is a number of batches that is still to be chosen.
  bool isBatched(int lot) const { return lotMultiple[lot / periods] > 0 && !isFirm[lot]; }

  // Per unit; the delivery must be neither expired nor too late.
  double timingCost(int product, int made, int due) const {
    const int age = day[due] - day[made];
    return age * (age < 0 ? -backlogCost[product] : holdingCost[product]);
  }
};

}  // namespace freshlot
