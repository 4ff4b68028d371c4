#include <memory>

#include "../annealing/annealer.h"
#include "bindings.h"

namespace freshlot {
namespace {

// Where each product's run of routes or batches starts.
std::vector<int> startsOf(const std::vector<int>& owners, int products, const char* name) {
  require(std::is_sorted(owners.begin(), owners.end()), std::string(name) + ": must be sorted");
  std::vector<int> starts;
  for (int product = 0; product <= products; product++)
    starts.push_back(static_cast<int>(std::lower_bound(owners.begin(), owners.end(), product) - owners.begin()));
  return starts;
}

PlantData readPlant(Napi::Object data) {
  PlantData plant;
  plant.day = copyField<int32_t>(data, "day");
  plant.openingCost = copyField<double>(data, "openingCost");
  plant.holdingCost = copyField<double>(data, "holdingCost");
  plant.unitTime = copyField<double>(data, "unitTime");
  plant.batchQuantity = copyField<double>(data, "batchQuantity");
  plant.room = copyField<double>(data, "room");
  const size_t periods = plant.day.size(), lines = plant.openingCost.size(), products = plant.holdingCost.size();
  const size_t routes = plant.unitTime.size(), batches = plant.batchQuantity.size();
  require(periods > 0 && plant.room.size() % periods == 0, "plant: needs a period, and room in each");
  plant.periods = static_cast<int>(periods);
  plant.lines = static_cast<int>(lines);
  plant.products = static_cast<int>(products);
  plant.routes = static_cast<int>(routes);
  plant.resources = static_cast<int>(plant.room.size() / periods);

  plant.maxProducts = copyField<int32_t>(data, "maxProducts", lines);
  plant.uses = copyField<double>(data, "uses", lines * plant.resources);
  plant.capacity = copyField<double>(data, "capacity", lines * periods);
  plant.opening = copyField<uint8_t>(data, "opening", lines * periods);

  plant.backlogCost = copyField<double>(data, "backlogCost", products);
  plant.shelfLife = copyField<double>(data, "shelfLife", products);
  plant.maxDelay = copyField<double>(data, "maxDelay", products);
  plant.mustMeet = copyField<uint8_t>(data, "mustMeet", products);
  plant.demand = copyField<double>(data, "demand", products * periods);
  plant.shortageCost = copyField<double>(data, "shortageCost", products);

  plant.routeLine = indices(data.Get("routeLine"), "routeLine", lines, routes);
  plant.routeProduct = indices(data.Get("routeProduct"), "routeProduct", products, routes);
  plant.firstRoute = startsOf(plant.routeProduct, plant.products, "routeProduct");
  plant.setupTime = copyField<double>(data, "setupTime", routes);
  plant.setupCost = copyField<double>(data, "setupCost", routes);
  plant.minLot = copyField<double>(data, "minLot", routes);
  plant.unitCost = copyField<double>(data, "unitCost", routes);
  plant.canMake = copyField<uint8_t>(data, "canMake", routes * periods);
  plant.leftoverCost = copyField<double>(data, "leftoverCost", routes * periods);

  plant.batchProduct = indices(data.Get("batchProduct"), "batchProduct", products, batches);
  plant.firstBatch = startsOf(plant.batchProduct, plant.products, "batchProduct");
  plant.batchLast = indices(data.Get("batchLast"), "batchLast", periods, batches);
  plant.unusedCost = copyField<double>(data, "unusedCost", batches);
  return plant;
}

class NativeAnnealer : public Napi::ObjectWrap<NativeAnnealer> {
 public:
  // (plant, seed)
  explicit NativeAnnealer(const Napi::CallbackInfo& info) : ObjectWrap(info) {
    guarded(info.Env(), [&] {
      annealer_ = std::make_unique<Annealer>(readPlant(object(info[0], "plant")), clampedInt(info[1], "seed", 0));
    });
  }

  // (lots)
  Napi::Value adopt(const Napi::CallbackInfo& info) {
    return guarded(info.Env(), [&] {
      annealer().adopt(indices(info[0], "lots", annealer().plant().canMake.size()));
      return state(info.Env());
    });
  }

  // (shifts, cooling, stopFlag)
  Napi::Value anneal(const Napi::CallbackInfo& info) {
    return guarded(info.Env(), [&] {
      const auto field = [&](const char* name) { return number(object(info[1], "cooling").Get(name), name); };
      const Cooling cooling{indices(info[0], "shifts", annealer().plant().capacity.size()),
                            field("from"),
                            field("warm"),
                            field("to"),
                            field("kickHeight"),
                            field("moves"),
                            field("effort"),
                            typedArray<int32_t>(info[2], "stopFlag", 1).Data()};
      if (!cooling.shifts.empty()) annealer().anneal(cooling);
      return state(info.Env());
    });
  }

  // Source, demand and quantity of each in turn.
  Napi::Value deliveries(const Napi::CallbackInfo& info) {
    return guarded(info.Env(), [&] {
      std::vector<double> all;
      for (const auto& [source, demand, quantity] : annealer().network().deliveries())
        all.insert(all.end(), {static_cast<double>(source), static_cast<double>(demand), quantity});
      return toTypedArray(info.Env(), all.data(), all.size());
    });
  }

  void dispose(const Napi::CallbackInfo&) { annealer_.reset(); }

 private:
  Annealer& annealer() { return undisposed(annealer_); }

  Napi::Value state(Napi::Env env) {
    Napi::Object result = Napi::Object::New(env);
    result.Set("cost", annealer().cost());
    result.Set("meetsDemand", annealer().network().meetsDemand());
    result.Set("effort", annealer().effort());
    return result;
  }

  std::unique_ptr<Annealer> annealer_;
};

}  // namespace

void exportAnnealer(Napi::Env env, Napi::Object exports) {
  using Wrap = Napi::ObjectWrap<NativeAnnealer>;
  exports.Set("Annealer", Wrap::DefineClass(env, "Annealer",
                                            {Wrap::InstanceMethod("adopt", &NativeAnnealer::adopt),
                                             Wrap::InstanceMethod("anneal", &NativeAnnealer::anneal),
                                             Wrap::InstanceMethod("deliveries", &NativeAnnealer::deliveries),
                                             Wrap::InstanceMethod("dispose", &NativeAnnealer::dispose)}));
}

}  // namespace freshlot
