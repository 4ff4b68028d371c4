// What the addon exports, and the helpers that carry values across. lib/milp/addon.ts has the types.
#pragma once

#include <napi.h>

#include <algorithm>
#include <memory>
#include <string>
#include <vector>

#include "../milp/milp.h"

namespace freshlot {

void exportMilp(Napi::Env env, Napi::Object exports);
void exportBlockSolver(Napi::Env env, Napi::Object exports);
void exportMasterLp(Napi::Env env, Napi::Object exports);
void exportBundle(Napi::Env env, Napi::Object exports);
void exportAnnealer(Napi::Env env, Napi::Object exports);
void exportSchedulePricer(Napi::Env env, Napi::Object exports);

struct BlockModel;
struct Demands;
struct PlantData;
class Timings;

Milp readMilp(Napi::Object model);
Timings readTimings(Napi::Object owner, const char* name, size_t supplies);
PlantData readPlant(Napi::Object data);
BlockModel readBlock(Napi::Object data);
// Points into the arrays, and so holds only until the call returns.
Demands readDemands(Napi::Object data, const BlockModel& model);

template <class T>
struct ArrayKind;
template <>
struct ArrayKind<double> {
  static constexpr napi_typedarray_type kType = napi_float64_array;
  static constexpr const char* kName = "a Float64Array";
};
template <>
struct ArrayKind<int32_t> {
  static constexpr napi_typedarray_type kType = napi_int32_array;
  static constexpr const char* kName = "an Int32Array";
};
template <>
struct ArrayKind<uint8_t> {
  static constexpr napi_typedarray_type kType = napi_uint8_array;
  static constexpr const char* kName = "a Uint8Array";
};

constexpr size_t kAnyLength = SIZE_MAX;

template <class T>
Napi::TypedArrayOf<T> typedArray(Napi::Value value, const char* name, size_t length = kAnyLength) {
  if (!value.IsTypedArray() || value.As<Napi::TypedArray>().TypedArrayType() != ArrayKind<T>::kType)
    require(false, std::string(name) + ": must be " + ArrayKind<T>::kName);
  const auto array = value.As<Napi::TypedArrayOf<T>>();
  if (length != kAnyLength && array.ElementLength() != length)
    require(false, std::string(name) + ": must have " + std::to_string(length) + " values");
  return array;
}

template <class T>
std::vector<T> copyArray(Napi::Value value, const char* name, size_t length = kAnyLength) {
  const auto array = typedArray<T>(value, name, length);
  return {array.Data(), array.Data() + array.ElementLength()};
}

template <class T>
std::vector<T> copyField(Napi::Object object, const char* name, size_t length = kAnyLength) {
  return copyArray<T>(object.Get(name), name, length);
}

template <class T>
Napi::Value toTypedArray(Napi::Env env, const T* values, size_t count) {
  auto array = Napi::TypedArrayOf<T>::New(env, count);
  std::copy_n(values, count, array.Data());
  return array;
}

inline std::vector<int> indices(Napi::Value value, const char* name, size_t count, size_t length = kAnyLength) {
  std::vector<int> all = copyArray<int32_t>(value, name, length);
  for (int index : all)
    if (index < 0 || static_cast<size_t>(index) >= count) require(false, std::string(name) + ": out of range");
  return all;
}

inline double number(Napi::Value value, const char* name) {
  const double result = value.IsNumber() ? value.As<Napi::Number>().DoubleValue() : 0;
  if (!value.IsNumber() || result != result) require(false, std::string(name) + ": must be a number");
  return result;
}

// Limits arrive as JavaScript numbers, which may be Infinity.
inline int clampedInt(Napi::Value value, const char* name, int least, int most = INT32_MAX) {
  return static_cast<int>(std::clamp<double>(number(value, name), least, most));
}

inline int index(Napi::Value value, const char* name, int count) {
  const int result = clampedInt(value, name, -1);
  if (result < 0 || result >= count) require(false, std::string(name) + ": out of range");
  return result;
}

inline Napi::Object object(Napi::Value value, const char* name) {
  require(value.IsObject(), std::string(name) + ": must be an object");
  return value.As<Napi::Object>();
}

inline Napi::Error toError(Napi::Env env, const char* code, const std::string& message) {
  Napi::Error error = Napi::Error::New(env, message);
  error.Set("code", code);
  return error;
}

// A native object that JavaScript may free at any time, since its collector does not see the memory.
template <class T>
T& undisposed(const std::unique_ptr<T>& held) {
  if (!held) require(false, "already disposed of");
  return *held;
}

// Runs the body of an exported function, so that no C++ exception crosses into Node.
template <class Body>
auto guarded(Napi::Env env, Body body) try {
  return body();
} catch (const Napi::Error&) {
  throw;
} catch (const Failure& failure) {
  throw toError(env, failure.code, failure.what());
} catch (const std::exception& error) {
  throw toError(env, "SOLVER_FAILED", error.what());
}

}  // namespace freshlot
