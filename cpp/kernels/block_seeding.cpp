// How BlockRelaxation finds good prices and columns before its first simplex iteration.
#include <algorithm>

#include "../tuning.h"
#include "block_relaxation.h"

namespace freshlot {

// A row is idle if all its lots are off. Returns the signature of the shifts that may open.
uint64_t BlockRelaxation::markIdleRows(const Domain& domain) {
  isIdle_.assign(pool_.rows(), 0);
  for (int row = rows_.firstRow; row < pool_.rows(); row++) {
    const std::vector<BlockRows::LotTerm>& lots = rows_.lotsOfRow[row];
    isIdle_[row] = !lots.empty() && std::all_of(lots.begin(), lots.end(),
                                                [&](const auto& lot) { return domain.setups[lot.index] == kOff; });
  }
  uint64_t signature = 0;
  for (size_t shift = 0; shift < model_.openings.size(); shift++)
    if (domain.rangeOf(rows_.variableOf[model_.openings[shift]]).upper > 0) signature ^= uint64_t{1} << shift % 64;
  return signature;
}

// Tries the prices of similar patterns, then a few subgradient steps from the best of them. That is
// often enough to reach the cutoff, and otherwise leaves the LP with nearly all the columns it needs.
double BlockRelaxation::seed(BlockNode& root, uint64_t signature, double cutoff) {
  double best = -kNever;
  const auto tryDuals = [&] {
    const double bound = price(root.domain, trialDuals_.data());
    if (bound > best) {
      best = bound;
      bestDuals_ = trialDuals_;
    }
    return bound;
  };
  trialDuals_.assign(pool_.rows(), 0);
  bestDuals_ = direction_ = trialDuals_;
  for (int entry : memory_.nearest(signature)) {
    const float* prices = memory_.recall(entry);
    for (int row = rows_.firstRow; row < pool_.rows(); row++) trialDuals_[row] = isIdle_[row] ? 0 : prices[row];
    if (tryDuals() >= cutoff) return best;
  }

  trialDuals_ = bestDuals_;
  double reach = 1;
  for (int step = 0; step < tuning::kSubgradientSteps; step++) {
    const double bound = tryDuals();
    if (bound >= cutoff) return best;
    if (bound < best) reach *= 0.7;
    stepAlongSubgradient(root.domain,
                         reach * (std::min(cutoff + 0.02 * std::abs(cutoff), best + 0.2 * std::abs(best)) - bound));
  }

  price(root.domain, bestDuals_.data());
  std::vector<int> awake, basis;
  for (int row = 0; row < pool_.rows(); row++) {
    if (isIdle_[row] || (row >= rows_.firstLazyRow && bestDuals_[row] == 0)) continue;
    awake.push_back(row);
    basis.push_back(row < rows_.firstRow ? once(addSchedule(root.domain, row)) : row);
  }
  root.lp.reset(pool_, awake, lpRanges(root.domain));
  for (int column = firstSchedule_; column < pool_.columns(); column++) root.lp.admit(column);
  root.lp.setBasis(basis);
  return best;
}

// Takes back the latest column if there is one like it.
// Small steps in the prices leave most products with a schedule that they had before.
int BlockRelaxation::once(int column) {
  for (int earlier = column - 1; earlier >= firstSchedule_; earlier--)
    if (pool_.cost[earlier] == pool_.cost[column] && pool_.areEqual(earlier, column)) {
      forgetColumnsFrom(column);
      return earlier;
    }
  return column;
}

// Polyak's step for the hoped-for rise, with some momentum. The priced schedules join the pool.
void BlockRelaxation::stepAlongSubgradient(const Domain& domain, double rise) {
  for (int row = 0; row < pool_.rows(); row++) direction_[row] = 0.5 * direction_[row] + pool_.rhs[row];
  for (int product = 0; product < model_.products(); product++)
    pool_.subtract(once(addSchedule(domain, product)), 1, direction_.data());
  for (int choiceSet = 0; choiceSet < static_cast<int>(model_.choiceSets.size()); choiceSet++)
    if (choiceSets_.offer(choiceSet).reducedCost < 0) pool_.subtract(once(addOption(choiceSet)), 1, direction_.data());
  for (size_t boxed = 0; boxed < reducedCost_.size(); boxed++) {
    const double value = reducedCost_[boxed] >= 0 ? domain.ranges[boxed].lower : domain.ranges[boxed].upper;
    if (value != 0) pool_.subtract(pool_.rows() + boxed, value, direction_.data());
  }
  for (const auto& [variable, ceiling] : rows_.cumulativeCounts) {
    const auto [lower, upper] = domain.rangeOf(variable);
    direction_[ceiling.index] -= ceiling.value * (reducedCost_[variable - rows_.slots] > 0 ? lower : upper);
  }
  double norm = 0;
  for (int row = rows_.firstRow; row < pool_.rows(); row++) {
    if (trialDuals_[row] == 0 && direction_[row] > 0) direction_[row] = 0;
    norm += direction_[row] * direction_[row];
  }
  if (norm < 1e-12) return;
  for (int row = rows_.firstRow; row < pool_.rows(); row++)
    trialDuals_[row] = std::min(0.0, trialDuals_[row] + rise / norm * direction_[row]);
}

}  // namespace freshlot
