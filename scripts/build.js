// npm run build -- [node] [addin] [workbench] [--out FOLDER]
const { parseArgs } = require('node:util');
const { build, buildTypes } = require('./bundle/targets');

const TARGETS = ['node', 'addin', 'workbench'];

async function main() {
  const { values, positionals } = parseArgs({ options: { out: { type: 'string' } }, allowPositionals: true });
  const targets = positionals.length > 0 ? positionals : TARGETS;
  const unknown = targets.find((target) => !TARGETS.includes(target));
  if (unknown) throw new Error(`There is no target "${unknown}". Choose from ${TARGETS.join(', ')}.`);
  if (values.out && targets.length > 1) throw new Error('With --out, name one target.');

  for (const target of targets) {
    const out = await build(target, { out: values.out });
    if (target === 'node') buildTypes(out);
    console.error(`Built ${target} in ${out}`);
  }
}

main().catch((error) => {
  console.error(error.message);
  process.exitCode = 1;
});
