import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import { readdirSync } from 'node:fs';
import globals from 'globals';
import tseslint from 'typescript-eslint';

const HOSTS = ['@jupyter*/*', '@lumino/*', '@codemirror/*', 'react', 'node:*'];
const FRONT_ENDS = ['migration', 'datasets', 'lab', 'cli'];

/** Forbids these folders of `src/`, from wherever a relative path starts. */
const outside = (...folders) => ({
  regex: `^(\\.\\./)+(${folders.join('|')})(/|$)`,
  message: 'Imports run one way: see docs/architecture.md.'
});

/** The engine's layers, from the lowest. */
const LAYERS = ['syntax', 'core', 'ipynb', 'semantic', 'families'];
const ENGINE_TOP = { regex: '^(\\.\\./)+(engine|scan|outline)$' };

const FAMILIES = readdirSync(new URL('src/engine/families', import.meta.url), {
  withFileTypes: true
})
  .filter(entry => entry.isDirectory())
  .map(entry => entry.name);

const insideOtherFamilies = own => ({
  regex: `/(${FAMILIES.filter(name => name !== own).join('|')})/`,
  message: 'Use another family through its index.ts.'
});

/** Keeps a layer free of JupyterLab, the DOM, Node and the layers above it. */
const portable = (folder, ...above) => ({
  files: [`src/${folder}/**`],
  rules: {
    'no-restricted-imports': [
      'error',
      { patterns: [{ group: HOSTS }, outside(...FRONT_ENDS), ...above] }
    ],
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
  globalIgnores([
    '.venv',
    'build',
    'dist',
    'lib',
    '**/bundle',
    '**/labextension'
  ]),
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
  portable('snippets', outside('engine', 'outputs')),
  portable('outputs', outside('engine')),
  portable('engine', insideOtherFamilies()),
  ...LAYERS.slice(0, -1).map((layer, index) =>
    portable(`engine/${layer}`, outside(...LAYERS.slice(index + 1)), ENGINE_TOP)
  ),
  ...FAMILIES.map(family =>
    portable(
      `engine/families/${family}`,
      insideOtherFamilies(family),
      ENGINE_TOP
    )
  )
);
