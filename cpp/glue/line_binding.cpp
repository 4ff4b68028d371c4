#include <memory>

#include "../kernels/line_search.h"
#include "bindings.h"

namespace freshlot {
namespace {

LineData readLine(Napi::Object data) {
  LineData line;
  line.capacity = copyField<double>(data, "capacity");
  line.unitTime = copyField<double>(data, "unitTime");
  line.batchProduct = copyField<int32_t>(data, "batchProduct");
  const size_t periods = line.capacity.size(), products = line.unitTime.size(), batches = line.batchProduct.size();
  require(periods > 0 && products > 0, "line: needs a period and a product");
  line.periods = static_cast<int>(periods);
  line.products = static_cast<int>(products);
  line.maxProducts = clampedInt(data.Get("maxProducts"), "maxProducts", 0, line.products);
  line.costScale = number(data.Get("costScale"), "costScale");
  line.baseCost = number(data.Get("baseCost"), "baseCost");
  line.setupTime = copyField<double>(data, "setupTime", products);
  line.setupCost = copyField<double>(data, "setupCost", products);
  line.minLot = copyField<double>(data, "minLot", products);
  line.shortageCost = copyField<double>(data, "shortageCost", products * periods);
  line.mustMeet = copyField<uint8_t>(data, "mustMeet", products);
  line.demand = copyField<double>(data, "demand", products * periods);
  line.day = copyField<int32_t>(data, "day", periods);
  require(line.day[0] == 0 && std::is_sorted(line.day.begin(), line.day.end()), "day: must rise from 0");
  line.unitCost = copyField<double>(data, "unitCost", products);
  line.holdingCost = copyField<double>(data, "holdingCost", products);
  line.backlogCost = copyField<double>(data, "backlogCost", products);
  line.shelfLife = copyField<double>(data, "shelfLife", products);
  line.maxDelay = copyField<double>(data, "maxDelay", products);
  line.excessCost = copyField<double>(data, "excessCost", products * periods);
  line.batchQuantity = copyField<double>(data, "batchQuantity", batches);
  line.batchCost = copyField<double>(data, "batchCost", batches * periods);
  for (int product : line.batchProduct) require(product >= 0 && product < line.products, "batchProduct: out of range");
  return line;
}

class LineSolver : public Napi::ObjectWrap<LineSolver> {
 public:
  explicit LineSolver(const Napi::CallbackInfo& info) : ObjectWrap(info) {
    guarded(info.Env(), [&] { search_ = std::make_unique<LineSearch>(readLine(object(info[0], "line"))); });
  }

  // (open, fixings | undefined, cutoff, nodeLimit, stopFlag)
  Napi::Value solve(const Napi::CallbackInfo& info) {
    return guarded(info.Env(), [&] {
      const LineData& line = search().line();
      LineQuery query{};
      query.open = typedArray<uint8_t>(info[0], "open", line.periods).Data();
      if (!info[1].IsUndefined()) {
        query.fixings = typedArray<uint8_t>(info[1], "fixings", line.demand.size()).Data();
        require(*std::max_element(query.fixings, query.fixings + line.demand.size()) <= kFree, "fixings: out of range");
      }
      query.cutoff = std::min(number(info[2], "cutoff"), kNever);
      query.nodeLimit = clampedInt(info[3], "nodeLimit", 0);
      query.stopFlag = typedArray<int32_t>(info[4], "stopFlag", 1).Data();
      return toObject(info.Env(), search().solve(query));
    });
  }

  // (open, choicePeriods, bounds): bit k of an index into `bounds` opens choicePeriods[k].
  void fillUncapacitatedBounds(const Napi::CallbackInfo& info) {
    guarded(info.Env(), [&] {
      std::vector<uint8_t> open = copyArray<uint8_t>(info[0], "open", search().line().periods);
      const std::vector<int32_t> choices = copyArray<int32_t>(info[1], "choicePeriods");
      require(choices.size() < 30, "choicePeriods: too many");
      for (int period : choices)
        require(period >= 0 && period < search().line().periods, "choicePeriods: out of range");
      const size_t patterns = size_t{1} << choices.size();
      double* bounds = typedArray<double>(info[2], "bounds", patterns).Data();
      for (size_t pattern = 0; pattern < patterns; pattern++) {
        for (size_t bit = 0; bit < choices.size(); bit++) open[choices[bit]] = pattern >> bit & 1;
        bounds[pattern] = search().uncapacitatedBound(open.data());
      }
    });
  }

  void dispose(const Napi::CallbackInfo&) { search_.reset(); }

 private:
  LineSearch& search() {
    require(search_ != nullptr, "line solver: already disposed of");
    return *search_;
  }

  static Napi::Value toObject(Napi::Env env, const LineAnswer& answer) {
    Napi::Object result = Napi::Object::New(env);
    result.Set("bound", answer.bound);
    result.Set("finished", answer.finished);
    result.Set("nodes", static_cast<double>(answer.nodes));
    result.Set("iterations", static_cast<double>(answer.iterations));
    if (!answer.setups.empty()) {
      Napi::Object schedule = Napi::Object::New(env);
      schedule.Set("cost", answer.cost);
      schedule.Set("setups", toTypedArray(env, answer.setups.data(), answer.setups.size()));
      result.Set("schedule", schedule);
    }
    return result;
  }

  std::unique_ptr<LineSearch> search_;
};

}  // namespace

void exportLineSolver(Napi::Env env, Napi::Object exports) {
  using Wrap = Napi::ObjectWrap<LineSolver>;
  exports.Set("LineSolver",
              Wrap::DefineClass(env, "LineSolver",
                                {Wrap::InstanceMethod("solve", &LineSolver::solve),
                                 Wrap::InstanceMethod("fillUncapacitatedBounds", &LineSolver::fillUncapacitatedBounds),
                                 Wrap::InstanceMethod("dispose", &LineSolver::dispose)}));
}

}  // namespace freshlot
