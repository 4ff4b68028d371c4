# The binary that ships. CMakeLists.txt is the development build.
{
  "targets": [
    {
      "target_name": "freshlot",
      "sources": ["<!@(find cpp -name '*.cpp')"],
      "include_dirs": ["<!(node -p \"require('node-addon-api').include_dir\")"],
      "defines": ["NAPI_VERSION=8", "NAPI_CPP_EXCEPTIONS", "NODE_API_SWALLOW_UNTHROWABLE_EXCEPTIONS", "NDEBUG"],
      "cflags_cc!": ["-fno-exceptions", "-fno-rtti"],
      "cflags_cc": ["-std=c++17", "-O3", "-fvisibility=hidden", "<!@(pkg-config --cflags cbc | sed 's/-I/-isystem/g')"],
      "ldflags": ["-Wl,--as-needed"],
      "libraries": ["<!@(pkg-config --libs cbc)", "-ldl"]
    }
  ]
}
