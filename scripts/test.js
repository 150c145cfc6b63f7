// node scripts/test.js [jest's arguments]
const { checkSwallowedFlags } = require('./launch/arguments');
const { install } = require('./launch/install');
const { main, runNode } = require('./launch/run');

main(async () => {
  checkSwallowedFlags();
  await install();
  await runNode('scripts/build.js', []);
  await runNode(require.resolve('jest/bin/jest'), process.argv.slice(2));
});
