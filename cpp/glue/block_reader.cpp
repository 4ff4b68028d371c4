// A block and its demands, from JavaScript.
#include <map>

#include "../kernels/block_model.h"
#include "bindings.h"

namespace freshlot {
namespace {

OptionTable transposed(const Napi::Float64Array& amounts, size_t parts) {
  require(parts > 0 && amounts.ElementLength() % parts == 0, "amounts: must have each part of every option");
  const int options = static_cast<int>(amounts.ElementLength() / parts);
  OptionTable table{options, static_cast<int>(padToLanes(options)), {}};
  table.amounts.resize(parts * table.stride);
  const double* next = amounts.Data();
  for (int option = 0; option < options; option++)
    for (size_t part = 0; part < parts; part++) table.amounts[part * table.stride + option] = *next++;
  return table;
}

// Choice sets that are given one array share its table.
void readChoiceSets(Napi::Value value, BlockModel& model) {
  require(value.IsArray(), "choiceSets: must be an array");
  const auto choiceSets = value.As<Napi::Array>();
  std::map<std::pair<const double*, size_t>, int> tableOf;
  for (uint32_t index = 0; index < choiceSets.Length(); index++) {
    const Napi::Object data = object(choiceSets.Get(index), "choiceSet");
    const auto amounts = typedArray<double>(data.Get("amounts"), "amounts");
    ChoiceSet choiceSet{clampedInt(data.Get("choice"), "choice", 0, model.milp.columns() - 1),
                        indices(data.Get("parts"), "parts", model.milp.columns()), 0};
    const auto [known, isNew] = tableOf.try_emplace({amounts.Data(), choiceSet.parts.size()}, model.tables.size());
    if (isNew) model.tables.push_back(transposed(amounts, choiceSet.parts.size()));
    choiceSet.table = known->second;
    require(model.milp.columnBounds.upper[choiceSet.choice] < model.tables[choiceSet.table].options,
            "choice: has no such option");
    model.choiceSets.push_back(std::move(choiceSet));
  }
}

}  // namespace

BlockModel readBlock(Napi::Object data) {
  BlockModel model;
  model.milp = readMilp(object(data.Get("milp"), "milp"));
  const size_t columns = model.milp.columns(), rows = model.milp.rows();
  model.isLazy = copyField<uint8_t>(data, "isLazy", rows);
  model.earlierRow = copyField<int32_t>(data, "earlierRow", rows);
  for (int row : model.earlierRow) require(row < model.milp.rows(), "earlierRow: out of range");
  model.isCumulative = copyField<uint8_t>(data, "isCumulative", columns);
  readChoiceSets(data.Get("choiceSets"), model);
  model.openings = indices(data.Get("openings"), "openings", columns);
  model.costScale = number(data.Get("costScale"), "costScale");
  model.baseCost = number(data.Get("baseCost"), "baseCost");

  model.plantProduct = indices(data.Get("plantProduct"), "plantProduct", INT32_MAX);
  const size_t products = model.plantProduct.size();

  model.lotProduct = indices(data.Get("lotProduct"), "lotProduct", products);
  model.lotDay = copyField<int32_t>(data, "lotDay", model.lots());
  model.lotTimings = readTimings(data, "lotTimings", model.lots());
  model.lotSetup = indices(data.Get("lotSetup"), "lotSetup", columns, model.lots());
  model.lotServed = indices(data.Get("lotServed"), "lotServed", columns, model.lots());
  for (int lot = 1; lot < model.lots(); lot++)
    require(std::pair{model.lotProduct[lot - 1], model.lotDay[lot - 1]} <=
                std::pair{model.lotProduct[lot], model.lotDay[lot]},
            "lots: must be in order");
  model.stockProduct = indices(data.Get("stockProduct"), "stockProduct", products);
  model.stockTimings = readTimings(data, "stockTimings", model.stockEntries());
  model.stockDrawn = indices(data.Get("stockDrawn"), "stockDrawn", columns, model.stockEntries());
  return model;
}

Demands readDemands(Napi::Object data, const BlockModel& model) {
  const auto start = typedArray<int32_t>(data.Get("start"), "start");
  const size_t count = typedArray<int32_t>(data.Get("day"), "day").ElementLength();
  for (size_t product : model.plantProduct)
    if (product + 1 >= start.ElementLength() || start[product] < 0 || static_cast<size_t>(start[product + 1]) > count)
      require(false, "start: out of range");
  return {start.Data(),
          typedArray<int32_t>(data.Get("day"), "day").Data(),
          typedArray<double>(data.Get("quantity"), "quantity", count).Data(),
          typedArray<double>(data.Get("price"), "price", count).Data(),
          typedArray<uint8_t>(data.Get("mustMeet"), "mustMeet", count).Data(),
          typedArray<int32_t>(data.Get("owner"), "owner", count).Data(),
          clampedInt(data.Get("block"), "block", 0)};
}

}  // namespace freshlot
