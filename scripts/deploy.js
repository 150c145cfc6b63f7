// node scripts/deploy.js ADDRESS [--namespace NAME] [--out FOLDER]
const path = require('node:path');
const { readDeployment } = require('./bundle/deployment');
const { build } = require('./bundle/targets');
const { readArguments } = require('./launch/arguments');
const { install } = require('./launch/install');
const { main, root } = require('./launch/run');

main(async () => {
  const { values, positionals } = readArguments({
    options: { namespace: { type: 'string' }, out: { type: 'string', default: path.join(root, 'build/deploy') } },
    allowPositionals: true,
  });
  const deployment = readDeployment(positionals, values.namespace);
  await install();
  const out = await build('addin', { ...deployment, out: values.out });
  console.log(`Copy the files in ${out} to ${deployment.address}`);
  console.log(
    `Then give ${path.join(out, 'manifest.xml')} to your Microsoft 365 administrator: see docs/installing.md.`,
  );
});
