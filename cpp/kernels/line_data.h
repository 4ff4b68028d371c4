// One line and the products that it alone makes. lib/search/line/line-data.ts fills it.
#pragma once

#include <cmath>
#include <cstdint>
#include <vector>

namespace freshlot {

struct LineData {
  int periods = 0, products = 0, maxProducts = 0;
  double costScale = 1;          // The order of magnitude of a plan's cost.
  double baseCost = 0;           // What the starting stock costs if none of it is used.
  std::vector<double> capacity;  // [period]
  std::vector<int> day;          // [period] the clock by which goods age, rising from 0

  // [product]
  std::vector<double> unitTime, setupTime, setupCost, minLot, unitCost;
  std::vector<double> holdingCost, backlogCost, shelfLife, maxDelay;  // For each day, and in days.
  // Demand that must be met may still be dropped, at a penalty. That is a relaxation, so bounds
  // hold, and a solution that drops any is not a plan.
  std::vector<uint8_t> mustMeet;

  std::vector<double> demand;        // [product][period]
  std::vector<double> shortageCost;  // [product][period] per unit, or the penalty
  std::vector<double> excessCost;    // [product][period] per unit made only to reach minLot

  std::vector<int> batchProduct;      // [batch]
  std::vector<double> batchQuantity;  // [batch]
  std::vector<double> batchCost;      // [batch][period] per unit used, infinite once expired

  // Per unit that is delivered this many days after it is made; infinite if it would be expired or too late.
  double deliveryCost(int product, double age) const {
    if (std::abs(age) > (age < 0 ? maxDelay : shelfLife)[product]) return HUGE_VAL;
    return unitCost[product] + (age < 0 ? backlogCost : holdingCost)[product] * std::abs(age);
  }
};

enum Setup : uint8_t { kOff = 0, kOn = 1, kFree = 2 };

}  // namespace freshlot
