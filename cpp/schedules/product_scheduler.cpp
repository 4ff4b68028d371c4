#include "product_scheduler.h"

#include <algorithm>
#include <cassert>
#include <cmath>

#include "../invariant.h"
#include "../tuning.h"

namespace freshlot {
namespace {
// Of the terms' magnitude, for each lot: more than merged points and rounding can add.
constexpr double kMargin = 1e-10;
// The share by which a lot may pass its largest size, as rounding.
constexpr double kFit = 1e-12;

// Shared by a thread's products, which take turns.
struct Tables {
  std::vector<double> best;      // [layer][point of its reach]
  std::vector<double> delivery;  // [point] the lot's deliveries up to it, less what leaving them over would cost
  std::vector<double> start, suffixLeast, made;
};
thread_local Tables threadTables;

// One price for all the product's demand, since only then does each lot serve a stretch with no gaps.
double leastShortageCost(const PlantData& plant, int product) {
  double least = HUGE_VAL;
  for (int demand = product * plant.periods; demand < (product + 1) * plant.periods; demand++)
    if (!plant.mustMeet[demand]) least = std::min(least, plant.shortageCost[demand]);
  return least;
}

LotPrice priceOf(int lot, const LotPrice* prices) { return lot < 0 ? LotPrice{0, 0} : prices[lot]; }
}  // namespace

ProductScheduler::ProductScheduler(const PlantData& plant, int product)
    : plant_(plant), product_(product), axis_(plant, product), shortage_(leastShortageCost(plant, product)) {
  if (!isUsable()) return;
  tabulateStock();
  layers_.emplace_back().reach = {0, static_cast<int>(stockCost_.size()) - 1};
  for (const DemandAxis::Turn& turn : axis_.turns) {
    if (turn.stockEntry >= 0) addLayer(turn, stockLayer(turn.stockEntry));
    else
      for (int route = plant.firstRoute[product]; route < plant.firstRoute[product + 1]; route++)
        if (const int lot = route * plant.periods + turn.period; plant.canMake[lot]) addLayer(turn, lotLayer(lot));
  }
  for (int lot = plant.firstRoute[product] * plant.periods; lot < plant.firstRoute[product + 1] * plant.periods; lot++)
    if (plant.isFirm[lot] && plant.canMake[lot] &&
        !plant.timings.isDeliverable(plant.supplyOf(product, lot % plant.periods)))
      idleLots_.push_back(lotLayer(lot));
}

ProductScheduler::Layer ProductScheduler::lotLayer(int lot) const {
  const int route = lot / plant_.periods;
  Layer layer;
  layer.lot = lot;
  layer.isFirm = plant_.isFirm[lot] != 0;
  layer.step = axis_.countsBatches ? plant_.lotMultiple[route] : 0;
  layer.least = layer.isFirm ? plant_.leastSize[lot]
                             : std::max(layer.step, axis_.countsBatches ? plant_.leastSize[lot] : axis_.unit);
  layer.fixedCost = plant_.fixedCost[lot];
  layer.leftoverCost = plant_.leftoverCost[lot];
  layer.unitCost = plant_.unitCost[route] + layer.leftoverCost;
  return layer;
}

// What leaving it unused costs is in `stockCost_` already.
ProductScheduler::Layer ProductScheduler::stockLayer(int stockEntry) const {
  Layer layer;
  layer.isFirm = true;
  layer.least = plant_.stockQuantity[stockEntry];
  layer.leftoverCost = plant_.unusedCost[stockEntry];
  return layer;
}

void ProductScheduler::addLayer(const DemandAxis::Turn& turn, Layer layer) {
  const Layer& before = layers_.back();
  layer.supply = turn.supply;
  layer.reach = {turn.reach.first, std::max(turn.reach.last, before.reach.last)};
  layer.offset = before.offset + before.reach.last - before.reach.first + 1;
  assert(layer.reach.first >= before.reach.first && layer.reach.first <= layer.reach.last);
  layers_.push_back(layer);
}

void ProductScheduler::tabulateStock() {
  double cost = 0, stocked = 0;
  for (int stockEntry = plant_.firstStockEntry[product_]; stockEntry < plant_.firstStockEntry[product_ + 1];
       stockEntry++)
    cost += plant_.stockQuantity[stockEntry] * plant_.unusedCost[stockEntry];
  stockCost_.push_back(cost);
  int point = 0, due = 0;
  for (const auto& [stockEntry, quantity] : axis_.stock) {
    for (const int end = axis_.pointAt(stocked += quantity); point < end; point++) {
      while (axis_.firstPoint[due + 1] <= point) due++;
      cost +=
          (axis_.points[point + 1] - axis_.points[point]) *
          (plant_.timings.chargesOn(plant_.supplyOfStock(stockEntry), plant_.day[due]) - plant_.unusedCost[stockEntry]);
      stockCost_.push_back(cost);
    }
  }
}

double ProductScheduler::shortageCost(int from, int to) const {
  return from == to ? 0 : shortage_ * (axis_.points[to] - axis_.points[from]);
}

double ProductScheduler::bestAt(const Layer& layer, int point) const {
  const int within = std::min(point, layer.reach.last);
  return threadTables.best[layer.offset + within - layer.reach.first] + shortageCost(within, point);
}

// Below 0 if not even the smallest lot fits.
double ProductScheduler::batchesToAdd(const Layer& layer, const LotPrice& price) const {
  if (layer.isFirm) return 0;
  const double added = layer.step > 0 ? std::floor((price.largest * (1 + kFit) - layer.least) / layer.step) : HUGE_VAL;
  return added <= tuning::kMostAddedBatches ? added : HUGE_VAL;
}

double ProductScheduler::sizeFor(const Layer& layer, const LotPrice& price, double served) const {
  if (served <= layer.least + 2 * axis_.noise) return layer.least;
  if (layer.step == 0) return layer.isFirm ? HUGE_VAL : served;
  const double added = std::ceil((served - layer.least - 2 * axis_.noise) / layer.step);
  return added <= batchesToAdd(layer, price) ? layer.least + added * layer.step : HUGE_VAL;
}

void ProductScheduler::tabulateDeliveries(const Layer& layer) {
  double* delivery = threadTables.delivery.data();
  const double* points = axis_.points.data();
  const auto [first, last] = layer.reach;
  int due = static_cast<int>(std::upper_bound(axis_.firstPoint.begin(), axis_.firstPoint.end(), first) -
                             axis_.firstPoint.begin() - 1);
  delivery[first] = 0;
  for (int from = first; from < last; due++) {
    const int to = std::min(last, axis_.firstPoint[due + 1]);
    const double rate = plant_.timings.chargesOn(layer.supply, plant_.day[due]) - layer.leftoverCost;
    const double base = delivery[from], origin = points[from];
    for (int point = from + 1; point <= to; point++) delivery[point] = base + rate * (points[point] - origin);
    magnitude_ = std::max(magnitude_, std::abs(rate) * points[axis_.last()]);
    from = to;
  }
}

void ProductScheduler::addLot(const Layer& layer, const LotPrice& price) {
  Tables& tables = threadTables;
  const Layer& before = (&layer)[-1];
  const auto [first, last] = layer.reach;
  const double* points = axis_.points.data();
  double* best = tables.best.data() + layer.offset - first;
  const int kept = std::min(last, before.reach.last);
  if (first <= kept)
    std::copy_n(&tables.best[before.offset + first - before.reach.first], kept - first + 1, &best[first]);
  for (int point = std::max(first, kept + 1); point <= last; point++) best[point] = bestAt(before, point);
  effort_ += 30 + (last - first) / 2;
  const double added = batchesToAdd(layer, price);
  if ((price.fixed == HUGE_VAL || added < 0) && !layer.isFirm) return;

  // Each unit is first charged as made and left over; a delivery earns the second part back.
  tabulateDeliveries(layer);
  const double perUnit = layer.unitCost + price.perUnit;
  const double fixed = layer.fixedCost + price.fixed + perUnit * layer.least;
  magnitude_ = std::max({magnitude_, std::abs(fixed), perUnit * points[axis_.last()]});
  const double* delivery = tables.delivery.data();
  double *start = tables.start.data(), *suffixLeast = tables.suffixLeast.data(), *made = tables.made.data();
  for (int point = first; point <= last; point++) start[point] = best[point] - delivery[point];

  // The window's minimum is that of a suffix before `split`, and of all since.
  const double width = layer.least + 2 * axis_.noise;
  double sinceSplit = HUGE_VAL;
  for (int point = first, from = first, split = first; point <= last; point++) {
    while (points[point] - points[from] > width) from++;
    if (from >= split) {
      double least = HUGE_VAL;
      for (int at = point; at >= from; at--) suffixLeast[at] = least = std::min(least, start[at]);
      split = point + 1;
      sinceSplit = HUGE_VAL;
    } else {
      sinceSplit = std::min(sinceSplit, start[point]);
    }
    made[point] = std::min(suffixLeast[from], sinceSplit);
  }

  if (!layer.isFirm && layer.step == 0) {
    for (int point = first + 1; point <= last; point++)
      made[point] = std::min(made[point], made[point - 1] + perUnit * (points[point] - points[point - 1]));
  } else if (!layer.isFirm) {
    const double stride = std::round(layer.step / axis_.unit) * axis_.pointsPerUnit, batchCost = perUnit * layer.step;
    const int back = static_cast<int>(std::min<double>(stride, last + 1));
    const auto addBatch = [&](int point) { made[point] = std::min(made[point], made[point - back] + batchCost); };
    // A pass upwards adds any number of batches, and one downwards adds one.
    if (added == HUGE_VAL)
      for (int point = first + back; point <= last; point++) addBatch(point);
    else
      for (int pass = 0; pass < added; pass++)
        for (int point = last; point >= first + back; point--) addBatch(point);
  }

  if (layer.isFirm) std::fill(&best[first], &best[last] + 1, HUGE_VAL);
  for (int point = first; point <= last; point++)
    best[point] = std::min(best[point], fixed + delivery[point] + made[point]);
  if (shortage_ < HUGE_VAL) {
    double least = HUGE_VAL;
    for (int point = first; point <= last; point++) {
      const double dropped = shortage_ * points[point];
      best[point] = std::min(best[point], least + dropped);
      least = std::min(least, best[point] - dropped);
    }
  }
  effort_ += 100 + 8 * (last - first);
}

double ProductScheduler::solve(const LotPrice* prices, ProductSchedule& schedule) {
  Tables& tables = threadTables;
  const Layer& top = layers_.back();
  tables.best.resize(std::max(tables.best.size(), top.offset + top.reach.last - top.reach.first + 1));
  for (std::vector<double>* byPoint : {&tables.delivery, &tables.start, &tables.suffixLeast, &tables.made})
    byPoint->resize(std::max(byPoint->size(), axis_.points.size()));
  magnitude_ = stockCost_[0] + (shortage_ < HUGE_VAL ? shortageCost(0, axis_.last()) : 0);
  tables.best[0] = stockCost_[0];
  for (int point = 1; point <= layers_[0].reach.last; point++)
    tables.best[point] = std::min(stockCost_[point], tables.best[point - 1] + shortageCost(point - 1, point));
  for (size_t k = 1; k < layers_.size(); k++) addLot(layers_[k], priceOf(layers_[k].lot, prices));

  double least = bestAt(top, axis_.last());
  schedule = {};
  if (least < HUGE_VAL) trace(prices, schedule);
  assert(least == HUGE_VAL || agree(least, schedule.costAt(prices), magnitude_));
  for (const Layer& idle : idleLots_) {
    const double cost = idle.fixedCost + idle.least * idle.unitCost;
    const double priced = cost + prices[idle.lot].fixed + idle.least * prices[idle.lot].perUnit;
    schedule.lots.push_back({idle.lot, idle.least});
    schedule.cost += cost;
    least += priced;
    magnitude_ = std::max(magnitude_, priced);
  }
  const size_t supplies =
      schedule.lots.size() + 1 + plant_.firstStockEntry[product_ + 1] - plant_.firstStockEntry[product_];
  return least - kMargin * (magnitude_ + std::abs(stockCost_.back())) * supplies;
}

// Each step's cost is worked out afresh, so that the schedule's is true even where a tie is broken otherwise.
void ProductScheduler::trace(const LotPrice* prices, ProductSchedule& schedule) {
  const double* points = axis_.points.data();
  const double noise = 1e-13 * magnitude_;
  int point = axis_.last();
  for (size_t k = layers_.size(); k-- > 0;) {
    const Layer& layer = layers_[k];
    const auto isSkipped = [&] {
      return k > 0 && !layer.isFirm && bestAt(layers_[k - 1], point) <= bestAt(layer, point) + noise;
    };
    const int end = point;
    point = std::min(point, layer.reach.last);
    while (!isSkipped() && point > layer.reach.first &&
           bestAt(layer, point - 1) + shortageCost(point - 1, point) <= bestAt(layer, point) + noise)
      point--;
    schedule.cost += shortageCost(point, end);
    if (k == 0 || isSkipped()) continue;

    tabulateDeliveries(layer);
    const LotPrice price = priceOf(layer.lot, prices);
    const double* delivery = threadTables.delivery.data();
    double least = HUGE_VAL, size = layer.least;
    int start = point;
    for (int from = point; from >= layer.reach.first; from--) {
      const double own = sizeFor(layer, price, points[point] - points[from]);
      if (own == HUGE_VAL) break;
      const double value = bestAt(layers_[k - 1], from) - delivery[from] + own * (layer.unitCost + price.perUnit);
      if (value < least) {
        least = value;
        size = own;
        start = from;
      }
    }
    schedule.cost += layer.fixedCost + size * layer.unitCost + delivery[point] - delivery[start];
    if (layer.lot >= 0) schedule.lots.push_back({layer.lot, size});
    effort_ += 8 * (point - layer.reach.first);
    point = start;
  }
  schedule.cost += stockCost_[point];
}

}  // namespace freshlot
