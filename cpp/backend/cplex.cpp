#include <algorithm>
#include <cmath>
#include <future>

#include "backend.h"
#include "cplex_library.h"

namespace freshlot {
namespace {

using cplex::Handle;

// A licensed CPLEX session.
class Environment {
 public:
  explicit Environment(const cplex::Library& api) : api_(api) {
    int status = 0;
    handle_ = api.openCPLEX(&status);
    if (!handle_) throw Failure("CPLEX_LICENCE", "CPLEX would not start; check its licence. " + describe(status));
  }
  Environment(const Environment&) = delete;
  ~Environment() { api_.closeCPLEX(&handle_); }
  operator Handle() const { return handle_; }

  void check(int status) const {
    if (status == cplex::kSizeLimitError)
      throw Failure("CPLEX_SIZE_LIMIT",
                    "The model is larger than this edition of CPLEX allows (Community Edition: 1,000 rows and 1,000 "
                    "columns). Use a full licence or the cbc back end.");
    if (status == 0) return;
    const std::string message = describe(status);
    throw Failure(message.find("icens") == std::string::npos ? "SOLVER_FAILED" : "CPLEX_LICENCE", message);
  }

 private:
  std::string describe(int status) const {
    char buffer[cplex::kMessageBufferSize];
    std::string message =
        api_.geterrorstring(handle_, status, buffer) ? buffer : "CPLEX Error " + std::to_string(status);
    return message.erase(message.find_last_not_of("\n ") + 1);
  }

  const cplex::Library& api_;
  Handle handle_ = nullptr;
};

std::vector<double> clamped(std::vector<double> bounds) {
  for (double& bound : bounds) bound = std::clamp(bound, -kLargestFinite, kLargestFinite);
  return bounds;
}

class Run {
 public:
  Run(const cplex::Library& api, Referee& referee) : api_(api), milp_(referee.model()), referee_(referee), env_(api) {
    int status = 0;
    lp_ = api.createprob(env_, &status, "freshlot");
    env_.check(status);
  }
  ~Run() { api_.freeprob(env_, &lp_); }

  void solve(const EngineSettings& settings) {
    loadColumns();
    loadRows();
    configure(settings);
    optimise();
    collect();
  }

 private:
  void loadColumns() {
    std::string types;
    for (uint8_t isInteger : milp_.integer) types += isInteger ? 'I' : 'C';
    env_.check(api_.newcols(env_, lp_, milp_.columns(), milp_.objective.data(),
                            clamped(milp_.columnBounds.lower).data(), clamped(milp_.columnBounds.upper).data(),
                            isMip_ ? types.data() : nullptr, nullptr));
  }

  void loadRows() {
    if (milp_.rows() == 0) return;
    const std::vector<double> lower = clamped(milp_.rowBounds.lower), upper = clamped(milp_.rowBounds.upper);
    std::string senses;
    std::vector<double> rhs, ranges;
    std::vector<int> ranged;
    for (int row = 0; row < milp_.rows(); row++) {
      const bool hasLower = lower[row] > -kLargestFinite, hasUpper = upper[row] < kLargestFinite;
      senses += !hasLower ? 'L' : !hasUpper ? 'G' : lower[row] == upper[row] ? 'E' : 'R';
      rhs.push_back(hasLower ? lower[row] : upper[row]);
      if (senses.back() != 'R') continue;
      ranged.push_back(row);
      ranges.push_back(upper[row] - lower[row]);
    }
    env_.check(api_.addrows(env_, lp_, 0, milp_.rows(), milp_.rowStart.back(), rhs.data(), senses.data(),
                            milp_.rowStart.data(), milp_.columnIndex.data(), milp_.value.data(), nullptr, nullptr));
    if (!ranged.empty())
      env_.check(api_.chgrngval(env_, lp_, static_cast<int>(ranged.size()), ranged.data(), ranges.data()));
  }

  // The monitor applies the gap and the time limit, alike for every back end.
  void configure(const EngineSettings& settings) {
    env_.check(api_.setintparam(env_, cplex::kThreads, settings.threads));
    env_.check(api_.setintparam(env_, cplex::kRandomSeed, settings.seed % 1'000'000'000));
    env_.check(api_.setlongparam(env_, cplex::kNodeLimit, settings.nodeLimit));
    env_.check(api_.setdblparam(env_, cplex::kAbsoluteGap, 0));
    env_.check(api_.setdblparam(env_, cplex::kRelativeGap, 0));
    env_.check(api_.setdblparam(env_, cplex::kIntegerTolerance, 1e-8));
    env_.check(api_.setterminate(env_, &terminate_));
    if (!isMip_) return;
    env_.check(api_.callbacksetfunc(env_, lp_, cplex::kGlobalProgressContext, onProgress, this));
    const std::vector<double> start = referee_.start();
    if (start.empty()) return;
    std::vector<int> columns;
    std::vector<double> values;
    for (int column = 0; column < milp_.columns(); column++) {
      if (!milp_.integer[column]) continue;
      columns.push_back(column);
      values.push_back(start[column]);
    }
    const int first = 0;
    env_.check(api_.addmipstarts(env_, lp_, 1, static_cast<int>(columns.size()), &first, columns.data(), values.data(),
                                 &cplex::kStartSolveFixed, nullptr));
  }

  // CPLEX polls the terminate flag everywhere, also inside an LP; this thread raises it.
  void optimise() {
    auto running = std::async(std::launch::async, isMip_ ? api_.mipopt : api_.lpopt, Handle(env_), lp_);
    while (running.wait_for(std::chrono::milliseconds(5)) != std::future_status::ready)
      if (referee_.shouldStop()) terminate_ = 1;
    env_.check(running.get());
  }

  static int onProgress(Handle context, long long, void* user) {
    const Run& run = *static_cast<Run*>(user);
    const cplex::Library& api = run.api_;
    long long nodes = 0, iterations = 0;
    api.callbackgetinfolong(context, cplex::kNodeCount, &nodes);
    api.callbackgetinfolong(context, cplex::kIterationCount, &iterations);
    run.referee_.count(nodes, iterations);

    int hasSolution = 0;
    double objective = 0, bound = 0;
    std::vector<double> solution(run.milp_.columns());
    api.callbackgetinfoint(context, cplex::kHasSolution, &hasSolution);
    if (hasSolution && !api.callbackgetincumbent(context, solution.data(), 0, run.milp_.columns() - 1, &objective))
      run.referee_.offerSolution(solution.data());
    if (!api.callbackgetinfodbl(context, cplex::kBestBound, &bound) && std::abs(bound) < kLargestFinite)
      run.referee_.offerBound(bound);
    return 0;
  }

  // Any other status proves nothing, and leaves the model to the checked search: CPLEX may call a model unbounded
  // without knowing a solution, or optimal only as it scaled it.
  void collect() {
    std::vector<double> solution(milp_.columns());
    if (!api_.getx(env_, lp_, solution.data(), 0, milp_.columns() - 1)) referee_.offerSolution(solution.data());
    if (isMip_) referee_.count(api_.getnodecnt(env_, lp_), api_.getmipitcnt(env_, lp_));
    else referee_.count(0, api_.getitcnt(env_, lp_));

    double bound = 0;
    switch (api_.getstat(env_, lp_)) {
      case cplex::kLpOptimal:
      case cplex::kOptimal:
      case cplex::kOptimalWithinTolerance:
        env_.check(api_.getobjval(env_, lp_, &bound));
        return referee_.finish(bound);
      case cplex::kLpInfeasible:
      case cplex::kInfeasible:
        return referee_.finish(kInfinity);
      case cplex::kNodeLimitWithSolution:
      case cplex::kNodeLimitWithoutSolution:
        if (!api_.getbestobjval(env_, lp_, &bound) && std::abs(bound) < kLargestFinite) referee_.offerBound(bound);
        return;
      case cplex::kLpOptimalButInfeasibleUnscaled:
      case cplex::kOptimalButInfeasibleUnscaled:
        return referee_.withdrawBounds();
    }
  }

  const cplex::Library& api_;
  const Milp& milp_;
  Referee& referee_;
  const bool isMip_ = milp_.hasIntegers();
  volatile int terminate_ = 0;
  Environment env_;
  Handle lp_ = nullptr;
};

class Cplex : public Backend {
 public:
  explicit Cplex(const std::string& path) : api_(path) {}
  std::string version() const override { return api_.version(Environment(api_)); }
  double headStart(const Milp&) const override { return 0; }
  void solve(Referee& referee, const EngineSettings& settings) const override { Run(api_, referee).solve(settings); }

 private:
  const cplex::Library api_;
};

}  // namespace

std::unique_ptr<Backend> makeCplex(const std::string& libraryPath) { return std::make_unique<Cplex>(libraryPath); }

}  // namespace freshlot
