// node scripts/start.js [--workbench] [--port N]
const path = require('node:path');
const { build } = require('./bundle/targets');
const { readArguments } = require('./launch/arguments');
const { install } = require('./launch/install');
const { main, runNode } = require('./launch/run');

main(async () => {
  const { values } = readArguments({ options: { workbench: { type: 'boolean' }, port: { type: 'string' } } });
  await install();
  const dist = await build('node');
  console.log(
    "\nThe case study's efficient region: at each normal contribution rate, the shares in equities from low to high\n" +
      'cannot be improved on for both shortfall and excess contributions. 0.6 is 60%.\n',
  );
  await runNode(path.join(dist, 'alm.js'), ['call', 'EFFICIENTREGION', 'dsl/examples/case_study.alm']);
  // Loaded only now, since it needs the installed packages.
  await require('./launch/hosts').startHost(values);
});
