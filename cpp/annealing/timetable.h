// Which lots are set up, and so which shifts are open and in what order they run. It knows nothing of quantities.
#pragma once

#include <vector>

#include "sequencer.h"

namespace freshlot {

class Timetable {
 public:
  struct Place {
    int route, product, period, shift, supply;
  };

  // A shift whose changeovers were otherwise before the changes.
  struct Reordering {
    int shift;
    Change before;
  };

  explicit Timetable(const PlantData& plant);

  // Sets a lot up or takes it away, whatever the limits.
  void toggle(int lot);
  // The lots toggled since the last `keep`, each once.
  const std::vector<int>& changes() const { return changes_; }
  void keep() {
    changes_.clear();
    reorderings_.clear();
  }
  void undo();
  // Whether the changes keep the firm lots and the limits on setups and resources.
  bool keepsLimits() const;
  // Comes once, after the changes. Returns whether their shifts have the time, with each lot at its least size.
  bool reorder();
  const std::vector<Reordering>& reorderings() const { return reorderings_; }
  double changeTime(int shift) const { return changeovers_[shift].time; }

  // By shift, in running order.
  std::vector<int> lots();
  int64_t steps() const { return sequencer_.steps(); }

  // Setups, changeovers and openings.
  double cost() const { return cost_; }
  const Place& placeOf(int lot) const { return places_[lot]; }
  bool isOn(int lot) const { return on_[lot / 64] >> lot % 64 & 1; }
  const std::vector<int>& lotsOf(int shift) const { return lots_[shift]; }
  bool isOpen(int shift) const { return !lots_[shift].empty() || plant_.opening[shift] == kOpen; }
  bool isFull(int shift) const { return static_cast<int>(lots_[shift].size()) >= plant_.maxProducts[lineOf(shift)]; }
  int lineOf(int shift) const { return shift / plant_.periods; }
  int periodOf(int shift) const { return shift % plant_.periods; }
  // A resource that is too short for this closed shift to open, or -1.
  int lackingResource(int shift) const;
  // The product's next lot in time, or -1.
  int neighbourOf(int lot, int direction) const;
  double timeOf(int lot, double size) const {
    return plant_.setupTime[places_[lot].route] + plant_.unitTime[places_[lot].route] * size;
  }

  template <class Visit>
  void forEachLotOf(int product, Span periods, Visit visit) const {
    for (int route = plant_.firstRoute[product]; route < plant_.firstRoute[product + 1]; route++) {
      const int first = route * plant_.periods + periods.first, last = route * plant_.periods + periods.last;
      for (int word = first / 64; word <= last / 64; word++) {
        uint64_t bits = on_[word];
        if (word == first / 64) bits &= ~uint64_t{0} << first % 64;
        if (word == last / 64) bits &= ~uint64_t{0} >> (63 - last % 64);
        for (; bits; bits &= bits - 1) visit(word * 64 + __builtin_ctzll(bits));
      }
    }
  }

 private:
  void flip(int lot);
  bool fitsTime(int shift) const;
  void setChangeovers(int shift, Change change);

  const PlantData& plant_;
  std::vector<Place> places_;           // [lot]
  std::vector<uint64_t> on_;            // a bit for each lot
  std::vector<std::vector<int>> lots_;  // [shift]
  std::vector<double> room_;            // [period][resource]
  std::vector<Change> changeovers_;     // [shift]
  std::vector<int> changes_;
  std::vector<Reordering> reorderings_;
  Sequencer sequencer_;
  double cost_ = 0;
};

}  // namespace freshlot
