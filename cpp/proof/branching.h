// Which column to branch on. Only the size of the tree depends on this, never what it proves.
#pragma once

#include <array>
#include <vector>

#include "checked_lp.h"

namespace freshlot {

// The branches are column ≤ floor(amount) and column ≥ floor(amount) + 1.
struct Split {
  int column = -1;
  double amount = 0;
};

// Pseudocosts, started by strong branching.
class Brancher {
 public:
  explicit Brancher(int columns) : histories_(columns) {}

  // `lp` has just given `answer` for `box`, and is left as it was.
  Split choose(const std::vector<int>& fractional, const LpAnswer& answer, const Box& box, double cutoff,
               CheckedLp& lp);
  void learn(const Split& split, bool isUp, double gain);

 private:
  struct Mean {
    double sum = 0;
    int count = 0;
  };
  double expectedScore(const Split& split) const;
  double probedScore(const Split& split, const LpAnswer& answer, const Box& box, double cutoff, CheckedLp& lp);

  // Gains for each unit moved, down and up.
  std::vector<std::array<Mean, 2>> histories_;
  std::array<Mean, 2> overall_;
};

}  // namespace freshlot
