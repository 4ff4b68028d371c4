#include "../kernels/simplex.h"
#include "bindings.h"

namespace freshlot {
namespace {

// The dense simplex for an LP that TypeScript grows column by column.
class MasterLp : public Napi::ObjectWrap<MasterLp> {
 public:
  explicit MasterLp(const Napi::CallbackInfo& info) : ObjectWrap(info) { lp_.reset(pool_, {}, {}); }

  // (rhs, unitCosts, costScale): starts again with the unit columns alone.
  void reset(const Napi::CallbackInfo& info) {
    guarded(info.Env(), [&] {
      const std::vector<double> rhs = copyArray<double>(info[0], "rhs");
      const std::vector<double> costs = copyArray<double>(info[1], "unitCosts", rhs.size());
      pool_.costScale = number(info[2], "costScale");
      pool_.rhs.clear();
      pool_.truncate(0);
      std::vector<int> rows;
      for (size_t row = 0; row < rhs.size(); row++) rows.push_back(pool_.addRow(rhs[row], costs[row]));
      lp_.reset(pool_, rows, {});
    });
  }

  // (cost, count, rows, values, allowed): a column that is not allowed may only start in the basis.
  void addColumn(const Napi::CallbackInfo& info) {
    guarded(info.Env(), [&] {
      const double cost = number(info[0], "cost");
      const int count = clampedInt(info[1], "count", 0, pool_.rows());
      const int32_t* rows = typedArray<int32_t>(info[2], "rows", pool_.rows()).Data();
      const double* values = typedArray<double>(info[3], "values", pool_.rows()).Data();
      for (int k = 0; k < count; k++) checkIndex(rows[k], pool_.rows());
      for (int k = 0; k < count; k++) pool_.addEntry(rows[k], values[k]);
      const int column = pool_.addColumn(cost);
      if (info[4].ToBoolean()) lp_.admit(column);
    });
  }

  void setCost(const Napi::CallbackInfo& info) {
    guarded(info.Env(), [&] {
      pool_.cost[checkIndex(clampedInt(info[0], "column", -1), pool_.columns())] = number(info[1], "cost");
      lp_.costsChanged();
    });
  }

  void setBasis(const Napi::CallbackInfo& info) {
    guarded(info.Env(), [&] {
      const std::vector<int32_t> columns = copyArray<int32_t>(info[0], "columns");
      for (int column : columns) checkIndex(column, pool_.columns());
      lp_.setBasis(columns);
    });
  }

  // (duals, basis, values), all filled by row. Returns the simplex iterations.
  Napi::Value solve(const Napi::CallbackInfo& info) {
    return guarded(info.Env(), [&] {
      const int rows = pool_.rows();
      pool_.iterations = 0;
      lp_.solve();
      std::copy_n(lp_.duals().begin(), rows, typedArray<double>(info[0], "duals", rows).Data());
      std::copy_n(lp_.basis().begin(), rows, typedArray<int32_t>(info[1], "basis", rows).Data());
      std::copy_n(lp_.basicValues().begin(), rows, typedArray<double>(info[2], "values", rows).Data());
      return Napi::Number::New(info.Env(), static_cast<double>(pool_.iterations));
    });
  }

 private:
  static int checkIndex(int index, int count) {
    if (index < 0 || index >= count) require(false, "master LP: index out of range");
    return index;
  }

  ColumnPool pool_;
  Simplex lp_;
};

}  // namespace

void exportMasterLp(Napi::Env env, Napi::Object exports) {
  using Wrap = Napi::ObjectWrap<MasterLp>;
  exports.Set("MasterLp", Wrap::DefineClass(env, "MasterLp",
                                            {Wrap::InstanceMethod("reset", &MasterLp::reset),
                                             Wrap::InstanceMethod("addColumn", &MasterLp::addColumn),
                                             Wrap::InstanceMethod("setCost", &MasterLp::setCost),
                                             Wrap::InstanceMethod("setBasis", &MasterLp::setBasis),
                                             Wrap::InstanceMethod("solve", &MasterLp::solve)}));
}

}  // namespace freshlot
