#include "line_relaxation.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace freshlot {
namespace {
constexpr int kMostRounds = 400;
// Taken off every bound, relative to the size of its terms: far more than rounding can add.
constexpr double kRoundingMargin = 1e-13;

double priceOf(const double* duals, int row) { return std::max(0.0, -duals[row]); }

int rowsPerSlot(const LineData& line) {
  const auto minLots = std::count_if(line.minLot.begin(), line.minLot.end(), [](double minLot) { return minLot > 0; });
  return 1 + (line.maxProducts < line.products) + static_cast<int>(minLots);
}
}  // namespace

LineRelaxation::LineRelaxation(const LineData& line)
    : line_(line),
      pricer_(line),
      memory_(line.periods, rowsPerSlot(line), static_cast<int>(line.batchProduct.size())),
      source_(line.periods) {}

void LineRelaxation::chooseSlots(const uint8_t* open) {
  slotPeriod_.clear();
  for (int period = 0; period < line_.periods; period++)
    if (open[period] && line_.capacity[period] > 0 && line_.maxProducts > 0) slotPeriod_.push_back(period);
  pricer_.setSlots(slotPeriod_);
}

double LineRelaxation::uncapacitatedBound(const uint8_t* open) {
  chooseSlots(open);
  for (int slot = 0; slot < slots(); slot++) {
    std::copy(line_.setupCost.begin(), line_.setupCost.end(), pricer_.fixedCost(slot));
    std::fill_n(pricer_.unitCost(slot), line_.products, 0.0);
  }
  priceStock(nullptr);
  pricer_.solve();
  double bound = line_.baseCost;
  for (int product = 0; product < line_.products; product++) bound += pricer_.optimum(product);
  return bound - kRoundingMargin * (std::abs(bound) + line_.baseCost);
}

double LineRelaxation::start(const uint8_t* open, const uint8_t* fixings, double cutoff, LineNode& root) {
  chooseSlots(open);
  root.setups.resize(line_.products * slots());
  for (int setup = 0; setup < line_.products * slots(); setup++) {
    const int product = setup / slots();
    const double leastTime = line_.setupTime[product] + line_.unitTime[product] * line_.minLot[product];
    const bool fits = leastTime <= line_.capacity[slotPeriod_[setup % slots()]] * (1 + 1e-9);
    root.setups[setup] = !fits ? kOff : fixings ? static_cast<Setup>(fixings[byPeriod(setup)]) : kFree;
  }
  addRows();
  root.lp.reset(pool_);
  addExcessColumns(root);
  firstSchedule_ = pool_.columns();

  const double seeded = seed(root, cutoff);
  if (seeded >= cutoff) return seeded;
  const double bound = std::max(seeded, tighten(root, cutoff));
  if (!fixings && bound < cutoff) memory_.remember(slotPeriod_, root.lp.duals().data() + capacityRow_);
  return bound;
}

// Every row is scaled to a right-hand side of 1 (or 0), so one set of tolerances fits any units.
void LineRelaxation::addRows() {
  pool_.clear();
  pool_.costScale = line_.costScale;
  for (int product = 0; product < line_.products; product++) {
    const auto demand = line_.demand.begin() + product * line_.periods;
    const double dropAll =
        std::inner_product(demand, demand + line_.periods, &line_.shortageCost[product * line_.periods], 0.0);
    pool_.addRow(1, 2 * dropAll + 1000 * line_.costScale);
  }
  const auto addBlock = [&](size_t count, double limit) {
    const int first = pool_.rows();
    for (size_t k = 0; k < count; k++) pool_.addRow(limit, 0);
    return first;
  };
  capacityRow_ = addBlock(slots(), 1);
  countRow_ = line_.maxProducts < line_.products ? addBlock(slots(), 1) : -1;
  minLotRow_.clear();
  for (double minLot : line_.minLot) minLotRow_.push_back(minLot > 0 ? addBlock(slots(), 0) : -1);
  stockRow_ = addBlock(line_.batchProduct.size(), 1);

  columnProduct_.assign(pool_.rows(), -1);
  columnDrops_.assign(pool_.rows(), 0);
  std::fill_n(columnDrops_.begin(), line_.products, 1);
  columnSetups_.assign(pool_.rows() * slots(), 0);
}

// A minLot row reads: setup - served / minLot - excess <= 0, with the excess in minimum lots.
void LineRelaxation::addExcessColumns(LineNode& root) {
  for (int product = 0; product < line_.products; product++) {
    if (minLotRow_[product] < 0) continue;
    const double minLot = line_.minLot[product];
    for (int slot = 0; slot < slots(); slot++) {
      const int period = slotPeriod_[slot];
      pool_.addEntry(capacityRow_ + slot, line_.unitTime[product] * minLot / line_.capacity[period]);
      pool_.addEntry(minLotRow_[product] + slot, -1);
      root.lp.admit(finishColumn(line_.excessCost[product * line_.periods + period] * minLot, -1, false));
    }
  }
}

int LineRelaxation::finishColumn(double cost, int product, bool dropsDemand) {
  columnProduct_.push_back(product);
  columnDrops_.push_back(dropsDemand);
  columnSetups_.resize(columnProduct_.size() * slots());
  return pool_.addColumn(cost);
}

void LineRelaxation::forgetColumnsFrom(int column) {
  pool_.truncate(column);
  columnProduct_.resize(column);
  columnDrops_.resize(column);
  columnSetups_.resize(column * slots());
}

// Makes each demand's fallback the cheapest of shortage and stock; returns the stock's total price.
double LineRelaxation::priceStock(const double* duals) {
  const int periods = line_.periods;
  cheapestBatch_.resize(line_.demand.size(), -1);
  for (int product : line_.batchProduct) {
    for (int period = 0; period < periods; period++) {
      pricer_.fallbackCost(period)[product] =
          line_.demand[product * periods + period] * line_.shortageCost[product * periods + period];
      cheapestBatch_[product * periods + period] = -1;
    }
  }
  double total = 0;
  for (int batch = 0; batch < static_cast<int>(line_.batchProduct.size()); batch++) {
    const int product = line_.batchProduct[batch];
    const double batchPrice = duals ? priceOf(duals, stockRow_ + batch) : 0;
    total += batchPrice;
    for (int period = 0; period < periods; period++) {
      const double perUnit = line_.batchCost[batch * periods + period] + batchPrice / line_.batchQuantity[batch];
      const double cost = line_.demand[product * periods + period] * std::min(perUnit, kNever);
      if (cost >= pricer_.fallbackCost(period)[product]) continue;
      pricer_.fallbackCost(period)[product] = cost;
      cheapestBatch_[product * periods + period] = batch;
    }
  }
  return total;
}

// The Lagrangian bound at the given duals. It holds whatever they are.
double LineRelaxation::price(const LineNode& node, const double* duals) {
  const int slotCount = slots();
  double refund = priceStock(duals);
  forcedCost_.assign(line_.products, 0);
  for (int slot = 0; slot < slotCount; slot++) {
    const int period = slotPeriod_[slot];
    const double capacityPrice = priceOf(duals, capacityRow_ + slot);
    const double countPrice = countRow_ < 0 ? 0 : priceOf(duals, countRow_ + slot);
    const double perTime = capacityPrice / line_.capacity[period], perLot = countPrice / line_.maxProducts;
    refund += capacityPrice + countPrice;
    double *fixedCosts = pricer_.fixedCost(slot), *unitCosts = pricer_.unitCost(slot);
    for (int product = 0; product < line_.products; product++) {
      double fixed = line_.setupCost[product] + perTime * line_.setupTime[product] + perLot;
      double unit = perTime * line_.unitTime[product];
      if (minLotRow_[product] >= 0) {
        // Beyond the cost of making excess, a price on the row would not give a bound.
        const double minLot = line_.minLot[product];
        const double excess = (line_.excessCost[product * line_.periods + period] + unit) * minLot;
        const double lotPrice = std::min(priceOf(duals, minLotRow_[product] + slot), excess);
        fixed += lotPrice;
        unit -= lotPrice / minLot;
      }
      const Setup setup = node.setups[product * slotCount + slot];
      const double costBySetup[] = {kNever, 0, fixed};
      forcedCost_[product] += fixed * (setup == kOn);
      fixedCosts[product] = costBySetup[setup];
      unitCosts[product] = unit;
    }
  }
  pricer_.solve();
  double charged = line_.baseCost;
  for (int product = 0; product < line_.products; product++) charged += forcedCost_[product] + pricer_.optimum(product);
  return pricedBound_ = charged - refund - kRoundingMargin * (std::abs(charged) + refund + line_.baseCost);
}

int LineRelaxation::addSchedule(const LineNode& node, int product) {
  const int periods = line_.periods, slotCount = slots();
  pricer_.trace(product, source_.data());
  lotSize_.assign(slotCount, 0);
  drawn_.assign(line_.batchProduct.size(), 0);
  double cost = 0;
  bool drops = false;
  for (int period = 0; period < periods; period++) {
    const double demand = line_.demand[product * periods + period];
    if (demand == 0) continue;
    if (const int slot = source_[period]; slot >= 0) {
      lotSize_[slot] += demand;
      cost += demand * line_.deliveryCost(product, line_.day[period] - line_.day[slotPeriod_[slot]]);
    } else if (const int batch = cheapestBatch_[product * periods + period]; batch >= 0) {
      drawn_[batch] += demand;
      cost += demand * line_.batchCost[batch * periods + period];
    } else {
      drops |= line_.mustMeet[product];
      cost += demand * line_.shortageCost[product * periods + period];
    }
  }

  const auto isSetUp = [&](int slot) { return lotSize_[slot] > 0 || node.setups[product * slotCount + slot] == kOn; };
  pool_.addEntry(product, 1);
  for (int slot = 0; slot < slotCount; slot++) {
    if (!isSetUp(slot)) continue;
    cost += line_.setupCost[product];
    const double time = line_.setupTime[product] + line_.unitTime[product] * lotSize_[slot];
    pool_.addEntry(capacityRow_ + slot, time / line_.capacity[slotPeriod_[slot]]);
    if (countRow_ >= 0) pool_.addEntry(countRow_ + slot, 1.0 / line_.maxProducts);
    if (minLotRow_[product] >= 0)
      pool_.addEntry(minLotRow_[product] + slot, 1 - lotSize_[slot] / line_.minLot[product]);
  }
  for (int batch = 0; batch < static_cast<int>(drawn_.size()); batch++)
    if (drawn_[batch] > 0) pool_.addEntry(stockRow_ + batch, drawn_[batch] / line_.batchQuantity[batch]);

  const int column = finishColumn(cost, product, drops);
  for (int slot = 0; slot < slotCount; slot++) columnSetups_[column * slotCount + slot] = isSetUp(slot);
  return column;
}

bool LineRelaxation::admitImprovingColumns(LineNode& node) {
  const double tolerance = 3 * node.lp.costTolerance();
  const int before = pool_.columns();
  for (int product = 0; product < line_.products; product++) {
    const double reducedCost = forcedCost_[product] + pricer_.optimum(product) - node.lp.duals()[product];
    if (reducedCost < -tolerance) node.lp.admit(addSchedule(node, product));
  }
  return pool_.columns() > before;
}

double LineRelaxation::tighten(LineNode& node, double cutoff) {
  double bound = -kNever;
  for (int round = 0; round < kMostRounds; round++) {
    node.lp.solve();
    bound = std::max(bound, price(node, node.lp.duals().data()));
    if (bound >= cutoff || !admitImprovingColumns(node)) break;
  }
  return bound;
}

double LineRelaxation::fixByPenalty(LineNode& node, double cutoff) {
  pricer_.probe();
  const int slotCount = slots();
  const double room = cutoff - pricedBound_;
  double leastPenalty = kNever;
  for (int product = 0; product < line_.products; product++) {
    for (int slot = 0; slot < slotCount; slot++) {
      Setup& setup = node.setups[product * slotCount + slot];
      const double on = pricer_.penalty(product, slot, kOn), off = pricer_.penalty(product, slot, kOff);
      if ((setup != kFree) | (std::max(on, off) < room)) continue;
      setup = on > off ? kOff : kOn;
      leastPenalty = std::min(leastPenalty, std::max(on, off));
    }
  }
  if (leastPenalty < kNever) {
    node.lp.ban([&](int column) {
      if (column < firstSchedule_) return false;
      const Setup* allowed = &node.setups[columnProduct_[column] * slotCount];
      bool clashes = false;
      for (int slot = 0; slot < slotCount; slot++)
        clashes |= allowed[slot] + columnSetups_[column * slotCount + slot] == 1;
      return clashes;
    });
  }
  // Pricing brings a column back if it is wanted after all.
  node.lp.dropNonbasic([&](int column, double reducedCost) { return column >= firstSchedule_ && reducedCost > room; });
  return pricedBound_ + leastPenalty;
}

void LineRelaxation::fix(LineNode& node, int setup, Setup choice) {
  const int product = setup / slots(), slot = setup % slots();
  node.setups[setup] = choice;
  node.lp.ban([&](int column) {
    return columnProduct_[column] == product && columnSetups_[column * slots() + slot] != choice;
  });
}

bool LineRelaxation::readSetups(const LineNode& node, std::vector<double>& values) const {
  const int slotCount = slots();
  values.assign(node.setups.size(), 0);
  bool meetsDemand = true;
  for (int at = 0; at < pool_.rows(); at++) {
    const int column = node.lp.basis()[at], product = columnProduct_[column];
    const double weight = node.lp.basicValues()[at];
    meetsDemand &= !(columnDrops_[column] && weight > 1e-9);
    if (product < 0) continue;
    for (int slot = 0; slot < slotCount; slot++)
      values[product * slotCount + slot] += weight * columnSetups_[column * slotCount + slot];
  }
  return meetsDemand;
}

}  // namespace freshlot
