// A bound that a plan refutes fails the solve, also in the commands that tests start.
process.env.FRESHLOT_STRICT = '1';

export default {
  roots: ['test'],
  transform: { '\\.ts$': ['ts-jest', { tsconfig: 'test/tsconfig.json' }] },
  // Solves use several cores themselves, but oracles use one and queues mostly wait.
  maxWorkers: 2,
  testTimeout: 120_000,
};
