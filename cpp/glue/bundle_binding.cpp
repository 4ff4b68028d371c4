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
      const int group = index(info[0], "group", bundle().groups());
      const std::vector<int> rows = indices(info[2], "rows", bundle().rows());
      bundle().add(group, {number(info[1], "cost"), rows, copyArray<double>(info[3], "values", rows.size()),
                           info[4].ToBoolean()});
    });
  }

  // (group): those that have weight.
  Napi::Value columnsOf(const Napi::CallbackInfo& info) {
    return guarded(info.Env(), [&] {
      Napi::Array all = Napi::Array::New(info.Env());
      const std::vector<Bundle::Column>& columns = bundle().columnsOf(index(info[0], "group", bundle().groups()));
      for (const Bundle::Column& column : columns) {
        if (column.weight <= 0) continue;
        Napi::Object one = Napi::Object::New(info.Env());
        one.Set("index", static_cast<double>(&column - columns.data()));
        one.Set("weight", column.weight);
        one.Set("rows", toTypedArray(info.Env(), column.rows.data(), column.rows.size()));
        one.Set("values", toTypedArray(info.Env(), column.values.data(), column.values.size()));
        all.Set(all.Length(), one);
      }
      return all;
    });
  }

  // (group, columns)
  void keep(const Napi::CallbackInfo& info) {
    guarded(info.Env(), [&] {
      const std::vector<int> kept = copyArray<int32_t>(info[1], "columns");
      bundle().drop(index(info[0], "group", bundle().groups()), [&](int at, const Bundle::Column&) {
        return std::find(kept.begin(), kept.end(), at) == kept.end();
      });
    });
  }

  // (row)
  void dropColumnsIn(const Napi::CallbackInfo& info) {
    guarded(info.Env(), [&] {
      const int row = index(info[0], "row", bundle().rows());
      for (int group = 0; group < bundle().groups(); group++)
        bundle().drop(group, [&](int, const Bundle::Column& column) {
          return std::find(column.rows.begin(), column.rows.end(), row) != column.rows.end();
        });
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
                                           Wrap::InstanceMethod("columnsOf", &NativeBundle::columnsOf),
                                           Wrap::InstanceMethod("keep", &NativeBundle::keep),
                                           Wrap::InstanceMethod("dropColumnsIn", &NativeBundle::dropColumnsIn),
                                           Wrap::InstanceMethod("evaluate", &NativeBundle::evaluate),
                                           Wrap::InstanceMethod("step", &NativeBundle::step),
                                           Wrap::InstanceMethod("dispose", &NativeBundle::dispose)}));
}

}  // namespace freshlot
