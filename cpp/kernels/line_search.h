// Depth-first branch and price over the setups of one line with a fixed pattern.
#pragma once

#include <deque>
#include <vector>

#include "line_relaxation.h"

namespace freshlot {

struct LineQuery {
  const uint8_t* open;      // [period]
  const uint8_t* fixings;   // [product][period] of Setup, or null
  double cutoff;            // Only plans cheaper than this are of interest.
  int64_t nodeLimit;        // 0 asks for the LP bound alone.
  const int32_t* stopFlag;  // Another thread sets it to end the search.
};

struct LineAnswer {
  double bound = kNever, cost = kNever;
  std::vector<uint8_t> setups;  // [product][period], if there is a plan
  bool finished = true;
  int64_t nodes = 0, iterations = 0;
};

class LineSearch {
 public:
  explicit LineSearch(LineData line);
  LineSearch(const LineSearch&) = delete;

  LineAnswer solve(const LineQuery& query);
  double uncapacitatedBound(const uint8_t* open) { return relaxation_.uncapacitatedBound(open); }
  const LineData& line() const { return line_; }

 private:
  struct Branching {
    int setup = -1;
    double value = 0;
    double bound[2] = {0, 0};  // by choice
    double score = 1;
    bool isReliable = true;
    double change(Setup choice) const { return choice == kOn ? 1 - value : value; }
  };
  // The mean rise in bound per unit of change, learnt across all patterns of the line.
  struct Pseudocost {
    double rise = 0, change = 0;
  };

  void explore(size_t depth, double bound);
  Branching chooseBranching(size_t depth, double bound);
  double solveChild(size_t depth, const Branching& branching, Setup choice, double bound);
  void rankCandidates(const LineNode& node, double bound, double least);
  void keepPlan(const LineNode& node);
  void leave(double bound) { answer_.bound = std::min(answer_.bound, bound); }
  bool mustStop();
  // With no cutoff yet, all that matters is reaching some plan soon.
  bool isDiving() const { return query_.cutoff >= kNever; }
  Pseudocost& pseudocost(int setup, Setup choice) { return pseudocosts_[2 * relaxation_.byPeriod(setup) + choice]; }

  const LineData line_;
  LineRelaxation relaxation_;
  std::deque<LineNode> path_;
  std::vector<Pseudocost> pseudocosts_;
  std::vector<double> values_;
  std::vector<Branching> candidates_;
  LineQuery query_{};
  LineAnswer answer_;
};

}  // namespace freshlot
