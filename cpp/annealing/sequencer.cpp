#include "sequencer.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "../invariant.h"
#include "../tuning.h"
#include "random.h"

namespace freshlot {

Sequencer::Sequencer(const PlantData& plant)
    : plant_(plant), memos_(plant.changeTime.empty() ? 0 : tuning::kOrdersRemembered) {
  for (int line = 0; line < plant.lines; line++) {
    const auto total = [&](const std::vector<double>& values) {
      const auto first = values.begin() + plant.firstChange[line];
      return std::accumulate(first, first + plant.families[line] * plant.families[line], 0.0);
    };
    const double time = total(plant.changeTime), cost = total(plant.changeCost);
    timePrice_.push_back(time > 0 && cost > 0 ? cost / time : 1);
  }
  for (int route = 0; route < plant.routes; route++)
    keys_.push_back(Random(1 + plant.firstChange[plant.routeLine[route]] + plant.family[route]).bits());
}

Change Sequencer::changeOf(int line, const std::vector<int>& lots) {
  if (lots.size() < 2) return {};
  uint64_t key = 0;
  for (int lot : lots) key += keys_[lot / plant_.periods];
  Memo& memo = memos_[key % tuning::kOrdersRemembered];
  if (memo.key == key) return memo.change;
  memo = {key, {}};
  const std::vector<int> order = inOrder(line, lots);
  for (size_t place = 1; place < order.size(); place++) {
    const int entry = entryOf(line, order[place - 1], order[place]);
    memo.change.time += plant_.changeTime[entry];
    memo.change.cost += plant_.changeCost[entry];
  }
  return memo.change;
}

std::vector<int> Sequencer::inOrder(int line, std::vector<int> lots) {
  if (plant_.families[line] == 0 || lots.size() < 2) return lots;
  std::sort(lots.begin(), lots.end(), [&](int a, int b) {
    return std::pair{familyOf(a), a} < std::pair{familyOf(b), b};
  });
  weights_.clear();
  for (int from : lots)
    for (int to : lots)
      weights_.push_back(plant_.changeCost[entryOf(line, from, to)] +
                         timePrice_[line] * plant_.changeTime[entryOf(line, from, to)]);
  const int count = static_cast<int>(lots.size());
  std::vector<int> order = count <= tuning::kMostLotsForBest ? bestOrder(count) : goodOrder(count);
  for (int& place : order) place = lots[place];
  return order;
}

// Held and Karp's recursion, on the least weight of a set that begins with each of its lots:
//
//   least[set][first] = min over next in set - first of  weight(first, next) + least[set - first][next]
std::vector<int> Sequencer::bestOrder(int count) {
  least_.assign(count << count, 0);
  const auto bestAfter = [&](int set, int before) {
    std::pair<double, int> best{HUGE_VAL, __builtin_ctz(set)};
    for (int rest = set; rest; rest &= rest - 1) {
      const int next = __builtin_ctz(rest);
      best = std::min(best, {(before < 0 ? 0 : weights_[before * count + next]) + least_[set * count + next], next});
    }
    return best;
  };
  for (int set = 1; set < 1 << count; set++)
    for (int first = 0; first < count; first++)
      if (set >> first & 1 && set != 1 << first) least_[set * count + first] = bestAfter(set ^ 1 << first, first).first;
  std::vector<int> order;
  for (int set = (1 << count) - 1; set; set ^= 1 << order.back())
    order.push_back(bestAfter(set, order.empty() ? -1 : order.back()).second);
  assert(agree(weightOf(order), bestAfter((1 << count) - 1, -1).first));
  steps_ += (count * count << count) / 200;
  return order;
}

double Sequencer::weightOf(const std::vector<int>& order) const {
  double weight = 0;
  for (size_t place = 1; place < order.size(); place++)
    weight += weights_[order[place - 1] * order.size() + order[place]];
  return weight;
}

// Lets neighbouring stretches trade places while that gains.
std::vector<int> Sequencer::goodOrder(int count) {
  std::vector<int> order(count);
  std::iota(order.begin(), order.end(), 0);
  const auto link = [&](int from, int to) {
    return from < 0 || to == count ? 0 : weights_[order[from] * count + order[to]];
  };
  for (bool hasGained = true; hasGained; steps_ += count * count * count / 200) {
    hasGained = false;
    for (int first = 0; first < count; first++) {
      for (int middle = first + 1; middle < count; middle++) {
        for (int end = middle + 1; end <= count; end++) {
          const double before = link(first - 1, first) + link(middle - 1, middle) + link(end - 1, end);
          const double after = link(first - 1, middle) + link(end - 1, first) + link(middle - 1, end);
          if (after >= before * (1 - 1e-9)) continue;
          std::rotate(order.begin() + first, order.begin() + middle, order.begin() + end);
          hasGained = true;
        }
      }
    }
  }
  return order;
}

}  // namespace freshlot
