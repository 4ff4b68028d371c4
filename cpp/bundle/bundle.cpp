// A step is found through its dual: each group mixes its columns, and a row's price moves from the centre in
// proportion to what the mix leaves unmet. Weight passes between two columns at a time.
//
// Invariant: each group's weights add up to 1. By weak duality, `ceiling` is then at least the step's objective at any
// prices within their limits, and so at least the model's value at the centre.
#include "bundle.h"

#include <algorithm>
#include <cmath>

#include "../invariant.h"
#include "../tuning.h"

namespace freshlot {
namespace {

[[maybe_unused]] bool isMix(const std::vector<Bundle::Column>& group) {
  double total = 0;
  for (const Bundle::Column& column : group) total += column.weight;
  return group.empty() || agree(total, 1);
}

}  // namespace

Bundle::Bundle(std::vector<double> rhs, std::vector<double> lower, std::vector<double> upper, int groups)
    : rhs_(std::move(rhs)),
      lower_(std::move(lower)),
      upper_(std::move(upper)),
      groups_(groups),
      difference_(rhs_.size()) {}

double Bundle::reducedCostOf(const Column& column, const double* prices) const {
  double reducedCost = column.cost;
  for (size_t k = 0; k < column.rows.size(); k++) reducedCost -= prices[column.rows[k]] * column.values[k];
  return reducedCost;
}

double Bundle::evaluate(const double* prices, double* byGroup) const {
  double total = 0;
  for (int row = 0; row < rows(); row++) total += rhs_[row] * prices[row];
  for (const Group& group : groups_) {
    double least = HUGE_VAL;
    for (const Column& column : group) least = std::min(least, reducedCostOf(column, prices));
    total += least;
    if (byGroup) *byGroup++ = least;
  }
  return total;
}

double Bundle::priceAt(int row, double unmet) const {
  return std::min(upper_[row], std::max(lower_[row], centre_[row] + reach_[row] * unmet));
}

double Bundle::step(const double* centre, const double* reach, double effortLimit, double* prices) {
  centre_ = centre;
  reach_ = reach;
  prices_ = prices;
  const double atCentre = evaluate(centre, nullptr), deadline = effort_ + effortLimit;
  loadWeights();
  for (bool isDone = false; !isDone;) {
    double shortfall = 0;
    for (Group& group : groups_) shortfall += sweep(group, true);
    for (int round = 1; round < tuning::kSweepsPerRound; round++)
      for (Group& group : groups_) sweep(group, false);
    effort_ += 1000 + 5 * rows();
    isDone = !(shortfall > tuning::kStepShortfall * (ceiling() - atCentre) + 1e-10 * std::abs(atCentre)) ||
             effort_ > deadline;
  }
  assert(std::all_of(groups_.begin(), groups_.end(), isMix));
  forgetIdleColumns();
  return ceiling();
}

void Bundle::loadWeights() {
  unmet_ = rhs_;
  for (Group& group : groups_) {
    const auto isUsed = [](const Column& column) { return column.weight > 0; };
    if (!group.empty() && std::none_of(group.begin(), group.end(), isUsed)) group.back().weight = 1;
    for (const Column& column : group)
      for (size_t k = 0; k < column.rows.size(); k++) unmet_[column.rows[k]] -= column.weight * column.values[k];
  }
  for (int row = 0; row < rows(); row++) prices_[row] = priceAt(row, unmet_[row]);
}

// Moves weight from the group's dearest columns to its cheapest. Returns how far the mix was from the cheapest.
double Bundle::sweep(Group& group, bool isThorough) {
  if (group.size() < 2) return 0;
  double dearest = -HUGE_VAL, mixed = 0;
  for (const Column& column : group)
    if (column.weight > 0) dearest = std::max(dearest, column.reducedCost);
  order_.clear();
  for (Column& column : group) {
    if (!isThorough && column.weight == 0 && column.reducedCost > dearest) continue;
    column.reducedCost = reducedCostOf(column, prices_);
    mixed += column.weight * column.reducedCost;
    order_.push_back(&column);
    effort_ += 20 + column.rows.size();
  }
  std::sort(order_.begin(), order_.end(),
            [](const Column* a, const Column* b) { return a->reducedCost < b->reducedCost; });
  const double shortfall = mixed - order_[0]->reducedCost;
  size_t cheap = 0, dear = order_.size() - 1;
  for (int shifts = 0; shifts < tuning::kShiftsPerSweep && cheap < dear; dear--) {
    if (order_[dear]->weight == 0) continue;
    shiftWeight(*order_[dear], *order_[cheap]);
    cheap += order_[dear]->weight > 0;
    shifts++;
  }
  return shortfall;
}

void Bundle::shiftWeight(Column& from, Column& to) {
  for (size_t k = 0; k < to.rows.size(); k++) difference_[to.rows[k]] += to.values[k];
  for (size_t k = 0; k < from.rows.size(); k++) difference_[from.rows[k]] -= from.values[k];
  changes_.clear();
  double gain = from.cost - to.cost, curvature = 0;
  for (const Column* column : {&to, &from}) {
    for (int row : column->rows) {
      const double change = difference_[row];
      if (change == 0) continue;
      difference_[row] = 0;
      changes_.push_back({row, change});
      gain += prices_[row] * change;
      if (prices_[row] > lower_[row] && prices_[row] < upper_[row]) curvature += reach_[row] * change * change;
    }
  }
  effort_ += 30 + 4 * (to.rows.size() + from.rows.size());
  if (!(gain > 0)) return;
  double amount = gain >= from.weight * curvature ? from.weight : gain / curvature;
  // Prices that leave their limits on the way make the gain run out sooner.
  double gainLeft = gain;
  for (const auto& [row, change] : changes_)
    gainLeft += (priceAt(row, unmet_[row] - amount * change) - prices_[row]) * change;
  if (gainLeft < 0) amount *= gain / (gain - gainLeft);
  from.weight -= amount;
  to.weight += amount;
  for (const auto& [row, change] : changes_) prices_[row] = priceAt(row, unmet_[row] -= amount * change);
}

double Bundle::ceiling() const {
  double total = 0;
  for (const Group& group : groups_)
    for (const Column& column : group) total += column.weight * column.cost;
  for (int row = 0; row < rows(); row++)
    total += prices_[row] * unmet_[row] - std::pow(prices_[row] - centre_[row], 2) / (2 * reach_[row]);
  return total;
}

void Bundle::forgetIdleColumns() {
  for (Group& group : groups_) {
    for (Column& column : group) column.idleSteps = column.weight > 0 || column.isPermanent ? 0 : column.idleSteps + 1;
    const auto isIdle = [](const Column& column) { return column.idleSteps > tuning::kMostIdleSteps; };
    group.erase(std::remove_if(group.begin(), group.end(), isIdle), group.end());
  }
}

}  // namespace freshlot
