// A good running order for the lots of a shift. Few lots get the best; more, one that no move of a stretch improves.
#pragma once

#include <vector>

#include "../plant/plant_data.h"

namespace freshlot {

struct Change {
  double time = 0, cost = 0;
};

class Sequencer {
 public:
  explicit Sequencer(const PlantData& plant);

  // What the changeovers of these lots take. It depends only on their families, and is remembered.
  Change changeOf(int line, const std::vector<int>& lots);
  std::vector<int> inOrder(int line, std::vector<int> lots);
  int64_t steps() const { return steps_; }

 private:
  struct Memo {
    uint64_t key = 0;
    Change change;
  };

  int familyOf(int lot) const { return plant_.family[lot / plant_.periods]; }
  int entryOf(int line, int fromLot, int toLot) const {
    return plant_.firstChange[line] + familyOf(fromLot) * plant_.families[line] + familyOf(toLot);
  }
  // These order the places 0 to count - 1 by `weights_`.
  std::vector<int> bestOrder(int count);
  std::vector<int> goodOrder(int count);
  double weightOf(const std::vector<int>& order) const;

  const PlantData& plant_;
  std::vector<double> timePrice_;  // [line] what makes time and cost count alike
  std::vector<uint64_t> keys_;     // [route] random, and the same for a line's family
  std::vector<Memo> memos_;
  std::vector<double> weights_, least_;
  int64_t steps_ = 0;
};

}  // namespace freshlot
