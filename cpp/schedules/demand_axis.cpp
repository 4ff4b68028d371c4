#include "demand_axis.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "../tuning.h"

namespace freshlot {
namespace {
// Of the total demand.
constexpr double kNoise = 1e-11;

int lastPeriodOf(const PlantData& plant, int stockEntry) {
  return std::max(0, plant.reachOf(plant.supplyOfStock(stockEntry)).last);
}

bool isOnHand(const PlantData& plant, int stockEntry) {
  return plant.timings.readyDay(plant.supplyOfStock(stockEntry)) == 0;
}

// Each entry takes all that the earlier expiries leave, the dearest to leave first: a greedy choice in a polymatroid.
std::vector<DemandAxis::Stock> usableStock(const PlantData& plant, std::vector<int> stockEntries,
                                           const std::vector<double>& totals) {
  std::stable_sort(stockEntries.begin(), stockEntries.end(),
                   [&](int a, int b) { return plant.unusedCost[a] > plant.unusedCost[b]; });
  std::vector<double> room(totals.begin() + 1, totals.end());
  std::vector<DemandAxis::Stock> usable;
  for (int stockEntry : stockEntries) {
    const auto from = room.begin() + lastPeriodOf(plant, stockEntry);
    const double quantity = std::min(plant.stockQuantity[stockEntry], *std::min_element(from, room.end()));
    if (quantity <= 0) continue;
    std::for_each(from, room.end(), [&](double& left) { left -= quantity; });
    usable.push_back({stockEntry, quantity});
  }
  return usable;
}

// The product's supplies that can be delivered, other than stock on hand, in the order in which they are ready.
std::vector<DemandAxis::Turn> turnsOf(const PlantData& plant, int product) {
  std::vector<DemandAxis::Turn> turns;
  for (int stockEntry = plant.firstStockEntry[product]; stockEntry < plant.firstStockEntry[product + 1]; stockEntry++)
    if (!isOnHand(plant, stockEntry) && plant.stockQuantity[stockEntry] > 0)
      turns.push_back({plant.supplyOfStock(stockEntry), stockEntry, -1, {}});
  for (int made = 0; made < plant.periods; made++) turns.push_back({plant.supplyOf(product, made), -1, made, {}});
  const Timings& timings = plant.timings;
  std::stable_sort(turns.begin(), turns.end(), [&](const auto& a, const auto& b) {
    return timings.readyDay(a.supply) < timings.readyDay(b.supply);
  });
  while (!turns.empty() && !timings.isDeliverable(turns.back().supply)) turns.pop_back();
  return turns;
}

struct Stretch {
  double from, to;
};

// `earlierStock` is what comes before the first turn.
std::vector<Stretch> stretchesOf(const PlantData& plant, const std::vector<DemandAxis::Turn>& turns,
                                 std::vector<int> earlierStock, const std::vector<double>& totals) {
  std::vector<Stretch> stretches;
  double farthest = 0;
  int lotsLast = -1;
  for (const DemandAxis::Turn& turn : turns) {
    const auto [first, last] = plant.reachOf(turn.supply);
    if (turn.stockEntry >= 0) earlierStock.push_back(turn.stockEntry);
    else lotsLast = last;
    int pushedFrom = lotsLast, stockLast = lotsLast;
    double pushed = 0;
    for (int stockEntry : earlierStock) {
      const int supply = plant.supplyOfStock(stockEntry);
      const Span reach = plant.reachOf(supply);
      if (reach.last <= lotsLast) continue;
      pushed += plant.stockQuantity[stockEntry];
      pushedFrom = std::max(pushedFrom, plant.cheapestDue(supply, reach.first));
      stockLast = std::max(stockLast, reach.last);
    }
    farthest = std::max({farthest, totals[first], std::min(totals[pushedFrom + 1] + pushed, totals[stockLast + 1])});
    stretches.push_back({totals[first], farthest});
  }
  return stretches;
}

// The largest size of which both are multiples; tiny if there is none.
double commonDivisor(double one, double other) {
  const double noise = kNoise * std::max(one, other);
  while (other > noise) one = std::exchange(other, std::abs(std::remainder(one, other)));
  return one;
}

void sortAndMerge(std::vector<double>& values, double noise) {
  std::sort(values.begin(), values.end());
  values.erase(std::unique(values.begin(), values.end(), [&](double a, double b) { return b - a <= noise; }),
               values.end());
}

// The anchors within one unit, also as any run of supplies of a fixed size would move them, forwards or backwards.
// Empty if they are too many.
std::vector<double> offsetsOf(const std::vector<double>& anchors, const std::vector<double>& fixedSizes, double unit,
                              double total, double noise) {
  const auto reduce = [&](std::vector<double>& offsets) {
    for (double& offset : offsets) {
      if (unit > 0) offset -= unit * std::floor((offset + noise) / unit);
      offset = std::clamp(offset, 0.0, total);
    }
    sortAndMerge(offsets, noise);
    return offsets.size() * (unit > 0 ? std::ceil(total / unit) : 1) <= tuning::kMostPoints;
  };
  std::vector<double> all;
  for (const double direction : {1, -1}) {
    std::vector<double> moved = anchors;
    for (double size : fixedSizes) {
      if (!reduce(moved)) return {};
      for (size_t k = 0, count = moved.size(); k < count; k++) moved.push_back(moved[k] + direction * size);
    }
    all.insert(all.end(), moved.begin(), moved.end());
  }
  return reduce(all) ? all : std::vector<double>{};
}
}  // namespace

DemandAxis::DemandAxis(const PlantData& plant, int product) {
  const double* demand = &plant.demand[product * plant.periods];
  std::vector<double> totals(plant.periods + 1);
  std::partial_sum(demand, demand + plant.periods, totals.begin() + 1);
  const double total = totals.back();
  noise = kNoise * total;
  std::vector<int> onHand;
  for (int stockEntry = plant.firstStockEntry[product]; stockEntry < plant.firstStockEntry[product + 1]; stockEntry++)
    if (isOnHand(plant, stockEntry)) onHand.push_back(stockEntry);
  stock = usableStock(plant, onHand, totals);
  turns = turnsOf(plant, product);
  const std::vector<Stretch> stretches = stretchesOf(plant, turns, onHand, totals);

  std::vector<double> anchors = totals, fixedSizes;
  for (const Turn& turn : turns)
    if (turn.stockEntry >= 0) fixedSizes.push_back(plant.stockQuantity[turn.stockEntry]);
  for (const Stretch& stretch : stretches) anchors.push_back(stretch.to);
  double stocked = 0;
  for (const Stock& stockEntry : stock) anchors.push_back(stocked += stockEntry.quantity);
  double batch = plant.lotMultiple[plant.firstRoute[product]], least = HUGE_VAL;
  for (int route = plant.firstRoute[product]; route < plant.firstRoute[product + 1]; route++) {
    batch = batch > 0 && plant.lotMultiple[route] > 0 ? commonDivisor(batch, plant.lotMultiple[route]) : 0;
    for (int lot = route * plant.periods; lot < (route + 1) * plant.periods; lot++) {
      if (plant.isFirm[lot]) fixedSizes.push_back(plant.leastSize[lot]);
      else least = std::min(least, std::max(plant.leastSize[lot], plant.lotMultiple[route]));
    }
  }

  std::vector<double> offsets;
  for (const auto& [size, isBatch] : {std::pair{batch, true}, {least, false}, {0.0, false}}) {
    if (size == HUGE_VAL || (isBatch && size == 0) || (size > 0 && size <= tuning::kMostPoints * noise)) continue;
    unit = size;
    countsBatches = isBatch;
    offsets = offsetsOf(anchors, fixedSizes, unit, total, noise);
    if (!offsets.empty()) break;
  }
  if (offsets.empty()) return;
  pointsPerUnit = static_cast<int>(offsets.size());
  for (int level = 0; level == 0 || (unit > 0 && level * unit <= total + noise); level++)
    for (double offset : offsets)
      if (level * unit + offset <= total + noise) points.push_back(level * unit + offset);

  for (double position : totals) firstPoint.push_back(pointAt(position));
  for (size_t k = 0; k < turns.size(); k++) turns[k].reach = {pointAt(stretches[k].from), pointAt(stretches[k].to)};
}

int DemandAxis::pointAt(double position) const {
  const int after = std::min<int>(last(), std::lower_bound(points.begin(), points.end(), position) - points.begin());
  return after > 0 && position - points[after - 1] < points[after] - position ? after - 1 : after;
}

}  // namespace freshlot
