#include "block_rows.h"

#include <algorithm>
#include <numeric>

namespace freshlot {

BlockRows::BlockRows(const BlockModel& model, const LotPricer& pricer)
    : slots(pricer.slots()),
      firstRow(model.products()),
      rowsOfSlot(slots),
      rowsOfAmount(model.milp.columns()),
      slotsOfProduct(model.products()),
      setupCost(slots),
      unitCost(slots),
      setups(slots, kOff),
      productOf(slots, -1),
      isInteger(slots, 1),
      columnOf(slots, -1),
      variableOf(model.milp.columns(), -1) {
  const Milp& milp = model.milp;
  std::vector<int> slotServing(milp.columns(), -1);
  for (int lot = 0; lot < model.lots(); lot++) {
    const int slot = pricer.slotOf(lot), column = model.lotSetup[lot];
    variableOf[columnOf[slot] = column] = slotServing[model.lotServed[lot]] = slot;
    setupCost[slot] = milp.objective[column];
    unitCost[slot] = milp.objective[model.lotServed[lot]];
    setups[slot] = milp.columnBounds.lower[column] > 0 ? kOn : kFree;
    slotsOfProduct[productOf[slot] = model.lotProduct[lot]].push_back(slot);
  }
  std::vector<uint8_t> isAmount(milp.columns());
  for (int column : model.stockDrawn) isAmount[column] = 1;
  for (const ChoiceSet& choiceSet : model.choiceSets)
    for (int column : choiceSet.parts) isAmount[column] = 1;
  for (int column = 0; column < milp.columns(); column++) {
    if (variableOf[column] >= 0 || slotServing[column] >= 0 || isAmount[column]) continue;
    const double lower = milp.columnBounds.lower[column], upper = milp.columnBounds.upper[column];
    require(lower >= 0 && upper >= lower && upper < kNever, "columnUpper: must be finite");
    variableOf[column] = variables();
    columnOf.push_back(column);
    isInteger.push_back(milp.integer[column]);
    unit.push_back(milp.integer[column] || upper == 0 ? 1 : upper);
    ranges.push_back({lower / unit.back(), upper / unit.back()});
  }

  std::vector<int> order(milp.rows()), rowOf(milp.rows());
  std::iota(order.begin(), order.end(), 0);
  const auto firstLazy = std::stable_partition(order.begin(), order.end(), [&](int row) { return !model.isLazy[row]; });
  firstLazyRow = firstRow + static_cast<int>(firstLazy - order.begin());
  for (int k = 0; k < milp.rows(); k++) rowOf[order[k]] = firstRow + k;
  limit.assign(firstRow, 1);
  earlier.assign(firstRow, -1);
  lotsOfRow.resize(firstRow + milp.rows());
  variablesOfRow.resize(lotsOfRow.size());
  rowsOfVariable.resize(variables());

  for (int original : order) {
    const int row = rowOf[original];
    const auto coefficient = [&](int k) {
      const int variable = variableOf[milp.columnIndex[k]];
      return milp.value[k] * (variable >= slots ? unit[variable - slots] : 1);
    };
    // Scaled so that one set of tolerances fits any units.
    double scale = std::abs(milp.rowBounds.upper[original]);
    for (int k = milp.rowStart[original]; k < milp.rowStart[original + 1]; k++)
      if (variableOf[milp.columnIndex[k]] >= 0) scale = std::max(scale, std::abs(coefficient(k)));
    if (scale == 0) scale = 1;
    limit.push_back(milp.rowBounds.upper[original] / scale);
    earlier.push_back(model.earlierRow[original] < 0 ? -1 : rowOf[model.earlierRow[original]]);

    const auto termOf = [&](int slot) -> LotTerm& {
      if (rowsOfSlot[slot].empty() || rowsOfSlot[slot].back().index != row) rowsOfSlot[slot].push_back({row, 0, 0});
      return rowsOfSlot[slot].back();
    };
    bool canBeEased = false;
    for (int k = milp.rowStart[original]; k < milp.rowStart[original + 1]; k++) {
      const int column = milp.columnIndex[k], variable = variableOf[column];
      const double value = coefficient(k) / scale;
      if (variable < 0) {
        canBeEased |= value < 0;
        if (slotServing[column] >= 0) termOf(slotServing[column]).perUnit += value;
        else rowsOfAmount[column].push_back({row, value});
        continue;
      }
      if (variable < slots) termOf(variable).ofSetup += value;
      variablesOfRow[row].push_back({variable, value});
      rowsOfVariable[variable].push_back({row, value});
    }
    if (canBeEased) variablesOfRow[row].clear();
  }
  for (int slot = 0; slot < slots; slot++)
    for (const LotTerm& term : rowsOfSlot[slot]) lotsOfRow[term.index].push_back({slot, term.ofSetup, term.perUnit});
  for (int variable = slots; variable < variables(); variable++) {
    if (!model.isCumulative[columnOf[variable]]) continue;
    const std::vector<Term>& terms = rowsOfVariable[variable];
    require(terms.size() == 2 && terms[0].value < 0 && terms[1].value > 0, "isCumulative: needs its two rows");
    cumulativeCounts.push_back({variable, terms[0]});
  }
  for (const ChoiceSet& choiceSet : model.choiceSets)
    require(variableOf[choiceSet.choice] >= slots, "choiceSets: a choice must be bounded");
}

}  // namespace freshlot
