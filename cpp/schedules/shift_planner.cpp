#include "shift_planner.h"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "../annealing/random.h"
#include "../invariant.h"
#include "../tuning.h"

namespace freshlot {

ShiftPlanner::ShiftPlanner(const PlantData& plant)
    : plant_(plant), routesOf_(plant.lines), visits_(tuning::kPathsRemembered) {
  for (int route = 0; route < plant.routes; route++) routesOf_[plant.routeLine[route]].push_back(route);
  Random random(1);
  for (int families : plant.families)
    while (keys_.size() < 2u * families) keys_.push_back(random.bits());
}

void ShiftPlanner::listCandidates(int shift, const double* prizes) {
  candidates_.clear();
  for (int route : routesOf_[line_])
    if (const int lot = route * plant_.periods + shift % plant_.periods; plant_.canMake[lot])
      candidates_.push_back({lot, plant_.family[route], 0, prizes[lot], prizes[lot]});
  std::sort(candidates_.begin(), candidates_.end(), [](const Candidate& a, const Candidate& b) {
    return std::tuple{a.family, -a.prize, a.lot} < std::tuple{b.family, -b.prize, b.lot};
  });
  mostLots_ = std::min<int>(plant_.maxProducts[line_], candidates_.size());
  effort_ += 100 + 40 * candidates_.size();
}

void ShiftPlanner::weigh(double timePrice) {
  firstOf_.assign(families_ + 1, 0);
  for (Candidate& candidate : candidates_) candidate.rank = firstOf_[candidate.family + 1]++;
  order_.clear();
  for (int family = 0; family < families_; family++) {
    if (firstOf_[family + 1] > 0) order_.push_back(family);
    firstOf_[family + 1] += firstOf_[family];
  }
  weights_.resize(families_ * families_);
  for (int to : order_) {
    double fromOthers = HUGE_VAL;
    for (int from : order_) {
      const double weight = plant_.changeCost[changeOf(from, to)] + timePrice * plant_.changeTime[changeOf(from, to)];
      weights_[from * families_ + to] = weight;
      if (from != to) fromOthers = std::min(fromOthers, weight);
    }
    for (int at = firstOf_[to]; at < firstOf_[to + 1]; at++)
      candidates_[at].mostGain -= at == firstOf_[to] ? fromOthers : std::min(fromOthers, weights_[to * families_ + to]);
  }
  byGain_.clear();
  for (const Candidate& candidate : candidates_)
    if (candidate.mostGain > 0) byGain_.push_back(candidate);
  std::stable_sort(byGain_.begin(), byGain_.end(),
                   [](const auto& a, const auto& b) { return a.mostGain > b.mostGain; });
  std::stable_sort(order_.begin(), order_.end(),
                   [&](int a, int b) { return candidates_[firstOf_[a]].prize > candidates_[firstOf_[b]].prize; });
  onward_.resize(families_ * order_.size());
  for (int from : order_) {
    const auto worth = [&](int to) { return candidates_[firstOf_[to]].prize - weights_[from * families_ + to]; };
    const auto row = onward_.begin() + from * order_.size();
    std::sort(row, std::copy(order_.begin(), order_.end(), row), [&](int a, int b) {
      return std::pair{worth(a), b} > std::pair{worth(b), a};
    });
  }
  effort_ += 25 * order_.size() * order_.size();
}

// What so many more lots could gain at most, after the path's first.
double ShiftPlanner::mostFrom(int lots) const {
  double most = 0;
  for (auto next = byGain_.begin(); lots > 0 && next != byGain_.end(); next++)
    if (next->rank >= taken_[next->family]) {
      most += next->mostGain;
      lots--;
    }
  return most;
}

// The path ends in this family, or in -1 if it is empty.
void ShiftPlanner::extend(int family, double gain, uint64_t key) {
  if (gain > best_) {
    best_ = gain;
    bestPath_ = path_;
  }
  const int lotsLeft = mostLots_ - static_cast<int>(path_.size());
  if (lotsLeft == 0) return;
  effort_ += 20 + 3 * order_.size();
  if (family >= 0) {
    const double most = gain + mostFrom(lotsLeft);
    if (most <= best_) return;
    if (stepsLeft_-- < 0) return void(leftOpen_ = std::max(leftOpen_, most));
    const uint64_t ending = key + keys_[2 * family + 1];
    Visit& visit = visits_[ending % tuning::kPathsRemembered];
    if (visit.key == ending && visit.gain >= gain) return;
    visit = {ending, gain};
  }
  const double mostAfter = mostFrom(lotsLeft - 1);
  const int* onward = family < 0 ? order_.data() : &onward_[family * order_.size()];
  for (size_t place = 0; place < order_.size(); place++) {
    const int next = onward[place], at = firstOf_[next] + taken_[next];
    if (at == firstOf_[next + 1]) continue;
    const double reached = gain + candidates_[at].prize - (family < 0 ? 0 : weights_[family * families_ + next]);
    if (reached + mostAfter <= best_) continue;
    path_.push_back(at);
    taken_[next]++;
    extend(next, reached, key + keys_[2 * next]);
    path_.pop_back();
    taken_[next]--;
  }
}

double ShiftPlanner::solve(int shift, const double* prizes, double timePrice, double toBeat, long mostSteps,
                           ShiftPlan& plan) {
  line_ = shift / plant_.periods;
  families_ = plant_.families[line_];
  listCandidates(shift, prizes);
  plan = {};
  if (families_ == 0) {
    double gain = 0;
    for (int at = 0; at < mostLots_ && candidates_[at].prize > 0; at++) {
      gain += candidates_[at].prize;
      plan.lots.push_back(candidates_[at].lot);
    }
    return gain;
  }

  weigh(timePrice);
  taken_.assign(families_, 0);
  bestPath_.clear();
  best_ = leftOpen_ = std::max(0.0, toBeat);
  stepsLeft_ = mostSteps;
  // A key of its own for each search saves clearing the visits.
  extend(-1, 0, Random(++searches_).bits());
  for (size_t place = 0; place < bestPath_.size(); place++) {
    plan.lots.push_back(candidates_[bestPath_[place]].lot);
    if (place == 0) continue;
    const int change = changeOf(candidates_[bestPath_[place - 1]].family, candidates_[bestPath_[place]].family);
    plan.changeTime += plant_.changeTime[change];
    plan.changeCost += plant_.changeCost[change];
  }
  assert(plan.lots.empty() || agree(plan.prizeOf(prizes), best_ + plan.changeCost + timePrice * plan.changeTime));
  return std::max(best_, leftOpen_);
}

}  // namespace freshlot
