// The LP relaxation of one line with a fixed pattern, by column generation over whole product
// schedules. Its rows are only what products share, some 25 for a plant of the paper.
#pragma once

#include <vector>

#include "line_data.h"
#include "lot_pricer.h"
#include "price_memory.h"
#include "simplex.h"

namespace freshlot {

struct LineNode {
  Simplex lp;
  std::vector<Setup> setups;  // [product][slot]
};

class LineRelaxation {
 public:
  explicit LineRelaxation(const LineData& line);

  // The bound with capacity and product counts ignored: one pass of the kernel.
  double uncapacitatedBound(const uint8_t* open);
  // Begins a pattern and tightens its root. `fixings`, by product and period, may be null.
  double start(const uint8_t* open, const uint8_t* fixings, double cutoff, LineNode& root);
  // Generates columns until the bound reaches the cutoff or the LP's value.
  double tighten(LineNode& node, double cutoff);
  // Fixes the setups whose other choice would pass the cutoff; returns the least bound so cut off.
  double fixByPenalty(LineNode& node, double cutoff);
  void fix(LineNode& node, int setup, Setup choice);

  // The LP's value of each setup. Returns whether the LP meets all the demand that it must.
  bool readSetups(const LineNode& node, std::vector<double>& values) const;

  int slots() const { return static_cast<int>(slotPeriod_.size()); }
  // From [product][slot] to [product][period].
  int byPeriod(int setup) const { return setup / slots() * line_.periods + slotPeriod_[setup % slots()]; }
  const ColumnPool& pool() const { return pool_; }
  void forgetColumnsFrom(int column);

 private:
  void chooseSlots(const uint8_t* open);
  void addRows();
  void addExcessColumns(LineNode& root);
  double seed(LineNode& root, double cutoff);
  void stepAlongSubgradient(LineNode& root, double rise);
  double price(const LineNode& node, const double* duals);
  double priceStock(const double* duals);
  int addSchedule(const LineNode& node, int product);
  int finishColumn(double cost, int product, bool dropsDemand);
  bool admitImprovingColumns(LineNode& node);

  const LineData& line_;
  LotPricer pricer_;
  PriceMemory memory_;
  ColumnPool pool_;
  std::vector<int> slotPeriod_;

  // Rows 0..products-1 choose one schedule each. An absent row is -1.
  int capacityRow_ = 0, countRow_ = -1, stockRow_ = 0;
  std::vector<int> minLotRow_;  // [product], of its first slot
  int firstSchedule_ = 0;

  // [column]
  std::vector<int> columnProduct_;
  std::vector<uint8_t> columnDrops_;
  std::vector<uint8_t> columnSetups_;  // [column][slot]

  // Left by the last pricing.
  double pricedBound_ = 0;
  std::vector<double> forcedCost_;  // [product]
  std::vector<int> cheapestBatch_;  // [product][period], or -1 for shortage

  std::vector<int> source_;
  std::vector<double> lotSize_, drawn_, trialDuals_, bestDuals_, direction_;
};

}  // namespace freshlot
