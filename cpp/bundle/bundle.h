// The model of a proximal bundle method: the Lagrangian as far as the blocks' known solutions show it,
//
//     model(prices) = rhs.prices + the sum over groups of the least (cost - values.prices) of their columns.
//
// It only proposes prices. Bounds come from solving the blocks at them.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

namespace freshlot {

class Bundle {
 public:
  struct Column {
    double cost;
    std::vector<int> rows;
    std::vector<double> values;
    bool isPermanent;
    double weight = 0, reducedCost = 0;
    int idleSteps = 0;
  };

  Bundle(std::vector<double> rhs, std::vector<double> lower, std::vector<double> upper, int groups);
  int rows() const { return static_cast<int>(rhs_.size()); }
  int groups() const { return static_cast<int>(groups_.size()); }
  void add(int group, Column column) { groups_[group].push_back(std::move(column)); }
  const std::vector<Column>& columnsOf(int group) const { return groups_[group]; }
  // The columns that stay share the weight of those that go.
  template <class IsDropped>
  void drop(int group, IsDropped isDropped) {
    std::vector<Column> kept;
    double weight = 0;
    for (size_t index = 0; index < groups_[group].size(); index++)
      if (Column& column = groups_[group][index]; !isDropped(index, column)) {
        weight += column.weight;
        kept.push_back(std::move(column));
      }
    for (Column& column : kept) column.weight = weight > 0 ? column.weight / weight : 0;
    groups_[group] = std::move(kept);
  }

  // The model's value, and each group's part in it.
  double evaluate(const double* prices, double* byGroup) const;
  // Nearly maximises the model less the sum of (price - centre)^2 / (2 reach). Returns a value that this cannot exceed.
  double step(const double* centre, const double* reach, double effortLimit, double* prices);
  // In rough nanoseconds.
  int64_t effort() const { return effort_; }

 private:
  using Group = std::vector<Column>;

  double reducedCostOf(const Column& column, const double* prices) const;
  double priceAt(int row, double unmet) const;
  void loadWeights();
  double sweep(Group& group, bool isThorough);
  void shiftWeight(Column& from, Column& to);
  double ceiling() const;
  void forgetIdleColumns();

  const std::vector<double> rhs_, lower_, upper_;
  std::vector<Group> groups_;
  int64_t effort_ = 0;

  // The step in hand.
  const double *centre_ = nullptr, *reach_ = nullptr;
  double* prices_ = nullptr;
  std::vector<double> unmet_, difference_;  // [row]
  std::vector<std::pair<int, double>> changes_;
  std::vector<Column*> order_;
};

}  // namespace freshlot
