import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';
import { layers } from './scripts/lint/layers.mjs';

const computing = ['dsl/**', 'src/{numerics,inputs,models,engine,functions}/**'];

const node = { regex: '^node:', message: 'Only the Node hosts know Node.' };
const univer = { regex: '^@univerjs', message: 'Only the workbench knows Univer.' };
const forbid = (files, ...patterns) => ({ files, rules: { 'no-restricted-imports': ['error', { patterns }] } });

const inexact = 'exp expm1 log log1p log2 log10 pow cbrt hypot sin cos tan asin acos atan atan2 sinh cosh tanh random';
const sameBits = 'Its last bits differ between hosts: use src/numerics/elementary.';

export default typescript.config(
  { ignores: ['dist', 'build', 'coverage', 'src/numerics/kernels/binary.js'] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: { ...globals.node, ...globals.browser, ...globals.jest } } },
  { files: ['**/*.{js,cjs}'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  {
    files: ['src/**/*.{ts,tsx}', 'dsl/**/*.ts'],
    plugins: { project: { rules: { layers } } },
    rules: {
      'project/layers': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      'no-eval': 'error',
      'no-new-func': 'error',
      eqeqeq: 'error',
    },
  },
  forbid(['src/**', 'dsl/**'], node, univer),
  forbid(['src/hosts/{node,lsp,cli}/**'], univer),
  forbid(['src/hosts/workbench/**'], node),
  {
    files: computing,
    rules: {
      'no-restricted-globals': [
        'error',
        'window',
        'document',
        'process',
        'Buffer',
        'Office',
        'Excel',
        'CustomFunctions',
      ],
      'no-restricted-properties': [
        'error',
        ...inexact.split(' ').map((property) => ({ object: 'Math', property, message: sameBits })),
      ],
      'no-restricted-syntax': ['error', { selector: ':matches([operator="**"], [operator="**="])', message: sameBits }],
    },
  },
);
