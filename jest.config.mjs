// A bound that a plan refutes fails the solve, also in the commands that tests start.
process.env.FRESHLOT_STRICT = '1';

export default {
  roots: ['test'],
  transform: { '\\.ts$': ['ts-jest', { tsconfig: 'test/tsconfig.json' }] },
  // Solves use every core themselves.
  maxWorkers: 1,
  testTimeout: 120_000,
};
