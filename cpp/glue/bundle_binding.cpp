#include <memory>

#include "../bundle/bundle.h"
#include "bindings.h"

namespace freshlot {
namespace {

class NativeBundle : public Napi::ObjectWrap<NativeBundle> {
 public:
  // (rhs, lower, upper, groups)
  explicit NativeBundle(const Napi::CallbackInfo& info) : ObjectWrap(info) {
    guarded(info.Env(), [&] {
      const std::vector<double> rhs = copyArray<double>(info[0], "rhs");
      bundle_ =
          std::make_unique<Bundle>(rhs, copyArray<double>(info[1], "lower", rhs.size()),
                                   copyArray<double>(info[2], "upper", rhs.size()), clampedInt(info[3], "groups", 0));
    });
  }

  // (group, cost, rows, values, isPermanent)
  void add(const Napi::CallbackInfo& info) {
    guarded(info.Env(), [&] {
      const int group = clampedInt(info[0], "group", -1);
      if (group < 0 || group >= bundle().groups()) require(false, "group: out of range");
      const std::vector<int> rows = indices(info[2], "rows", bundle().rows());
      bundle().add(group, {number(info[1], "cost"), rows, copyArray<double>(info[3], "values", rows.size()),
                           info[4].ToBoolean()});
    });
  }

  // (prices, byGroup): fills the second, and returns the model's value.
  Napi::Value evaluate(const Napi::CallbackInfo& info) {
    return guarded(info.Env(), [&] {
      double* byGroup = typedArray<double>(info[1], "byGroup", bundle().groups()).Data();
      return Napi::Number::New(info.Env(), bundle().evaluate(byRow(info[0], "prices"), byGroup));
    });
  }

  // (centre, reach, effortLimit, prices): fills the last.
  Napi::Value step(const Napi::CallbackInfo& info) {
    return guarded(info.Env(), [&] {
      const int64_t before = bundle().effort();
      Napi::Object result = Napi::Object::New(info.Env());
      result.Set("ceiling", bundle().step(byRow(info[0], "centre"), byRow(info[1], "reach"),
                                          number(info[2], "effortLimit"), byRow(info[3], "prices")));
      result.Set("effort", static_cast<double>(bundle().effort() - before));
      return result;
    });
  }

  void dispose(const Napi::CallbackInfo&) { bundle_.reset(); }

 private:
  Bundle& bundle() { return undisposed(bundle_); }

  double* byRow(Napi::Value value, const char* name) { return typedArray<double>(value, name, bundle().rows()).Data(); }

  std::unique_ptr<Bundle> bundle_;
};

}  // namespace

void exportBundle(Napi::Env env, Napi::Object exports) {
  using Wrap = Napi::ObjectWrap<NativeBundle>;
  exports.Set("Bundle", Wrap::DefineClass(env, "Bundle",
                                          {Wrap::InstanceMethod("add", &NativeBundle::add),
                                           Wrap::InstanceMethod("evaluate", &NativeBundle::evaluate),
                                           Wrap::InstanceMethod("step", &NativeBundle::step),
                                           Wrap::InstanceMethod("dispose", &NativeBundle::dispose)}));
}

}  // namespace freshlot
