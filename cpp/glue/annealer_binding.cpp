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

void readChangeovers(Napi::Object data, PlantData& plant) {
  plant.families = indices(data.Get("families"), "families", plant.routes + 1, plant.lines);
  size_t pairs = 0;
  for (size_t families : plant.families)
    plant.firstChange.push_back(static_cast<int>(pairs)), pairs += families * families;
  plant.changeTime = copyField<double>(data, "changeTime", pairs);
  plant.changeCost = copyField<double>(data, "changeCost", pairs);
  plant.family = copyField<int32_t>(data, "family", plant.routes);
  for (int route = 0; route < plant.routes; route++)
    require(plant.family[route] >= 0 && plant.family[route] < std::max(1, plant.families[plant.routeLine[route]]),
            "family: out of range");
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
  plant.overtime = copyField<double>(data, "overtime", lines * periods);
  plant.overtimeCost = copyField<double>(data, "overtimeCost", lines);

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
  plant.lotMultiple = copyField<double>(data, "lotMultiple", routes);
  plant.hasBatches =
      std::any_of(plant.lotMultiple.begin(), plant.lotMultiple.end(), [](double size) { return size > 0; });
  plant.unitCost = copyField<double>(data, "unitCost", routes);
  plant.canMake = copyField<uint8_t>(data, "canMake", routes * periods);
  plant.isFirm = copyField<uint8_t>(data, "isFirm", routes * periods);
  plant.leastSize = copyField<double>(data, "leastSize", routes * periods);
  plant.leftoverCost = copyField<double>(data, "leftoverCost", routes * periods);

  plant.batchProduct = indices(data.Get("batchProduct"), "batchProduct", products, batches);
  plant.firstBatch = startsOf(plant.batchProduct, plant.products, "batchProduct");
  plant.batchLast = indices(data.Get("batchLast"), "batchLast", periods, batches);
  plant.unusedCost = copyField<double>(data, "unusedCost", batches);
  readChangeovers(data, plant);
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

  // (lots, sizes): a size is -1 if it is to be found
  Napi::Value adopt(const Napi::CallbackInfo& info) {
    return guarded(info.Env(), [&] {
      const std::vector<int> lots = indices(info[0], "lots", annealer().plant().canMake.size());
      const double* sizes = typedArray<double>(info[1], "sizes", lots.size()).Data();
      std::vector<LotState> wanted;
      for (size_t k = 0; k < lots.size(); k++)
        wanted.push_back({lots[k], sizes[k] >= 0 ? sizes[k] : LotState::kAnySize});
      annealer().draft().adopt(wanted);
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
      for (const auto& [source, demand, quantity] : annealer().draft().network().deliveries())
        all.insert(all.end(), {static_cast<double>(source), static_cast<double>(demand), quantity});
      return toTypedArray(info.Env(), all.data(), all.size());
    });
  }

  // By shift, in running order.
  Napi::Value lots(const Napi::CallbackInfo& info) {
    return guarded(info.Env(), [&] {
      const std::vector<int> lots = annealer().draft().timetable().lots();
      return toTypedArray(info.Env(), lots.data(), lots.size());
    });
  }

  void dispose(const Napi::CallbackInfo&) { annealer_.reset(); }

 private:
  Annealer& annealer() { return undisposed(annealer_); }

  Napi::Value state(Napi::Env env) {
    Napi::Object result = Napi::Object::New(env);
    result.Set("cost", annealer().draft().cost());
    result.Set("meetsDemand", annealer().draft().network().meetsDemand());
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
                                             Wrap::InstanceMethod("lots", &NativeAnnealer::lots),
                                             Wrap::InstanceMethod("dispose", &NativeAnnealer::dispose)}));
}

}  // namespace freshlot
