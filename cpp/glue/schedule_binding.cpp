#include <memory>

#include "../schedules/schedule_pricer.h"
#include "bindings.h"

namespace freshlot {
namespace {

class NativeSchedulePricer : public Napi::ObjectWrap<NativeSchedulePricer> {
 public:
  // (plant)
  explicit NativeSchedulePricer(const Napi::CallbackInfo& info) : ObjectWrap(info) {
    guarded(info.Env(), [&] { pricer_ = std::make_unique<SchedulePricer>(readPlant(object(info[0], "plant"))); });
  }

  Napi::Value isUsable(const Napi::CallbackInfo& info) {
    return guarded(info.Env(), [&] { return Napi::Boolean::New(info.Env(), undisposed(pricer_).isUsable()); });
  }

  // (shift, isOpen)
  void fixOpening(const Napi::CallbackInfo& info) {
    guarded(info.Env(), [&] {
      undisposed(pricer_).fixOpening(index(info[0], "shift", undisposed(pricer_).shifts()), info[1].ToBoolean());
    });
  }

  // (product, lots, sizes): a size is -1 if it may still change. Returns the largest size of every lot.
  Napi::Value fixProduct(const Napi::CallbackInfo& info) {
    return guarded(info.Env(), [&] {
      SchedulePricer& pricer = undisposed(pricer_);
      const std::vector<int> numbers = indices(info[1], "lots", pricer.lots());
      const double* sizes = typedArray<double>(info[2], "sizes", numbers.size()).Data();
      std::vector<ProductSchedule::Lot> lots;
      for (int lot : numbers) lots.push_back({lot, *sizes++});
      pricer.fixProduct(index(info[0], "product", pricer.products()), lots);
      std::vector<double> largest;
      for (int lot = 0; lot < pricer.lots(); lot++) largest.push_back(pricer.largestOf(lot));
      return toTypedArray(info.Env(), largest.data(), largest.size());
    });
  }

  // (prices, openingPrices, known, isThorough)
  Napi::Value price(const Napi::CallbackInfo& info) {
    return guarded(info.Env(), [&] {
      SchedulePricer& pricer = undisposed(pricer_);
      require(pricer.isUsable(), "plant: has a product that cannot be scheduled");
      const int64_t before = pricer.effort();
      const PricedParts parts =
          pricer.price(typedArray<double>(info[0], "prices", pricer.rows()).Data(),
                       typedArray<double>(info[1], "openingPrices", pricer.shifts()).Data(),
                       typedArray<double>(info[2], "known", pricer.parts()).Data(), info[3].ToBoolean());
      Napi::Object result = Napi::Object::New(info.Env());
      const auto set = [&](const char* name, const auto& values) {
        result.Set(name, toTypedArray(info.Env(), values.data(), values.size()));
      };
      set("bound", parts.bound);
      set("part", parts.part);
      set("cost", parts.cost);
      set("isOpen", parts.isOpen);
      set("firstEntry", parts.firstEntry);
      set("row", parts.row);
      set("value", parts.value);
      result.Set("effort", static_cast<double>(pricer.effort() - before));
      return result;
    });
  }

  void dispose(const Napi::CallbackInfo&) { pricer_.reset(); }

 private:
  std::unique_ptr<SchedulePricer> pricer_;
};

}  // namespace

void exportSchedulePricer(Napi::Env env, Napi::Object exports) {
  using Wrap = Napi::ObjectWrap<NativeSchedulePricer>;
  exports.Set("SchedulePricer",
              Wrap::DefineClass(env, "SchedulePricer",
                                {Wrap::InstanceMethod("isUsable", &NativeSchedulePricer::isUsable),
                                 Wrap::InstanceMethod("fixOpening", &NativeSchedulePricer::fixOpening),
                                 Wrap::InstanceMethod("fixProduct", &NativeSchedulePricer::fixProduct),
                                 Wrap::InstanceMethod("price", &NativeSchedulePricer::price),
                                 Wrap::InstanceMethod("dispose", &NativeSchedulePricer::dispose)}));
}

}  // namespace freshlot
