#include "cplex_library.h"

#include <dlfcn.h>

#include "../milp/milp.h"

namespace freshlot::cplex {

// The library is never unloaded: later solves reuse it, and its threads may outlive a solve.
Library::Library(const std::string& path) {
  void* handle = dlopen(path.c_str(), RTLD_NOW | RTLD_LOCAL);
  if (!handle) throw Failure("CPLEX_NOT_FOUND", std::string("The CPLEX library could not be loaded: ") + dlerror());
  const auto bind = [&](auto& routine, const char* name) {
    *reinterpret_cast<void**>(&routine) = dlsym(handle, name);
    if (!routine) throw Failure("CPLEX_NOT_FOUND", path + " is not CPLEX 12.8 or later: it has no " + name);
  };
  bind(openCPLEX, "CPXopenCPLEX");
  bind(closeCPLEX, "CPXcloseCPLEX");
  bind(version, "CPXversion");
  bind(geterrorstring, "CPXgeterrorstring");
  bind(setintparam, "CPXsetintparam");
  bind(setlongparam, "CPXsetlongparam");
  bind(setdblparam, "CPXsetdblparam");
  bind(setterminate, "CPXsetterminate");
  bind(createprob, "CPXcreateprob");
  bind(freeprob, "CPXfreeprob");
  bind(newcols, "CPXnewcols");
  bind(addrows, "CPXaddrows");
  bind(chgrngval, "CPXchgrngval");
  bind(addmipstarts, "CPXaddmipstarts");
  bind(callbacksetfunc, "CPXcallbacksetfunc");
  bind(callbackgetinfoint, "CPXcallbackgetinfoint");
  bind(callbackgetinfolong, "CPXcallbackgetinfolong");
  bind(callbackgetinfodbl, "CPXcallbackgetinfodbl");
  bind(callbackgetincumbent, "CPXcallbackgetincumbent");
  bind(mipopt, "CPXmipopt");
  bind(lpopt, "CPXlpopt");
  bind(getstat, "CPXgetstat");
  bind(getx, "CPXgetx");
  bind(getobjval, "CPXgetobjval");
  bind(getbestobjval, "CPXgetbestobjval");
  bind(getnodecnt, "CPXgetnodecnt");
  bind(getmipitcnt, "CPXgetmipitcnt");
  bind(getitcnt, "CPXgetitcnt");
}

}  // namespace freshlot::cplex
