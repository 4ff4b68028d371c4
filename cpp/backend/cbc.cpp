#include <CbcConfig.h>
#include <Cbc_C_Interface.h>
#include <ClpConfig.h>
#include <Clp_C_Interface.h>

#include <CbcEventHandler.hpp>
#include <CbcModel.hpp>
#include <CbcSolver.hpp>
#include <ClpSolve.hpp>
#include <CoinError.hpp>
#include <OsiClpSolverInterface.hpp>
#include <algorithm>
#include <cmath>
#include <mutex>
#include <sstream>

#include "../proof/clp.h"
#include "../tuning.h"
#include "backend.h"

namespace freshlot {
namespace {

// The bits of CbcModel::specialOptions that let it start again in a child model.
constexpr int kRestarts = 512 | 32768;
// The driver's call just before it branches.
constexpr int kBeforeBranching = 3;
// See addDecoys.
constexpr int kDecoys = 2;
constexpr double kDecoySum = 0.1;

class SearchObserver : public CbcEventHandler {
 public:
  explicit SearchObserver(Referee& referee) : referee_(referee) {}
  CbcEventHandler* clone() const override { return new SearchObserver(*this); }

  using CbcEventHandler::event;
  CbcAction event(CbcEvent event) override {
    // Heuristics search sub-models, whose bounds say nothing of the whole.
    if (!model_->parentModel() && model_->getNumCols() == referee_.model().columns() + kDecoys) observe(event);
    return (event == node || event == treeStatus) && referee_.shouldStop() ? stop : noAction;
  }

  void collect(const CbcModel& model) const {
    if (model.bestSolution()) referee_.offerSolution(model.bestSolution());
    referee_.count(model.getNodeCount(), model.getIterationCount());
  }

 private:
  void observe(CbcEvent event) {
    referee_.checkIncrement(model_->getCutoffIncrement());
    if (event == solution || event == heuristicSolution) collect(*model_);
    if (event != treeStatus) return;
    // Only at this event is the bound fresh, and inclusive of the nodes that other threads hold.
    model_->setPrintFrequency(std::clamp(model_->getNodeCount() / 100, 5, 1000));
    collect(*model_);
    const double bound = std::min(model_->getBestPossibleObjValue(), model_->getCutoff());
    if (bound < kLargestFinite) referee_.offerBound(bound);
  }

  Referee& referee_;
};

std::vector<double> withSolverInfinity(std::vector<double> bounds) {
  for (double& bound : bounds) bound = std::clamp(bound, -COIN_DBL_MAX, COIN_DBL_MAX);
  return bounds;
}

// From round costs CbcModel::analyzeObjective infers that solutions differ by whole steps, taking continuous columns
// for whole. No option turns that off, but a column with a bound that is no multiple of a quarter does. CBC would
// fix such a column if it stood alone, so two of them share a row.
void addDecoys(OsiClpSolverInterface& solver) {
  const int columns[] = {solver.getNumCols(), solver.getNumCols() + 1};
  const double ones[] = {1, 1};
  for (int decoy = 0; decoy < kDecoys; decoy++) solver.addCol(0, nullptr, nullptr, 0, kDecoySum, 0);
  solver.addRow(kDecoys, columns, ones, kDecoySum, kDecoySum);
}

void load(OsiClpSolverInterface& solver, Referee& referee) {
  const Milp& milp = referee.model();
  solver.messageHandler()->setLogLevel(0);
  solver.getModelPtr()->setLogLevel(0);
  const CoinPackedMatrix matrix(false, milp.columns(), milp.rows(), milp.rowStart.back(), milp.value.data(),
                                milp.columnIndex.data(), milp.rowStart.data(), nullptr);
  solver.loadProblem(matrix, withSolverInfinity(milp.columnBounds.lower).data(),
                     withSolverInfinity(milp.columnBounds.upper).data(), milp.objective.data(),
                     withSolverInfinity(milp.rowBounds.lower).data(), withSolverInfinity(milp.rowBounds.upper).data());
  for (int column = 0; column < milp.columns(); column++)
    if (milp.integer[column]) solver.setInteger(column);
  // CBC's probing cuts off solutions of rows with two sides, so each side gets a row of its own.
  for (int row = 0; row < milp.rows(); row++) {
    const double lower = milp.rowBounds.lower[row], upper = milp.rowBounds.upper[row];
    if (lower == upper || std::isinf(lower) || std::isinf(upper)) continue;
    solver.setRowLower(row, -COIN_DBL_MAX);
    solver.addRow(matrix.getVector(row), lower, COIN_DBL_MAX);
  }
  addDecoys(solver);

  ClpSolve method;
  method.setSolveType(ClpSolve::useDual);
  method.setSpecialOption(2, 1);  // No SIGINT handler.
  method.setPresolveType(ClpSolve::presolveOff);
  solver.setSolveOptions(method);
  const LpInterrupter interrupter([&referee] { return referee.shouldStop(); });
  solver.getModelPtr()->passInEventHandler(&interrupter);
}

// What the cbc command does, with its cuts and heuristics. Preprocessing stays off: it has lost solutions, and hides
// the incumbent until the search ends. So do restarts, which preprocess, and whose bounds no observer can use.
void runDriver(CbcModel& model, const EngineSettings& settings, double increment) {
  static std::mutex driverGlobals;
  const std::lock_guard lock(driverGlobals);
  CbcSolverUsefulData data;
  CbcMain0(model, data);
  data.noPrinting_ = true;
  data.useSignalHandler_ = false;
  std::ostringstream step;
  step << increment;
  const std::string least = step.str(), nodes = std::to_string(settings.nodeLimit);
  const std::string threads = std::to_string(settings.threads > 1 ? settings.threads : 0);
  const std::string seed = std::to_string(settings.seed % 1'000'000'000 + 1);  // 0 would mean the time of day.
  // clang-format off
  std::vector<const char*> arguments{
      "freshlot", "-log", "0", "-slog", "0", "-preprocess", "off",
      "-integerTolerance", "1e-8", "-increment", least.c_str(), "-allowableGap", "0", "-ratioGap", "0",
      "-passCuts", "20",  // As for large models. The 100 rounds that small ones get seldom repay their time.
      "-maxNodes", nodes.c_str(), "-randomCbcSeed", seed.c_str()};
  // clang-format on
  // A CBC that was built without threads, as conda-forge's is, complains of this on standard output.
  if (CbcModel::haveMultiThreadSupport()) arguments.insert(arguments.end(), {"-threads", threads.c_str()});
  arguments.insert(arguments.end(), {"-solve", "-quit"});
  const auto onStage = [](CbcModel* current, int stage) {
    if (stage == kBeforeBranching) current->setSpecialOptions(current->specialOptions() & ~kRestarts);
    return 0;
  };
  CbcMain1(static_cast<int>(arguments.size()), arguments.data(), model, onStage, data);
}

class Cbc : public Backend {
 public:
  std::string version() const override { return CBC_VERSION; }

  // An LP would go to the same simplex either way.
  double headStart(const Milp& milp) const override { return milp.hasIntegers() ? tuning::kHeadStart : kInfinity; }

  void solve(Referee& referee, const EngineSettings& settings) const override try {
    OsiClpSolverInterface solver;
    load(solver, referee);
    solver.initialSolve();
    if (!solver.isProvenOptimal() || referee.shouldStop()) return;

    CbcModel model(solver);
    model.setLogLevel(0);
    const SearchObserver observer(referee);
    model.passInEventHandler(&observer);
    double startCost = kInfinity;
    if (std::vector<double> start = referee.start(); !start.empty()) {
      startCost = static_cast<double>(referee.model().cost(start).value);
      start.insert(start.end(), {kDecoySum, 0});
      model.setBestSolution(start.data(), static_cast<int>(start.size()), startCost);
    }
    runDriver(model, settings, referee.increment());

    observer.collect(model);
    if (model.isProvenOptimal()) referee.finish(model.getObjValue());
    else if (model.isProvenInfeasible()) referee.finish(startCost);
  } catch (const CoinError&) {
    // The checked search goes on alone.
  }
};

}  // namespace

// Releases with one soname lay out their classes differently: CbcModel has 1312 bytes in 2.10.8 and 1320 in 2.10.13.
std::string cbcMismatch() {
  const std::string built = "CBC " CBC_VERSION " and Clp " CLP_VERSION;
  const std::string loaded = std::string("CBC ") + Cbc_getVersion() + " and Clp " + Clp_Version();
  return built == loaded ? "" : "built for " + built + ", but this system has " + loaded;
}

std::unique_ptr<Backend> makeCbc() { return std::make_unique<Cbc>(); }

}  // namespace freshlot
