#include "lot_pricer.h"

#include <algorithm>
#include <cstring>
#include <map>
#include <set>

#include "../invariant.h"

namespace freshlot {

LotPricer::LotPricer(const BlockModel& model)
    : drawCost(model.stockEntries()),
      model_(model),
      slotOfLot_(model.lots()),
      leastUnitCost_(model.products(), HUGE_VAL),
      needs_(model.products()),
      fallback_(model.products()),
      optimum_(padToLanes(model.products())) {
  for (int product = 0; product <= model.products(); product++)
    firstLot_.push_back(std::lower_bound(model.lotProduct.begin(), model.lotProduct.end(), product) -
                        model.lotProduct.begin());

  // Lots of one day share a layer, so that a closed shift leaves whole layers empty.
  for (int first = 0; first < model.products(); first += kLanes) {
    std::map<std::pair<int, int>, std::vector<int>> layers;
    for (int lot = firstLot_[first], rank = 0; lot < firstLot_[std::min(first + kLanes, model.products())]; lot++) {
      const bool isSameDay = lot > firstLot_[model.lotProduct[lot]] && model.lotDay[lot] == model.lotDay[lot - 1];
      rank = isSameDay ? rank + 1 : 0;
      layers[{model.lotDay[lot], rank}].push_back(lot);
    }
    Group& group = groups_.emplace_back();
    group.firstSlot = slots();
    group.layers = static_cast<int>(layers.size());
    for (const auto& [key, lots] : layers) {
      lotOfSlot_.resize(slots() + kLanes, -1);
      for (int lot : lots) lotOfSlot_[slotOfLot_[lot] = slots() - kLanes + model.lotProduct[lot] % kLanes] = lot;
    }
  }
  for (Lanes* bySlot : {&fixedCost, &unitCost, &unpaid_, &forced_, &forbidden_}) bySlot->assign(slots(), 0);

  // A row that serving more would ease, such as a minimum lot, can make any delivery pay.
  std::vector<double> least = model.milp.objective;
  for (size_t k = 0; k < model.milp.value.size(); k++)
    if (model.milp.value[k] < 0) least[model.milp.columnIndex[k]] = -kNever;
  for (int lot = 0; lot < model.lots(); lot++)
    leastUnitCost_[model.lotProduct[lot]] =
        std::min(leastUnitCost_[model.lotProduct[lot]], least[model.lotServed[lot]]);
  for (int product : model.stockProduct) leastUnitCost_[product] = -HUGE_VAL;
}

void LotPricer::setDemands(const Demands& demands) {
  forgoneCost_ = 0;
  for (int product = 0; product < model_.products(); product++) listNeeds(product, demands);
  for (size_t group = 0; group < groups_.size(); group++) tabulate(static_cast<int>(group));
}

void LotPricer::listNeeds(int product, const Demands& demands) {
  std::vector<Need>& needs = needs_[product];
  needs.clear();
  double lastStockDay = -1;
  for (int stockEntry = 0; stockEntry < model_.stockEntries(); stockEntry++)
    if (model_.stockProduct[stockEntry] == product)
      lastStockDay = std::max(lastStockDay, model_.stockTimings.lastDay(stockEntry));
  const double leastUnitCost = std::max(leastUnitCost_[product], -kNever);
  const auto mightPay = [&](int day, double price) {
    for (int lot = firstLot_[product]; lot < firstLot_[product + 1]; lot++)
      if (model_.lotTimings.deliveryCost(lot, day) + leastUnitCost < price) return true;
    return day <= lastStockDay;
  };
  const int index = model_.plantProduct[product];
  for (int demand = demands.start[index]; demand < demands.start[index + 1]; demand++) {
    const bool isShared = demands.owner[demand] == Demands::kShared;
    if (!isShared && demands.owner[demand] != demands.block) continue;
    const Need need{
        demand,  demands.day[demand], demands.quantity[demand], demands.price[demand], demands.mustMeet[demand] != 0,
        isShared};
    if (need.mustMeet || mightPay(need.day, need.price)) needs.push_back(need);
    else if (!isShared) forgoneCost_ += need.quantity * need.price;
  }
  fallback_[product].assign(needs.size(), kUnserved);
}

void LotPricer::tabulate(int index) {
  Group& group = groups_[index];
  const int first = index * kLanes, end = std::min(first + kLanes, model_.products());
  size_t demands = 0;
  for (int product = first; product < end; product++) demands = std::max(demands, needs_[product].size());
  group.demands = static_cast<int>(demands);
  group.quantity.assign(demands * kLanes, 0);
  group.fallback.assign(demands * kLanes, 0);
  group.timing.assign(group.layers * demands * kLanes, kNever);
  group.best.resize((group.layers + 1) * (demands + 1) * kLanes);
  group.ending.resize(group.best.size());
  suffix_.resize(std::max(suffix_.size(), demands * kLanes));
  for (int product = first; product < end; product++) {
    size_t at = product - first;
    for (const Need& need : needs_[product]) {
      group.quantity[at] = need.quantity;
      group.fallback[at] = need.quantity * need.price;
      for (int lot = firstLot_[product]; lot < firstLot_[product + 1]; lot++)
        group.timing[(slotOfLot_[lot] - group.firstSlot) / kLanes * demands * kLanes + at] =
            std::min(need.quantity * model_.lotTimings.deliveryCost(lot, need.day), kNever);
      at += kLanes;
    }
  }
}

// Makes each need's fallback the cheapest of its price and the stock.
void LotPricer::priceStock() {
  for (int stockEntry = 0; stockEntry < model_.stockEntries(); stockEntry++) {
    const int product = model_.stockProduct[stockEntry];
    const bool isFirst = stockEntry == 0 || model_.stockProduct[stockEntry - 1] != product;
    double* fallback = groups_[product / kLanes].fallback.data();
    for (size_t k = 0, at = product % kLanes; k < needs_[product].size(); k++, at += kLanes) {
      const Need& need = needs_[product][k];
      if (isFirst) {
        fallback[at] = need.quantity * need.price;
        fallback_[product][k] = kUnserved;
      }
      const double cost =
          need.quantity * (drawCost[stockEntry] + model_.stockTimings.deliveryCost(stockEntry, need.day));
      if (cost < fallback[at]) {
        fallback[at] = cost;
        fallback_[product][k] = sourceOfStock(stockEntry);
      }
    }
  }
}

LotTables LotPricer::tablesOf(Group& group) {
  return {group.demands,
          static_cast<int>(group.used.size()),
          group.used.data(),
          group.quantity.data(),
          group.fallback.data(),
          group.timing.data(),
          unpaid_.data() + group.firstSlot,
          unitCost.data() + group.firstSlot,
          group.best.data(),
          group.ending.data()};
}

void LotPricer::solve(const Setup* setups) {
  priceStock();
  double* optimum = optimum_.data();
  for (Group& group : groups_) {
    group.used.clear();
    double paid[kLanes] = {};
    for (int layer = 0, slot = group.firstSlot; layer < group.layers; layer++, slot += kLanes) {
      uint64_t states;
      std::memcpy(&states, setups + slot, kLanes);
      if (states == 0) continue;
      group.used.push_back(layer);
      // A setup that is on, or that earns money, is paid for beforehand.
      for (int lane = 0; lane < kLanes; lane++) {
        const double fixed = fixedCost[slot + lane];
        const double bySetup[] = {kNever, 0, std::max(fixed, 0.0)};
        unpaid_[slot + lane] = bySetup[setups[slot + lane]];
        paid[lane] += (fixed - unpaid_[slot + lane]) * (setups[slot + lane] != kOff);
      }
    }
    vectorPath().sizeLots(tablesOf(group));
    const double* best = &group.best[((group.used.size() + 1) * (group.demands + 1) - 1) * kLanes];
    for (int lane = 0; lane < kLanes; lane++) *optimum++ = paid[lane] + best[lane];
    work_ += group.used.size() * (group.demands + 6);
  }
}

void LotPricer::probe() {
  for (Group& group : groups_) {
    vectorPath().probeLots(tablesOf(group), suffix_.data(), forced_.data() + group.firstSlot,
                           forbidden_.data() + group.firstSlot);
    const double* best = &group.best[((group.used.size() + 1) * (group.demands + 1) - 1) * kLanes];
    for (int layer : group.used)
      for (int lane = 0, slot = group.firstSlot + layer * kLanes; lane < kLanes; lane++, slot++) {
        assert(agree(std::min(forced_[slot], forbidden_[slot]), best[lane], model_.costScale));
        forced_[slot] -= best[lane];
        forbidden_[slot] -= best[lane] + std::min(fixedCost[slot], 0.0);
      }
  }
}

void LotPricer::trace(int product, int* sources) const {
  const Group& group = groups_[product / kLanes];
  const int lane = product % kLanes, needs = static_cast<int>(needs_[product].size());
  std::copy_n(fallback_[product].begin(), needs, sources);
  int boundary = needs;
  for (int used = static_cast<int>(group.used.size()) - 1; used >= 0 && boundary > 0; used--) {
    const size_t offset = static_cast<size_t>(used) * (group.demands + 1) * kLanes + lane;
    const double *best = &group.best[offset], *ending = &group.ending[offset];
    if (best[boundary * kLanes] <= ending[boundary * kLanes]) continue;
    const int layer = group.used[used], slot = group.firstSlot + layer * kLanes + lane;
    const double* timing = &group.timing[static_cast<size_t>(layer) * group.demands * kLanes];
    do {
      const int at = --boundary * kLanes + lane;
      if (timing[at] + group.quantity[at] * unitCost[slot] < group.fallback[at]) sources[boundary] = slot;
    } while (boundary > 0 && ending[boundary * kLanes] <= best[boundary * kLanes] + unpaid_[slot]);
  }
  assert(attainsOptimum(product, sources));
}

bool LotPricer::attainsOptimum(int product, const int* sources) const {
  const Group& group = groups_[product / kLanes];
  const int lane = product % kLanes, needs = static_cast<int>(needs_[product].size());
  const auto serve = [&](int slot, int need) {
    const int at = need * kLanes + lane;
    if (slot < 0) return group.fallback[at];
    const size_t layer = (slot - group.firstSlot) / kLanes;
    return group.timing[layer * group.demands * kLanes + at] + group.quantity[at] * unitCost[slot];
  };
  const std::set<int> made(sources, sources + needs);
  double total = 0, size = model_.costScale;
  for (int need = 0; need < needs; need++) size += std::abs(serve(sources[need], need));
  for (int slot : made) total += slot < 0 ? 0 : unpaid_[slot];
  for (int need = 0; need < needs; need++) {
    total += serve(sources[need], need);
    for (int slot : made)
      if (!isAtMost(serve(sources[need], need), serve(slot, need), size)) return false;
  }
  return agree(total, group.best[(group.used.size() * (group.demands + 1) + needs) * kLanes + lane], size);
}

}  // namespace freshlot
