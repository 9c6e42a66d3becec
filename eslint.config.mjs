import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';
import { oneWayImports } from './scripts/lint/one-way-imports.mjs';

/** What each folder may import, besides itself. */
const LAYERS = {
  'lib/contracts': [],
  'lib/client': ['lib/contracts'],
  storage: ['lib/server/database'],
  'lib/server': ['lib/contracts', 'lib/generated/prisma', 'storage', 'package.json'],
  components: ['lib/client', 'lib/contracts'],
  'app/api': ['lib/server', 'lib/contracts', 'lib/generated/routes'],
  app: ['components', 'lib'],
  cli: ['lib', 'storage', 'package.json'],
};

const TESTS = ['e2e/**', 'bench/**', '**/*.test.{ts,tsx}', '**/testing/**'];
const SOURCE = ['{app,cli,components,lib,storage}/**/*.{ts,tsx}'];

export default defineConfig(
  globalIgnores([
    '.cache',
    '.next',
    'data',
    'dist',
    'lib/generated',
    'public',
    'test-results',
    'next-env.d.ts',
  ]),
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: {
      eqeqeq: ['error', 'smart'],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: SOURCE,
    ignores: TESTS,
    plugins: { strongroom: { rules: { 'one-way-imports': oneWayImports } } },
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      'strongroom/one-way-imports': ['error', LAYERS],
      'max-lines': ['error', 300],
      '@typescript-eslint/no-floating-promises': 'error',
    },
  },
  {
    files: SOURCE,
    ignores: [...TESTS, '**/config.ts'],
    rules: {
      'no-restricted-properties': [
        'error',
        { object: 'process', property: 'env', message: 'Only config.ts reads the environment.' },
      ],
    },
  },
  {
    files: ['{app,components,lib/client}/**/*.{ts,tsx}'],
    plugins: { 'react-hooks': reactHooks },
    rules: { 'react-hooks/rules-of-hooks': 'error', 'react-hooks/exhaustive-deps': 'error' },
  },
  { files: TESTS, rules: { '@typescript-eslint/no-explicit-any': 'off', 'no-empty-pattern': 'off' } },
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
);
