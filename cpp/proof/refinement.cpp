#include "refinement.h"

#include <algorithm>
#include <cmath>

#include "../tuning.h"

namespace freshlot {
namespace {

// Shares of a sum's size that rounding explains: in a row, and in a reduced cost.
constexpr double kRowRounding = 6e-15, kCostRounding = 16 * kWideEpsilon;
// How far rows give way when their data disagrees in the last digits. Less than kRowRounding.
constexpr double kRowGive = 4e-15;
// A side with nothing to mend stays magnified by at most this, so that its ordinary numbers stay within reach.
constexpr double kIdleMagnification = 1e4;
// Clp copes with numbers up to this beside ones near 1.
constexpr double kInSight = 1e6;

// The rows as equations, each with a column for its activity, so that a row's price can be a cost.
Milp withActivityColumns(const Milp& lp) {
  Milp wider{std::vector<double>(lp.columns() + lp.rows()), {}, {}, {}, {0}, {}, {}};
  wider.columnBounds = {wider.objective, wider.objective};
  wider.rowBounds = {std::vector<double>(lp.rows()), std::vector<double>(lp.rows())};
  for (int row = 0; row < lp.rows(); row++) {
    for (int k = lp.rowStart[row]; k < lp.rowStart[row + 1]; k++) {
      wider.columnIndex.push_back(lp.columnIndex[k]);
      wider.value.push_back(lp.value[k]);
    }
    wider.columnIndex.push_back(lp.columns() + row);
    wider.value.push_back(-1);
    wider.rowStart.push_back(static_cast<int>(wider.value.size()));
  }
  return wider;
}

// A column, or a row's activity, as seen from the current guess.
struct Residual {
  Wide below, above;  // From its value to its bounds.
  Wide cost, size;

  Wide withoutRounding(Wide distance) const { return std::abs(distance) <= kRowRounding * size ? 0 : distance; }

  Wide primalError(unsigned char status) const {
    const Wide down = withoutRounding(below), up = withoutRounding(above);
    const bool isAtBound =
        status != ClpSimplex::basic && status != ClpSimplex::isFree && status != ClpSimplex::superBasic;
    const Wide nearest = std::min(std::abs(down), std::abs(up));
    return down > 0 || up < 0 || (isAtBound && std::isfinite(nearest)) ? nearest : 0;
  }

  Wide dualError(unsigned char status) const {
    if (status == ClpSimplex::basic) return std::abs(cost);
    const Wide room = cost > 0 ? -withoutRounding(below) : withoutRounding(above);
    const bool isAtCheaperEnd =
        room <= 0 || below == above || status == (cost > 0 ? ClpSimplex::atLowerBound : ClpSimplex::atUpperBound);
    return isAtCheaperEnd ? 0 : std::abs(cost);
  }
};

std::vector<Residual> residualsOf(const Milp& lp, const LpGuess& guess) {
  std::vector<Residual> residuals;
  const std::vector<Activity> costs = reducedCosts(lp, guess.prices);
  for (int column = 0; column < lp.columns(); column++) {
    const Activity& cost = costs[column];
    const Wide at = guess.point[column];
    residuals.push_back({lp.columnBounds.lower[column] - at, lp.columnBounds.upper[column] - at,
                         std::abs(cost.value) <= kCostRounding * cost.size + cost.lost ? 0 : cost.value, 0});
  }
  for (int row = 0; row < lp.rows(); row++) {
    const Activity at = lp.activity(row, guess.point);
    residuals.push_back(
        {lp.rowBounds.lower[row] - at.value, lp.rowBounds.upper[row] - at.value, guess.prices[row], at.size});
  }
  return residuals;
}

// A sum that cancels this thoroughly is 0, and must not linger as a speck.
Wide corrected(Wide value, Wide correction) {
  return std::abs(value + correction) <= 1e-12 * std::abs(correction) ? 0 : value + correction;
}

class Refiner {
 public:
  Refiner(const Milp& lp, LpGuess start, Monitor& monitor)
      : lp_(lp), guess_(std::move(start)), clp_(withActivityColumns(lp), monitor) {
    guess_.point.resize(lp.columns());
    guess_.prices.resize(lp.rows());
    for (int column = 0; column < lp.columns(); column++) moveTo(column, guess_.point[column]);
    if (guess_.basis.empty()) {
      guess_.basis.assign(lp.columns(), ClpSimplex::atLowerBound);
      guess_.basis.resize(lp.columns() + lp.rows(), ClpSimplex::basic);
    }
    Basis wider = guess_.basis;
    wider.resize(wider.size() + lp.rows(), ClpSimplex::isFixed);
    clp_.setBasis(wider);
  }

  const LpGuess& guess() const { return guess_; }

  // Returns false if there was nothing left to mend, or Clp found no optimum.
  bool improve(bool isFirstRound) {
    const std::vector<Residual> residuals = residualsOf(lp_, guess_);
    if (!isFirstRound && !magnifyErrors(residuals)) return false;
    const bool isSolved = solveMagnified(residuals, 0) || solveMagnified(residuals, kRowGive) ||
                          (zoomOut(residuals) && solveMagnified(residuals, 0));
    if (isSolved) applyCorrection();
    return isSolved;
  }

 private:
  bool magnifyErrors(const std::vector<Residual>& residuals) {
    Wide primalError = 0, dualError = 0, largestCost = 0;
    for (size_t index = 0; index < residuals.size(); index++) {
      primalError = std::max(primalError, residuals[index].primalError(guess_.basis[index]));
      const Wide wrongCost = residuals[index].dualError(guess_.basis[index]);
      dualError = std::max(dualError, wrongCost);
      largestCost = std::max(largestCost, std::abs(residuals[index].cost));
      // Clp will not move a column whose range it cannot see.
      const Wide range = residuals[index].above - residuals[index].below;
      if (wrongCost > 0 && range < 1e-6) primalError = std::max(primalError, range);
    }
    primalScale_ = primalError > 0 ? 1 / primalError : std::min<Wide>(primalScale_, kIdleMagnification);
    dualScale_ = dualError > 0 ? 1 / dualError : std::min<Wide>(dualScale_, kIdleMagnification);
    // Mending the point may take any column into the basis, whatever it costs.
    if (primalError > 0 && largestCost > 0) dualScale_ = std::min(dualScale_, kInSight / largestCost);
    return primalError > 0 || dualError > 0;
  }

  // Clp takes very distant bounds for none. Returns whether there were any, which are now in sight.
  bool zoomOut(const std::vector<Residual>& residuals) {
    Wide farthest = 0;
    for (const Residual& residual : residuals)
      for (const Wide distance : {residual.below, residual.above})
        if (std::isfinite(distance)) farthest = std::max(farthest, std::abs(distance));
    if (primalScale_ * farthest <= kInSight) return false;
    primalScale_ = kInSight / farthest;
    return true;
  }

  bool solveMagnified(const std::vector<Residual>& residuals, double give) {
    for (size_t index = 0; index < residuals.size(); index++) {
      const Residual& residual = residuals[index];
      const Wide below = give ? residual.below - give * residual.size : residual.withoutRounding(residual.below);
      const Wide above = give ? residual.above + give * residual.size : residual.withoutRounding(residual.above);
      const int column = static_cast<int>(index);
      clp_.setBounds(column, static_cast<double>(primalScale_ * below), static_cast<double>(primalScale_ * above));
      clp_.setCost(column, static_cast<double>(dualScale_ * residual.cost));
    }
    return clp_.dual() == Clp::Claim::kOptimal || clp_.primal() == Clp::Claim::kOptimal;
  }

  void applyCorrection() {
    const std::vector<double> step = clp_.point();
    const Prices priceStep = clp_.prices();
    guess_.basis = clp_.basis();
    guess_.basis.resize(lp_.columns() + lp_.rows());
    for (int column = 0; column < lp_.columns(); column++)
      moveTo(column, static_cast<double>(corrected(guess_.point[column], step[column] / primalScale_)));
    for (int row = 0; row < lp_.rows(); row++) {
      const bool isSlack = guess_.basis[lp_.columns() + row] == ClpSimplex::basic;
      guess_.prices[row] = isSlack ? 0 : corrected(guess_.prices[row], priceStep[row] / dualScale_);
    }
  }

  void moveTo(int column, double amount) {
    guess_.point[column] = std::clamp(amount, lp_.columnBounds.lower[column], lp_.columnBounds.upper[column]);
  }

  const Milp& lp_;
  LpGuess guess_;
  Clp clp_;
  Wide primalScale_ = 1, dualScale_ = 1;
};

}  // namespace

bool refine(const Milp& lp, LpGuess start, Monitor& monitor, const std::function<bool(const LpGuess&)>& isEnough) {
  Refiner refiner(lp, std::move(start), monitor);
  for (int round = 0; round < tuning::kMostRefinements && !monitor.shouldStop() && refiner.improve(round == 0); round++)
    if (isEnough(refiner.guess())) return true;
  return false;
}

}  // namespace freshlot
