#include "choice_set_pricer.h"

#include <algorithm>

namespace freshlot {

ChoiceSetPricer::ChoiceSetPricer(const BlockModel& model, const BlockRows& rows)
    : model_(model), rows_(rows), offers_(model.choiceSets.size()) {
  for (const OptionTable& table : model.tables)
    reducedCosts_.resize(std::max<size_t>(reducedCosts_.size(), table.stride));
}

double ChoiceSetPricer::solve(const Domain& domain, const double* duals, double& size) {
  double sum = 0;
  for (size_t choiceSet = 0; choiceSet < offers_.size(); choiceSet++) {
    const std::vector<int>& parts = model_.choiceSets[choiceSet].parts;
    priced_.clear();
    prices_.clear();
    double earnings = 0;
    for (size_t part = 0; part < parts.size(); part++) {
      double price = model_.milp.objective[parts[part]];
      for (const auto& [row, value] : rows_.rowsOfAmount[parts[part]]) price += std::max(0.0, -duals[row]) * value;
      if (price != 0) {
        priced_.push_back(static_cast<int>(part));
        prices_.push_back(price);
      }
      earnings += std::max(0.0, -price);
    }
    offers_[choiceSet] = {-1, 0};
    if (earnings == 0) continue;

    const OptionTable& table = model_.tables[model_.choiceSets[choiceSet].table];
    const auto [first, last] = domain.rangeOf(choiceOf(static_cast<int>(choiceSet)));
    double* costs = reducedCosts_.data();
    vectorPath().combineColumns(table.amounts.data(), table.stride, priced_.data(), prices_.data(),
                                static_cast<int>(priced_.size()), costs);
    const double* best = std::min_element(costs + static_cast<int>(first), costs + static_cast<int>(last) + 1);
    offers_[choiceSet] = {static_cast<int>(best - costs), *best};
    sum += std::min(0.0, *best);
    size += earnings;
    work_ += table.stride * (priced_.size() + 4) / 4;
  }
  return sum;
}

int ChoiceSetPricer::addColumn(int choiceSet, int option, ColumnPool& pool) const {
  const std::vector<int>& parts = model_.choiceSets[choiceSet].parts;
  const OptionTable& table = model_.tables[model_.choiceSets[choiceSet].table];
  double cost = 0;
  for (size_t part = 0; part < parts.size(); part++) {
    const double amount = table.amounts[part * table.stride + option];
    if (amount == 0) continue;
    cost += amount * model_.milp.objective[parts[part]];
    for (const auto& [row, value] : rows_.rowsOfAmount[parts[part]]) pool.addEntry(row, amount * value);
  }
  return pool.addColumn(cost);
}

}  // namespace freshlot
