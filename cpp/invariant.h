// Each kernel asserts the invariant that its header states. Only the build of scripts/sanitize.sh keeps assertions.
#pragma once

#include <cassert>
#include <cmath>

namespace freshlot {

// Far looser than rounding, so that only a wrong step fails. `size` is that of the terms behind the two.
inline bool isAtMost(double one, double other, double size = 0) {
  return one <= other + 1e-7 * (std::abs(one) + std::abs(other) + size);
}

inline bool agree(double one, double other, double size = 0) {
  return isAtMost(one, other, size) && isAtMost(other, one, size);
}

}  // namespace freshlot
