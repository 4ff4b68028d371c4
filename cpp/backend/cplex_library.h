// The part of CPLEX's Callable Library that Freshlot calls, found at run time.
#pragma once

#include <string>

namespace freshlot::cplex {

using Handle = void*;
using Callback = int (*)(Handle context, long long contextId, void* user);

enum Parameter {
  kThreads = 1067,
  kRandomSeed = 1124,
  kAbsoluteGap = 2008,
  kRelativeGap = 2009,
  kIntegerTolerance = 2010,
  kNodeLimit = 2017,
};

enum Status {
  kLpOptimal = 1,
  kLpInfeasible = 3,
  kLpOptimalButInfeasibleUnscaled = 5,
  kOptimal = 101,
  kOptimalWithinTolerance = 102,
  kInfeasible = 103,
  kNodeLimitWithSolution = 105,
  kNodeLimitWithoutSolution = 106,
  kOptimalButInfeasibleUnscaled = 115,
};

enum CallbackInfo { kNodeCount = 1, kIterationCount = 2, kBestBound = 4, kHasSolution = 6 };
constexpr long long kGlobalProgressContext = 0x10;
constexpr int kStartSolveFixed = 2;
constexpr int kSizeLimitError = 1016;
constexpr int kMessageBufferSize = 1024;

// Each member is the routine of the same name with the prefix CPX.
struct Library {
  explicit Library(const std::string& path);

  Handle (*openCPLEX)(int* status);
  int (*closeCPLEX)(Handle* env);
  const char* (*version)(Handle env);
  const char* (*geterrorstring)(Handle env, int code, char* buffer);
  int (*setintparam)(Handle env, int parameter, int value);
  int (*setlongparam)(Handle env, int parameter, long long value);
  int (*setdblparam)(Handle env, int parameter, double value);
  int (*setterminate)(Handle env, volatile int* flag);
  Handle (*createprob)(Handle env, int* status, const char* name);
  int (*freeprob)(Handle env, Handle* lp);
  int (*newcols)(Handle env, Handle lp, int count, const double* objective, const double* lower, const double* upper,
                 const char* types, char** names);
  int (*addrows)(Handle env, Handle lp, int newColumns, int count, int entries, const double* rhs, const char* senses,
                 const int* start, const int* index, const double* value, char** columnNames, char** rowNames);
  int (*chgrngval)(Handle env, Handle lp, int count, const int* rows, const double* ranges);
  int (*addmipstarts)(Handle env, Handle lp, int count, int entries, const int* start, const int* index,
                      const double* value, const int* effort, char** names);
  int (*callbacksetfunc)(Handle env, Handle lp, long long contexts, Callback callback, void* user);
  int (*callbackgetinfoint)(Handle context, int what, int* value);
  int (*callbackgetinfolong)(Handle context, int what, long long* value);
  int (*callbackgetinfodbl)(Handle context, int what, double* value);
  int (*callbackgetincumbent)(Handle context, double* solution, int first, int last, double* objective);
  int (*mipopt)(Handle env, Handle lp);
  int (*lpopt)(Handle env, Handle lp);
  int (*getstat)(Handle env, Handle lp);
  int (*getx)(Handle env, Handle lp, double* solution, int first, int last);
  int (*getobjval)(Handle env, Handle lp, double* objective);
  int (*getbestobjval)(Handle env, Handle lp, double* bound);
  int (*getnodecnt)(Handle env, Handle lp);
  int (*getmipitcnt)(Handle env, Handle lp);
  int (*getitcnt)(Handle env, Handle lp);
};

}  // namespace freshlot::cplex
