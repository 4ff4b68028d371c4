// What trades the strength of this bound against its speed. No value here can make it false.
#pragma once

namespace freshlot::tuning {

// On one product's demand axis.
constexpr double kMostPoints = 1500;
// A lot's largest size is heeded if it is at most this many batches above its least.
constexpr int kMostAddedBatches = 3;
// In the search for one shift's lots.
constexpr long kQuickPathSteps = 150, kMostPathSteps = 200'000;

}  // namespace freshlot::tuning
