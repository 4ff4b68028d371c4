// What a node of the search allows of each variable, and what follows from that through the rows.
#pragma once

#include <vector>

#include "block_rows.h"

namespace freshlot {

struct Domain {
  std::vector<Setup> setups;  // [slot]
  std::vector<Range> ranges;  // [boxed]

  Range rangeOf(int variable) const {
    const int slots = static_cast<int>(setups.size());
    if (variable >= slots) return ranges[variable - slots];
    return {setups[variable] == kOn ? 1.0 : 0.0, setups[variable] == kOff ? 0.0 : 1.0};
  }
};

class Propagator {
 public:
  explicit Propagator(const BlockRows& rows) : rows_(rows), isQueued_(rows.limit.size()) {}

  // Keeps what the variable's range has in common with this one.
  void narrow(Domain& domain, int variable, Range range);
  // Narrows whatever the rows then force. Returns whether any solution is left.
  bool propagate(Domain& domain);

 private:
  void examine(Domain& domain, int row);

  const BlockRows& rows_;
  std::vector<int> queue_;
  std::vector<uint8_t> isQueued_;
  bool isEmpty_ = false;
};

}  // namespace freshlot
