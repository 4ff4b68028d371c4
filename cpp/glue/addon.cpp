#include "../backend/backend.h"
#include "../kernels/vector_path.h"
#include "bindings.h"

static Napi::Object initialise(Napi::Env env, Napi::Object exports) {
  if (const std::string mismatch = freshlot::cbcMismatch(); !mismatch.empty()) throw Napi::Error::New(env, mismatch);
  freshlot::exportMilp(env, exports);
  freshlot::exportBlockSolver(env, exports);
  freshlot::exportMasterLp(env, exports);
  freshlot::exportBundle(env, exports);
  freshlot::exportAnnealer(env, exports);
  freshlot::exportSchedulePricer(env, exports);
  exports.Set("vectorPath", freshlot::vectorPath().name);
  return exports;
}

NODE_API_MODULE(freshlot, initialise)
