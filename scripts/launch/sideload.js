// Microsoft's tools are fetched only where Excel is installed: one of them needs a native build that fails elsewhere.
const { spawnSync } = require('node:child_process');
const { existsSync, readFileSync } = require('node:fs');
const { homedir } = require('node:os');
const path = require('node:path');
const { runNpm } = require('./run');

const VERSIONS = { 'office-addin-debugging': '7.0.0', 'office-addin-dev-certs': '3.0.0' };
const EXCEL_KEY = 'HKLM\\SOFTWARE\\Microsoft\\Windows\\CurrentVersion\\App Paths\\excel.exe';

const runTool = (name, ...args) =>
  runNpm(['exec', '--yes', `--package=${name}@${VERSIONS[name]}`, '--', name, ...args]);

function hasExcel(platform = process.platform) {
  if (platform === 'win32') return spawnSync('reg', ['query', EXCEL_KEY], { stdio: 'ignore' }).status === 0;
  return platform === 'darwin' && existsSync('/Applications/Microsoft Excel.app');
}

/** Has the system trust a certificate for localhost, which it asks the user to confirm, and returns it. */
async function trustedCertificate() {
  await runTool('office-addin-dev-certs', 'install');
  const read = (file) => readFileSync(path.join(homedir(), '.office-addin-dev-certs', file));
  return { key: read('localhost.key'), cert: read('localhost.crt') };
}

const sideload = (manifest) =>
  runTool('office-addin-debugging', 'start', manifest, 'desktop', '--app', 'excel', '--no-debug');
const unload = (manifest) => runTool('office-addin-debugging', 'stop', manifest);

module.exports = { hasExcel, sideload, trustedCertificate, unload };
