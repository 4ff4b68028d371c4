// A block's rows, scaled and indexed for the kernel.
#pragma once

#include <vector>

#include "lot_pricer.h"
#include "simplex.h"

namespace freshlot {

// The kernel's variables are the setups, numbered by slot, and then the boxed columns: all that are neither
// a setup, an amount served or drawn, nor a choice set's part. The LP's rows are one for each product, and then the
// model's.
struct BlockRows {
  // `index` is a row in a slot's list, and a slot in a row's.
  struct LotTerm {
    int index;
    double ofSetup, perUnit;
  };
  struct Term {
    int index;
    double value;
  };

  // Its range limits the sum through two fixed columns of the LP, so that its rows sleep until a branch needs them.
  struct CumulativeCount {
    int variable;
    Term ceiling;  // Its entry in the row that keeps the sum below it.
  };

  BlockRows(const BlockModel& model, const LotPricer& pricer);
  int variables() const { return slots + static_cast<int>(ranges.size()); }

  int slots, firstRow, firstLazyRow;
  std::vector<double> limit;                      // [row]
  std::vector<int> earlier;                       // [row]
  std::vector<std::vector<LotTerm>> lotsOfRow;    // [row]
  std::vector<std::vector<Term>> variablesOfRow;  // [row], empty if an amount could ease it
  std::vector<std::vector<Term>> rowsOfVariable;  // [variable]
  std::vector<std::vector<LotTerm>> rowsOfSlot;   // [slot]
  std::vector<std::vector<Term>> rowsOfAmount;    // [column] if it is stock drawn, or a part
  std::vector<CumulativeCount> cumulativeCounts;
  std::vector<std::vector<int>> slotsOfProduct;  // [product]

  Lanes setupCost, unitCost;              // [slot]
  std::vector<Setup> setups;              // [slot]
  std::vector<int> productOf;             // [slot]
  std::vector<Range> ranges;              // [boxed] in the kernel's units
  std::vector<double> unit;               // [boxed] what one of those is in the model's
  std::vector<uint8_t> isInteger;         // [variable]
  std::vector<int> columnOf, variableOf;  // Between variables and the model's columns; -1 if there is none.
};

}  // namespace freshlot
