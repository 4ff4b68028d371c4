// The optimal prices of recent patterns. Those of a similar pattern give a good bound at once.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

namespace freshlot {

// A pattern is known by a signature, with a bit for each shift that may open.
class PriceMemory {
 public:
  // `earlier` is each row's like in the shift before, or -1.
  explicit PriceMemory(const std::vector<int>& earlier) : earlier_(earlier) {}

  // `isIdle` marks the rows of closed shifts.
  void remember(uint64_t signature, const double* prices, const std::vector<uint8_t>& isIdle);
  // A few entries, the most similar first.
  const std::vector<int>& nearest(uint64_t signature);
  const float* recall(int entry) const { return prices_.data() + entry * earlier_.size(); }

 private:
  const std::vector<int>& earlier_;
  size_t remembered_ = 0, latest_ = 0;
  std::vector<uint64_t> signatures_;  // [entry]
  std::vector<float> prices_;         // [entry][row]
  std::vector<int> nearest_, distance_;
};

}  // namespace freshlot
