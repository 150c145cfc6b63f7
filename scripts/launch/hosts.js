const path = require('node:path');
const { logErrorMessage, parseNumber } = require('office-addin-cli');
const { headers } = require('../bundle/addin');
const folders = require('../bundle/folders');
const { build } = require('../bundle/targets');
const { serve } = require('../serve');
const { root } = require('./run');
const { hasExcel, sideload, trustedCertificate, unload } = require('./sideload');

const USUAL_PORT = 3000;
/** Windows refuses the ports that it has reserved as if for want of permission. */
const PORT_FAULTS = { EADDRINUSE: 'is in use', EACCES: 'is reserved' };

/** Serves the add-in to desktop Excel where there is one, and otherwise the workbench. Returns the server. */
async function startHost({ workbench, port: portText }) {
  const fault = 'The port must be a whole number from 0 to 65535.';
  const port = parseNumber(portText, fault);
  if (port !== undefined && !(/^\d+$/.test(portText) && port <= 65535)) throw new Error(fault);
  if (!workbench && hasExcel()) {
    try {
      return await startExcel(port);
    } catch (error) {
      logErrorMessage(`The add-in could not be loaded into Excel, so the workbench follows. ${error.message}`);
    }
  }
  return startWorkbench(port);
}

async function startExcel(port) {
  const server = await listen(folders.addin, port, { headers, tls: await trustedCertificate() });
  await closeOnFailure(server, async () => {
    await build('addin', { address: server.address });
    await sideload(path.join(folders.addin, 'manifest.xml'));
  });
  console.log(`\nThe add-in is registered, and Excel has been asked to open it from ${server.address}`);
  console.log('Ctrl-C stops the server, and "npm stop" takes the add-in out of Excel.');
  return server;
}

async function startWorkbench(port) {
  // A port that is taken should be reported before the wait for the build.
  const server = await listen(folders.workbench, port);
  console.error('\nBuilding the workbench. The first time takes a minute.');
  await closeOnFailure(server, () => build('workbench'));
  console.log(`\nThe workbench is at ${server.address}\nCtrl-C stops it.`);
  if (port === undefined && new URL(server.address).port !== String(USUAL_PORT)) {
    console.log(`A browser keeps work by address, so work from port ${USUAL_PORT} will not show here.`);
  }
  return server;
}

/** A server left open would keep its port, and keep the script from ending. */
async function closeOnFailure(server, work) {
  try {
    await work();
  } catch (error) {
    await server.close();
    throw error;
  }
}

/** Tries the same few ports each time, because a browser keeps the workbench's work by address. */
async function listen(folder, chosenPort, options = {}) {
  const ports = chosenPort === undefined ? Array.from({ length: 10 }, (_, step) => USUAL_PORT + step) : [chosenPort];
  for (const port of ports) {
    try {
      return await serve(folder, { ...options, port });
    } catch (error) {
      if (!PORT_FAULTS[error.code]) throw error;
      console.error(`Port ${port} ${PORT_FAULTS[error.code]}.`);
    }
  }
  throw new Error('Choose another port, as in "node scripts/start.js --port 4000".');
}

async function stopHost() {
  if (!hasExcel())
    return console.log('Desktop Excel was not found, so there is no add-in to remove. Ctrl-C stops the workbench.');
  try {
    // Excel knows the add-in by its id, which the source manifest has too, so the build may have been deleted.
    await unload(path.join(root, 'manifest.xml'));
  } catch (error) {
    throw new Error(`The add-in could not be taken out of Excel. ${error.message}`, { cause: error });
  }
  console.log('The add-in is no longer registered. If Excel is open, restart it.');
}

module.exports = { startHost, stopHost };
