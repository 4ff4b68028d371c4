// Some shifts of a plant, with the lots that they could make. lib/search/worker/blocks/block-model.ts fills it.
//
// It is a MILP that says nothing of demand: each lot has a column for its setup and one for the amount that
// it serves, and the kernel works out what a product's lots serve. Every other rule is an ordinary row.
#pragma once

#include <cmath>
#include <cstdint>
#include <vector>

#include "../milp/milp.h"
#include "../plant/timings.h"
#include "vector_path.h"

namespace freshlot {

// At most one of some options, each a fixed amount of every part. They are too many to be columns of the MILP.
struct ChoiceSet {
  int choice;              // The column that holds the number of the option taken. It is in no row.
  std::vector<int> parts;  // Their columns.
  int table;
};

struct OptionTable {
  int options, stride;
  Lanes amounts;  // [part][option]
};

struct BlockModel {
  Milp milp;                    // Rows have only upper limits. Columns other than amounts and parts are bounded.
  std::vector<uint8_t> isLazy;  // [row] seldom binding
  std::vector<int> earlierRow;  // [row] the same rule in the line's shift before, or -1
  // [column] an integer that costs nothing, and that two rows hold to a sum: it is at most that in one, at least in the
  // other
  std::vector<uint8_t> isCumulative;
  std::vector<ChoiceSet> choiceSets;
  std::vector<OptionTable> tables;
  std::vector<int> openings;  // [shift] its column
  double costScale = 1;       // The order of magnitude of a solution's cost.
  double baseCost = 0;

  std::vector<int> plantProduct;  // [product of the block]

  std::vector<int> lotProduct, lotDay, lotSetup, lotServed;  // [lot], by product and then day
  std::vector<int> stockProduct, stockDrawn;                 // [stock entry]
  Timings lotTimings, stockTimings;

  int products() const { return static_cast<int>(plantProduct.size()); }
  int lots() const { return static_cast<int>(lotProduct.size()); }
  int stockEntries() const { return static_cast<int>(stockProduct.size()); }
};

// The whole plant's demands, as one block sees them.
struct Demands {
  static constexpr int kShared = -1;

  const int32_t* start;  // [product of the plant], and one past the last
  const int32_t* day;
  const double* quantity;
  const double* price;  // Per unit that the block does not serve.
  // The price of these is only a penalty. That is a relaxation, so bounds hold, but a solution must not pay it.
  const uint8_t* mustMeet;
  const int32_t* owner;  // The only block that could serve it, or kShared.
  int block;
};

enum Setup : uint8_t { kOff = 0, kOn = 1, kFree = 2 };

}  // namespace freshlot
