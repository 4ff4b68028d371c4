#include "block_relaxation.h"

#include <algorithm>
#include <cmath>

#include "../tuning.h"

namespace freshlot {
namespace {
constexpr double kLeastWeight = 1e-7;
// Taken off every bound, relative to the size of its terms: far more than rounding can add.
constexpr double kRoundingMargin = 1e-13;
}  // namespace

BlockRelaxation::BlockRelaxation(const BlockModel& model)
    : model_(model),
      pricer_(model),
      rows_(model, pricer_),
      choiceSets_(model, rows_),
      propagator_(rows_),
      memory_(rows_.earlier),
      reducedCost_(rows_.ranges.size()),
      served_(rows_.slots) {
  pool_.costScale = model.costScale;
  for (double limit : rows_.limit) pool_.addRow(limit, 0);
  for (int variable = rows_.slots; variable < rows_.variables(); variable++) {
    const bool isCumulative = model.isCumulative[rows_.columnOf[variable]];
    for (const auto& [row, value] : rows_.rowsOfVariable[variable])
      if (!isCumulative || value > 0) pool_.addEntry(row, value);
    pool_.addColumn(model.milp.objective[rows_.columnOf[variable]] * rows_.unit[variable - rows_.slots]);
  }
  for (const BlockRows::CumulativeCount& cumulative : rows_.cumulativeCounts) {
    pool_.addEntry(cumulative.ceiling.index, cumulative.ceiling.value);
    pool_.addColumn(0);
  }
  firstSchedule_ = pool_.columns();

  for (int column : model.openings) {
    Domain closed{rows_.setups, rows_.ranges};
    propagator_.narrow(closed, rows_.variableOf[column], {0, 0});
    propagator_.propagate(closed);
    std::vector<int>& slots = slotsOfShift_.emplace_back();
    for (int slot = 0; slot < rows_.slots; slot++)
      if (closed.setups[slot] != rows_.setups[slot]) slots.push_back(slot);
  }
}

double BlockRelaxation::setDemands(const Demands& demands) {
  pricer_.setDemands(demands);
  double sharedPrice = 0;
  hasSharedDemand_ = false;
  for (int product = 0; product < model_.products(); product++) {
    double dropAll = 0;
    for (const LotPricer::Need& need : pricer_.needsOf(product)) {
      dropAll += need.quantity * std::abs(need.price);
      sharedPrice += need.isShared * need.quantity * need.price;
      hasSharedDemand_ |= need.isShared;
    }
    pool_.cost[product] = 2 * dropAll + 1000 * model_.costScale;
    sources_.resize(std::max(sources_.size(), pricer_.needsOf(product).size()));
  }
  return sharedPrice;
}

double BlockRelaxation::uncapacitatedBound(const uint8_t* isOpen) {
  openSetups_ = rows_.setups;
  for (size_t shift = 0; shift < slotsOfShift_.size(); shift++)
    if (!isOpen[shift])
      for (int slot : slotsOfShift_[shift]) openSetups_[slot] = kOff;
  pricer_.fixedCost = rows_.setupCost;
  pricer_.unitCost = rows_.unitCost;
  for (int stockEntry = 0; stockEntry < model_.stockEntries(); stockEntry++)
    pricer_.drawCost[stockEntry] = model_.milp.objective[model_.stockDrawn[stockEntry]];
  pricer_.solve(openSetups_.data());
  double bound = baseCost(), size = std::abs(bound);
  for (int product = 0; product < model_.products(); product++) {
    bound += pricer_.optimum(product);
    size += std::abs(pricer_.optimum(product));
  }
  return bound - kRoundingMargin * size;
}

double BlockRelaxation::start(const std::vector<Decision>& decisions, double cutoff, BlockNode& root) {
  forgetColumnsFrom(firstSchedule_);
  root.domain.setups = rows_.setups;
  root.domain.ranges = rows_.ranges;
  for (const auto& [variable, range] : decisions) propagator_.narrow(root.domain, variable, range);
  if (!propagator_.propagate(root.domain)) return kNever;

  const uint64_t signature = markIdleRows(root.domain);
  const double seeded = seed(root, signature, cutoff);
  if (seeded >= cutoff) return seeded;
  const double bound = std::max(seeded, tighten(root, cutoff));
  const bool fixesSetups = std::any_of(decisions.begin(), decisions.end(),
                                       [&](const Decision& decision) { return decision.variable < rows_.slots; });
  if (!fixesSetups && bound < cutoff) memory_.remember(signature, root.lp.duals().data(), isIdle_);
  return bound;
}

void BlockRelaxation::forgetColumnsFrom(int column) {
  if (column == pool_.columns()) return;
  scheduleSlots_.resize(scheduleOf(column).firstSlot);
  scheduleServes_.resize(scheduleOf(column).firstNeed);
  schedules_.resize(column - firstSchedule_);
  pool_.truncate(column);
}

// The Lagrangian bound at the given duals. It holds whatever they are.
double BlockRelaxation::price(const Domain& domain, const double* duals) {
  const auto priceOf = [&](int row) { return std::max(0.0, -duals[row]); };
  pricer_.fixedCost = rows_.setupCost;
  pricer_.unitCost = rows_.unitCost;
  double bound = baseCost(), size = std::abs(bound);
  for (int row = rows_.firstRow; row < pool_.rows(); row++) {
    if (duals[row] >= 0) continue;
    const double rowPrice = -duals[row];
    bound -= rowPrice * rows_.limit[row];
    size += rowPrice;
    for (const auto& [slot, ofSetup, perUnit] : rows_.lotsOfRow[row]) {
      pricer_.fixedCost[slot] += rowPrice * ofSetup;
      pricer_.unitCost[slot] += rowPrice * perUnit;
    }
  }
  for (int stockEntry = 0; stockEntry < model_.stockEntries(); stockEntry++) {
    pricer_.drawCost[stockEntry] = model_.milp.objective[model_.stockDrawn[stockEntry]];
    for (const auto& [row, value] : rows_.rowsOfAmount[model_.stockDrawn[stockEntry]])
      pricer_.drawCost[stockEntry] += priceOf(row) * value;
  }
  for (size_t boxed = 0; boxed < reducedCost_.size(); boxed++) {
    double reduced = pool_.cost[pool_.rows() + boxed];
    for (const auto& [row, value] : rows_.rowsOfVariable[rows_.slots + boxed]) reduced += priceOf(row) * value;
    const double term = reduced * (reduced > 0 ? domain.ranges[boxed].lower : domain.ranges[boxed].upper);
    bound += term;
    size += std::abs(term);
    reducedCost_[boxed] = reduced;
  }
  bound += choiceSets_.solve(domain, duals, size);
  pricer_.solve(domain.setups.data());
  for (int product = 0; product < model_.products(); product++) {
    bound += pricer_.optimum(product);
    size += std::abs(pricer_.optimum(product));
  }
  return pricedBound_ = bound - kRoundingMargin * size;
}

int BlockRelaxation::addSchedule(const Domain& domain, int product) {
  const std::vector<LotPricer::Need>& needs = pricer_.needsOf(product);
  pricer_.trace(product, sources_.data());
  Schedule schedule{product, static_cast<int>(scheduleSlots_.size()), 0, static_cast<int>(scheduleServes_.size())};
  pool_.addEntry(product, 1);
  double cost = 0;
  for (size_t k = 0; k < needs.size(); k++) {
    const LotPricer::Need& need = needs[k];
    if (hasSharedDemand_) scheduleServes_.push_back(sources_[k] != LotPricer::kUnserved);
    if (const int slot = sources_[k]; slot >= 0) {
      served_[slot] += need.quantity;
      cost += need.quantity * model_.lotTimings.chargesOn(pricer_.lotOf(slot), need.day);
    } else if (slot == LotPricer::kUnserved) {
      schedule.dropsDemand |= need.mustMeet;
      cost += need.quantity * need.price;
    } else {
      const int stockEntry = LotPricer::sourceOfStock(slot);
      cost += need.quantity * (model_.milp.objective[model_.stockDrawn[stockEntry]] +
                               model_.stockTimings.chargesOn(stockEntry, need.day));
      for (const auto& [row, value] : rows_.rowsOfAmount[model_.stockDrawn[stockEntry]])
        pool_.addEntry(row, value * need.quantity);
    }
  }
  for (int slot : rows_.slotsOfProduct[product]) {
    const bool isWanted = domain.setups[slot] == kOn || (domain.setups[slot] == kFree && pricer_.fixedCost[slot] < 0);
    if (served_[slot] == 0 && !isWanted) continue;
    cost += rows_.setupCost[slot] + rows_.unitCost[slot] * served_[slot];
    for (const auto& [row, ofSetup, perUnit] : rows_.rowsOfSlot[slot])
      pool_.addEntry(row, ofSetup + perUnit * served_[slot]);
    served_[slot] = 0;
    scheduleSlots_.push_back(slot);
    schedule.slots++;
  }
  schedules_.push_back(schedule);
  pool_.work += 1000;
  return pool_.addColumn(cost);
}

int BlockRelaxation::addOption(int choiceSet) {
  const int option = choiceSets_.offer(choiceSet).option;
  schedules_.push_back({-1, static_cast<int>(scheduleSlots_.size()), 0, static_cast<int>(scheduleServes_.size()), false,
                        choiceSet, option});
  return choiceSets_.addColumn(choiceSet, option, pool_);
}

bool BlockRelaxation::admitImprovingColumns(BlockNode& node) {
  const double tolerance = 3 * node.lp.costTolerance();
  const int before = pool_.columns();
  for (int product = 0; product < model_.products(); product++)
    if (pricer_.optimum(product) - node.lp.duals()[product] < -tolerance)
      node.lp.admit(addSchedule(node.domain, product));
  for (int choiceSet = 0; choiceSet < static_cast<int>(model_.choiceSets.size()); choiceSet++)
    if (choiceSets_.offer(choiceSet).reducedCost < -tolerance) node.lp.admit(addOption(choiceSet));
  return pool_.columns() > before;
}

double BlockRelaxation::tighten(BlockNode& node, double cutoff) {
  double bound = -kNever;
  for (int round = 0; round < tuning::kMostPricingRounds; round++) {
    node.lp.solve();
    bound = std::max(bound, price(node.domain, node.lp.duals().data()));
    if (bound >= cutoff || isStopped() || !admitImprovingColumns(node)) break;
  }
  return bound;
}

double BlockRelaxation::fixByPenalty(BlockNode& node, double cutoff, bool& isEmpty) {
  pricer_.probe();
  const double room = cutoff - pricedBound_;
  double leastPenalty = kNever;
  for (int slot = 0; slot < rows_.slots; slot++) {
    if (node.domain.setups[slot] != kFree) continue;
    const double on = pricer_.penalty(slot, kOn), off = pricer_.penalty(slot, kOff), value = on > off ? 0 : 1;
    if (std::max(on, off) < room) continue;
    propagator_.narrow(node.domain, slot, {value, value});
    leastPenalty = std::min(leastPenalty, std::max(on, off));
  }
  for (size_t boxed = 0; boxed < reducedCost_.size(); boxed++) {
    const auto [lower, upper] = node.domain.ranges[boxed];
    const double penalty = std::abs(reducedCost_[boxed]), value = reducedCost_[boxed] > 0 ? lower : upper;
    if (lower == upper || penalty < room || !rows_.isInteger[rows_.slots + boxed]) continue;
    propagator_.narrow(node.domain, rows_.slots + boxed, {value, value});
    leastPenalty = std::min(leastPenalty, penalty);
  }
  isEmpty = leastPenalty < kNever && !applyDomain(node);
  // Pricing brings a column back if it is wanted after all.
  node.lp.dropNonbasic([&](int, double reducedCost) { return reducedCost > tuning::kWorthKeeping * room; });
  return pricedBound_ + leastPenalty;
}

bool BlockRelaxation::decide(BlockNode& node, const Decision& decision) {
  propagator_.narrow(node.domain, decision.variable, decision.range);
  return applyDomain(node);
}

// Of the LP's boxed columns: the domain's, and then one for each cumulative count's ceiling.
const std::vector<Range>& BlockRelaxation::lpRanges(const Domain& domain) {
  lpRanges_ = domain.ranges;
  for (const BlockRows::CumulativeCount& cumulative : rows_.cumulativeCounts) {
    const auto [lower, upper] = domain.rangeOf(cumulative.variable);
    lpRanges_[cumulative.variable - rows_.slots] = {lower, lower};
    lpRanges_.push_back({upper, upper});
  }
  return lpRanges_;
}

// Propagates what has been narrowed, and makes the LP keep to it.
bool BlockRelaxation::applyDomain(BlockNode& node) {
  if (!propagator_.propagate(node.domain)) return false;
  const std::vector<Range>& ranges = lpRanges(node.domain);
  for (size_t boxed = 0; boxed < ranges.size(); boxed++) {
    const Range &range = ranges[boxed], &old = node.lp.range(boxed);
    if (range.lower != old.lower || range.upper != old.upper) node.lp.narrow(boxed, range);
  }
  const Setup* setups = node.domain.setups.data();
  lotsOn_.assign(model_.products(), 0);
  for (int slot = 0; slot < rows_.slots; slot++)
    if (setups[slot] == kOn) lotsOn_[rows_.productOf[slot]]++;
  node.lp.ban([&](int column) {
    const Schedule& schedule = scheduleOf(column);
    if (schedule.choiceSet >= 0) {
      const auto [first, last] = node.domain.rangeOf(choiceSets_.choiceOf(schedule.choiceSet));
      return schedule.option < first || schedule.option > last;
    }
    int missing = lotsOn_[schedule.product], forbidden = 0;
    for (int k = schedule.firstSlot; k < schedule.firstSlot + schedule.slots; k++) {
      missing -= setups[scheduleSlots_[k]] == kOn;
      forbidden += setups[scheduleSlots_[k]] == kOff;
    }
    return missing + forbidden > 0;
  });
  return true;
}

bool BlockRelaxation::readValues(const BlockNode& node, std::vector<double>& values) {
  values.assign(rows_.variables() + rows_.cumulativeCounts.size(), 0);
  node.lp.readBoxed(values.data() + rows_.slots);
  if (!rows_.cumulativeCounts.empty()) node.lp.readSlacks(slacks_);
  for (const auto& [variable, ceiling] : rows_.cumulativeCounts)
    values[variable] = node.domain.rangeOf(variable).upper + slacks_[ceiling.index] / ceiling.value;
  values.resize(rows_.variables());
  options_.assign(model_.choiceSets.size(), {kNever, -kNever});
  bool meetsDemand = true;
  for (int at = 0; at < node.lp.size(); at++) {
    const int column = node.lp.basis()[at];
    const double weight = node.lp.basicValues()[at];
    meetsDemand &=
        weight <= 1e-9 || !(column < firstSchedule_ ? column < rows_.firstRow : scheduleOf(column).dropsDemand);
    if (column < firstSchedule_) continue;
    const Schedule& schedule = scheduleOf(column);
    for (int k = schedule.firstSlot; k < schedule.firstSlot + schedule.slots; k++) values[scheduleSlots_[k]] += weight;
    if (schedule.choiceSet < 0 || weight <= kLeastWeight) continue;
    Range& taken = options_[schedule.choiceSet];
    taken = {std::min<double>(taken.lower, schedule.option), std::max<double>(taken.upper, schedule.option)};
  }
  for (int choiceSet = 0; choiceSet < static_cast<int>(options_.size()); choiceSet++)
    if (const auto [first, last] = options_[choiceSet]; first <= last)
      values[choiceSets_.choiceOf(choiceSet)] = first == last ? first : std::floor((first + last) / 2) + 0.5;
  // An LP in numerical trouble may not keep to the domain, and branching again would not help.
  for (int variable = 0; variable < rows_.variables(); variable++) {
    const auto [lower, upper] = node.domain.rangeOf(variable);
    meetsDemand &= values[variable] > lower - 1e-6 && values[variable] < upper + 1e-6;
    values[variable] = std::clamp(values[variable], lower, upper);
  }
  return meetsDemand;
}

double BlockRelaxation::readShares(const BlockNode& node, std::vector<int>& demands,
                                   std::vector<double>& shares) const {
  double priceLeft = 0;
  if (!hasSharedDemand_) return priceLeft;
  std::vector<std::vector<double>> byProduct(model_.products());
  for (int product = 0; product < model_.products(); product++)
    byProduct[product].resize(pricer_.needsOf(product).size());
  for (int at = 0; at < node.lp.size(); at++) {
    if (node.lp.basis()[at] < firstSchedule_ || scheduleOf(node.lp.basis()[at]).choiceSet >= 0) continue;
    const Schedule& schedule = scheduleOf(node.lp.basis()[at]);
    std::vector<double>& served = byProduct[schedule.product];
    for (size_t k = 0; k < served.size(); k++)
      served[k] += node.lp.basicValues()[at] * scheduleServes_[schedule.firstNeed + k];
  }
  for (int product = 0; product < model_.products(); product++) {
    for (size_t k = 0; k < byProduct[product].size(); k++) {
      const LotPricer::Need& need = pricer_.needsOf(product)[k];
      if (!need.isShared) continue;
      priceLeft += (1 - byProduct[product][k]) * need.quantity * need.price;
      if (byProduct[product][k] > 1e-9) {
        demands.push_back(need.demand);
        shares.push_back(byProduct[product][k]);
      }
    }
  }
  return priceLeft;
}

}  // namespace freshlot
