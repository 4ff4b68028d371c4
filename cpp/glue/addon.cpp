#include "../kernels/vector_path.h"
#include "bindings.h"

static Napi::Object initialise(Napi::Env env, Napi::Object exports) {
  freshlot::exportMilp(env, exports);
  freshlot::exportLineSolver(env, exports);
  freshlot::exportMasterLp(env, exports);
  exports.Set("vectorPath", freshlot::vectorPath().name);
  return exports;
}

NODE_API_MODULE(freshlot, initialise)
