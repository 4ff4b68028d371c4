// The nodes that a branch and bound has yet to visit.
#pragma once

#include <algorithm>
#include <map>
#include <vector>

#include "branching.h"

namespace freshlot {

struct Node {
  struct Range {
    int column;
    double lower, upper;
  };
  double bound = -kInfinity;
  // Where the node's box differs from the root's.
  std::vector<Range> ranges;
  // Empty if the LP still has the parent's.
  Basis basis;
  // How it came from its parent, for the pseudocosts.
  Split split;
  bool isUp = false;
  double parentEstimate = 0;
};

// Gives the least bound first. Past a limit on memory it gives the newest, which keeps the tree from growing.
class OpenNodes {
 public:
  bool empty() const { return byBound_.empty() && overflow_.empty(); }

  double bound() const {
    return std::min(byBound_.empty() ? kInfinity : byBound_.begin()->first,
                    overflow_.empty() ? kInfinity : overflow_.back().first);
  }

  void add(Node node) {
    const double nodeBound = node.bound;
    if (bytes_ > kMostBytes) {
      overflow_.emplace_back(std::min(nodeBound, overflow_.empty() ? kInfinity : overflow_.back().first),
                             std::move(node));
      return;
    }
    bytes_ += bytesOf(node);
    byBound_.emplace(nodeBound, std::move(node));
  }

  Node take() {
    if (!overflow_.empty()) {
      Node node = std::move(overflow_.back().second);
      overflow_.pop_back();
      return node;
    }
    Node node = std::move(byBound_.extract(byBound_.begin()).mapped());
    bytes_ -= bytesOf(node);
    return node;
  }

 private:
  static constexpr size_t kMostBytes = 200 << 20;
  static size_t bytesOf(const Node& node) {
    return 2 * sizeof(Node) + node.basis.size() + node.ranges.size() * sizeof(Node::Range);
  }

  std::multimap<double, Node> byBound_;
  // Each with the least bound of all up to it.
  std::vector<std::pair<double, Node>> overflow_;
  size_t bytes_ = 0;
};

}  // namespace freshlot
