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

// No smaller entry is ever a pivot.
constexpr double kPivotTolerance = 1e-7;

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

// Uncapacitated lot sizing for kLanes products at once, which are the last index of every array.
// A layer holds one lot of each, in order of time. A boundary b splits the demands into [0, b) and the rest.
struct LotTables {
  int demands, layers;
  const int* layer;        // The layers in use.
  const double* quantity;  // [demand]
  const double* fallback;  // [demand] its cost if no lot serves it
  const double* timing;    // [layer][demand] its holding or backlog cost from that lot
  const double* fixed;     // [layer] cost of a lot
  const double* unit;      // [layer] cost per unit
  double* best;            // [layers used so far][boundary] cheapest way to cover [0, b)
  double* ending;          // [layers used so far][boundary] the same, with the last demand served by the next layer
};

struct VectorPath {
  const char* name;
  // Fills `best` and `ending`.
  void (*sizeLots)(const LotTables&);
  // After sizeLots: the optimum with each layer's lot forced, and with it forbidden.
  void (*probeLots)(const LotTables&, double* suffix, double* forced, double* forbidden);
  // out = sum of weight[k] * matrix column index[k].
  void (*combineColumns)(const double* matrix, int stride, const int* index, const double* weight, int count,
                         double* out);
  // Column c of the matrix -= factor[c] * eta.
  void (*eliminate)(double* matrix, int stride, int columns, const double* factor, const double* eta);
  void (*squaredRowNorms)(const double* matrix, int stride, int columns, double* out);
  // Harris's: finds the longest step that overruns no room by more than `give`, and returns the place of the
  // largest entry that runs out of room within it. Returns -1 if none does within `longest`.
  int (*ratioTest)(const double* entries, const double* rooms, int count, double give, double longest);
  // How fast each basic value moves as a column enters from this side, and how far it can.
  void (*measureRoom)(const double* column, double side, const double* values, const double* lower, const double* upper,
                      int count, double* entries, double* rooms);
  // The place with the greatest size^2 / weight, among those where sign * size is above `least`; or -1.
  int (*steepest)(const double* sizes, double sign, const double* weights, int count, double least);
};

// The widest path that this processor runs, or a narrower one named by FRESHLOT_VECTOR.
const VectorPath& vectorPath();

}  // namespace freshlot
