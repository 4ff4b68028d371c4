// The one interface to a MILP engine.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "referee.h"

namespace freshlot {

struct EngineSettings {
  int threads = 1, seed = 0;
  int nodeLimit = std::numeric_limits<int>::max();
};

class Backend {
 public:
  virtual ~Backend() = default;
  virtual std::string version() const = 0;
  // The effort that the checked search gets before this engine is asked, on a well-scaled model.
  virtual double headStart(const Milp& milp) const = 0;
  // Solves the referee's model and reports to it, until done or told to stop.
  virtual void solve(Referee& referee, const EngineSettings& settings) const = 0;
};

// Empty if the libraries that are loaded are the releases whose headers this was built with.
std::string cbcMismatch();
std::unique_ptr<Backend> makeCbc();
std::unique_ptr<Backend> makeCplex(const std::string& libraryPath);

}  // namespace freshlot
