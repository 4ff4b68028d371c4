// The cheapest quantities for a timetable, kept up to date by shortest paths as the timetable changes.
//
// The nodes are shifts, which give time to their lots, and sources: lots and stock entries, which
// pass demand to each other. Every node has a price and a slack, which is idle time or goods left over.
// A shift's slack is below 0 in overtime. A lot whose size is fixed takes no more time, and gives none back.
//
// Invariant between changes: each demand's shares add up to it, each source's deliveries and slack to its size, and
// each shift's work and slack to its capacity. So the flow always keeps the plant's rules. It is the cheapest one
// unless a product's routes differ in speed, and then it is very nearly so.
#pragma once

#include <vector>

#include "timetable.h"

namespace freshlot {

class Network {
 public:
  // Part of a demand, from a lot (0 up), from a stock entry (-2 down) or from nowhere (-1).
  struct Delivery {
    int source, demand;
    double quantity;
  };

  // The timetable must be empty.
  Network(const PlantData& plant, const Timetable& timetable);

  // What the timetable's changes add to `cost` at least, from today's prices alone.
  // It leaves out what whole batches waste, before and after.
  double leastRise(const std::vector<int>& loosened);
  // Follows the timetable's changes. Gives up, and must be undone, once `cost` is sure to pass the limit.
  // New lots that are not firm may have any size, and so may the `loosened` ones again.
  bool follow(double costLimit, const std::vector<int>& loosened);
  // Gives a lot that is on this size for good, and gives up likewise.
  bool fix(int lot, double size, double costLimit);
  void keep() {
    savedNumbers_.clear();
    savedShares_.clear();
  }
  struct Mark {
    size_t numbers, shares;
  };
  Mark mark() const { return {savedNumbers_.size(), savedShares_.size()}; }
  void undo(Mark since = {0, 0});

  double sizeOf(int lot) const { return nodes_[firstLot_ + lot].least + nodes_[firstLot_ + lot].made; }
  bool isFixed(int lot) const { return nodes_[firstLot_ + lot].isFixed != 0; }

  // All but the timetable's.
  double cost() const { return cost_; }
  // What a lot that is off would save at today's prices.
  double worthOf(int lot) const;
  bool meetsDemand() const;
  bool isBalanced() const;
  std::vector<Delivery> deliveries() const;
  int64_t steps() const { return steps_; }

 private:
  struct Node {
    double price = 0, slack = 0, slackCost = 0;
    double surplus = 0;          // Below 0 if it lacks something; 0 between changes.
    double noise = 0;            // A smaller amount is rounding.
    double least = 0, made = 0;  // Of a lot: the size that it must have, and what it makes beyond that.
    double isFixed = 0;          // A number, so that it is undone like the rest.
    std::vector<int> demands;    // Those that it serves, in order.
  };
  // What one source gives to a demand.
  struct Share {
    int source;
    double quantity, unitCost;
  };
  // What it costs to draw on a node's slack or add to it, and for how much that holds.
  struct Way {
    double unitCost, room;
  };
  // How a search reached a node. `scale` is the node's amount for each unit at the search's origin.
  struct Label {
    double distance, scale;
    int from, demand, search = 0;
    bool isSettled;
  };
  struct Offer {
    int source;
    double price;
  };

  // The root is the source of shortages, and where all slack leads. Its price is 0.
  bool isShift(int node) const { return node < root_; }
  bool isLot(int node) const { return node >= firstLot_; }
  const Timetable::Place& placeOf(int node) const { return timetable_.placeOf(node - firstLot_); }
  int productOf(int source) const;
  int supplyOf(int source) const;
  double lotPrice(int node) const;
  double priceOf(int demand) const { return nodes_[shares_[demand][0].source].price + shares_[demand][0].unitCost; }
  double deliveryCost(int source, int demand) const;
  Offer cheapestOffer(int demand) const;
  template <class Visit>
  void forEachDemand(int source, Visit visit) const;

  template <bool kPull>
  Way wayToRoot(int node) const;

  void switchOff(int node);
  void switchOn(int node);
  void priceAsFree(const std::vector<int>& lots);
  void loosen(int node);
  void attractDemand(int source);
  bool rebalance(double costLimit);
  void passToShift(int node);

  template <bool kPull>
  bool route(int origin, double budget);
  template <bool kPull>
  void expand(int node);
  void shedDemand(int source, int first, int last);
  void takeDemand(int source);
  void reach(int node, int from, int demand, double reducedCost, double scale);
  template <bool kPull>
  void augment(int origin);

  void add(double& number, double amount) {
    savedNumbers_.push_back({&number, number});
    number += amount;
  }
  void set(double& number, double value) {
    savedNumbers_.push_back({&number, number});
    number = value;
  }
  void setLeast(int node, double size);
  void addSurplus(int node, double amount);
  void addSlack(int node, double amount);
  void addMade(int node, double amount);
  void moveDemand(int demand, int from, int to, double amount);
  void addShare(int demand, int source, double amount);
  void setShare(int demand, const Share& share);
  double shareOf(int demand, int source) const;

  const PlantData& plant_;
  const Timetable& timetable_;
  const int root_, firstStockEntry_, firstLot_;  // Shifts come first.
  std::vector<Node> nodes_;
  std::vector<std::vector<Share>> shares_;        // [demand]
  std::vector<Span> reachOfLot_, reachOfDemand_;  // [product][period]
  double cost_ = 0;
  int64_t steps_ = 0;

  std::vector<std::pair<double*, double>> savedNumbers_;
  std::vector<std::pair<int, Share>> savedShares_;
  std::vector<int> unbalanced_;

  // The search in hand.
  std::vector<Label> labels_;
  int search_ = 0, end_ = 0;
  double shortest_ = 0, wantedSign_ = 0;
  std::vector<std::pair<double, int>> heap_;
  std::vector<int> settled_;
  std::vector<std::pair<int, double>> repriced_;  // [demand] by which search, and to what
};

}  // namespace freshlot
