// node scripts/build.js [node] [addin] [workbench] [--out FOLDER]
const folders = require('./bundle/folders');
const { build, buildTypes } = require('./bundle/targets');
const { readArguments } = require('./launch/arguments');
const { install } = require('./launch/install');
const { main } = require('./launch/run');

main(async () => {
  const { values, positionals } = readArguments({ options: { out: { type: 'string' } }, allowPositionals: true });
  const known = Object.keys(folders);
  const targets = positionals.length > 0 ? positionals : known;
  const unknown = targets.find((target) => !known.includes(target));
  if (unknown) throw new Error(`There is no target "${unknown}". Choose from ${known.join(', ')}.`);
  if (values.out && targets.length > 1) throw new Error('With --out, name one target.');

  await install();
  for (const target of targets) {
    const out = await build(target, { out: values.out });
    if (target === 'node') buildTypes(out);
    console.error(`Built ${target} in ${out}`);
  }
});
