#include "product_scheduler.h"

#include <algorithm>
#include <cassert>
#include <cmath>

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
}  // namespace

ProductScheduler::ProductScheduler(const PlantData& plant, int product)
    : plant_(plant),
      product_(product),
      axis_(plant, product),
      shortage_(plant.mustMeet[product] ? HUGE_VAL : plant.shortageCost[product]) {
  if (!isUsable()) return;
  tabulateStock();
  layers_.push_back({-1, 0, {0, static_cast<int>(stockCost_.size()) - 1}, 0, 0, false, 0});
  for (int period = 0; period < plant.periods; period++) {
    for (int route = plant.firstRoute[product]; route < plant.firstRoute[product + 1]; route++) {
      const int lot = route * plant.periods + period;
      if (!plant.canMake[lot]) continue;
      const Layer before = layers_.back();
      const double step = axis_.countsBatches ? plant.lotMultiple[route] : 0;
      const double least = plant.isFirm[lot] || axis_.countsBatches ? plant.leastSize[lot] : axis_.unit;
      const Span reach{axis_.reach[period].first, std::max(axis_.reach[period].last, before.reach.last)};
      assert(reach.first >= before.reach.first && reach.first <= reach.last);
      layers_.push_back({lot, period, reach, plant.isFirm[lot] ? least : std::max(least, step), step,
                         plant.isFirm[lot] != 0, before.offset + before.reach.last - before.reach.first + 1});
    }
  }
}

void ProductScheduler::tabulateStock() {
  double cost = 0, stocked = 0;
  for (int batch = plant_.firstBatch[product_]; batch < plant_.firstBatch[product_ + 1]; batch++)
    cost += plant_.batchQuantity[batch] * plant_.unusedCost[batch];
  stockCost_.push_back(cost);
  const int supply = plant_.supplyOfBatch(plant_.firstBatch[product_]);
  int point = 0, due = 0;
  for (const auto& [quantity, unusedCost] : axis_.stock) {
    for (const int end = axis_.pointAt(stocked += quantity); point < end; point++) {
      while (axis_.firstPoint[due + 1] <= point) due++;
      cost += (axis_.points[point + 1] - axis_.points[point]) *
              (plant_.timings.chargesOn(supply, plant_.day[due]) - unusedCost);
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
  const int supply = plant_.supplyOf(product_, layer.period);
  delivery[first] = 0;
  for (int from = first; from < last; due++) {
    const int to = std::min(last, axis_.firstPoint[due + 1]);
    const double rate = plant_.timings.chargesOn(supply, plant_.day[due]) - plant_.leftoverCost[layer.lot];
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
  const int route = layer.lot / plant_.periods;
  const double perUnit = plant_.unitCost[route] + price.perUnit + plant_.leftoverCost[layer.lot];
  const double fixed = plant_.setupCost[route] + price.fixed + perUnit * layer.least;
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
      split = point + 1, sinceSplit = HUGE_VAL;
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
  for (size_t k = 1; k < layers_.size(); k++) addLot(layers_[k], prices[layers_[k].lot]);

  const double least = bestAt(top, axis_.last());
  schedule = {};
  if (least < HUGE_VAL) trace(prices, schedule);
  return least - kMargin * (magnitude_ + std::abs(stockCost_.back())) * (schedule.lots.size() + 1);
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
    const int route = layer.lot / plant_.periods;
    const double* delivery = threadTables.delivery.data();
    const double perUnit = plant_.unitCost[route] + plant_.leftoverCost[layer.lot];
    double least = HUGE_VAL, size = layer.least;
    int start = point;
    for (int from = point; from >= layer.reach.first; from--) {
      const double own = sizeFor(layer, prices[layer.lot], points[point] - points[from]);
      if (own == HUGE_VAL) break;
      const double value = bestAt(layers_[k - 1], from) - delivery[from] + own * (perUnit + prices[layer.lot].perUnit);
      if (value < least) least = value, size = own, start = from;
    }
    schedule.cost += plant_.setupCost[route] + size * perUnit + delivery[point] - delivery[start];
    schedule.lots.push_back({layer.lot, size});
    effort_ += 8 * (point - layer.reach.first);
    point = start;
  }
  schedule.cost += stockCost_[point];
}

}  // namespace freshlot
