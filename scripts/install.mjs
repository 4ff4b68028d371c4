// The package's install script: keeps the prebuilt binary if it loads here, and otherwise builds one.
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { COMPILER_PACKAGES, fail, gypEnvironment, installAdvice, missingPackages, ROOT, run } from './system.mjs';

function hasWorkingBinary() {
  try {
    return Boolean(createRequire(import.meta.url)('node-gyp-build')(ROOT));
  } catch {
    return false;
  }
}

// In a checkout, the prepare script does the building.
if (!existsSync(join(ROOT, 'lib')) && !hasWorkingBinary()) {
  const missing = missingPackages([...COMPILER_PACKAGES, 'python3']);
  if (missing.length) fail(installAdvice(missing));
  run('node-gyp', ['rebuild'], { env: gypEnvironment() });
}
