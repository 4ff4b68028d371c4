// The optimal prices of recent patterns. Those of a similar pattern give a good bound at once.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

namespace freshlot {

class PriceMemory {
 public:
  // A pattern's prices are `kinds` runs of one per open period, then `others` that belong to none.
  PriceMemory(int periods, int kinds, int others) : periods_(periods), kinds_(kinds), others_(others) {}

  void remember(const std::vector<int>& slotPeriods, const double* prices);
  // A few entries, the most similar first.
  const std::vector<int>& nearest(const std::vector<int>& slotPeriods);
  void recall(int entry, const std::vector<int>& slotPeriods, double* prices) const;

 private:
  size_t entrySize() const { return kinds_ * periods_ + others_; }

  int periods_, kinds_, others_;
  size_t remembered_ = 0;
  std::vector<uint64_t> signatures_;  // [entry]
  std::vector<float> prices_;         // [entry][kind][period], then the others
  std::vector<int> nearest_;
};

}  // namespace freshlot
