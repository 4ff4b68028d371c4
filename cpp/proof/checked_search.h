// Branch and bound that closes a node only on a certificate, so its proofs rest on no solver's word.
//
// Invariant: every solution that beats the best one lies in a node that is open or in hand, and costs at least its
// bound.
#pragma once

#include <optional>
#include <vector>

#include "open_nodes.h"
#include "tightening.h"

namespace freshlot {

class CheckedSearch {
 public:
  CheckedSearch(const Tightened& model, int64_t nodeLimit, Monitor& monitor);

  // Goes on until the monitor says stop or, past the root, it has spent this much in all.
  void run(double effort = kInfinity);

 private:
  void visit(Node node);
  void enter(const Node& node);
  void setBounds(int column, double lower, double upper);
  void offerIfExact(const LpAnswer& answer);
  // Raises the node's bound to the answer's.
  bool isClosedBy(const LpAnswer& answer, Node& node) const;
  std::vector<int> fractionalColumns(const LpAnswer& answer, double tolerance) const;
  void fixBySlopes(const LpAnswer& answer);
  std::optional<Split> anySplit() const;
  void branch(const Node& node, const Split& split, double estimate);

  const Milp& milp_;
  const int64_t nodeLimit_;
  Monitor& monitor_;
  CheckedLp lp_;
  Brancher brancher_;
  std::vector<int> integers_;
  Box box_;
  OpenNodes open_;
  // The child to go on with at once, and how many such have followed each other.
  std::optional<Node> next_ = Node();
  size_t plungeDepth_ = 0;
  bool hasVisitedRoot_ = false;
  // The least bound of the nodes that are done with.
  double closedAt_ = kInfinity;
};

// Offers the best solution that has the point's integers, if there is one.
void completeSolution(const Milp& milp, const std::vector<double>& point, Monitor& monitor);

}  // namespace freshlot
