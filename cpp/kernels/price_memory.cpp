#include "price_memory.h"

#include <algorithm>
#include <array>
#include <cstdlib>

namespace freshlot {
namespace {

constexpr size_t kMostEntries = 512, kMostPrices = 100'000;
constexpr int kNeighbours = 6;
// Nothing can be made ahead for the first periods, so their openings move the prices most.
constexpr uint64_t kFirstPeriods = 0b11111;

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
  const size_t capacity = std::clamp<size_t>(kMostPrices / entrySize(), 1, kMostEntries);
  const size_t entry = remembered_++ % capacity;
  signatures_.resize(std::min(remembered_, capacity));
  signatures_[entry] = signatureOf(slotPeriods);
  prices_.resize(signatures_.size() * entrySize());
  float* stored = &prices_[entry * entrySize()];
  size_t slot = 0;
  for (int period = 0; period < periods_; period++) {
    if (slot + 1 < slots && slotPeriods[slot + 1] - period < period - slotPeriods[slot]) slot++;
    for (int kind = 0; kind < kinds_; kind++)
      stored[kind * periods_ + period] = static_cast<float>(prices[kind * slots + slot]);
  }
  std::copy_n(prices + kinds_ * slots, others_, stored + kinds_ * periods_);
}

const std::vector<int>& PriceMemory::nearest(const std::vector<int>& slotPeriods) {
  const uint64_t signature = signatureOf(slotPeriods);
  const int open = countBits(signature);
  std::array<int, kNeighbours> distances;
  distances.fill(INT32_MAX);
  nearest_.assign(kNeighbours, -1);
  for (int entry = 0; entry < static_cast<int>(signatures_.size()); entry++) {
    const uint64_t other = signatures_[entry], difference = signature ^ other;
    int distance = countBits(difference);
    if (distance >= distances.back()) continue;
    // Moving an opening changes the prices less than adding or removing one.
    distance += std::abs(countBits(other) - open) + countBits(difference & kFirstPeriods);
    for (int rank = 0, candidate = entry; rank < kNeighbours; rank++) {
      if (distance >= distances[rank]) continue;
      std::swap(distance, distances[rank]);
      std::swap(candidate, nearest_[rank]);
    }
  }
  nearest_.erase(std::remove(nearest_.begin(), nearest_.end(), -1), nearest_.end());
  return nearest_;
}

void PriceMemory::recall(int entry, const std::vector<int>& slotPeriods, double* prices) const {
  const float* stored = &prices_[entry * entrySize()];
  for (int kind = 0; kind < kinds_; kind++)
    for (int period : slotPeriods) *prices++ = stored[kind * periods_ + period];
  std::copy_n(stored + kinds_ * periods_, others_, prices);
}

}  // namespace freshlot
