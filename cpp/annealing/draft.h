// The plan that the annealer works on: a timetable with its quantities, and the way back to an earlier one.
#pragma once

#include <vector>

#include "batcher.h"

namespace freshlot {

struct LotState {
  static constexpr double kAnySize = -1, kOff = -2;
  int lot;
  double size;
};

class Draft {
 public:
  explicit Draft(const PlantData& plant);
  Draft(const Draft&) = delete;

  Timetable& timetable() { return timetable_; }
  const Network& network() const { return network_; }
  double cost() const { return timetable_.cost() + network_.cost(); }
  int64_t steps() const { return network_.steps() + timetable_.steps(); }

  // Takes as many of these lots as the limits allow, and no others but firm ones.
  void adopt(const std::vector<LotState>& wanted);
  // Keeps the timetable's changes if they keep the limits and the cost stays below this one.
  // The batches of the lots changed are counted anew, and those of the `resized` ones.
  bool commitBelow(double costLimit, const std::vector<int>& resized = {});

  size_t mark() const { return journal_.size(); }
  // Undoes the few commits since the mark.
  void rollBack(size_t mark);
  // Makes this the state to return to.
  void checkpoint() { journal_.clear(); }
  void returnToCheckpoint();
  void compactJournal();

 private:
  bool followBelow(double allowance, const std::vector<int>& resized);
  // Leaves each lot's first entry from the mark on, sorted by lot.
  void condense(size_t mark);
  void takeByProduct();
  bool takeStates(const std::vector<LotState>& states);
  bool conclude(bool isKept);

  const PlantData& plant_;
  Timetable timetable_;
  Network network_;
  Batcher batcher_;
  std::vector<LotState> journal_;  // What the lots were before each commit since the checkpoint.
  std::vector<int> loosened_;
};

}  // namespace freshlot
