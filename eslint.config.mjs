import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

const HOSTS = ['@jupyter*/*', '@lumino/*', '@codemirror/*', 'react', 'node:*'];
const FRONT_ENDS = ['**/migration/*', '**/datasets/*', '**/cli/*'];

/** Keeps a layer free of JupyterLab, the DOM, Node and the layers above it. */
const portable = (folder, above) => ({
  files: [`src/${folder}/**`],
  rules: {
    'no-restricted-imports': ['error', { patterns: [...HOSTS, ...above] }],
    'no-restricted-globals': [
      'error',
      'window',
      'document',
      'navigator',
      'fetch',
      'process',
      'Buffer',
      'require'
    ]
  }
});

export default defineConfig(
  globalIgnores(['.venv', 'build', 'dist', 'lib', '**/labextension']),
  js.configs.recommended,
  tseslint.configs.recommended,
  { rules: { curly: 'error', eqeqeq: 'error' } },
  {
    files: ['src/**'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': [
        'error',
        { allowExpressions: true }
      ]
    }
  },
  {
    files: ['**/*.{js,mjs}'],
    languageOptions: { globals: globals.node },
    rules: { '@typescript-eslint/no-require-imports': 'off' }
  },
  portable('engine', FRONT_ENDS),
  portable('snippets', [...FRONT_ENDS, '**/engine', '**/engine/*'])
);
