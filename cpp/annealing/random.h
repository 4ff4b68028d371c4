#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

namespace freshlot {

// SplitMix64, which unlike the standard distributions gives the same numbers on every platform.
class Random {
 public:
  explicit Random(uint64_t seed) : state_(seed) {}

  int below(size_t count) { return static_cast<int>((bits() >> 32) * count >> 32); }
  // Uniform in (0, 1].
  double share() { return static_cast<double>((bits() >> 11) + 1) * 0x1p-53; }
  bool chance(double probability) { return share() <= probability; }
  int sign() { return bits() >> 63 ? 1 : -1; }
  int pick(const std::vector<int>& values) { return values[below(values.size())]; }
  uint64_t bits() {
    uint64_t mixed = state_ += 0x9e3779b97f4a7c15;
    mixed = (mixed ^ mixed >> 30) * 0xbf58476d1ce4e5b9;
    mixed = (mixed ^ mixed >> 27) * 0x94d049bb133111eb;
    return mixed ^ mixed >> 31;
  }

 private:
  uint64_t state_;
};

}  // namespace freshlot
