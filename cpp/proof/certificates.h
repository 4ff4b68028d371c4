// Checks of what an LP solver claims, made from the model alone. They hold whatever the prices or the ray came from.
#pragma once

#include <vector>

#include "../milp/milp.h"

namespace freshlot {

// One for each row.
using Prices = std::vector<Wide>;

// By column: the cost less what the rows pay for it, and the size of that sum.
std::vector<Activity> reducedCosts(const Milp& lp, const Prices& prices, double costWeight = 1);

struct DualBound {
  double bound = -kInfinity;
  // By column: what the bound gains for each unit that it is moved off its cheaper end. Positive at the lower end.
  std::vector<double> slopes;
};

// No point of the box that keeps the rows costs less. `point` is the solver's, or empty.
DualBound dualBound(const Milp& lp, const Box& box, Prices prices, const std::vector<double>& point);

// Whether the priced sum of the rows is one that no point of the box can keep.
bool provesInfeasible(const Milp& lp, const Box& box, Prices prices);

// Whether any solution can move along the ray for ever, getting cheaper.
bool isImprovingRay(const Milp& lp, const Box& box, const std::vector<double>& ray);

}  // namespace freshlot
