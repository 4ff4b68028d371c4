# The development build, run by cmake-js. binding.gyp builds the binary that ships.
cmake_minimum_required(VERSION 3.16)
project(freshlot CXX)

option(FRESHLOT_WERROR "Treat warnings as errors" OFF)
option(FRESHLOT_SANITIZE "Build with AddressSanitizer, UBSan and assertions" OFF)
set(FRESHLOT_WIDE "long double" CACHE STRING "The type of the certificates' sums; double is what Apple's chips have")

find_package(PkgConfig REQUIRED)
pkg_check_modules(CBC REQUIRED cbc)

file(GLOB_RECURSE SOURCES CONFIGURE_DEPENDS cpp/*.cpp)
add_library(freshlot SHARED ${SOURCES})
set_target_properties(freshlot PROPERTIES
  PREFIX "" SUFFIX ".node" CXX_STANDARD 17 CXX_STANDARD_REQUIRED ON CXX_VISIBILITY_PRESET hidden)
target_compile_definitions(freshlot PRIVATE NAPI_CPP_EXCEPTIONS NODE_API_SWALLOW_UNTHROWABLE_EXCEPTIONS "FRESHLOT_WIDE=${FRESHLOT_WIDE}")
target_compile_options(freshlot PRIVATE -Wall -Wextra)
target_precompile_headers(freshlot PRIVATE <algorithm> <cmath> <string> <vector> <napi.h>)
target_include_directories(freshlot SYSTEM PRIVATE ${CMAKE_JS_INC} ${CBC_INCLUDE_DIRS})
target_link_directories(freshlot PRIVATE ${CBC_LIBRARY_DIRS})
target_link_libraries(freshlot PRIVATE CbcSolver Cbc OsiClp Clp Osi CoinUtils ${CMAKE_DL_LIBS} ${CMAKE_JS_LIB})

if(FRESHLOT_WERROR)
  target_compile_options(freshlot PRIVATE -Werror)
endif()
if(FRESHLOT_SANITIZE)
  target_compile_options(freshlot PRIVATE -O1 -g1 -UNDEBUG -fsanitize=address,undefined -fno-sanitize-recover=all)
  target_link_options(freshlot PRIVATE -fsanitize=address,undefined)
endif()
