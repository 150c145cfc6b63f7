// node scripts/fuzz.js [jest's arguments]
// The property tests of test/fuzz, run for longer. FUZZ_RUNS sets how many cases each tries.
const { buildKernels } = require('./bundle/targets');
const { checkSwallowedFlags } = require('./launch/arguments');
const { install } = require('./launch/install');
const { main, runNode } = require('./launch/run');

const A_DAY = 24 * 60 * 60 * 1000;

main(async () => {
  checkSwallowedFlags();
  await install();
  buildKernels();
  const args = ['test/fuzz', `--testTimeout=${A_DAY}`, ...process.argv.slice(2)];
  await runNode(require.resolve('jest/bin/jest'), args, { FUZZ_RUNS: process.env.FUZZ_RUNS ?? '20000' });
});
