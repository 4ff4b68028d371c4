#include <CbcConfig.h>

#include <CbcEventHandler.hpp>
#include <CbcModel.hpp>
#include <CbcSolver.hpp>
#include <ClpEventHandler.hpp>
#include <ClpSolve.hpp>
#include <CoinError.hpp>
#include <OsiClpSolverInterface.hpp>
#include <algorithm>
#include <cmath>
#include <mutex>

#include "backend.h"

namespace freshlot {
namespace {

constexpr double kIntegerTolerance = 1e-8;
constexpr double kCutoffIncrement = 1e-7;

// CBC's own time limit does not reach into an LP.
class LpInterrupter : public ClpEventHandler {
 public:
  explicit LpInterrupter(Monitor& monitor) : monitor_(monitor) {}
  ClpEventHandler* clone() const override { return new LpInterrupter(*this); }
  int event(Event event) override { return event == endOfIteration && monitor_.shouldStop() ? 0 : -1; }

 private:
  Monitor& monitor_;
};

class SearchObserver : public CbcEventHandler {
 public:
  SearchObserver(Monitor& monitor, int columns, int rootIterations)
      : monitor_(monitor), columns_(columns), rootIterations_(rootIterations) {}
  CbcEventHandler* clone() const override { return new SearchObserver(*this); }

  using CbcEventHandler::event;
  CbcAction event(CbcEvent event) override {
    // Heuristics search sub-models, whose bounds say nothing of the whole.
    if (!model_->parentModel() && model_->getNumCols() == columns_) observe(event);
    return (event == node || event == treeStatus) && monitor_.shouldStop() ? stop : noAction;
  }

  void collect(const CbcModel& model) const {
    if (model.bestSolution()) monitor_.offerSolution(model.bestSolution());
    monitor_.count(model.getNodeCount(), static_cast<int64_t>(rootIterations_) + model.getIterationCount());
  }

 private:
  void observe(CbcEvent event) {
    if (event == solution || event == heuristicSolution) collect(*model_);
    if (event != treeStatus) return;
    // Only at this event is the bound fresh, and inclusive of the nodes that other threads hold.
    model_->setPrintFrequency(std::clamp(model_->getNodeCount() / 100, 5, 1000));
    collect(*model_);
    if (const double bound = model_->getBestPossibleObjValue(); bound < kLargestFinite) monitor_.offerBound(bound);
  }

  Monitor& monitor_;
  int columns_, rootIterations_;
};

std::vector<double> withSolverInfinity(std::vector<double> bounds) {
  for (double& bound : bounds)
    if (std::abs(bound) >= kLargestFinite) bound = std::copysign(COIN_DBL_MAX, bound);
  return bounds;
}

void load(OsiClpSolverInterface& solver, const Milp& milp, Monitor& monitor) {
  solver.messageHandler()->setLogLevel(0);
  solver.getModelPtr()->setLogLevel(0);
  const CoinPackedMatrix matrix(false, milp.columns(), milp.rows(), milp.rowStart.back(), milp.value.data(),
                                milp.columnIndex.data(), milp.rowStart.data(), nullptr);
  solver.loadProblem(matrix, withSolverInfinity(milp.columnLower).data(), withSolverInfinity(milp.columnUpper).data(),
                     milp.objective.data(), withSolverInfinity(milp.rowLower).data(),
                     withSolverInfinity(milp.rowUpper).data());
  for (int column = 0; column < milp.columns(); column++)
    if (milp.integer[column]) solver.setInteger(column);

  ClpSolve method;
  method.setSolveType(ClpSolve::useDual);
  method.setSpecialOption(2, 1);  // No SIGINT handler.
  method.setPresolveType(ClpSolve::presolveOff);
  solver.setSolveOptions(method);
  const LpInterrupter interrupter(monitor);
  solver.getModelPtr()->passInEventHandler(&interrupter);
}

void completeStart(OsiClpSolverInterface solver, const Milp& milp, const std::vector<double>& start, Monitor& monitor) {
  for (int column = 0; column < milp.columns(); column++)
    if (milp.integer[column]) solver.setColBounds(column, std::round(start[column]), std::round(start[column]));
  solver.initialSolve();
  if (solver.isProvenOptimal()) monitor.offerSolution(solver.getColSolution());
}

// Returns whether there is a tree to search.
bool solveRoot(OsiClpSolverInterface& solver, Monitor& monitor) {
  solver.initialSolve();
  // The dual simplex can mistake an unbounded LP for an infeasible one; the primal settles it.
  if (!solver.isProvenOptimal() && !monitor.shouldStop()) solver.getModelPtr()->primal();
  monitor.count(0, solver.getIterationCount());
  if (solver.isProvenOptimal()) {
    monitor.offerSolution(solver.getColSolution());
    monitor.offerBound(solver.getObjValue());
  } else if (solver.isProvenPrimalInfeasible()) {
    monitor.offerBound(kInfinity);
  } else if (solver.isProvenDualInfeasible()) {
    monitor.offerUnbounded();
  }
  return solver.isProvenOptimal() && !monitor.shouldStop();
}

// What the cbc command does, with its cuts and heuristics. Preprocessing stays off: it has lost
// solutions, and hides the incumbent until the search ends.
void runDriver(CbcModel& model, const SolveSettings& settings) {
  static std::mutex driverGlobals;
  const std::lock_guard lock(driverGlobals);
  CbcSolverUsefulData data;
  CbcMain0(model, data);
  data.noPrinting_ = true;
  data.useSignalHandler_ = false;
  const std::string threads = std::to_string(settings.threads > 1 ? settings.threads : 0);
  const std::string nodes = std::to_string(settings.nodeLimit);
  const std::string seed = std::to_string(settings.seed % 1'000'000'000 + 1);  // 0 would mean the time of day.
  // clang-format off
  const char* arguments[] = {
      "freshlot", "-log", "0", "-slog", "0", "-preprocess", "off",
      "-integerTolerance", "1e-8", "-increment", "1e-7", "-allowableGap", "0", "-ratioGap", "0",
      "-threads", threads.c_str(), "-maxNodes", nodes.c_str(), "-randomCbcSeed", seed.c_str(),
      "-solve", "-quit"};
  // clang-format on
  CbcMain1(
      std::size(arguments), arguments, model, [](CbcModel*, int) { return 0; }, data);
}

void runPlain(CbcModel& model, const SolveSettings& settings) {
  model.setIntegerTolerance(kIntegerTolerance);
  model.setCutoffIncrement(kCutoffIncrement);
  model.setMaximumNodes(settings.nodeLimit);
  model.setNumberStrong(3);
  model.setNumberBeforeTrust(1);
  model.branchAndBound();
}

void search(const OsiClpSolverInterface& solver, const Milp& milp, const SolveSettings& settings, Monitor& monitor) {
  CbcModel model(solver);
  model.setLogLevel(0);
  const Progress before = monitor.progress();
  const SearchObserver observer(monitor, milp.columns(), static_cast<int>(before.iterations));
  model.passInEventHandler(&observer);
  if (before.solutionsFound) model.setBestSolution(before.solution.data(), milp.columns(), before.objective);

  settings.plain ? runPlain(model, settings) : runDriver(model, settings);

  observer.collect(model);
  if (model.isProvenOptimal()) monitor.offerBound(model.getObjValue());
  else if (model.isProvenInfeasible()) monitor.offerBound(before.objective);
  else if (model.isNodeLimitReached()) monitor.stop(Stop::kNodes);
}

class Cbc : public Backend {
 public:
  std::string version() const override { return CBC_VERSION; }

  void solve(const Milp& milp, const SolveSettings& settings, Monitor& monitor) const override try {
    OsiClpSolverInterface solver;
    load(solver, milp, monitor);
    if (!settings.start.empty() && milp.hasIntegers()) completeStart(solver, milp, settings.start, monitor);
    if (solveRoot(solver, monitor) && milp.hasIntegers()) search(solver, milp, settings, monitor);
  } catch (const CoinError& error) {
    throw Failure("SOLVER_FAILED", "CBC failed in " + error.methodName() + ": " + error.message());
  }
};

}  // namespace

std::unique_ptr<Backend> makeCbc() { return std::make_unique<Cbc>(); }

}  // namespace freshlot
