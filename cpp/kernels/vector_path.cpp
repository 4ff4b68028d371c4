#include "vector_path.h"

#include <algorithm>
#include <cstdlib>
#include <string>

#if defined(__x86_64__)
#include <immintrin.h>
#endif

namespace freshlot {
namespace {

namespace portable {
#define TARGET
constexpr const char* kName = "portable";
constexpr int kWidth = 2;
using Pack = double __attribute__((vector_size(16), may_alias));
inline Pack lesser(Pack a, Pack b) { return a < b ? a : b; }
#include "vector_loops.h"
#undef TARGET
}  // namespace portable

#if defined(__x86_64__)
namespace avx2 {
#define TARGET __attribute__((target("avx2,fma")))
constexpr const char* kName = "avx2";
constexpr int kWidth = 4;
using Pack = __m256d;
TARGET inline Pack lesser(Pack a, Pack b) { return _mm256_min_pd(a, b); }
#include "vector_loops.h"
#undef TARGET
}  // namespace avx2

namespace avx512 {
#define TARGET __attribute__((target("avx512f")))
constexpr const char* kName = "avx512";
constexpr int kWidth = 8;
using Pack = __m512d;
// The unmasked intrinsic trips GCC 12's uninitialised-value warning; this is the same instruction.
TARGET inline Pack lesser(Pack a, Pack b) { return _mm512_mask_min_pd(a, 0xFF, a, b); }
#include "vector_loops.h"
#undef TARGET
}  // namespace avx512
#endif

const VectorPath& choosePath() {
#if defined(__x86_64__)
  const char* setting = std::getenv("FRESHLOT_VECTOR");
  const std::string widest = setting ? setting : "";
  if (widest == portable::kName) return portable::kPath;
  if (widest != avx2::kName && __builtin_cpu_supports("avx512f")) return avx512::kPath;
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) return avx2::kPath;
#endif
  return portable::kPath;
}

}  // namespace

const VectorPath& vectorPath() {
  static const VectorPath& path = choosePath();
  return path;
}

}  // namespace freshlot
