#!/usr/bin/env bash
# The tests against HiGHS and exact arithmetic, run long: differential.sh [plants|milps] [SEEDS OF EACH FAMILY]
# The default of 1,700 seeds makes over 10,000 plants and 10,000 MILPs. The larger families of plants take
# seconds for each seed, and are left out; run them with FRESHLOT_SEEDS=50 npm test -- -t 'larger plants'.
set -euo pipefail
cd "$(dirname "$0")/.."
node scripts/setup.mjs
FRESHLOT_SEEDS=${2:-1700} npx jest "test/differential/${1:-}" --verbose=false --testNamePattern '^(?!larger plants)'
