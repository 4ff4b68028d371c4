#include "branching.h"

#include <algorithm>
#include <cmath>

#include "../tuning.h"

namespace freshlot {
namespace {

double distance(const Split& split, bool isUp) {
  const double fraction = split.amount - std::floor(split.amount);
  return isUp ? 1 - fraction : fraction;
}

double score(double down, double up) { return std::max(down, 1e-6 * up) * std::max(up, 1e-6 * down); }

}  // namespace

void Brancher::learn(const Split& split, bool isUp, double gain) {
  if (std::isnan(gain) || distance(split, isUp) < 1e-6) return;
  // A branch with no solution is as good as several ordinary ones.
  if (gain == kInfinity) gain = overall_[isUp].sum > 0 ? 2 * overall_[isUp].sum / overall_[isUp].count : 1e-9;
  for (Mean* mean : {&histories_[split.column][isUp], &overall_[isUp]}) {
    mean->sum += std::max(0.0, gain) / distance(split, isUp);
    mean->count++;
  }
}

double Brancher::expectedScore(const Split& split) const {
  const auto gain = [&](bool isUp) {
    const Mean& mean = histories_[split.column][isUp].count ? histories_[split.column][isUp] : overall_[isUp];
    return distance(split, isUp) * (mean.count ? mean.sum / mean.count + 1e-30 : 1);
  };
  return score(gain(false), gain(true));
}

double Brancher::probedScore(const Split& split, const LpAnswer& answer, const Box& box, double cutoff, CheckedLp& lp) {
  const Basis basis = lp.basis();
  const double lower = box.lower[split.column], upper = box.upper[split.column], below = std::floor(split.amount);
  double gains[2];
  for (const bool isUp : {false, true}) {
    lp.setBounds(split.column, isUp ? below + 1 : lower, isUp ? upper : below);
    gains[isUp] = std::max(0.0, std::min(lp.estimate(tuning::kProbeIterations), cutoff) - answer.estimate);
    learn(split, isUp, gains[isUp]);
    lp.setBasis(basis);
  }
  lp.setBounds(split.column, lower, upper);
  return score(gains[0], gains[1]);
}

Split Brancher::choose(const std::vector<int>& fractional, const LpAnswer& answer, const Box& box, double cutoff,
                       CheckedLp& lp) {
  std::vector<std::pair<double, Split>> candidates;
  for (int column : fractional) {
    const Split split{column, answer.point[column]};
    candidates.emplace_back(expectedScore(split), split);
  }
  const auto scoresMore = [](const auto& a, const auto& b) { return a.first > b.first; };
  std::stable_sort(candidates.begin(), candidates.end(), scoresMore);
  int probes = candidates.size() > 1 ? tuning::kMostProbes : 0;
  for (auto& [points, split] : candidates) {
    const auto& [down, up] = histories_[split.column];
    if (std::min(down.count, up.count) < tuning::kReliableAfter && probes-- > 0)
      points = probedScore(split, answer, box, cutoff, lp);
  }
  return std::min_element(candidates.begin(), candidates.end(), scoresMore)->second;
}

}  // namespace freshlot
