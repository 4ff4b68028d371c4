// The optimal prices of recent patterns. Those of a similar pattern give a good bound at once.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

namespace freshlot {

class PriceMemory {
 public:
  // Each pattern has `kinds` prices for every open period.
  PriceMemory(int periods, int kinds) : periods_(periods), kinds_(kinds) {}

  // `prices` is by kind and slot, here and below.
  void remember(const std::vector<int>& slotPeriods, const double* prices);
  // Up to `count` entries, the most similar first.
  const std::vector<int>& nearest(const std::vector<int>& slotPeriods, int count);
  void recall(int entry, const std::vector<int>& slotPeriods, double* prices) const;

 private:
  int periods_, kinds_;
  size_t remembered_ = 0;
  std::vector<uint64_t> signatures_;  // [entry]
  std::vector<float> prices_;         // [entry][kind][period]
  std::vector<int> nearest_, distances_;
};

}  // namespace freshlot
