// What the rows imply of the columns, and big-M coefficients cut down to that.
#pragma once

#include "../milp/milp.h"

namespace freshlot {

// Every solution of `milp` is one of the original model, and the box holds an optimal one if there is any.
struct Tightened {
  explicit Tightened(const Milp& original);

  Milp milp;
  Box implied;
};

}  // namespace freshlot
