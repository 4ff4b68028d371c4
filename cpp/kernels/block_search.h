// Depth-first branch and price over the openings and setups of one block.
//
// Invariant: every solution that the query allows lies in a branch of `rest`, or costs at least `closedAt`.
#pragma once

#include <deque>
#include <vector>

#include "block_relaxation.h"

namespace freshlot {

struct BlockQuery {
  std::vector<Decision> decisions;
  double cutoff;            // Only solutions cheaper than this are of interest,
  double tolerance;         // and only those that beat the last one by this much.
  int64_t nodeLimit;        // 0 asks for the LP bound alone.
  double effortLimit;       // Beyond the root's. A search may overrun it to finish small subtrees.
  const int32_t* stopFlag;  // Another thread sets it to end the search.
};

struct BlockSolution {
  double cost;
  std::vector<int> columns, values;  // The model's integer columns that are not 0.
  // What it serves of shared demands, and the part of its cost that is the price of what it leaves.
  std::vector<int> demands;
  std::vector<double> shares;
  double priceLeft;
};

// A part of the search that a limit left undone.
struct Branch {
  std::vector<Decision> decisions;
  double bound;
};

struct BlockAnswer {
  double closedAt = kNever;  // The least bound of all that is not in `rest`.
  std::vector<Branch> rest;
  std::vector<BlockSolution> solutions;  // Each better than the last.
  int64_t nodes = 0, iterations = 0, effort = 0;
};

class BlockSearch {
 public:
  explicit BlockSearch(BlockModel model);
  BlockSearch(const BlockSearch&) = delete;

  BlockAnswer solve(BlockQuery query);
  BlockRelaxation& relaxation() { return relaxation_; }
  const BlockModel& model() const { return model_; }

 private:
  enum Way { kDown = 0, kUp = 1 };
  struct Branching {
    int variable = -1;
    double value = 0;
    double bound[2] = {0, 0};  // by way
    double score = 1;
    bool isReliable = true;
    double change(Way way) const { return way == kUp ? std::ceil(value) - value : value - std::floor(value); }
    Decision decision(Way way) const {
      return {variable, way == kUp ? Range{std::ceil(value), kNever} : Range{0, std::floor(value)}};
    }
  };
  // The mean rise in bound per unit of change, learnt across all queries.
  struct Pseudocost {
    double rise = 0, change = 0;
  };

  void explore(size_t depth, double bound);
  Branching chooseBranching(size_t depth, double bound);
  double solveChild(size_t depth, const Branching& branching, Way way, double bound);
  void rankCandidates(double bound, double least);
  void keepSolution(const BlockNode& node);
  void close(double bound) { answer_.closedAt = std::min(answer_.closedAt, bound); }
  // Closes the branch in hand or leaves it for later, if that is all there is to do with it.
  bool leaves(double bound);
  // With no cutoff yet, all that matters is reaching some solution soon.
  bool isDiving() const { return query_.cutoff >= kNever; }
  Pseudocost& pseudocost(int variable, Way way) { return pseudocosts_[2 * variable + way]; }

  const BlockModel model_;
  BlockRelaxation relaxation_;
  // Shared by a thread's searches, which may be thousands, and run one at a time.
  std::deque<BlockNode>& path_;
  std::vector<Pseudocost> pseudocosts_;
  std::vector<double> values_;
  std::vector<Branching> candidates_;
  BlockQuery query_{};
  BlockAnswer answer_;
  size_t givenDecisions_ = 0;
  int64_t effortAtRoot_ = 0;
};

}  // namespace freshlot
