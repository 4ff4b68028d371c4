#include <memory>

#include "../kernels/block_search.h"
#include "bindings.h"

namespace freshlot {
namespace {

template <class T>
Napi::Value toTypedArray(Napi::Env env, const std::vector<T>& values) {
  return freshlot::toTypedArray(env, values.data(), values.size());
}

class BlockSolver : public Napi::ObjectWrap<BlockSolver> {
 public:
  explicit BlockSolver(const Napi::CallbackInfo& info) : ObjectWrap(info) {
    guarded(info.Env(), [&] { search_ = std::make_unique<BlockSearch>(readBlock(object(info[0], "block"))); });
  }

  // (demands, openingCosts): returns the price of the shared demands that the block's costs include.
  Napi::Value setPrices(const Napi::CallbackInfo& info) {
    return guarded(info.Env(), [&] {
      const std::vector<int>& openings = search().model().openings;
      const double* costs = typedArray<double>(info[1], "openingCosts", openings.size()).Data();
      for (size_t shift = 0; shift < openings.size(); shift++)
        search().relaxation().setCost(variableOf(openings[shift]), costs[shift]);
      const double sharedPrice =
          search().relaxation().setDemands(readDemands(object(info[0], "demands"), search().model()));
      hasPrices_ = true;
      return Napi::Number::New(info.Env(), sharedPrice);
    });
  }

  // (decisions, cutoff, tolerance, nodeLimit, effortLimit, stopFlag)
  Napi::Value solve(const Napi::CallbackInfo& info) {
    return guarded(info.Env(), [&] {
      BlockQuery query{readDecisions(info[0]),         std::min(number(info[1], "cutoff"), kNever),
                       number(info[2], "tolerance"),   clampedInt(info[3], "nodeLimit", 0),
                       number(info[4], "effortLimit"), typedArray<int32_t>(info[5], "stopFlag", 1).Data()};
      return toObject(info.Env(), priced().solve(std::move(query)));
    });
  }

  // (decisions, cutoff, stopFlag, answer): the LP bound, the iterations and the effort go into `answer`. It is called
  // far more than `solve`.
  void relax(const Napi::CallbackInfo& info) {
    guarded(info.Env(), [&] {
      const BlockAnswer answer = priced().solve({readDecisions(info[0]), std::min(number(info[1], "cutoff"), kNever), 0,
                                                 0, 0, typedArray<int32_t>(info[2], "stopFlag", 1).Data()});
      double* out = typedArray<double>(info[3], "answer", 3).Data();
      out[0] = answer.rest.empty() ? answer.closedAt : answer.rest[0].bound;
      out[1] = static_cast<double>(answer.iterations);
      out[2] = static_cast<double>(answer.effort);
    });
  }

  // (isOpen, choices, bounds): bit k of an index into `bounds` opens the shift choices[k]. Returns the effort.
  Napi::Value fillUncapacitatedBounds(const Napi::CallbackInfo& info) {
    return guarded(info.Env(), [&] {
      BlockRelaxation& relaxation = priced().relaxation();
      std::vector<uint8_t> isOpen = copyArray<uint8_t>(info[0], "isOpen", search().model().openings.size());
      const std::vector<int32_t> choices = indices(info[1], "choices", isOpen.size());
      require(choices.size() < 30, "choices: too many");
      const size_t patterns = size_t{1} << choices.size();
      double* bounds = typedArray<double>(info[2], "bounds", patterns).Data();
      const int64_t before = relaxation.effort();
      for (size_t pattern = 0; pattern < patterns; pattern++) {
        for (size_t bit = 0; bit < choices.size(); bit++) isOpen[choices[bit]] = pattern >> bit & 1;
        bounds[pattern] = relaxation.uncapacitatedBound(isOpen.data());
      }
      return Napi::Number::New(info.Env(), static_cast<double>(relaxation.effort() - before));
    });
  }

  void dispose(const Napi::CallbackInfo&) { search_.reset(); }

 private:
  BlockSearch& search() { return undisposed(search_); }

  BlockSearch& priced() {
    if (!hasPrices_) require(false, "block solver: has no prices yet");
    return search();
  }

  int variableOf(int column) {
    const std::vector<int>& variables = search().relaxation().rows().variableOf;
    if (column < 0 || column >= static_cast<int>(variables.size()) || variables[column] < 0)
      require(false, "decisions: not a column to decide");
    return variables[column];
  }

  // Each is a column, its least value and its greatest.
  std::vector<Decision> readDecisions(Napi::Value value) {
    const auto numbers = typedArray<int32_t>(value, "decisions");
    const int32_t* next = numbers.Data();
    std::vector<Decision> decisions(numbers.ElementLength() / 3);
    for (Decision& decision : decisions) {
      decision = {variableOf(next[0]), {static_cast<double>(next[1]), static_cast<double>(next[2])}};
      next += 3;
    }
    return decisions;
  }

  Napi::Value toObject(Napi::Env env, const Branch& branch) {
    std::vector<int32_t> decisions;
    for (const auto& [variable, range] : branch.decisions)
      decisions.insert(decisions.end(),
                       {search().relaxation().rows().columnOf[variable], static_cast<int32_t>(range.lower),
                        static_cast<int32_t>(std::min<double>(range.upper, INT32_MAX))});
    Napi::Object result = Napi::Object::New(env);
    result.Set("decisions", toTypedArray(env, decisions));
    result.Set("bound", branch.bound);
    return result;
  }

  Napi::Value toObject(Napi::Env env, const BlockSolution& solution) {
    Napi::Object result = Napi::Object::New(env);
    result.Set("cost", solution.cost);
    result.Set("columns", toTypedArray(env, solution.columns));
    result.Set("values", toTypedArray(env, solution.values));
    result.Set("demands", toTypedArray(env, solution.demands));
    result.Set("shares", toTypedArray(env, solution.shares));
    result.Set("priceLeft", solution.priceLeft);
    return result;
  }

  template <class T>
  Napi::Value toObject(Napi::Env env, const std::vector<T>& items) {
    Napi::Array array = Napi::Array::New(env, items.size());
    for (uint32_t index = 0; index < items.size(); index++) array.Set(index, toObject(env, items[index]));
    return array;
  }

  Napi::Value toObject(Napi::Env env, const BlockAnswer& answer) {
    Napi::Object result = Napi::Object::New(env);
    result.Set("closedAt", answer.closedAt);
    result.Set("rest", toObject(env, answer.rest));
    result.Set("solutions", toObject(env, answer.solutions));
    result.Set("nodes", static_cast<double>(answer.nodes));
    result.Set("iterations", static_cast<double>(answer.iterations));
    result.Set("effort", static_cast<double>(answer.effort));
    return result;
  }

  std::unique_ptr<BlockSearch> search_;
  bool hasPrices_ = false;
};

}  // namespace

void exportBlockSolver(Napi::Env env, Napi::Object exports) {
  using Wrap = Napi::ObjectWrap<BlockSolver>;
  exports.Set("BlockSolver",
              Wrap::DefineClass(env, "BlockSolver",
                                {Wrap::InstanceMethod("setPrices", &BlockSolver::setPrices),
                                 Wrap::InstanceMethod("solve", &BlockSolver::solve),
                                 Wrap::InstanceMethod("relax", &BlockSolver::relax),
                                 Wrap::InstanceMethod("fillUncapacitatedBounds", &BlockSolver::fillUncapacitatedBounds),
                                 Wrap::InstanceMethod("dispose", &BlockSolver::dispose)}));
}

}  // namespace freshlot
