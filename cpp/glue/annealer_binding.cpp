#include <memory>

#include "../annealing/annealer.h"
#include "bindings.h"

namespace freshlot {
namespace {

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
