// The one interface to a MILP engine.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "milp.h"
#include "monitor.h"

namespace freshlot {

struct SolveSettings {
  int threads = 1, seed = 0;
  int nodeLimit = std::numeric_limits<int>::max();
  // Plain branch and bound, for subproblems: quick to start, and many can run at once.
  bool plain = false;
  // Values of the integer columns to begin from, or empty. The engine works out the rest.
  std::vector<double> start;
};

class Backend {
 public:
  virtual ~Backend() = default;
  virtual std::string version() const = 0;
  // Reports all that it finds to the monitor, and returns when done or when the monitor says stop.
  virtual void solve(const Milp& milp, const SolveSettings& settings, Monitor& monitor) const = 0;
};

std::unique_ptr<Backend> makeCbc();
std::unique_ptr<Backend> makeCplex(const std::string& libraryPath);

}  // namespace freshlot
