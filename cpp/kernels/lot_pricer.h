// The cheapest schedule of every product of a block, given what each lot and each unit costs.
// `sizeLots` in vector_loops.h has the recursion.
#pragma once

#include <vector>

#include "block_model.h"
#include "vector_path.h"

namespace freshlot {

// Lots are kept in slots: kLanes to a layer, and the layers of each group of kLanes products together.
class LotPricer {
 public:
  // A demand that the product's lots or stock might serve.
  struct Need {
    int demand, day;
    double quantity, price;
    bool mustMeet, isShared;
  };
  static constexpr int kUnserved = -1;
  static int sourceOfStock(int stockEntry) { return -2 - stockEntry; }

  explicit LotPricer(const BlockModel& model);
  void setDemands(const Demands& demands);

  int slots() const { return static_cast<int>(lotOfSlot_.size()); }
  int slotOf(int lot) const { return slotOfLot_[lot]; }
  int lotOf(int slot) const { return lotOfSlot_[slot]; }
  const std::vector<Need>& needsOf(int product) const { return needs_[product]; }
  // The price of the block's own demands that are not worth serving.
  double forgoneCost() const { return forgoneCost_; }

  // Set these, by slot and by stock entry, before each solve.
  Lanes fixedCost, unitCost;
  std::vector<double> drawCost;

  void solve(const Setup* setups);
  double optimum(int product) const { return optimum_[product]; }
  // For each need in the optimal schedule: its slot, kUnserved or a stock entry.
  void trace(int product, int* sources) const;
  int64_t work() const { return work_; }

  // After solve: what forcing or forbidding each lot would add to its product's optimum.
  void probe();
  double penalty(int slot, Setup choice) const { return (choice == kOn ? forced_ : forbidden_)[slot]; }

 private:
  struct Group {
    int firstSlot, layers, demands = 0;
    std::vector<int> used;
    Lanes quantity, fallback, timing, best, ending;
  };

  void listNeeds(int product, const Demands& demands);
  void tabulate(int index);
  void priceStock();
  LotTables tablesOf(Group& group);
  // Whether the sources cost what the recursion found, and no need is cheaper out of its run.
  bool attainsOptimum(int product, const int* sources) const;

  const BlockModel& model_;
  std::vector<int> slotOfLot_, lotOfSlot_, firstLot_;
  std::vector<double> leastUnitCost_;  // [product] whatever the prices on rows
  std::vector<Group> groups_;
  std::vector<std::vector<Need>> needs_;    // [product]
  std::vector<std::vector<int>> fallback_;  // [product][need] kUnserved or a stock entry
  double forgoneCost_ = 0;
  std::vector<double> optimum_;
  Lanes unpaid_, suffix_, forced_, forbidden_;
  int64_t work_ = 0;
};

}  // namespace freshlot
