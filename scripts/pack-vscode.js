// Packs editors/vscode, with the language server inside it, as build/pension-alm.vsix.
const { cpSync, readFileSync, rmSync, writeFileSync } = require('node:fs');
const { createRequire } = require('node:module');
const path = require('node:path');
const { version } = require('../package.json');
const { build } = require('./bundle/targets');
const { install } = require('./launch/install');
const { main, npmInstall, root } = require('./launch/run');

const folder = path.join(root, 'build/vscode');
const manifest = path.join(folder, 'package.json');

main(async () => {
  await install();
  rmSync(folder, { recursive: true, force: true });
  cpSync(path.join(root, 'editors/vscode'), folder, { recursive: true });
  cpSync(path.join(root, 'LICENSE'), path.join(folder, 'LICENSE'));
  const files = ['*.js', '*.json', 'LICENSE', 'README.md', 'server', 'node_modules'];
  writeFileSync(manifest, JSON.stringify({ ...JSON.parse(readFileSync(manifest, 'utf8')), version, files }, null, 2));
  await build('node', { out: path.join(folder, 'server') });

  // Microsoft's packing tool is large and has no other use, so it is fetched only here.
  await npmInstall(folder, '--include=dev --no-package-lock');
  await createRequire(manifest)('@vscode/vsce').createVSIX({
    cwd: folder,
    packagePath: path.join(root, 'build/pension-alm.vsix'),
    allowMissingRepository: true,
  });
});
