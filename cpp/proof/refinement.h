// Iterative refinement (Gleixner, Steffy and Wolter, 2016): what a solve leaves wrong is magnified and solved again,
// until the answer is far more exact than the solver's tolerances.
#pragma once

#include <functional>
#include <vector>

#include "clp.h"

namespace freshlot {

struct LpGuess {
  // Within the columns' bounds.
  std::vector<double> point;
  Prices prices;
  Basis basis;
};

// Shows each better guess to `isEnough`, and returns whether it accepted one. `start` may be empty, or any part of it.
bool refine(const Milp& lp, LpGuess start, Monitor& monitor, const std::function<bool(const LpGuess&)>& isEnough);

}  // namespace freshlot
