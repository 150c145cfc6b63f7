const { existsSync, readFileSync } = require('node:fs');
const path = require('node:path');
const { npmInstall, root } = require('./run');

const readJson = (...parts) => JSON.parse(readFileSync(path.join(...parts), 'utf8'));

/** Whether every package that the project names is there, in the version that the lock file holds. */
function isInstalled(folder) {
  const { packages } = readJson(folder, 'package-lock.json');
  return Object.keys(packages[''].devDependencies).every((name) => {
    const manifest = path.join(folder, 'node_modules', name, 'package.json');
    return existsSync(manifest) && readJson(manifest).version === packages[`node_modules/${name}`].version;
  });
}

async function install() {
  const needed = readJson(root, 'package.json').engines.node.replace('>=', '');
  if (process.versions.node.localeCompare(needed, 'en', { numeric: true }) < 0) {
    throw new Error(`Pension ALM needs Node.js ${needed} or later, and this is ${process.versions.node}.`);
  }
  if (isInstalled(root)) return;
  console.error('Installing packages. This happens once.');
  await npmInstall(root, '--no-save --include=dev');
}

module.exports = { install, isInstalled };
