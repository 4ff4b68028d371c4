// Sums whose terms may cancel, with what rounding has done to them.
#pragma once

#include <cmath>
#include <limits>

#ifndef FRESHLOT_WIDE
#define FRESHLOT_WIDE long double
#endif

namespace freshlot {

// Its precision is 64 bits on x86-64, 113 on arm64 Linux, and only a double's 53 on Apple's chips.
using Wide = FRESHLOT_WIDE;
constexpr double kWideEpsilon = std::numeric_limits<Wide>::epsilon();

// A row's value at a point, or any other such sum.
struct Activity {
  Wide value = 0;
  // The sum of the terms' sizes, by which the rounding of the data goes.
  double size = 0;
  // All that the additions have rounded away, or that was in doubt in the terms.
  double lost = 0;

  void add(Wide term) { *this += {term, std::abs(static_cast<double>(term))}; }

  Activity& operator+=(const Activity& other) {
    // Knuth's two-sum gives the exact error of an addition.
    const Wide sum = value + other.value;
    const Wide arrived = sum - value;
    const double error = static_cast<double>((value - (sum - arrived)) + (other.value - arrived));
    value = sum;
    size += other.size;
    lost += other.lost + (std::isfinite(error) ? std::abs(error) : 0);
    return *this;
  }

  // The exact sum is within this of `value`, if each term was rounded once or twice.
  double error() const { return (1 + 1e-6) * lost + 2 * kWideEpsilon * size; }
};

}  // namespace freshlot
