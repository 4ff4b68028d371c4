// A model's LP relaxation, whose answers come with certificates.
#pragma once

#include <vector>

#include "clp.h"
#include "scaling.h"

namespace freshlot {

// In the model's own units.
struct LpAnswer {
  // Proven. Infinite if there is no solution.
  double bound = -kInfinity;
  // As in DualBound. Empty without a finite bound.
  std::vector<double> slopes;
  // Proven: there is a solution, and a ray from it.
  bool isUnbounded = false;
  // Where the simplex ended, if it thought that optimal, and its cost. Not checked.
  std::vector<double> point;
  double estimate = kInfinity;
};

class CheckedLp {
 public:
  // `implied` must hold an optimal solution, if there is one. It serves the certificates, and the simplex never sees
  // it.
  CheckedLp(const Milp& milp, const Box& implied, Monitor& monitor);

  // For integer columns, within `implied`.
  void setBounds(int column, double lower, double upper);
  Basis basis() const { return clp_.basis(); }
  void setBasis(const Basis& basis) { clp_.setBasis(basis); }

  // One run of the dual simplex. If that errs, the answer proves less than it might.
  LpAnswer solve();
  // Many times the work, to prove whatever can be proven.
  LpAnswer solveCarefully();
  // A few iterations, for an unproven guess at the optimum.
  double estimate(int iterationLimit);
  // In rough microseconds, from counts.
  double effort() const { return effort_; }

 private:
  Clp::Claim runDual(int iterationLimit = std::numeric_limits<int>::max());
  LpAnswer answerAt(std::vector<double> point, const Prices& prices) const;
  bool holdsAt(const std::vector<double>& scaledPoint) const;
  void optimise(std::vector<double> from, LpAnswer& best);
  bool hasImprovingRay();

  const Milp& milp_;
  Monitor& monitor_;
  ScaledLp scaled_;
  Box implied_;
  Clp clp_;
  const double effortPerSolve_;
  double effort_ = 0;
};

}  // namespace freshlot
