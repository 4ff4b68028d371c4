#include "../kernels/vector_path.h"
#include "../kernels/line_data.h"
#include "bindings.h"

static Napi::Object initialise(Napi::Env env, Napi::Object exports) {
  for (int i = 0; i < 16; i++) if (const char* v = getenv(("KT" + std::to_string(i)).c_str())) freshlot::tune[i] = atof(v);
  freshlot::exportMilp(env, exports);
  freshlot::exportLineSolver(env, exports);
  freshlot::exportMasterLp(env, exports);
  exports.Set("vectorPath", freshlot::vectorPath().name);
  return exports;
}

NODE_API_MODULE(freshlot, initialise)
