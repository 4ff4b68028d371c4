// How LineRelaxation finds good prices and columns before its first simplex iteration.
#include <algorithm>
#include <numeric>

#include "line_relaxation.h"

namespace freshlot {
namespace {
constexpr int kSubgradientSteps = 6;
}  // namespace

// Tries the prices of similar patterns, then a few subgradient steps from the best of them. That is
// often enough to reach the cutoff, and otherwise leaves the LP with nearly all the columns it needs.
double LineRelaxation::seed(LineNode& root, double cutoff) {
  double best = -kNever;
  const auto tryDuals = [&] {
    const double bound = price(root, trialDuals_.data());
    if (bound > best) best = bound, bestDuals_ = trialDuals_;
    return bound;
  };
  trialDuals_.assign(pool_.rows(), 0);
  bestDuals_ = direction_ = trialDuals_;
  for (int entry : memory_.nearest(slotPeriod_)) {
    memory_.recall(entry, slotPeriod_, trialDuals_.data() + capacityRow_);
    if (tryDuals() >= cutoff) return best;
  }

  trialDuals_ = bestDuals_;
  double reach = 1;
  for (int step = 0; step < kSubgradientSteps; step++) {
    const double bound = tryDuals();
    if (bound >= cutoff) return best;
    if (bound < best) reach *= 0.7;
    stepAlongSubgradient(root, reach * (std::min(1.02 * cutoff, 1.2 * best) - bound));
  }

  price(root, bestDuals_.data());
  std::vector<int> basis(pool_.rows());
  std::iota(basis.begin(), basis.end(), 0);
  for (int product = 0; product < line_.products; product++) root.lp.admit(basis[product] = addSchedule(root, product));
  root.lp.setBasis(basis);
  return best;
}

// Polyak's step for the hoped-for rise, with some momentum. The priced schedules join the LP.
void LineRelaxation::stepAlongSubgradient(LineNode& root, double rise) {
  for (int row = 0; row < pool_.rows(); row++) direction_[row] = 0.5 * direction_[row] + pool_.rhs[row];
  for (int product = 0; product < line_.products; product++) {
    const int column = addSchedule(root, product);
    root.lp.admit(column);
    for (int k = pool_.start[column]; k < pool_.start[column + 1]; k++) direction_[pool_.row[k]] -= pool_.value[k];
  }
  double norm = 0;
  for (int row = capacityRow_; row < pool_.rows(); row++) {
    if (trialDuals_[row] == 0 && direction_[row] > 0) direction_[row] = 0;
    norm += direction_[row] * direction_[row];
  }
  if (norm < 1e-12) return;
  for (int row = capacityRow_; row < pool_.rows(); row++)
    trialDuals_[row] = std::min(0.0, trialDuals_[row] + rise / norm * direction_[row]);
}

}  // namespace freshlot
