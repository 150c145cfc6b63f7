// npm test -- [jest's arguments]
const { install } = require('./launch/install');
const { main, runNode } = require('./launch/run');

main(async () => {
  await install();
  await runNode('scripts/build.js', []);
  await runNode(require.resolve('jest/bin/jest'), process.argv.slice(2));
});
