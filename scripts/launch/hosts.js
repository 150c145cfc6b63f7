const { existsSync } = require('node:fs');
const path = require('node:path');
const { logErrorMessage, parseNumber } = require('office-addin-cli');
const { headers } = require('../bundle/addin');
const folders = require('../bundle/folders');
const { build } = require('../bundle/targets');
const { serve } = require('../serve');
const { hasExcel, sideload, trustedCertificate, unload } = require('./sideload');

const USUAL_PORT = 3000;
const manifest = path.join(folders.addin, 'manifest.xml');

/** Serves the add-in to desktop Excel where there is one, and otherwise the workbench. Returns the server. */
async function startHost({ workbench, port: portText }) {
  const fault = 'The port must be a whole number from 0 to 65535.';
  const port = parseNumber(portText, fault);
  if (port !== undefined && !(Number.isInteger(port) && port >= 0 && port <= 65535)) throw new Error(fault);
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
  try {
    await build('addin', { address: server.address });
    await sideload(manifest);
  } catch (error) {
    await server.close();
    throw error;
  }
  console.log(`\nExcel is opening with the add-in, served from ${server.address}`);
  console.log('Ctrl-C stops the server, and "npm stop" takes the add-in out of Excel.');
  return server;
}

async function startWorkbench(port) {
  console.error('\nBuilding the workbench. The first time takes a minute.');
  const server = await listen(await build('workbench'), port);
  console.log(`\nThe workbench is at ${server.address}\nCtrl-C stops it.`);
  return server;
}

/** Tries the same few ports each time, because a browser keeps the workbench's work by address. */
async function listen(folder, chosenPort, options = {}) {
  const ports = chosenPort === undefined ? Array.from({ length: 10 }, (_, step) => USUAL_PORT + step) : [chosenPort];
  for (const port of ports) {
    try {
      return await serve(folder, { ...options, port });
    } catch (error) {
      if (error.code !== 'EADDRINUSE') throw error;
      console.error(`Port ${port} is in use.`);
    }
  }
  throw new Error('Choose another port, as in "npm start -- --port 4000".');
}

async function stopHost() {
  if (hasExcel() && existsSync(manifest)) await unload(manifest);
  else console.log('No add-in was loaded into Excel. Ctrl-C stops the workbench.');
}

module.exports = { startHost, stopHost };
