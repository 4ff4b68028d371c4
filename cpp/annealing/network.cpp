#include "network.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>

#include "../invariant.h"
#include "../tuning.h"

namespace freshlot {
namespace {
constexpr double kNoise = 1e-11;

int periodsWithinReach(const PlantData& plant, int product) {
  const auto demand = plant.demand.begin() + product * plant.periods, sizes = plant.leastSize.begin();
  const double total = std::accumulate(demand, demand + plant.periods, 0.0);
  const double size = *std::max_element(sizes + plant.firstRoute[product] * plant.periods,
                                        sizes + plant.firstRoute[product + 1] * plant.periods);
  return total > 0 ? static_cast<int>(plant.periods * std::min(1.0, tuning::kReachInLots * size / total)) : 0;
}

// By period. Each span holds its own period, even if nothing made then can serve it.
void addReaches(const PlantData& plant, int product, std::vector<Span>& ofLots, std::vector<Span>& ofDemands) {
  const int lasting = periodsWithinReach(plant, product);
  const int ahead = std::max(tuning::kMostPeriodsAhead, lasting), late = std::max(tuning::kMostPeriodsLate, lasting);
  const size_t offset = ofLots.size();
  for (int made = 0, cheapest = 0; made < plant.periods; made++) {
    const auto [first, last] = plant.reachOf(plant.supplyOf(product, made));
    cheapest = plant.cheapestDue(plant.supplyOf(product, made), std::max({made, first, cheapest}));
    ofLots.push_back({std::clamp(first, made - late, made), std::clamp(last, made, cheapest + ahead)});
  }
  const Span* lots = &ofLots[offset];
  for (int due = 0, first = 0, last = 0; due < plant.periods; due++) {
    while (lots[first].last < due) first++;
    while (last + 1 < plant.periods && lots[last + 1].first <= due) last++;
    ofDemands.push_back({first, last});
  }
}
}  // namespace

Network::Network(const PlantData& plant, const Timetable& timetable)
    : plant_(plant),
      timetable_(timetable),
      root_(static_cast<int>(plant.capacity.size())),
      firstStockEntry_(root_ + 1),
      firstLot_(firstStockEntry_ + static_cast<int>(plant.stockProduct.size())),
      nodes_(firstLot_ + plant.canMake.size()),
      shares_(plant.demand.size()),
      labels_(nodes_.size()),
      repriced_(plant.demand.size()) {
  const auto fill = [&](Node& node, double amount, double slackCost) {
    node.slack = amount;
    node.noise = kNoise * amount;
    node.slackCost = slackCost;
    node.price = -slackCost;
    cost_ += amount * slackCost;
  };
  for (int shift = 0; shift < root_; shift++) fill(nodes_[shift], plant.capacity[shift], 0);
  for (int product = 0; product < plant.products; product++) {
    addReaches(plant, product, reachOfLot_, reachOfDemand_);
    double largest = 0;
    for (int period = 0; period < plant.periods; period++) {
      const int demand = product * plant.periods + period;
      if (plant.demand[demand] > 0) addShare(demand, root_, plant.demand[demand]);
      largest = std::max(largest, plant.demand[demand]);
    }
    for (int lot = plant.firstRoute[product] * plant.periods; lot < plant.firstRoute[product + 1] * plant.periods;
         lot++) {
      nodes_[firstLot_ + lot].slackCost = plant.leftoverCost[lot];
      nodes_[firstLot_ + lot].noise = 0.01 * kNoise * largest;
    }
    keep();
  }
  for (int stockEntry = 0; stockEntry < firstLot_ - firstStockEntry_; stockEntry++)
    fill(nodes_[firstStockEntry_ + stockEntry], plant.stockQuantity[stockEntry], plant.unusedCost[stockEntry]);
  for (int product = 0; product < plant.products; product++) {
    for (int stockEntry = plant.firstStockEntry[product]; stockEntry < plant.firstStockEntry[product + 1]; stockEntry++)
      attractDemand(firstStockEntry_ + stockEntry);
    rebalance(HUGE_VAL);
    keep();
  }
}

bool Network::isBalanced() const {
  std::vector<double> used(nodes_.size());
  for (size_t demand = 0; demand < shares_.size(); demand++) {
    double served = 0;
    for (const Share& share : shares_[demand]) {
      served += share.quantity;
      used[share.source] += share.quantity;
    }
    if (!agree(served, plant_.demand[demand])) return false;
  }
  const auto addsUpTo = [&](int node, double size) {
    return agree(used[node] + nodes_[node].slack, size, 1e10 * nodes_[node].noise);
  };
  for (int lot = 0; lot < static_cast<int>(plant_.canMake.size()); lot++) {
    if (!timetable_.isOn(lot)) continue;
    const Timetable::Place& place = timetable_.placeOf(lot);
    used[place.shift] += plant_.setupTime[place.route] + plant_.unitTime[place.route] * sizeOf(lot);
    if (!addsUpTo(firstLot_ + lot, sizeOf(lot))) return false;
  }
  for (int stockEntry = 0; stockEntry < firstLot_ - firstStockEntry_; stockEntry++)
    if (!addsUpTo(firstStockEntry_ + stockEntry, plant_.stockQuantity[stockEntry])) return false;
  for (int shift = 0; shift < root_; shift++) {
    used[shift] += timetable_.changeTime(shift);
    if (!addsUpTo(shift, plant_.capacity[shift])) return false;
    if (!isAtMost(used[shift], plant_.capacity[shift] + plant_.overtime[shift])) return false;
  }
  return true;
}

// What one more unit costs to make.
double Network::lotPrice(int node) const {
  const Timetable::Place& place = placeOf(node);
  return plant_.unitCost[place.route] + plant_.unitTime[place.route] * nodes_[place.shift].price;
}

int Network::productOf(int source) const {
  return isLot(source) ? placeOf(source).product : plant_.stockProduct[source - firstStockEntry_];
}

int Network::supplyOf(int source) const {
  return isLot(source) ? placeOf(source).supply : plant_.supplyOfStock(source - firstStockEntry_);
}

double Network::deliveryCost(int source, int demand) const {
  if (source == root_) return plant_.shortageCost[demand];
  return plant_.deliveryCost(supplyOf(source), demand % plant_.periods);
}

Network::Offer Network::cheapestOffer(int demand) const {
  const int product = demand / plant_.periods, due = demand % plant_.periods;
  Offer best{root_, plant_.shortageCost[demand]};
  const auto consider = [&](int source) {
    const double price = nodes_[source].price + plant_.deliveryCost(supplyOf(source), due);
    if (price < best.price) best = {source, price};
  };
  timetable_.forEachLotOf(product, reachOfDemand_[demand], [&](int lot) { consider(firstLot_ + lot); });
  for (int stockEntry = plant_.firstStockEntry[product]; stockEntry < plant_.firstStockEntry[product + 1]; stockEntry++)
    consider(firstStockEntry_ + stockEntry);
  return best;
}

// Visits each demand that the source could serve, with the price at which it would.
template <class Visit>
void Network::forEachDemand(int source, Visit visit) const {
  const int supply = supplyOf(source), first = productOf(source) * plant_.periods;
  const Span reach = isLot(source) ? reachOfLot_[supply] : plant_.reachOf(supply);
  for (int due = reach.first; due <= reach.last; due++)
    if (plant_.demand[first + due] > 0) visit(first + due, plant_.deliveryCost(supply, due));
}

double Network::worthOf(int lot) const {
  const Timetable::Place& place = timetable_.placeOf(lot);
  const double price = lotPrice(firstLot_ + lot);
  double worth = -plant_.fixedCost[lot] - plant_.setupTime[place.route] * nodes_[place.shift].price;
  forEachDemand(firstLot_ + lot, [&](int demand, double unitCost) {
    worth += plant_.demand[demand] * std::max(0.0, priceOf(demand) - price - unitCost);
  });
  return worth;
}

// The dual objective with every node's price kept, while each demand turns to its cheapest source.
double Network::leastRise(const std::vector<int>& loosened) {
  search_++;
  priceAsFree(loosened);
  double rise = 0;
  for (int lot : timetable_.changes()) {
    const Timetable::Place& place = timetable_.placeOf(lot);
    const double setupPrice = plant_.setupTime[place.route] * nodes_[place.shift].price;
    Node& node = nodes_[firstLot_ + lot];
    if (timetable_.isOn(lot)) {
      rise += setupPrice;
      node.price = lotPrice(firstLot_ + lot);
    } else {
      if (plant_.isBatched(lot)) set(node.price, lotPrice(firstLot_ + lot));
      rise -= setupPrice + node.least * (lotPrice(firstLot_ + lot) - node.price);
    }
  }
  for (const auto& [shift, before] : timetable_.reorderings())
    rise += (timetable_.changeTime(shift) - before.time) * nodes_[shift].price;
  const auto latestPrice = [&](int demand) {
    return repriced_[demand].first == search_ ? repriced_[demand].second : priceOf(demand);
  };
  const auto reprice = [&](int demand, double price) {
    rise += plant_.demand[demand] * (price - latestPrice(demand));
    repriced_[demand] = {search_, price};
  };
  for (int lot : timetable_.changes()) {
    const Node& node = nodes_[firstLot_ + lot];
    if (timetable_.isOn(lot)) {
      forEachDemand(firstLot_ + lot, [&](int demand, double unitCost) {
        if (node.price + unitCost < latestPrice(demand)) reprice(demand, node.price + unitCost);
      });
    } else {
      for (int demand : node.demands) reprice(demand, cheapestOffer(demand).price);
    }
  }
  steps_ += timetable_.changes().size();
  return rise;
}

bool Network::follow(double costLimit, const std::vector<int>& loosened) {
  for (const auto& [shift, before] : timetable_.reorderings())
    addSurplus(shift, before.time - timetable_.changeTime(shift));
  priceAsFree(loosened);
  for (int lot : timetable_.changes())
    if (timetable_.isOn(lot)) nodes_[firstLot_ + lot].price = lotPrice(firstLot_ + lot);
  for (int lot : timetable_.changes())
    if (!timetable_.isOn(lot)) switchOff(firstLot_ + lot);
  for (int lot : loosened) loosen(firstLot_ + lot);
  for (int lot : timetable_.changes())
    if (timetable_.isOn(lot)) switchOn(firstLot_ + lot);
  for (int lot : loosened) attractDemand(firstLot_ + lot);
  return rebalance(costLimit);
}

void Network::priceAsFree(const std::vector<int>& lots) {
  for (int lot : lots) set(nodes_[firstLot_ + lot].price, lotPrice(firstLot_ + lot));
  steps_ += lots.size();
}

bool Network::fix(int lot, double size, double costLimit) {
  const int index = firstLot_ + lot;
  addMade(index, -nodes_[index].made);
  setLeast(index, size);
  set(nodes_[index].isFixed, 1);
  steps_ += 2;
  return rebalance(costLimit);
}

void Network::switchOff(int index) {
  const Timetable::Place& place = placeOf(index);
  Node& node = nodes_[index];
  while (!node.demands.empty()) {
    const int demand = node.demands.back();
    moveDemand(demand, index, cheapestOffer(demand).source, shareOf(demand, index));
  }
  addSlack(index, -node.slack);
  addMade(index, -node.made);
  if (node.least != 0) setLeast(index, 0);
  add(node.surplus, -node.surplus);
  addSurplus(place.shift, plant_.setupTime[place.route]);
}

void Network::switchOn(int index) {
  const Timetable::Place& place = placeOf(index);
  const int lot = index - firstLot_;
  if (plant_.leastSize[lot] != 0) setLeast(index, plant_.leastSize[lot]);
  if (isFixed(lot) != plant_.isFirm[lot]) set(nodes_[index].isFixed, plant_.isFirm[lot]);
  addSurplus(place.shift, -plant_.setupTime[place.route]);
  attractDemand(index);
}

// The lot has its new price. Its demands turn to whichever source is now the cheapest.
void Network::loosen(int index) {
  Node& node = nodes_[index];
  for (int k = static_cast<int>(node.demands.size()) - 1; k >= 0; k--) {
    const int demand = node.demands[k];
    const Offer offer = cheapestOffer(demand);
    const std::vector<Share>& shares = shares_[demand];
    for (int at = static_cast<int>(shares.size()) - 1; at >= 0; at--)
      if (nodes_[shares[at].source].price + shares[at].unitCost - offer.price > 1e-12 * std::abs(offer.price))
        moveDemand(demand, shares[at].source, offer.source, shares[at].quantity);
  }
  if (node.slack != 0) addSlack(index, -node.slack);
  setLeast(index, plant_.leastSize[index - firstLot_]);
  set(node.isFixed, 0);
  steps_ += 4;
}

// The source takes each demand that it serves for less, whether or not it has the goods.
void Network::attractDemand(int source) {
  forEachDemand(source, [&](int demand, double unitCost) {
    const double price = priceOf(demand);
    if (price - nodes_[source].price - unitCost <= 1e-12 * std::abs(price)) return;
    const std::vector<Share>& shares = shares_[demand];
    for (int k = static_cast<int>(shares.size()) - 1; k >= 0; k--)
      if (shares[k].source != source) moveDemand(demand, shares[k].source, source, shares[k].quantity);
  });
}

bool Network::rebalance(double costLimit) {
  for (size_t k = 0; k < unbalanced_.size(); k++)
    if (isLot(unbalanced_[k])) passToShift(unbalanced_[k]);
  // Routes of different speeds could pass ever smaller amounts round a cycle.
  size_t pathsLeft = 1000 + 100 * unbalanced_.size();
  // Lacks first: most of them end at a surplus.
  for (const bool pulls : {true, false}) {
    for (size_t k = 0; k < unbalanced_.size(); k++) {
      const int origin = unbalanced_[k];
      while ((pulls ? -1 : 1) * nodes_[origin].surplus > nodes_[origin].noise) {
        double budget = costLimit - cost_;
        for (int node : unbalanced_) budget += nodes_[node].price * nodes_[node].surplus;
        if (pathsLeft-- == 0 || !(pulls ? route<true>(origin, budget) : route<false>(origin, budget))) {
          unbalanced_.clear();
          return false;
        }
      }
    }
  }
  for (int node : unbalanced_) add(nodes_[node].surplus, -nodes_[node].surplus);
  unbalanced_.clear();
  return cost_ <= costLimit;
}

// A lot that is free to grow or shrink does so, which leaves far fewer nodes to balance.
void Network::passToShift(int index) {
  const Node& node = nodes_[index];
  if (node.surplus != 0 && !node.isFixed && (node.made > node.noise || node.price >= lotPrice(index)))
    addMade(index, std::max(-node.surplus, -node.made));
}

// Dijkstra's search on reduced costs, for the cheapest way to make up a lack (a pull) or to shed a surplus.
template <bool kPull>
bool Network::route(int origin, double budget) {
  labels_[origin] = {0, 1, -1, -1, ++search_, true};
  settled_.assign(1, origin);
  heap_.clear();
  shortest_ = budget / std::abs(nodes_[origin].surplus);
  wantedSign_ = kPull ? 1 : -1;
  end_ = -1;
  for (size_t next = 0; next < settled_.size() && labels_[settled_[next]].distance < shortest_;) {
    expand<kPull>(settled_[next++]);
    while (next == settled_.size() && !heap_.empty()) {
      std::pop_heap(heap_.begin(), heap_.end(), std::greater<>());
      const int node = heap_.back().second;
      heap_.pop_back();
      if (!labels_[node].isSettled) {
        labels_[node].isSettled = true;
        settled_.push_back(node);
      }
    }
    steps_++;
    if (next > tuning::kWidestSearch && budget < HUGE_VAL) return false;
  }
  if (end_ < 0) return false;
  for (int node : settled_) {
    const double rise = (shortest_ - labels_[node].distance) / labels_[node].scale;
    if (rise > 0) add(nodes_[node].price, kPull ? rise : -rise);
  }
  augment<kPull>(origin);
  return true;
}

template <bool kPull>
Network::Way Network::wayToRoot(int index) const {
  const Node& node = nodes_[index];
  if (kPull && node.slack > node.noise) return {node.price, node.slack};
  if (!kPull && node.slack >= -node.noise) return {node.slackCost, HUGE_VAL};
  if (!isShift(index)) return {node.slackCost, kPull ? 0 : HUGE_VAL};
  const double cost = plant_.overtimeCost[timetable_.lineOf(index)], left = plant_.overtime[index] + node.slack;
  return kPull ? Way{cost, left > node.noise ? left : 0} : Way{-cost, -node.slack};
}

template <bool kPull>
void Network::expand(int index) {
  const Node& node = nodes_[index];
  const double scale = labels_[index].scale;
  if (const Way way = wayToRoot<kPull>(index); way.room > 0)
    reach(root_, index, -1, scale * (way.unitCost + (kPull ? -node.price : node.price)), scale);
  if (labels_[index].distance >= shortest_) return;
  if (isShift(index)) {
    for (int lot : timetable_.lotsOf(index)) {
      const Node& other = nodes_[firstLot_ + lot];
      if (kPull ? other.made <= other.noise : other.isFixed) continue;
      const double lotScale = scale / plant_.unitTime[timetable_.placeOf(lot).route];
      reach(firstLot_ + lot, index, -1,
            other.made > other.noise ? 0 : lotScale * (lotPrice(firstLot_ + lot) - other.price), lotScale);
    }
    return;
  }
  if (isLot(index) && (kPull ? !node.isFixed : node.made > node.noise)) {
    const Timetable::Place& place = placeOf(index);
    reach(place.shift, index, -1, node.made > node.noise ? 0 : scale * (lotPrice(index) - node.price),
          scale * plant_.unitTime[place.route]);
  }
  if (!kPull) return takeDemand(index);
  if (isLot(index) && !node.demands.empty()) return shedDemand(index, node.demands.front(), node.demands.back());
  // A stock entry may outlast the lots, so that only some of its demands are within their reach.
  for (int demand : node.demands) shedDemand(index, demand, demand);
}

// Costs are convex in a delivery's age, so an earlier source best takes the first demand, and a later one the last.
void Network::shedDemand(int source, int first, int last) {
  const Node& node = nodes_[source];
  const int product = productOf(source), supply = supplyOf(source);
  const int made = isLot(source) ? placeOf(source).period : 0, offset = product * plant_.periods;
  const double firstPrice = node.price + plant_.deliveryCost(supply, first - offset);
  const double lastPrice = node.price + plant_.deliveryCost(supply, last - offset);
  const double scale = labels_[source].scale;
  const auto offer = [&](int other, int demand, double price) {
    reach(other, source, demand, scale * (price - (demand == first ? firstPrice : lastPrice)), scale);
  };
  const int dropped = plant_.shortageCost[first] - firstPrice < plant_.shortageCost[last] - lastPrice ? first : last;
  offer(root_, dropped, plant_.shortageCost[dropped]);
  timetable_.forEachLotOf(product, {reachOfDemand_[first].first, reachOfDemand_[last].last}, [&](int lot) {
    const int period = timetable_.placeOf(lot).period, demand = period < made ? first : last;
    if (firstLot_ + lot != source && period >= reachOfDemand_[demand].first)
      offer(firstLot_ + lot, demand,
            nodes_[firstLot_ + lot].price + plant_.deliveryCost(timetable_.placeOf(lot).supply, demand - offset));
  });
  for (int stockEntry = plant_.firstStockEntry[product]; stockEntry < plant_.firstStockEntry[product + 1];
       stockEntry++) {
    if (firstStockEntry_ + stockEntry == source) continue;
    const int other = plant_.supplyOfStock(stockEntry);
    int demand = first;
    // Stock that is ready later may still expire sooner.
    if (first < last && plant_.timings.readyDay(other) > plant_.timings.readyDay(supply))
      for (int later : node.demands)
        if (plant_.timings.canServe(other, plant_.day[later - offset])) demand = later;
    const double price = nodes_[firstStockEntry_ + stockEntry].price + plant_.deliveryCost(other, demand - offset);
    reach(firstStockEntry_ + stockEntry, source, demand,
          scale * (price - (node.price + plant_.deliveryCost(supply, demand - offset))), scale);
  }
}

void Network::takeDemand(int source) {
  const double price = nodes_[source].price, scale = labels_[source].scale;
  forEachDemand(source, [&](int demand, double unitCost) {
    for (const Share& share : shares_[demand])
      if (share.source != source)
        reach(share.source, source, demand, scale * (price + unitCost - nodes_[share.source].price - share.unitCost),
              scale);
  });
}

// Nodes that cost nothing more are settled at once, nearest first, since most paths are short.
inline void Network::reach(int node, int from, int demand, double reducedCost, double scale) {
  const bool isFree = reducedCost <= kNoise * std::abs(nodes_[from].price) * labels_[from].scale;
  const double distance = labels_[from].distance + (isFree ? 0 : reducedCost);
  if (distance >= shortest_) return;
  Label& label = labels_[node];
  if (label.search == search_ && label.distance <= distance) return;
  label = {distance, scale, from, demand, search_, isFree};
  if (node == root_ || wantedSign_ * nodes_[node].surplus > nodes_[node].noise) {
    shortest_ = distance;
    end_ = node;
  } else if (isFree) {
    settled_.push_back(node);
  } else {
    heap_.push_back({distance, node});
    std::push_heap(heap_.begin(), heap_.end(), std::greater<>());
  }
}

template <bool kPull>
void Network::augment(int origin) {
  const double sign = kPull ? 1 : -1;
  double amount = std::abs(nodes_[origin].surplus);
  if (end_ != root_) amount = std::min(amount, std::abs(nodes_[end_].surplus) / labels_[end_].scale);
  for (int node = end_; node != origin; node = labels_[node].from) {
    const auto& [distance, scale, from, demand, search, isSettled] = labels_[node];
    if (demand >= 0) amount = std::min(amount, shareOf(demand, kPull ? from : node) / scale);
    else if (node == root_) amount = std::min(amount, wayToRoot<kPull>(from).room / scale);
    else if (const int lot = std::max(node, from); (lot == node) == kPull)
      amount = std::min(amount, nodes_[lot].made / labels_[lot].scale);
  }

  const size_t listed = unbalanced_.size();
  for (int node = end_; node != origin; node = labels_[node].from) {
    const auto& [distance, scale, from, demand, search, isSettled] = labels_[node];
    if (demand >= 0) moveDemand(demand, kPull ? from : node, kPull ? node : from, amount * scale);
    else if (node == root_) addSlack(from, -sign * amount * scale);
    else if (from > node) addMade(from, sign * amount * labels_[from].scale);
    else addMade(node, -sign * amount * scale);
  }
  // The nodes between stay balanced.
  for (; unbalanced_.size() > listed; unbalanced_.pop_back()) nodes_[unbalanced_.back()].surplus = 0;
}

void Network::addSurplus(int node, double amount) {
  if (node == root_) return;
  if (nodes_[node].surplus == 0 && std::find(unbalanced_.begin(), unbalanced_.end(), node) == unbalanced_.end())
    unbalanced_.push_back(node);
  add(nodes_[node].surplus, amount);
}

void Network::addSlack(int node, double amount) {
  const double before = nodes_[node].slack;
  add(nodes_[node].slack, amount);
  if (!isShift(node)) add(cost_, amount * nodes_[node].slackCost);
  else if (const double overtime = std::min(0.0, before) - std::min(0.0, before + amount); overtime != 0)
    add(cost_, overtime * plant_.overtimeCost[timetable_.lineOf(node)]);
  addSurplus(node, -amount);
}

void Network::setLeast(int node, double size) {
  const Timetable::Place& place = placeOf(node);
  const double amount = size - nodes_[node].least;
  set(nodes_[node].least, size);
  add(cost_, amount * plant_.unitCost[place.route]);
  addSurplus(node, amount);
  addSurplus(place.shift, -amount * plant_.unitTime[place.route]);
}

void Network::addMade(int node, double amount) {
  const Timetable::Place& place = placeOf(node);
  add(nodes_[node].made, amount);
  add(cost_, amount * plant_.unitCost[place.route]);
  addSurplus(node, amount);
  addSurplus(place.shift, -amount * plant_.unitTime[place.route]);
}

void Network::moveDemand(int demand, int from, int to, double amount) {
  addShare(demand, to, amount);
  addShare(demand, from, -amount);
}

void Network::addShare(int demand, int source, double amount) {
  Share share{source, shareOf(demand, source), deliveryCost(source, demand)};
  savedShares_.push_back({demand, share});
  share.quantity += amount;
  if (amount < 0 && share.quantity <= 0.01 * kNoise * plant_.demand[demand]) share.quantity = 0;
  setShare(demand, share);
  add(cost_, amount * share.unitCost);
  addSurplus(source, -amount);
}

double Network::shareOf(int demand, int source) const {
  for (const Share& share : shares_[demand])
    if (share.source == source) return share.quantity;
  return 0;
}

void Network::setShare(int demand, const Share& share) {
  std::vector<Share>& shares = shares_[demand];
  std::vector<int>& demands = nodes_[share.source].demands;
  const auto at =
      std::find_if(shares.begin(), shares.end(), [&](const Share& old) { return old.source == share.source; });
  const bool isNew = at == shares.end(), isGone = share.quantity == 0;
  if (isNew == isGone) {
    if (!isNew) *at = share;
    return;
  }
  if (isNew) shares.push_back(share);
  else shares.erase(at);
  if (share.source == root_) return;
  const auto place = std::lower_bound(demands.begin(), demands.end(), demand);
  if (isNew) demands.insert(place, demand);
  else demands.erase(place);
}

void Network::undo(Mark since) {
  for (; savedNumbers_.size() > since.numbers; savedNumbers_.pop_back())
    *savedNumbers_.back().first = savedNumbers_.back().second;
  for (; savedShares_.size() > since.shares; savedShares_.pop_back())
    setShare(savedShares_.back().first, savedShares_.back().second);
}

bool Network::meetsDemand() const {
  for (size_t demand = 0; demand < shares_.size(); demand++)
    if (plant_.mustMeet[demand] && shareOf(demand, root_) > 100 * kNoise * plant_.demand[demand]) return false;
  return true;
}

std::vector<Network::Delivery> Network::deliveries() const {
  std::vector<Delivery> all;
  for (int demand = 0; demand < static_cast<int>(shares_.size()); demand++)
    for (const auto& [source, quantity, unitCost] : shares_[demand])
      all.push_back({isLot(source) ? source - firstLot_ : root_ - source - 1, demand, quantity});
  return all;
}

}  // namespace freshlot
