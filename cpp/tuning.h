// What trades the native code's strength against its speed. No value here can make a bound false: the margins that
// guard those stand beside their arithmetic. lib/search/shared/tuning.ts has the search's.
#pragma once

#include <cstddef>
#include <cstdint>

namespace freshlot::tuning {

// One block.

// A variable is tried both ways until its pseudocosts rest on this much change.
constexpr double kReliableChange = 1;
constexpr int kMostTrials = 6;
constexpr int kLeastEffortInRoots = 10;
constexpr double kOverrunPerLevel = 0.1;
// Deeper nodes give up their basis inverse while they wait, so that memory stays bounded.
constexpr size_t kMostInverseEntries = 4'000'000;
constexpr int kMostPricingRounds = 400;
// A column whose reduced cost is a larger share of the room to the cutoff seldom enters again.
constexpr double kWorthKeeping = 0.5;
constexpr int kSubgradientSteps = 6;
constexpr size_t kMostPriceSets = 512, kMostPrices = 100'000;
constexpr int kNeighbours = 6;
// Nothing can be made ahead for the first periods, so their openings move the prices most.
constexpr uint64_t kFirstPeriods = 0b11111;
constexpr int kMostWakings = 50;

// The bundle method.

constexpr int kMostIdleSteps = 25;
// Columns far from being used are looked at only in one sweep of this many.
constexpr int kSweepsPerRound = 6;
constexpr int kShiftsPerSweep = 8;
// A step may fall short of the best one's gain by this share.
constexpr double kStepShortfall = 0.1;

// Schedules.

// On one product's demand axis.
constexpr double kMostPoints = 1500;
// A lot's largest size is heeded if it is at most this many batches above its least.
constexpr int kMostAddedBatches = 3;
// In the search for one shift's lots.
constexpr long kQuickPathSteps = 150, kMostPathSteps = 200'000;
constexpr size_t kPathsRemembered = 1 << 15;

// Annealing.

constexpr int kMovesPerStage = 64;
constexpr double kShiftMoveShare = 0.15;
constexpr double kKickShare = 0.7;
// A kick settles in rounds, and is given up unless each round halves what it is too dear by.
constexpr int kSettlingRounds = 4, kSettlingMovesPerShift = 10, kSettlingPeriods = 3;
constexpr double kSettlingHeat = 0.004;  // of the kick's height
constexpr int kLongestChain = 2;
constexpr int kFarthestShift = 30;
constexpr double kResizeShare = 0.2;
constexpr int kFarthestLot = 30;
// A move that upsets more of the plan than this is given up, so that none takes long.
constexpr size_t kWidestSearch = 400;
// Farther deliveries are not considered, which keeps the work of a change apart from the horizon's length.
constexpr int kMostPeriodsAhead = 40, kMostPeriodsLate = 15;
// A slow seller's lot reaches further: this many times the periods that its smallest size lasts.
constexpr double kReachInLots = 3;
constexpr size_t kLongestJournal = 1 << 20;
constexpr int kMostLotsForBest = 8;
constexpr size_t kOrdersRemembered = 1 << 17;

// A MILP.

// CBC aborts on some tiny models and errs on others. The checked search finishes those well within this.
constexpr double kHeadStart = 200'000;
// On a badly scaled model the engine can only find solutions, so it comes late and leaves early.
constexpr double kLongHeadStart = 2e6;
constexpr int kNodesToFindSolutions = 5000;
constexpr int kMostProbes = 4, kProbeIterations = 30, kReliableAfter = 1;
constexpr int kSolvesPerCarefulOne = 12;
constexpr int kMostRefinements = 12;
constexpr int kScalingPasses = 4;
constexpr int kMostTighteningPasses = 6;
// A coefficient that would shrink by less stays as its author wrote it.
constexpr double kLeastShrinkage = 1.1;

}  // namespace freshlot::tuning
