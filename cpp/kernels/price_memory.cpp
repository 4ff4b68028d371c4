#include "price_memory.h"

#include <algorithm>
#include <cstdlib>

#include "line_data.h"

namespace freshlot {
namespace {

constexpr size_t kMostEntries = 1024;

uint64_t signatureOf(const std::vector<int>& slotPeriods) {
  uint64_t signature = 0;
  for (int period : slotPeriods) signature ^= uint64_t{1} << period % 64;
  return signature;
}

// Without the instruction, which the baseline processor lacks.
int countBits(uint64_t bits) {
  bits -= bits >> 1 & 0x5555555555555555;
  bits = (bits & 0x3333333333333333) + (bits >> 2 & 0x3333333333333333);
  return static_cast<int>(((bits + (bits >> 4)) & 0x0F0F0F0F0F0F0F0F) * 0x0101010101010101 >> 56);
}

}  // namespace

// A closed period takes the prices of the nearest open one.
void PriceMemory::remember(const std::vector<int>& slotPeriods, const double* prices) {
  const size_t slots = slotPeriods.size();
  if (slots == 0) return;
  const size_t entry = remembered_++ % kMostEntries;
  signatures_.resize(std::min(remembered_, kMostEntries));
  prices_.resize(signatures_.size() * kinds_ * periods_);
  signatures_[entry] = signatureOf(slotPeriods);
  size_t slot = 0;
  for (int period = 0; period < periods_; period++) {
    if (slot + 1 < slots && slotPeriods[slot + 1] - period < period - slotPeriods[slot]) slot++;
    for (int kind = 0; kind < kinds_; kind++)
      prices_[(entry * kinds_ + kind) * periods_ + period] = static_cast<float>(prices[kind * slots + slot]);
  }
}

const std::vector<int>& PriceMemory::nearest(const std::vector<int>& slotPeriods, int count) {
  const uint64_t signature = signatureOf(slotPeriods);
  const int open = countBits(signature);
  nearest_.assign(count, -1);
  distances_.assign(count, INT32_MAX);
  for (int entry = 0; entry < static_cast<int>(signatures_.size()); entry++) {
    // Moving an opening changes the prices less than adding or removing one.
    const uint64_t other = signatures_[entry];
    const uint64_t d = signature ^ other;
    int distance = countBits(d) + int(tune[9]) * std::abs(countBits(other) - open) + int(tune[12]) * countBits(d & 31);
    for (int rank = 0, candidate = entry; distance < distances_.back() && rank < count; rank++) {
      if (distance >= distances_[rank]) continue;
      std::swap(distance, distances_[rank]);
      std::swap(candidate, nearest_[rank]);
    }
  }
  nearest_.erase(std::remove(nearest_.begin(), nearest_.end(), -1), nearest_.end());
  return nearest_;
}

void PriceMemory::recall(int entry, const std::vector<int>& slotPeriods, double* prices) const {
  for (int kind = 0; kind < kinds_; kind++)
    for (int period : slotPeriods) *prices++ = prices_[(entry * kinds_ + kind) * periods_ + period];
}

}  // namespace freshlot
