#!/usr/bin/env bash
# Installs the package outside the checkout, in each way that the docs give, and uses it.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

install_and_use() {
  local name=$1
  shift
  echo "== $name"
  mkdir "$scratch/$name" && cd "$scratch/$name"
  echo '{ "private": true }' > package.json
  npm install --no-audit --no-fund "$@"
  npx --no-install freshlot doctor
  npx --no-install freshlot init plant.xlsx
  npx --no-install freshlot solve plant.xlsx -o plan.html > /dev/null
  rm plant.xlsx
  local body="solve(generate({ class: 1 })).then(({ status }) => process.exit(status === 'optimal' ? 0 : 1));"
  node -e "const { generate, solve } = require('freshlot'); $body"
  node --input-type=module -e "import { generate, solve } from 'freshlot'; $body"
}

# In a project that has no types for Node.
check_types() {
  cat > types.mts << 'TS'
import { generate, readResult, type Result, solve, type Status, whatIf, type WhatIfResult } from 'freshlot';
import type { SolveQueue } from 'freshlot/queue';
export const result: Promise<Result> = solve(generate(), { method: 'auto' });
// @ts-expect-error: proves that the types are real
solve(generate(), { method: 'guess' });

export async function narrows(queue: SolveQueue) {
  for (const one of [await solve(generate()), await whatIf(generate()), await queue.result('id'), await readResult('x')]) {
    if (one.status === 'optimal' || one.status === 'feasible') one.plan.lots;
    // @ts-expect-error: there may be none
    else one.plan.lots;
  }
  const { status, plan } = await solve(generate());
  if (status !== 'infeasible' && status !== 'unknown') plan.lots;
}

// What compiled before `status` narrowed `plan`.
export interface Stored extends Result { id: string }
export interface Priced extends WhatIfResult { id: string }
export async function stillCompiles(queue: SolveQueue, status: Status) {
  let one = await solve(generate());
  for (one of [await whatIf(generate()), await queue.result('id'), await readResult('x')]) {
    if (one.status === 'infeasible') one.plan?.lots;
    if (one.status === 'optimal' && !one.plan) one.stats;
  }
  const built: Result = { ...one, status, plan: undefined };
  delete one.plan;
  one.status = built.status;
}
TS
  cp types.mts types.cts
  "$root/node_modules/.bin/tsc" --noEmit --strict --module node16 --target es2022 types.mts types.cts
}

check_page() {
  node --input-type=module << 'JS'
import { spawn } from 'node:child_process';
import { once } from 'node:events';
const server = spawn('node_modules/.bin/freshlot', ['serve', '--port', '0']);
const url = String(await once(server.stdout, 'data')).trim();
const answers = await Promise.all(['', 'client.js', 'morphdom.js', 'starter.xlsx'].map((path) => fetch(url + path))).finally(() => server.kill());
if (!answers.every(({ ok }) => ok)) throw new Error('The installed package does not serve its page.');
JS
}

cd "$root"
tarball=$scratch/$(npm pack --silent --pack-destination "$scratch")
install_and_use tarball --ignore-scripts "$tarball"
check_types
check_page

# scripts/newer-cbc.sh tests the build that a tarball falls back to. This one need not be fast.
export CXXFLAGS=-O0
install_and_use git "git+file://$root"
