import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** Each layer may import only those before it. */
const layers = [
  ['kernels', 'maths', 'tables', 'data'],
  ['models', 'analytic'],
  ['simulation'],
  ['decisions', 'runtime'],
  ['functions'],
  ['engine', 'examples'],
  ['charts', 'workbook', 'gallery'],
  ['report'],
  ['browser', 'node'],
  ['taskpane'],
  ['excel', 'workbench', 'cli'],
];
const computing = layers.slice(0, 6).flat();
const folders = (names) => names.map((name) => `src/${name}/**`);

const direction = layers.flatMap((layer, depth) =>
  layer.map((name) => {
    const above = layers.slice(depth + 1).flat();
    const patterns = [];
    if (above.length > 0) {
      patterns.push({
        regex: `^(\\.\\./)+(${above.join('|')})(/|$)`,
        message: 'Data flows one way: see docs/architecture.md.',
      });
    }
    if (name !== 'node' && name !== 'cli')
      patterns.push({ regex: '^node:', message: 'Only the Node hosts know Node.' });
    if (name !== 'workbench') patterns.push({ regex: '^@univerjs', message: 'Only the workbench knows Univer.' });
    return { files: folders([name]), rules: { 'no-restricted-imports': ['error', { patterns }] } };
  }),
);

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
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      'no-eval': 'error',
      'no-new-func': 'error',
      eqeqeq: 'error',
    },
  },
  ...direction,
  {
    files: ['dsl/**'],
    rules: {
      'no-restricted-imports': [
        'error',
        { patterns: [{ regex: '/src/|^node:', message: 'The language stands alone.' }] },
      ],
    },
  },
  {
    files: ['dsl/**', ...folders(computing)],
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
