#include "checked_lp.h"

#include <algorithm>
#include <cmath>

#include "../tuning.h"
#include "refinement.h"

namespace freshlot {
namespace {

// The simplex leaves specks like this where a column belongs on its bound.
constexpr double kSpeck = 1e-11;

// Minimises the rows' violations. Always has an optimum, whose prices prove any infeasibility.
Milp elasticLp(const Milp& lp) {
  Milp elastic{std::vector<double>(lp.columns()), lp.columnBounds, {}, lp.rowBounds, {0}, {}, {}};
  for (int row = 0; row < lp.rows(); row++) {
    for (int k = lp.rowStart[row]; k < lp.rowStart[row + 1]; k++) {
      elastic.columnIndex.push_back(lp.columnIndex[k]);
      elastic.value.push_back(lp.value[k]);
    }
    for (double direction : {1, -1}) {
      elastic.columnIndex.push_back(elastic.columns());
      elastic.value.push_back(direction);
      elastic.objective.push_back(1);
      elastic.columnBounds.lower.push_back(0);
      elastic.columnBounds.upper.push_back(kInfinity);
    }
    elastic.rowStart.push_back(static_cast<int>(elastic.value.size()));
  }
  return elastic;
}

// Finds the steepest direction that no bound stops. Always has an optimum.
Milp rayLp(Milp lp) {
  for (std::vector<double>* sides : {&lp.rowBounds.lower, &lp.rowBounds.upper})
    for (double& side : *sides) side = std::isinf(side) ? side : 0;
  for (std::vector<double>* ends : {&lp.columnBounds.lower, &lp.columnBounds.upper})
    for (double& end : *ends) end = std::isinf(end) ? std::copysign(1, end) : 0;
  return lp;
}

Prices negated(Prices prices) {
  for (Wide& price : prices) price = -price;
  return prices;
}

LpAnswer infeasible() {
  LpAnswer answer;
  answer.bound = kInfinity;
  return answer;
}

}  // namespace

CheckedLp::CheckedLp(const Milp& milp, const Box& implied, Monitor& monitor)
    : milp_(milp),
      monitor_(monitor),
      scaled_(milp),
      implied_(scaled_.scaled(implied)),
      clp_(scaled_.lp, monitor),
      effortPerSolve_(30 + 0.3 * (milp.rows() + milp.columns()) + 0.05 * milp.rowStart.back()) {}

void CheckedLp::setBounds(int column, double lower, double upper) {
  Box& bounds = scaled_.lp.columnBounds;
  implied_.lower[column] = bounds.lower[column] = lower / scaled_.columnUnit[column];
  implied_.upper[column] = bounds.upper[column] = upper / scaled_.columnUnit[column];
  clp_.setBounds(column, bounds.lower[column], bounds.upper[column]);
}

Clp::Claim CheckedLp::runDual(int iterationLimit) {
  const Clp::Claim claim = clp_.dual(iterationLimit);
  effort_ += effortPerSolve_ * (1 + clp_.iterations() / 30.0);
  return claim;
}

double CheckedLp::estimate(int iterationLimit) {
  return runDual(iterationLimit) == Clp::Claim::kInfeasible ? kInfinity : clp_.objective() * scaled_.costUnit;
}

LpAnswer CheckedLp::solve() {
  const Clp::Claim claim = runDual();
  if (claim == Clp::Claim::kInfeasible) {
    const Prices prices = clp_.infeasiblePrices();
    if (provesInfeasible(scaled_.lp, implied_, negated(prices)) || provesInfeasible(scaled_.lp, implied_, prices))
      return infeasible();
  }
  if (claim != Clp::Claim::kOptimal) return {};
  std::vector<double> point = clp_.point();
  const auto& [lower, upper] = scaled_.lp.columnBounds;
  for (size_t column = 0; column < point.size(); column++) {
    if (point[column] <= lower[column] + kSpeck) point[column] = lower[column];
    else if (point[column] >= upper[column] - kSpeck) point[column] = upper[column];
  }
  return answerAt(std::move(point), clp_.prices());
}

LpAnswer CheckedLp::answerAt(std::vector<double> point, const Prices& prices) const {
  DualBound proof = dualBound(scaled_.lp, implied_, prices, point);
  LpAnswer answer;
  answer.point = scaled_.unscaled(std::move(point));
  answer.estimate = static_cast<double>(milp_.cost(answer.point).value);
  answer.bound = proof.bound * scaled_.costUnit;
  if (!std::isfinite(answer.bound)) return answer;
  answer.slopes = std::move(proof.slopes);
  for (int column = 0; column < milp_.columns(); column++)
    answer.slopes[column] *= scaled_.costUnit / scaled_.columnUnit[column];
  return answer;
}

bool CheckedLp::holdsAt(const std::vector<double>& scaledPoint) const {
  return milp_.rowsHoldAt(scaled_.unscaled(scaledPoint));
}

LpAnswer CheckedLp::solveCarefully() {
  effort_ += tuning::kSolvesPerCarefulOne * effortPerSolve_;
  LpAnswer best;
  optimise({}, best);
  if (!best.point.empty() && best.bound > -kInfinity) return best;

  bool isInfeasible = false;
  std::vector<double> solution;
  const bool isDecided = refine(elasticLp(scaled_.lp), {}, monitor_, [&](const LpGuess& guess) {
    isInfeasible = provesInfeasible(scaled_.lp, implied_, guess.prices);
    solution.assign(guess.point.begin(), guess.point.begin() + milp_.columns());
    return isInfeasible || holdsAt(solution);
  });
  if (isInfeasible) return infeasible();
  if (!isDecided) return best;

  best.isUnbounded = best.bound == -kInfinity && hasImprovingRay();
  if (!best.isUnbounded) optimise(std::move(solution), best);
  return best;
}

// Starts from the last basis, or afresh from a solution. `best` takes only points that keep the rows.
void CheckedLp::optimise(std::vector<double> from, LpAnswer& best) {
  Basis basis = from.empty() ? clp_.basis() : Basis();
  refine(scaled_.lp, {std::move(from), {}, std::move(basis)}, monitor_, [&](const LpGuess& guess) {
    LpAnswer answer = answerAt(guess.point, guess.prices);
    if (answer.bound > best.bound) {
      best.bound = answer.bound;
      best.slopes = std::move(answer.slopes);
    }
    if (!holdsAt(guess.point)) return false;
    best.point = std::move(answer.point);
    best.estimate = answer.estimate;
    return std::abs(best.estimate - best.bound) <= (5e-15 + 64 * kWideEpsilon) * milp_.cost(best.point).size;
  });
}

bool CheckedLp::hasImprovingRay() {
  return refine(rayLp(scaled_.lp), {}, monitor_,
                [&](const LpGuess& guess) { return isImprovingRay(scaled_.lp, scaled_.lp.columnBounds, guess.point); });
}

}  // namespace freshlot
