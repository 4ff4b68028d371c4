# The binary that ships. CMakeLists.txt is the development build.
{
  "variables": {
    "coin_includes": "<!(pkg-config --cflags cbc | sed -E 's/(^| )-I/ -isystem/g')"
  },
  "targets": [
    {
      "target_name": "freshlot",
      "sources": ["<!@(find cpp -name '*.cpp')"],
      "include_dirs": ["<!(node -p \"require('node-addon-api').include_dir\")"],
      "defines": ["NAPI_VERSION=8", "NAPI_CPP_EXCEPTIONS", "NODE_API_SWALLOW_UNTHROWABLE_EXCEPTIONS", "NDEBUG"],
      "libraries": [
        "<!@(pkg-config --libs-only-L cbc)",
        # pkg-config's own list lacks some of these on conda-forge, and on Debian has libraries that may not be installed.
        "-lCbcSolver", "-lCbc", "-lOsiClp", "-lClp", "-lOsi", "-lCoinUtils",
        # A CBC outside the system's folders is found again at run time.
        "<!@(pkg-config --libs-only-L cbc | sed -E 's/(^| )-L/ -Wl,-rpath,/g')",
        "-ldl"
      ],
      "cflags_cc!": ["-fno-exceptions", "-fno-rtti"],
      "cflags_cc": ["-std=c++17", "-O3", "-fvisibility=hidden", "<@(coin_includes)"],
      "ldflags": ["-Wl,--as-needed"],
      # On macOS, gyp reads these in place of the three above.
      "xcode_settings": {
        "CLANG_CXX_LANGUAGE_STANDARD": "c++17",
        "CLANG_CXX_LIBRARY": "libc++",
        "GCC_ENABLE_CPP_EXCEPTIONS": "YES",
        "GCC_ENABLE_CPP_RTTI": "YES",
        "GCC_OPTIMIZATION_LEVEL": "3",
        "GCC_SYMBOLS_PRIVATE_EXTERN": "YES",
        "MACOSX_DEPLOYMENT_TARGET": "11.0",
        "OTHER_CFLAGS": ["<@(coin_includes)"]
      }
    }
  ]
}
