// Microsoft's tools are called as functions, which throw. Their commands print an error and then exit with 0.
const { spawnSync } = require('node:child_process');
const { existsSync } = require('node:fs');
const { officeTool } = require('./office-tools');

const EXCEL_KEY = 'HKLM\\SOFTWARE\\Microsoft\\Windows\\CurrentVersion\\App Paths\\excel.exe';

function hasExcel(platform = process.platform) {
  if (platform === 'win32') return spawnSync('reg', ['query', EXCEL_KEY], { stdio: 'ignore' }).status === 0;
  return platform === 'darwin' && existsSync('/Applications/Microsoft Excel.app');
}

/** Has the system trust a certificate for localhost, which it asks the user to confirm, and returns it. */
async function trustedCertificate() {
  return (await officeTool('office-addin-dev-certs')).getHttpsServerOptions();
}

/** Registers the add-in and starts Excel. Nothing reports back whether Excel then loaded it. */
async function sideload(manifest) {
  const { startDebugging } = await officeTool('office-addin-debugging');
  await startDebugging(manifest, { appType: 'desktop', app: 'excel', enableDebugging: false });
}

async function unload(manifest) {
  // stopDebugging would do both, but it only prints a failure to unregister.
  await (await officeTool('office-addin-dev-settings')).unregisterAddIn(manifest);
  await (await officeTool('office-addin-debugging')).stopDebugging(manifest);
}

module.exports = { hasExcel, sideload, trustedCertificate, unload };
