// The LP relaxation of a block, by column generation over whole product schedules. Its rows are
// only what products share and what binds: some 25 for one line of a plant of the paper.
//
// For any prices y >= 0 on the rows A x <= b, no solution of a node costs less than
//
//   -y.b + each product's cheapest schedule + each other variable at its cheaper end, all at the costs c + y.A.
//
// `price` works that out. The LP only proposes y.
#pragma once

#include <vector>

#include "choice_set_pricer.h"
#include "price_memory.h"

namespace freshlot {

struct BlockNode {
  Simplex lp;
  Domain domain;
};

// One variable's range, as a branch of the search has it.
struct Decision {
  int variable;
  Range range;
};

class BlockRelaxation {
 public:
  explicit BlockRelaxation(const BlockModel& model);
  // Returns the price of the shared demands that count in this block's costs when it does not serve them.
  double setDemands(const Demands& demands);
  void setCost(int variable, double cost) { pool_.cost[columnOf(variable)] = cost; }

  // The bound with every row ignored and only these shifts open: one pass of the pricer.
  double uncapacitatedBound(const uint8_t* isOpen);
  // Builds a root and tightens it.
  double start(const std::vector<Decision>& decisions, double cutoff, BlockNode& root);
  // Generates columns until the bound reaches the cutoff or the LP's value.
  double tighten(BlockNode& node, double cutoff);
  // Fixes the variables whose other values would pass the cutoff, and returns the least bound so cut off.
  double fixByPenalty(BlockNode& node, double cutoff, bool& isEmpty);
  // Returns whether any solution is left.
  bool decide(BlockNode& node, const Decision& decision);

  // The LP's value of each variable; a choice among several options is a fraction between them. Returns whether the LP
  // meets all the demand that it must.
  bool readValues(const BlockNode& node, std::vector<double>& values);
  double costOf(const BlockNode& node) const { return baseCost() + node.lp.objective(); }
  // How much the LP serves of each shared demand; returns the price of what it leaves.
  double readShares(const BlockNode& node, std::vector<int>& demands, std::vector<double>& shares) const;

  const BlockRows& rows() const { return rows_; }
  const ColumnPool& pool() const { return pool_; }
  // In rough nanoseconds.
  int64_t effort() const { return pool_.work / 3 + 10 * pricer_.work() + choiceSets_.work(); }
  void forgetColumnsFrom(int column);

  const int32_t* stopFlag = nullptr;
  bool isStopped() const { return __atomic_load_n(stopFlag, __ATOMIC_RELAXED); }

 private:
  // A product's lots, and which of its needs they and its stock serve. Or, with no product, an option of a choice set.
  struct Schedule {
    int product, firstSlot, slots, firstNeed;
    bool dropsDemand = false;
    int choiceSet = -1, option = -1;
  };

  int columnOf(int variable) const { return pool_.rows() + variable - rows_.slots; }
  const Schedule& scheduleOf(int column) const { return schedules_[column - firstSchedule_]; }
  double baseCost() const { return model_.baseCost + pricer_.forgoneCost(); }
  const std::vector<Range>& lpRanges(const Domain& domain);
  bool applyDomain(BlockNode& node);
  double price(const Domain& domain, const double* duals);
  int addSchedule(const Domain& domain, int product);
  int addOption(int choiceSet);
  bool admitImprovingColumns(BlockNode& node);

  // block_seeding.cpp
  uint64_t markIdleRows(const Domain& domain);
  double seed(BlockNode& root, uint64_t signature, double cutoff);
  int once(int column);
  void stepAlongSubgradient(const Domain& domain, double rise);

  const BlockModel& model_;
  LotPricer pricer_;
  const BlockRows rows_;
  ChoiceSetPricer choiceSets_;
  Propagator propagator_;
  PriceMemory memory_;
  ColumnPool pool_;
  int firstSchedule_ = 0;
  std::vector<Schedule> schedules_;
  std::vector<int> scheduleSlots_;
  std::vector<uint8_t> scheduleServes_;
  std::vector<std::vector<int>> slotsOfShift_;
  bool hasSharedDemand_ = false;

  // Left by the last pricing.
  double pricedBound_ = 0;
  std::vector<double> reducedCost_;  // [boxed]

  std::vector<int> sources_, lotsOn_;
  std::vector<uint8_t> isIdle_;
  std::vector<Setup> openSetups_;
  std::vector<Range> lpRanges_, options_;
  std::vector<double> served_, slacks_, trialDuals_, bestDuals_, direction_;
};

}  // namespace freshlot
