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

int lastPeriodOf(const PlantData& plant, int batch) {
  return std::max(0, plant.reachOf(plant.supplyOfBatch(batch)).last);
}

// Each batch takes all that the earlier expiries leave, the dearest to leave first: a greedy choice in a polymatroid.
std::vector<DemandAxis::Stock> usableStock(const PlantData& plant, int product, const std::vector<double>& totals) {
  std::vector<int> batches(plant.firstBatch[product + 1] - plant.firstBatch[product]);
  std::iota(batches.begin(), batches.end(), plant.firstBatch[product]);
  std::stable_sort(batches.begin(), batches.end(),
                   [&](int a, int b) { return plant.unusedCost[a] > plant.unusedCost[b]; });
  std::vector<double> room(totals.begin() + 1, totals.end());
  std::vector<DemandAxis::Stock> usable;
  for (int batch : batches) {
    const auto from = room.begin() + lastPeriodOf(plant, batch);
    const double quantity = std::min(plant.batchQuantity[batch], *std::min_element(from, room.end()));
    if (quantity <= 0) continue;
    std::for_each(from, room.end(), [&](double& left) { left -= quantity; });
    usable.push_back({quantity, plant.unusedCost[batch]});
  }
  return usable;
}

struct Stretch {
  double from, to;
};

std::vector<Stretch> reachOfLots(const PlantData& plant, int product, const std::vector<double>& totals) {
  std::vector<Stretch> reach;
  double farthest = 0;
  for (int made = 0; made < plant.periods; made++) {
    const auto [first, last] = plant.reachOf(plant.supplyOf(product, made));
    double end = totals[last + 1];
    for (int batch = plant.firstBatch[product]; batch < plant.firstBatch[product + 1]; batch++)
      if (lastPeriodOf(plant, batch) > last) end += plant.batchQuantity[batch];
    farthest = std::max({farthest, totals[first], std::min(end, totals.back())});
    reach.push_back({totals[first], farthest});
  }
  return reach;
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

// The anchors within one unit, also as any of the firm lots would move them. Empty if they are too many.
std::vector<double> offsetsOf(std::vector<double> anchors, const std::vector<double>& firmSizes, double unit,
                              double total, double noise) {
  const auto reduce = [&] {
    for (double& anchor : anchors) {
      if (unit > 0) anchor -= unit * std::floor((anchor + noise) / unit);
      anchor = std::clamp(anchor, 0.0, total);
    }
    sortAndMerge(anchors, noise);
    return anchors.size() * (unit > 0 ? std::ceil(total / unit) : 1) <= tuning::kMostPoints;
  };
  if (!reduce()) return {};
  for (double size : firmSizes) {
    for (size_t k = 0, count = anchors.size(); k < count; k++)
      anchors.insert(anchors.end(), {anchors[k] - size, anchors[k] + size});
    if (!reduce()) return {};
  }
  return anchors;
}
}  // namespace

DemandAxis::DemandAxis(const PlantData& plant, int product) {
  const double* demand = &plant.demand[product * plant.periods];
  std::vector<double> totals(plant.periods + 1);
  std::partial_sum(demand, demand + plant.periods, totals.begin() + 1);
  const double total = totals.back();
  noise = kNoise * total;
  stock = usableStock(plant, product, totals);
  const std::vector<Stretch> stretches = reachOfLots(plant, product, totals);

  std::vector<double> anchors = totals, firmSizes;
  for (const Stretch& stretch : stretches) anchors.push_back(stretch.to);
  double stocked = 0;
  for (const Stock& batch : stock) anchors.push_back(stocked += batch.quantity);
  double batch = plant.lotMultiple[plant.firstRoute[product]], least = HUGE_VAL;
  for (int route = plant.firstRoute[product]; route < plant.firstRoute[product + 1]; route++) {
    batch = batch > 0 && plant.lotMultiple[route] > 0 ? commonDivisor(batch, plant.lotMultiple[route]) : 0;
    for (int lot = route * plant.periods; lot < (route + 1) * plant.periods; lot++) {
      if (plant.isFirm[lot]) firmSizes.push_back(plant.leastSize[lot]);
      else least = std::min(least, std::max(plant.leastSize[lot], plant.lotMultiple[route]));
    }
  }

  std::vector<double> offsets;
  for (const auto& [size, isBatch] : {std::pair{batch, true}, {least, false}, {0.0, false}}) {
    if (size == HUGE_VAL || (isBatch && size == 0) || (size > 0 && size <= tuning::kMostPoints * noise)) continue;
    unit = size, countsBatches = isBatch;
    offsets = offsetsOf(anchors, firmSizes, unit, total, noise);
    if (!offsets.empty()) break;
  }
  if (offsets.empty()) return;
  pointsPerUnit = static_cast<int>(offsets.size());
  for (int level = 0; level == 0 || (unit > 0 && level * unit <= total + noise); level++)
    for (double offset : offsets)
      if (level * unit + offset <= total + noise) points.push_back(level * unit + offset);

  for (double position : totals) firstPoint.push_back(pointAt(position));
  for (const Stretch& stretch : stretches) reach.push_back({pointAt(stretch.from), pointAt(stretch.to)});
}

int DemandAxis::pointAt(double position) const {
  const int after = std::min<int>(last(), std::lower_bound(points.begin(), points.end(), position) - points.begin());
  return after > 0 && position - points[after - 1] < points[after] - position ? after - 1 : after;
}

}  // namespace freshlot
