const { availableParallelism } = require('node:os');

module.exports = {
  // Jest leaves one core idle, which on two cores runs every file in turn.
  maxWorkers: Math.max(2, availableParallelism() - 1),
  roots: ['<rootDir>/tests'],
  testMatch: ['**/*.test.ts'],
  testTimeout: 60000,
  transform: { '\\.tsx?$': ['@swc/jest', { jsc: { target: 'es2022' } }] }
};
