#include "price_memory.h"

#include <algorithm>
#include <array>
#include <cstdlib>

#include "../tuning.h"

namespace freshlot {
namespace {

// Without the instruction, which the baseline processor lacks.
int countBits(uint64_t bits) {
  bits -= bits >> 1 & 0x5555555555555555;
  bits = (bits & 0x3333333333333333) + (bits >> 2 & 0x3333333333333333);
  return static_cast<int>(((bits + (bits >> 4)) & 0x0F0F0F0F0F0F0F0F) * 0x0101010101010101 >> 56);
}

}  // namespace

// An idle row takes the price of the nearest row of its rule that is not.
void PriceMemory::remember(uint64_t signature, const double* prices, const std::vector<uint8_t>& isIdle) {
  const int rows = static_cast<int>(earlier_.size());
  const bool isRepeat = !signatures_.empty() && signatures_[latest_] == signature;
  const size_t entry = latest_ =
      isRepeat ? latest_
               : remembered_++ % std::clamp<size_t>(tuning::kMostPrices / (rows + 1), 1, tuning::kMostPriceSets);
  signatures_.resize(std::max(signatures_.size(), entry + 1));
  signatures_[entry] = signature;
  prices_.resize(signatures_.size() * rows);
  float* stored = prices_.data() + entry * rows;
  distance_.resize(rows);
  for (int row = 0; row < rows; row++) {
    stored[row] = static_cast<float>(prices[row]);
    distance_[row] = isIdle[row] * rows;
  }
  const auto spread = [&](int from, int to) {
    if (distance_[from] + 1 < distance_[to]) {
      distance_[to] = distance_[from] + 1;
      stored[to] = stored[from];
    }
  };
  for (int row = 0; row < rows; row++)
    if (earlier_[row] >= 0) spread(earlier_[row], row);
  for (int row = rows - 1; row >= 0; row--)
    if (earlier_[row] >= 0) spread(row, earlier_[row]);
}

const std::vector<int>& PriceMemory::nearest(uint64_t signature) {
  const int open = countBits(signature);
  std::array<int, tuning::kNeighbours> distances;
  distances.fill(INT32_MAX);
  nearest_.assign(tuning::kNeighbours, -1);
  for (int entry = 0; entry < static_cast<int>(signatures_.size()); entry++) {
    const uint64_t other = signatures_[entry], difference = signature ^ other;
    int distance = countBits(difference);
    if (distance >= distances.back()) continue;
    // Moving an opening changes the prices less than adding or removing one.
    distance += std::abs(countBits(other) - open) + countBits(difference & tuning::kFirstPeriods);
    for (int rank = 0, candidate = entry; rank < tuning::kNeighbours; rank++) {
      if (distance >= distances[rank]) continue;
      std::swap(distance, distances[rank]);
      std::swap(candidate, nearest_[rank]);
    }
  }
  nearest_.erase(std::remove(nearest_.begin(), nearest_.end(), -1), nearest_.end());
  return nearest_;
}

}  // namespace freshlot
