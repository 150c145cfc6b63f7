// These packages ship only as ES modules, so jest must transform them.
const esModules = [
  'chevrotain',
  'd3[^/]*',
  'internmap',
  'delaunator',
  'robust-predicates',
  '@observablehq',
  '@exodus',
  'css-select|css-what|cssomnom|boolbase|nth-check|htmlparser2|dom[^/]*|entities',
  'saxen',
];

// Each of these tests starts the whole workbench in a browser, so they are left to `npm run test:all`.
const slowest = ['workbench/session.test', 'workbench/workbench.test', 'taskpane/pane.test'];

module.exports = {
  testPathIgnorePatterns: process.env.ALM_ALL_TESTS ? [] : slowest,
  roots: ['<rootDir>/test'],
  testMatch: ['**/*.test.{ts,tsx}'],
  testTimeout: 120_000,
  // By default jest would leave one of two cores idle.
  maxWorkers: Math.max(2, require('node:os').availableParallelism() >> 1),
  // Reading a global is slow in jest's sandbox, and the models' loops read these.
  sandboxInjectedGlobals: ['Math', 'Number', 'Float64Array'],
  transform: {
    '\\.(alm|csv)$': '<rootDir>/test/support/text-transform.cjs',
    '\\.(m?js|tsx?)$': [
      '@swc/jest',
      { jsc: { target: 'es2022', transform: { react: { runtime: 'automatic', importSource: 'preact' } } } },
    ],
  },
  transformIgnorePatterns: [`node_modules/(?!(${esModules.join('|')})/)`],
  moduleNameMapper: { '^chevrotain$': '<rootDir>/node_modules/chevrotain/lib/chevrotain.mjs' },
};
