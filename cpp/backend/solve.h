// One MILP from start to end. docs/method.md says which proofs are whose.
#pragma once

#include <optional>
#include <vector>

#include "backend.h"

namespace freshlot {

struct SolveSettings {
  EngineSettings engine;
  // In place of the back end's own head start. With an infinite one, the engine is never asked.
  std::optional<double> headStart;
  // A solution to begin from, or only its integers, or empty.
  std::vector<double> start;
};

// Returns once the monitor says stop.
void solve(const Milp& milp, const Backend& backend, const SolveSettings& settings, Monitor& monitor);

}  // namespace freshlot
