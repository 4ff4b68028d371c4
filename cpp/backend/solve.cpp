#include "solve.h"

#include <algorithm>

#include "../proof/checked_search.h"
#include "../tuning.h"

namespace freshlot {

void solve(const Milp& milp, const Backend& backend, const SolveSettings& settings, Monitor& monitor) {
  if (milp.isPlainlyInfeasible()) return monitor.offerBound(kInfinity);
  if (milp.columns() == 0) {
    monitor.offerSolution({});
    return monitor.offerBound(0);
  }
  if (!settings.start.empty()) {
    monitor.offerSolution(settings.start);
    if (milp.hasIntegers()) completeSolution(milp, settings.start, monitor);
  }

  const Tightened model(milp);
  const bool isTrusted = isWellScaled(model.milp);
  CheckedSearch search(model, settings.engine.nodeLimit, monitor);
  const double usualHeadStart = std::max(backend.headStart(milp), isTrusted ? 0 : tuning::kLongHeadStart);
  if (const double headStart = settings.headStart.value_or(usualHeadStart); headStart > 0) search.run(headStart);

  if (!monitor.shouldStop()) {
    EngineSettings engine = settings.engine;
    engine.nodeLimit -= static_cast<int>(std::min<int64_t>(monitor.nodes(), engine.nodeLimit));
    if (!isTrusted) engine.nodeLimit = std::min(engine.nodeLimit, tuning::kNodesToFindSolutions);
    Referee referee(model.milp, isTrusted, monitor);
    backend.solve(referee, engine);
  }
  // Whatever the engine left open, or claimed without being believed.
  search.run();
}

}  // namespace freshlot
