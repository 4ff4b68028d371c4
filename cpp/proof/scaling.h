// The simplex method works to absolute tolerances, so it gets the model in units that bring its numbers near 1.
#pragma once

#include <vector>

#include "../milp/milp.h"

namespace freshlot {

// All units are powers of two, so no digit changes, and a certificate for the scaled LP is one for the model.
struct ScaledLp {
  explicit ScaledLp(const Milp& milp);

  Box scaled(Box box) const;
  std::vector<double> unscaled(std::vector<double> point) const;

  Milp lp;
  // What 1 stands for, in each column and in the objective.
  std::vector<double> columnUnit;
  double costUnit = 1;
};

// The power of two nearest to the median size of the values that are neither 0 nor infinite; 1 if there is none.
double typicalSize(const std::vector<double>& values);

}  // namespace freshlot
