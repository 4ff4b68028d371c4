export default {
  roots: ['test'],
  transform: { '\\.ts$': ['ts-jest', { tsconfig: 'test/tsconfig.json' }] },
  // Solves use every core themselves.
  maxWorkers: 1,
  testTimeout: 120_000,
};
