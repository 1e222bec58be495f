module.exports = {
  roots: ['<rootDir>/tests'],
  testMatch: ['**/*.test.ts'],
  testTimeout: 60000,
  transform: { '\\.tsx?$': ['@swc/jest', { jsc: { target: 'es2022' } }] }
};
