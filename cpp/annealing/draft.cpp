#include "draft.h"

#include <algorithm>
#include <cmath>

#include "../invariant.h"
#include "../tuning.h"

namespace freshlot {
namespace {

// Which of the wanted lots keep the limits, firm ones first. A shift's are tried together before one by one, since
// a lot may shorten the changeover between two others.
std::vector<int> allowedOf(const PlantData& plant, const std::vector<LotState>& wanted) {
  Timetable allowed(plant);
  const auto tryAll = [&](const std::vector<int>& lots) {
    for (int lot : lots)
      if (plant.canMake[lot] && !allowed.isOn(lot)) allowed.toggle(lot);
    const bool fits = allowed.keepsLimits() && allowed.reorder();
    fits ? allowed.keep() : allowed.undo();
    return fits;
  };
  std::vector<std::vector<int>> firm(plant.capacity.size()), all(firm);
  std::vector<int> shifts;
  const auto list = [&](int lot) {
    const int shift = allowed.placeOf(lot).shift;
    if (all[shift].empty()) shifts.push_back(shift);
    all[shift].push_back(lot);
    if (plant.isFirm[lot]) firm[shift].push_back(lot);
  };
  for (int lot = 0; lot < static_cast<int>(plant.isFirm.size()); lot++)
    if (plant.isFirm[lot]) list(lot);
  for (const LotState& state : wanted) list(state.lot);
  for (int shift : shifts) {
    if (tryAll(all[shift])) continue;
    tryAll(firm[shift]);
    for (int lot : all[shift]) tryAll({lot});
  }
  return allowed.lots();
}
}  // namespace

Draft::Draft(const PlantData& plant)
    : plant_(plant), timetable_(plant), network_(plant, timetable_), batcher_(plant, timetable_, network_) {}

void Draft::adopt(const std::vector<LotState>& wanted) {
  std::vector<double> sizes(plant_.canMake.size(), LotState::kAnySize);
  for (const auto& [lot, size] : wanted) sizes[lot] = size;
  journal_.clear();
  for (int lot : allowedOf(plant_, wanted)) journal_.push_back({lot, sizes[lot]});
  for (int lot : timetable_.lots()) journal_.push_back({lot, LotState::kOff});
  returnToCheckpoint();
}

bool Draft::commitBelow(double costLimit, const std::vector<int>& resized) {
  if (timetable_.changes().empty() && resized.empty()) return false;
  const size_t before = mark();
  const bool isKept =
      timetable_.keepsLimits() && timetable_.reorder() && followBelow(costLimit - timetable_.cost(), resized);
  if (!isKept) journal_.resize(before);
  return conclude(isKept);
}

bool Draft::followBelow(double allowance, const std::vector<int>& resized) {
  loosened_.clear();
  if (plant_.hasBatches)
    for (const std::vector<int>* lots : {&timetable_.changes(), &resized})
      for (int lot : *lots) batcher_.addAround(lot, loosened_);
  if (network_.cost() + network_.leastRise(loosened_) > allowance) return false;
  for (int lot : timetable_.changes())
    journal_.push_back({lot, timetable_.isOn(lot) ? LotState::kOff : network_.sizeOf(lot)});
  for (int lot : loosened_) journal_.push_back({lot, network_.sizeOf(lot)});
  return network_.follow(allowance, loosened_) && (!plant_.hasBatches || batcher_.roundLoose(loosened_, allowance));
}

void Draft::rollBack(size_t mark) {
  condense(mark);
  if (takeStates({journal_.begin() + mark, journal_.end()})) journal_.resize(mark);
}

// Lots of unknown size are rounded last, when all others have their time.
void Draft::returnToCheckpoint() {
  condense(0);
  std::vector<int> loose;
  for (const auto& [lot, size] : journal_)
    if (size == LotState::kAnySize) loose.push_back(lot);
  for (int pass = 0; pass < 2; pass++) takeByProduct();
  // Sizes from elsewhere may not fit together.
  if (!takeStates(journal_)) {
    for (int lot : timetable_.lots()) journal_.push_back({lot, LotState::kAnySize});
    condense(0);
    loose.clear();
    for (LotState& state : journal_) {
      state.size = std::min(state.size, LotState::kAnySize);
      loose.push_back(state.lot);
    }
    takeStates(journal_);
  }
  conclude(batcher_.roundLoose(loose, HUGE_VAL));
  assert(network_.isBalanced());
  checkpoint();
}

// This way no demand is short meanwhile. A product for which there is no time yet stays in the journal.
void Draft::takeByProduct() {
  std::vector<LotState> waiting;
  for (auto first = journal_.begin(), end = first; first != journal_.end(); first = end) {
    const int product = timetable_.placeOf(first->lot).product;
    while (end != journal_.end() && timetable_.placeOf(end->lot).product == product) end++;
    if (!takeStates({first, end})) waiting.insert(waiting.end(), first, end);
  }
  journal_ = waiting;
}

void Draft::compactJournal() {
  if (journal_.size() > tuning::kLongestJournal) condense(0);
}

void Draft::condense(size_t mark) {
  const auto first = journal_.begin() + mark;
  std::stable_sort(first, journal_.end(), [](const LotState& a, const LotState& b) { return a.lot < b.lot; });
  journal_.erase(
      std::unique(first, journal_.end(), [](const LotState& a, const LotState& b) { return a.lot == b.lot; }),
      journal_.end());
}

// All or none. Only a shift's time is checked: the other limits hold again once every product has its states.
bool Draft::takeStates(const std::vector<LotState>& states) {
  std::vector<LotState> sized;
  loosened_.clear();
  for (const auto& [lot, size] : states) {
    const bool isWanted = size != LotState::kOff, hasSize = size >= 0 && plant_.isBatched(lot);
    if (isWanted != timetable_.isOn(lot)) timetable_.toggle(lot);
    else if (isWanted && plant_.isBatched(lot) && size != network_.sizeOf(lot)) loosened_.push_back(lot);
    else continue;
    if (hasSize) sized.push_back({lot, size});
  }
  const auto fix = [&](const LotState& state) { return network_.fix(state.lot, state.size, HUGE_VAL); };
  return conclude(timetable_.reorder() && network_.follow(HUGE_VAL, loosened_) &&
                  std::all_of(sized.begin(), sized.end(), fix));
}

bool Draft::conclude(bool isKept) {
  if (isKept) {
    network_.keep();
    timetable_.keep();
  } else {
    network_.undo();
    timetable_.undo();
  }
  return isKept;
}

}  // namespace freshlot
