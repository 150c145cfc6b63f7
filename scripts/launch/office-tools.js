// Microsoft's tools for certificates and sideloading are of no use without desktop Excel, so they are fetched on demand.
const { existsSync, mkdirSync, readFileSync, writeFileSync } = require('node:fs');
const { createRequire } = require('node:module');
const path = require('node:path');
const { npmInstall, root } = require('./run');

const folder = path.join(root, 'node_modules/.cache/office-tools');
const packageFile = path.join(folder, 'package.json');
/** Written once npm has succeeded, so that an interrupted install is run again. */
const installedFile = path.join(folder, 'installed.json');

const dependencies = {
  'office-addin-debugging': '7.0.0',
  'office-addin-dev-certs': '3.0.0',
  'office-addin-dev-settings': '4.0.0',
  // office-addin-dev-settings needs these two, but does not declare them.
  semver: '^7',
  tslib: '^2',
};

/** Loads one of the tools, after fetching them all if need be. */
async function officeTool(name) {
  const wanted = JSON.stringify({ private: true, dependencies });
  if (!existsSync(installedFile) || readFileSync(installedFile, 'utf8') !== wanted) {
    console.error("Fetching Microsoft's tools for loading an add-in. This happens once.");
    mkdirSync(folder, { recursive: true });
    writeFileSync(packageFile, wanted);
    // Their one peer dependency needs a native build, and serves only Outlook and JSON manifests.
    await npmInstall(folder, '--legacy-peer-deps');
    writeFileSync(installedFile, wanted);
  }
  return createRequire(packageFile)(name);
}

module.exports = { officeTool };
