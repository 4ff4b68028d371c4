#!/usr/bin/env bash
# Runs the native tests under AddressSanitizer and UBSan, with assertions. Its certificates sum in plain doubles, as on Apple's chips.
set -euo pipefail
cd "$(dirname "$0")/.."
node scripts/setup.mjs
npx cmake-js compile --out build-sanitize --parallel "$(nproc)" --log-level error --CDFRESHLOT_SANITIZE=ON --CDFRESHLOT_WIDE=double

export FRESHLOT_ADDON=$PWD/build-sanitize/Release/freshlot.node
# Node is not instrumented, so the runtimes must be loaded first, and Node's own leaks at exit are not ours to judge.
runtimes="$(c++ -print-file-name=libasan.so) $(c++ -print-file-name=libstdc++.so)"
# The slowest tests are left out, since instrumented code runs several times slower.
LD_PRELOAD=$runtimes ASAN_OPTIONS=detect_leaks=0 FRESHLOT_SEEDS=4 node node_modules/jest/bin/jest.js --runInBand \
  test/milp/{shim,backends,proofs} test/search/{worker,director} --testNamePattern '^(?!a tight plant|a small plant|weeks give|pooled lines)'
