// The loops that need vector instructions, compiled once per instruction set.
#pragma once

#include <cstddef>
#include <new>
#include <vector>

namespace freshlot {

// Every array that a kernel reads is padded to the widest register.
constexpr int kLanes = 8;
constexpr int padToLanes(int count) { return (count + kLanes - 1) / kLanes * kLanes; }

// Stands for "impossible" inside the kernels, where infinity times a zero demand would be NaN.
constexpr double kNever = 1e100;

template <class T>
struct CacheLineAllocator {
  using value_type = T;
  static constexpr std::align_val_t kAlignment{64};
  CacheLineAllocator() = default;
  template <class U>
  CacheLineAllocator(const CacheLineAllocator<U>&) {}
  T* allocate(size_t count) { return static_cast<T*>(::operator new(count * sizeof(T), kAlignment)); }
  void deallocate(T* memory, size_t) { ::operator delete(memory, kAlignment); }
  bool operator==(const CacheLineAllocator&) const { return true; }
  bool operator!=(const CacheLineAllocator&) const { return false; }
};
using Lanes = std::vector<double, CacheLineAllocator<double>>;

// Uncapacitated lot sizing for many products at once. The last index of every array is the
// product. A slot is an open period, and a boundary b splits the demands into [0, b) and [b, T).
struct LotTables {
  int width, periods, slots;
  const int* slotPeriod;
  const double* demand;    // [period]
  const double* timing;    // [days from making to delivery, which may be negative] cost per unit
  const ptrdiff_t* dayAt;  // [period] its day times the width, the same for all products
  const double* fallback;  // [period] cost of a whole demand that no lot serves
  const double* fixed;     // [slot] cost of a lot
  const double* unit;      // [slot] further cost per unit
  double* best;            // [slots used][boundary] cheapest way to cover [0, b)
  double* ending;          // [slot][boundary] the same, with the last demand served by that slot
};

struct VectorPath {
  const char* name;
  // Fills `best` and `ending`.
  void (*sizeLots)(const LotTables&);
  // After sizeLots: the optimum with each slot's lot forced, and with it forbidden.
  void (*probeLots)(const LotTables&, double* suffix, double* forced, double* forbidden);
  // out = sum of weight[k] * matrix column index[k].
  void (*combineColumns)(const double* matrix, int stride, const int* index, const double* weight, int count,
                         double* out);
  // Column c of the matrix -= factor[c] * eta.
  void (*eliminate)(double* matrix, int stride, int columns, const double* factor, const double* eta);
  void (*squaredRowNorms)(const double* matrix, int stride, int columns, double* out);
};

// The widest path that this processor runs, or a narrower one named by FRESHLOT_VECTOR.
const VectorPath& vectorPath();

}  // namespace freshlot
