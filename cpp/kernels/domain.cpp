#include "domain.h"

#include <algorithm>
#include <utility>

namespace freshlot {
namespace {
// Rows are scaled to about 1, and one that is broken by less than this is taken to hold.
constexpr double kRoundingRoom = 1e-9;
}  // namespace

void Propagator::narrow(Domain& domain, int variable, Range range) {
  const Range before = domain.rangeOf(variable);
  range = {std::max(range.lower, before.lower), std::min(range.upper, before.upper)};
  if (range.lower > range.upper) return void(isEmpty_ = true);
  if (variable >= rows_.slots) domain.ranges[variable - rows_.slots] = range;
  else if (range.lower == range.upper) domain.setups[variable] = range.lower > 0 ? kOn : kOff;
  for (const auto& [row, value] : rows_.rowsOfVariable[variable]) {
    const bool tightens = value > 0 ? range.lower > before.lower : range.upper < before.upper;
    if (tightens && !isQueued_[row]) {
      isQueued_[row] = 1;
      queue_.push_back(row);
    }
  }
}

bool Propagator::propagate(Domain& domain) {
  for (size_t next = 0; next < queue_.size(); next++) {
    if (!isEmpty_) examine(domain, queue_[next]);
    isQueued_[queue_[next]] = 0;
  }
  queue_.clear();
  return !std::exchange(isEmpty_, false);
}

void Propagator::examine(Domain& domain, int row) {
  const std::vector<BlockRows::Term>& terms = rows_.variablesOfRow[row];
  if (terms.empty()) return;
  double room = rows_.limit[row] + kRoundingRoom;
  for (const auto& [variable, value] : terms) {
    const Range range = domain.rangeOf(variable);
    room -= value * (value > 0 ? range.lower : range.upper);
  }
  if (room < 0) return void(isEmpty_ = true);
  for (const auto& [variable, value] : terms) {
    const auto [lower, upper] = domain.rangeOf(variable);
    if (std::abs(value) * (upper - lower) <= room || !rows_.isInteger[variable]) continue;
    const double steps = std::floor(room / std::abs(value));
    narrow(domain, variable, value > 0 ? Range{lower, lower + steps} : Range{upper - steps, upper});
  }
}

}  // namespace freshlot
