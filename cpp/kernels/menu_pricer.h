// The cheapest option of every menu of a block, given prices on the rows.
#pragma once

#include <vector>

#include "domain.h"

namespace freshlot {

class MenuPricer {
 public:
  struct Offer {
    int option;  // -1 if none could be worth taking
    double reducedCost;
  };

  MenuPricer(const BlockModel& model, const BlockRows& rows);

  // Returns what the menus add to the Lagrangian, and adds the size of its terms to `size`.
  double solve(const Domain& domain, const double* duals, double& size);
  const Offer& offer(int menu) const { return offers_[menu]; }
  int addColumn(int menu, int option, ColumnPool& pool) const;
  int choiceOf(int menu) const { return rows_.variableOf[model_.menus[menu].choice]; }
  int64_t work() const { return work_; }

 private:
  const BlockModel& model_;
  const BlockRows& rows_;
  std::vector<Offer> offers_;  // [menu]
  std::vector<int> priced_;
  std::vector<double> prices_;
  Lanes reducedCosts_;
  int64_t work_ = 0;
};

}  // namespace freshlot
