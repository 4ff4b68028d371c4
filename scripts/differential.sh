#!/usr/bin/env bash
# The tests against HiGHS and exact arithmetic, run long: differential.sh [KIND] [SEEDS]
# The default seeds make over 10,000 plants and 10,000 MILPs. The larger families of plants take seconds for
# each seed, and are left out; run them with FRESHLOT_SEEDS=50 npm test -- -t 'larger plants'.
set -euo pipefail
cd "$(dirname "$0")/.."
node scripts/setup.mjs
declare -A seeds=([plants]=700 [rounded-plants]=2000 [milps]=1700 [schedule-relaxation]=400)
for kind in ${1:-plants rounded-plants milps schedule-relaxation}; do
  FRESHLOT_SEEDS=${2:-${seeds[$kind]}} npx jest "/$kind.test.ts" --verbose=false --testNamePattern '^(?!larger plants)'
done
