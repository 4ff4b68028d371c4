// CBC's LP solver. Whatever it says is only a proposal, for certificates.h to check.
#pragma once

#include <ClpEventHandler.hpp>
#include <ClpSimplex.hpp>
#include <functional>
#include <vector>

#include "../milp/monitor.h"
#include "certificates.h"

namespace freshlot {

// A ClpSimplex::Status for each column, then for each row. Empty before the first solve.
using Basis = std::vector<unsigned char>;

// Clp's own time limit is in CPU time, and knows nothing of a cancelled solve.
class LpInterrupter : public ClpEventHandler {
 public:
  explicit LpInterrupter(std::function<bool()> shouldStop) : shouldStop_(std::move(shouldStop)) {}
  ClpEventHandler* clone() const override { return new LpInterrupter(*this); }
  int event(Event event) override { return event == endOfIteration && shouldStop_() ? 0 : -1; }

 private:
  std::function<bool()> shouldStop_;
};

// Takes any numbers: those that Clp would abort on are cut down to size.
class Clp {
 public:
  enum class Claim { kOptimal, kInfeasible, kOther };

  Clp(const Milp& lp, Monitor& monitor);

  void setBounds(int column, double lower, double upper);
  void setCost(int column, double cost);
  Basis basis() const;
  void setBasis(const Basis& basis);

  Claim dual(int iterationLimit = std::numeric_limits<int>::max());
  Claim primal();

  double objective() const { return simplex_.objectiveValue(); }
  std::vector<double> point() const;
  Prices prices() const;
  // After Claim::kInfeasible, if Clp has them. Their sign depends on how it got there.
  Prices infeasiblePrices() const;
  int iterations() const { return simplex_.numberIterations(); }

 private:
  void limitIterations(int limit);
  Claim conclude();

  Monitor& monitor_;
  ClpSimplex simplex_;
  // Whether the next dual simplex can go on where the last one ended.
  bool isFactorised_ = false;
};

}  // namespace freshlot
