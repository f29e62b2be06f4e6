import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import { builtinModules } from 'node:module';
import ts from 'typescript-eslint';
import { architecture } from './scripts/lint/layers.js';

const TESTS = ['**/*.test.ts'];
const NODE_MODULES = `^(node:|(${builtinModules.join('|')})$)`;

/**
 * Forbids static and dynamic imports that match.
 * @param {string} regex
 * @param {string} message
 * @returns {import('eslint').Linter.RulesRecord}
 */
const forbidImports = (regex, message) => ({
  'no-restricted-imports': ['error', { patterns: [{ regex, message }] }],
  'no-restricted-syntax': [
    'error',
    { selector: `ImportExpression[source.value=/${regex.replaceAll('/', '\\u002f')}/]`, message },
  ],
});

/** @type {import('eslint').Linter.RulesRecord} */
const pure = {
  'no-restricted-globals': ['error', 'process', 'Date', 'performance', 'setTimeout', 'fetch', 'console'],
  'no-restricted-properties': ['error', { object: 'Math', property: 'random', message: 'Use a seed.' }],
};

export default defineConfig(
  // Examples and fixtures are contestants' programs, many of them wrong on purpose.
  { ignores: ['dist', 'examples', 'example-results', '**/fixtures'] },
  js.configs.recommended,
  ts.configs.recommendedTypeChecked,
  {
    languageOptions: { parserOptions: { projectService: true } },
    rules: { eqeqeq: 'error', 'no-undef': 'off', '@typescript-eslint/no-explicit-any': 'error' },
  },
  { files: [...TESTS, 'libs/**'], extends: [ts.configs.disableTypeChecked] },
  { files: ['libs/**'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  {
    files: ['checkers/**'],
    ignores: TESTS,
    rules: {
      ...pure,
      ...forbidImports('^[^.]|/(judge|reference-solvers|scripts|libs)/', 'Checkers import only checkers.'),
    },
  },
  {
    files: ['reference-solvers/**'],
    ignores: TESTS,
    rules: {
      ...pure,
      ...forbidImports(
        `${NODE_MODULES}|/(judge|scripts|libs)/`,
        'Solvers are pure and import only checkers.',
      ),
    },
  },
  {
    files: ['judge/**'],
    ignores: TESTS,
    rules: forbidImports('/scripts/', 'The judge must run without the scripts.'),
  },
  {
    files: ['{checkers,reference-solvers,judge,scripts}/**'],
    ignores: [...TESTS, '**/testing/**'],
    plugins: { architecture },
    rules: { 'architecture/layers': 'error', 'architecture/no-cycle': 'error' },
  },
  {
    files: ['judge/sandbox/**'],
    ignores: TESTS,
    rules: forbidImports('/(checkers|reference-solvers|scripts)/', 'The sandbox knows no verdicts.'),
  },
);
