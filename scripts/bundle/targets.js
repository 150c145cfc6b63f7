const { execFileSync } = require('node:child_process');
const { chmodSync, readdirSync, statSync, writeFileSync } = require('node:fs');
const path = require('node:path');
const { root } = require('../launch/run');

const modified = (file) => statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;

/** Compiles the kernels, unless they are newer than their source. */
function buildKernels() {
  const script = path.join(root, 'scripts/build-kernels.mjs');
  const folder = path.join(root, 'src/numerics/kernels/assembly');
  const sources = [script, ...readdirSync(folder).map((file) => path.join(folder, file))];
  if (modified(path.join(root, 'src/numerics/kernels/binary.js')) > Math.max(...sources.map(modified))) return;
  execFileSync(process.execPath, [script], { stdio: 'inherit' });
}

/** Builds one of webpack.config.js's targets and returns its folder. */
async function build(target, options = {}) {
  buildKernels();
  const [config] = require('../../webpack.config')({ target, ...options });
  const out = config.output.path;

  const compiler = require('webpack')(config);
  const stats = await new Promise((resolve, reject) =>
    compiler.run((error, result) => compiler.close(() => (error ? reject(error) : resolve(result)))),
  );
  if (stats.hasErrors()) throw new Error(`The ${target} build failed.\n${stats.toString('errors-only')}`);
  if (stats.hasWarnings()) console.warn(stats.toString('errors-warnings'));
  if (target === 'node') chmodSync(path.join(out, 'alm.js'), 0o755);
  return out;
}

/** Writes the library's types as one file, which holds only what the library exports. */
function buildTypes(out) {
  const { generateDtsBundle } = require('dts-bundle-generator');
  const entry = { filePath: path.join(root, 'src/index.ts'), output: { noBanner: true, exportReferencedTypes: false } };
  const [types] = generateDtsBundle([entry], { preferredConfigPath: path.join(__dirname, 'tsconfig.json') });
  writeFileSync(path.join(out, 'index.d.ts'), types);
}

module.exports = { build, buildKernels, buildTypes };
