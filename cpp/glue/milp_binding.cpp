#include <cmath>

#include "../backend/solve.h"
#include "bindings.h"

namespace freshlot {
namespace {

SolveSettings readSettings(Napi::Object options, const Milp& milp) {
  SolveSettings settings;
  settings.engine.threads = clampedInt(options.Get("threads"), "threads", 1, 99);  // CBC reads the hundreds as a mode.
  settings.engine.seed = clampedInt(options.Get("seed"), "seed", 0);
  settings.engine.nodeLimit = clampedInt(options.Get("nodeLimit"), "nodeLimit", 0);
  if (!options.Get("headStart").IsUndefined()) settings.headStart = number(options.Get("headStart"), "headStart");
  if (!options.Get("start").IsUndefined()) settings.start = copyField<double>(options, "start", milp.columns());
  for (double value : settings.start)
    if (!(std::abs(value) < kLargestFinite)) require(false, "start: every value must be finite");
  return settings;
}

std::unique_ptr<Backend> openBackend(Napi::Value cplexLibrary) {
  return cplexLibrary.IsString() ? makeCplex(cplexLibrary.As<Napi::String>()) : makeCbc();
}

// Owns copies of all that it reads, so JavaScript may change or drop its arrays meanwhile.
struct Job {
  Job(Napi::Object model, Napi::Object options)
      : milp(readMilp(model)),
        settings(readSettings(options, milp)),
        backend(openBackend(options.Get("cplexLibrary"))),
        monitor(milp, number(options.Get("timeLimit"), "timeLimit"), number(options.Get("gap"), "gap")) {}

  void run() { solve(milp, *backend, settings, monitor); }

  Napi::Object snapshot(Napi::Env env) const {
    static const char* const kStopNames[] = {"none", "gap", "time", "nodes", "signal", "precision"};
    const Progress progress = monitor.progress();
    Napi::Object result = Napi::Object::New(env);
    result.Set("stoppedBy", kStopNames[static_cast<int>(progress.stoppedBy)]);
    result.Set("unbounded", progress.unbounded);
    result.Set("objective", progress.objective);
    result.Set("bound", progress.bound);
    result.Set("nodes", static_cast<double>(progress.nodes));
    result.Set("iterations", static_cast<double>(progress.iterations));
    result.Set("seconds", monitor.seconds());
    if (progress.objective < kInfinity)
      result.Set("solution", toTypedArray(env, progress.solution.data(), progress.solution.size()));
    return result;
  }

  const Milp milp;
  const SolveSettings settings;
  const std::unique_ptr<Backend> backend;
  Monitor monitor;
};

class JobWorker : public Napi::AsyncWorker {
 public:
  JobWorker(Napi::Env env, std::shared_ptr<Job> job) : AsyncWorker(env), job_(std::move(job)), done_(env) {}
  Napi::Promise promise() const { return done_.Promise(); }

 private:
  void Execute() override try { job_->run(); } catch (const Failure& failure) {
    code_ = failure.code;
    SetError(failure.what());
  }
  void OnOK() override { done_.Resolve(job_->snapshot(Env())); }
  void OnError(const Napi::Error& error) override { done_.Reject(toError(Env(), code_, error.Message()).Value()); }

  std::shared_ptr<Job> job_;
  Napi::Promise::Deferred done_;
  const char* code_ = "SOLVER_FAILED";
};

Napi::Value startMilp(const Napi::CallbackInfo& info) {
  const Napi::Env env = info.Env();
  const auto job =
      guarded(env, [&] { return std::make_shared<Job>(object(info[0], "model"), object(info[1], "options")); });
  // The handle holds the job weakly, so its memory goes when the solve ends and not at some later collection.
  const std::weak_ptr<Job> running = job;
  Napi::Object handle = Napi::Object::New(env);
  handle.Set("snapshot", Napi::Function::New(env, [running](const Napi::CallbackInfo& call) -> Napi::Value {
               const auto current = running.lock();
               return current ? current->snapshot(call.Env()) : call.Env().Undefined();
             }));
  handle.Set("cancel", Napi::Function::New(env, [running](const Napi::CallbackInfo&) {
               if (const auto current = running.lock()) current->monitor.stop(Stop::kSignal);
             }));
  auto* worker = new JobWorker(env, job);  // Deletes itself.
  handle.Set("done", worker->promise());
  worker->Queue();
  return handle;
}

Napi::Value backendVersion(const Napi::CallbackInfo& info) {
  return guarded(info.Env(), [&] { return Napi::String::New(info.Env(), openBackend(info[0])->version()); });
}

}  // namespace

Milp readMilp(Napi::Object model) {
  Milp milp{copyField<double>(model, "objective"),
            {copyField<double>(model, "columnLower"), copyField<double>(model, "columnUpper")},
            copyField<uint8_t>(model, "integer"),
            {copyField<double>(model, "rowLower"), copyField<double>(model, "rowUpper")},
            copyField<int32_t>(model, "rowStart"),
            copyField<int32_t>(model, "columnIndex"),
            copyField<double>(model, "value")};
  milp.validate();
  milp.tidy();
  return milp;
}

void exportMilp(Napi::Env env, Napi::Object exports) {
  exports.Set("startMilp", Napi::Function::New(env, startMilp));
  exports.Set("backendVersion", Napi::Function::New(env, backendVersion));
}

}  // namespace freshlot
