#include "clp.h"

#include <CoinPackedMatrix.hpp>
#include <algorithm>
#include <cmath>
#include <memory>

namespace freshlot {
namespace {

constexpr double kTolerance = 1e-9;
constexpr double kLargest = 1e14;
// ClpSimplex::dual's startFinishOptions.
constexpr int kKeepWorkAreas = 1, kReuseWorkAreas = 2 | 4;

double cutDown(double value) { return std::clamp(value, -kLargest, kLargest); }
double lowerBound(double bound) { return bound < -kLargest ? -COIN_DBL_MAX : cutDown(bound); }
double upperBound(double bound) { return bound > kLargest ? COIN_DBL_MAX : cutDown(bound); }

std::vector<double> each(std::vector<double> values, double (*change)(double)) {
  std::transform(values.begin(), values.end(), values.begin(), change);
  return values;
}

}  // namespace

Clp::Clp(const Milp& lp, Monitor& monitor) : monitor_(monitor) {
  simplex_.setLogLevel(0);
  const CoinPackedMatrix matrix(false, lp.columns(), lp.rows(), lp.rowStart.back(), each(lp.value, cutDown).data(),
                                lp.columnIndex.data(), lp.rowStart.data(), nullptr);
  simplex_.loadProblem(matrix, each(lp.columnBounds.lower, lowerBound).data(),
                       each(lp.columnBounds.upper, upperBound).data(), each(lp.objective, cutDown).data(),
                       each(lp.rowBounds.lower, lowerBound).data(), each(lp.rowBounds.upper, upperBound).data());
  simplex_.scaling(0);
  simplex_.setPrimalTolerance(kTolerance);
  simplex_.setDualTolerance(kTolerance);
  simplex_.setPerturbation(50);
  const LpInterrupter interrupter([&monitor] { return monitor.shouldStop(); });
  simplex_.passInEventHandler(&interrupter);
}

void Clp::setBounds(int column, double lower, double upper) {
  simplex_.setColumnBounds(column, lowerBound(lower), upperBound(upper));
}

void Clp::setCost(int column, double cost) {
  simplex_.setObjectiveCoefficient(column, cutDown(cost));
  isFactorised_ = false;
}

Basis Clp::basis() const {
  if (!simplex_.statusExists()) return {};
  Basis basis(simplex_.numberColumns() + simplex_.numberRows());
  for (size_t index = 0; index < basis.size(); index++) basis[index] = simplex_.getStatus(static_cast<int>(index));
  return basis;
}

void Clp::setBasis(const Basis& basis) {
  if (basis.empty()) return;
  simplex_.copyinStatus(basis.data());
  isFactorised_ = false;
}

// On numbers beyond its precision Clp can cycle.
void Clp::limitIterations(int limit) {
  const int64_t ample = 1000 + 50 * (int64_t{simplex_.numberColumns()} + simplex_.numberRows());
  simplex_.setMaximumIterations(static_cast<int>(std::min<int64_t>(limit, ample)));
}

Clp::Claim Clp::dual(int iterationLimit) {
  limitIterations(iterationLimit);
  simplex_.dual(0, kKeepWorkAreas | (isFactorised_ ? kReuseWorkAreas : 0));
  isFactorised_ = simplex_.isProvenOptimal();
  return conclude();
}

Clp::Claim Clp::primal() {
  limitIterations(std::numeric_limits<int>::max());
  simplex_.primal();
  isFactorised_ = false;
  return conclude();
}

Clp::Claim Clp::conclude() {
  monitor_.count(0, iterations());
  if (simplex_.isProvenOptimal()) return Claim::kOptimal;
  return simplex_.isProvenPrimalInfeasible() ? Claim::kInfeasible : Claim::kOther;
}

std::vector<double> Clp::point() const {
  return {simplex_.getColSolution(), simplex_.getColSolution() + simplex_.numberColumns()};
}

Prices Clp::prices() const { return {simplex_.getRowPrice(), simplex_.getRowPrice() + simplex_.numberRows()}; }

Prices Clp::infeasiblePrices() const {
  const std::unique_ptr<double[]> ray(simplex_.infeasibilityRay());
  return ray ? Prices(ray.get(), ray.get() + simplex_.numberRows()) : Prices(simplex_.numberRows());
}

}  // namespace freshlot
