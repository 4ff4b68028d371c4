#include "../plant/plant_data.h"
#include "bindings.h"

namespace freshlot {
namespace {

// Where each product's run of routes or stock entries starts.
std::vector<int> startsOf(const std::vector<int>& owners, int products, const char* name) {
  require(std::is_sorted(owners.begin(), owners.end()), std::string(name) + ": must be sorted");
  std::vector<int> starts;
  for (int product = 0; product <= products; product++)
    starts.push_back(static_cast<int>(std::lower_bound(owners.begin(), owners.end(), product) - owners.begin()));
  return starts;
}

void readChangeovers(Napi::Object data, PlantData& plant) {
  plant.families = indices(data.Get("families"), "families", plant.routes + 1, plant.lines);
  size_t pairs = 0;
  for (size_t families : plant.families) {
    plant.firstChange.push_back(static_cast<int>(pairs));
    pairs += families * families;
  }
  plant.changeTime = copyField<double>(data, "changeTime", pairs);
  plant.changeCost = copyField<double>(data, "changeCost", pairs);
  plant.family = copyField<int32_t>(data, "family", plant.routes);
  for (int route = 0; route < plant.routes; route++)
    require(plant.family[route] >= 0 && plant.family[route] < std::max(1, plant.families[plant.routeLine[route]]),
            "family: out of range");
}

}  // namespace

Timings readTimings(Napi::Object owner, const char* name, size_t supplies) {
  const Napi::Object data = object(owner.Get(name), name);
  const int charges = clampedInt(data.Get("charges"), "charges", 0);
  return {charges, copyField<double>(data, "numbers", supplies * Timings::strideOf(charges))};
}

PlantData readPlant(Napi::Object data) {
  PlantData plant;
  plant.day = copyField<int32_t>(data, "day");
  plant.openingCost = copyField<double>(data, "openingCost");
  plant.shortageCost = copyField<double>(data, "shortageCost");
  plant.unitTime = copyField<double>(data, "unitTime");
  plant.stockQuantity = copyField<double>(data, "stockQuantity");
  plant.room = copyField<double>(data, "room");
  const size_t periods = plant.day.size(), lines = plant.openingCost.size();
  const size_t routes = plant.unitTime.size(), stockEntries = plant.stockQuantity.size();
  require(periods > 0 && plant.room.size() % periods == 0, "plant: needs a period, and room in each");
  const size_t products = plant.shortageCost.size() / periods;
  plant.periods = static_cast<int>(periods);
  plant.lines = static_cast<int>(lines);
  plant.products = static_cast<int>(products);
  plant.routes = static_cast<int>(routes);
  plant.resources = static_cast<int>(plant.room.size() / periods);

  plant.maxProducts = copyField<int32_t>(data, "maxProducts", lines);
  plant.uses = copyField<double>(data, "uses", lines * plant.resources);
  plant.capacity = copyField<double>(data, "capacity", lines * periods);
  plant.opening = copyField<uint8_t>(data, "opening", lines * periods);
  plant.overtime = copyField<double>(data, "overtime", lines * periods);
  plant.overtimeCost = copyField<double>(data, "overtimeCost", lines);

  plant.mustMeet = copyField<uint8_t>(data, "mustMeet", products * periods);
  plant.demand = copyField<double>(data, "demand", products * periods);
  plant.timings = readTimings(data, "timings", products * periods + stockEntries);

  plant.routeLine = indices(data.Get("routeLine"), "routeLine", lines, routes);
  plant.routeProduct = indices(data.Get("routeProduct"), "routeProduct", products, routes);
  plant.firstRoute = startsOf(plant.routeProduct, plant.products, "routeProduct");
  plant.setupTime = copyField<double>(data, "setupTime", routes);
  plant.lotMultiple = copyField<double>(data, "lotMultiple", routes);
  plant.hasBatches =
      std::any_of(plant.lotMultiple.begin(), plant.lotMultiple.end(), [](double size) { return size > 0; });
  plant.unitCost = copyField<double>(data, "unitCost", routes);
  plant.canMake = copyField<uint8_t>(data, "canMake", routes * periods);
  plant.isFirm = copyField<uint8_t>(data, "isFirm", routes * periods);
  plant.fixedCost = copyField<double>(data, "fixedCost", routes * periods);
  plant.leastSize = copyField<double>(data, "leastSize", routes * periods);
  plant.leftoverCost = copyField<double>(data, "leftoverCost", routes * periods);

  plant.stockProduct = indices(data.Get("stockProduct"), "stockProduct", products, stockEntries);
  plant.firstStockEntry = startsOf(plant.stockProduct, plant.products, "stockProduct");
  plant.unusedCost = copyField<double>(data, "unusedCost", stockEntries);
  readChangeovers(data, plant);
  return plant;
}

}  // namespace freshlot
