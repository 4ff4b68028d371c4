// The cheapest option of every choice set of a block, given prices on the rows.
#pragma once

#include <vector>

#include "domain.h"

namespace freshlot {

class ChoiceSetPricer {
 public:
  struct Offer {
    int option;  // -1 if none could be worth taking
    double reducedCost;
  };

  ChoiceSetPricer(const BlockModel& model, const BlockRows& rows);

  // Returns what the choice sets add to the Lagrangian, and adds the size of its terms to `size`.
  double solve(const Domain& domain, const double* duals, double& size);
  const Offer& offer(int choiceSet) const { return offers_[choiceSet]; }
  int addColumn(int choiceSet, int option, ColumnPool& pool) const;
  int choiceOf(int choiceSet) const { return rows_.variableOf[model_.choiceSets[choiceSet].choice]; }
  int64_t work() const { return work_; }

 private:
  const BlockModel& model_;
  const BlockRows& rows_;
  std::vector<Offer> offers_;  // [choice set]
  std::vector<int> priced_;
  std::vector<double> prices_;
  Lanes reducedCosts_;
  int64_t work_ = 0;
};

}  // namespace freshlot
