// This file and install.js run in a fresh clone, so they use nothing but Node.
const { spawn } = require('node:child_process');
const path = require('node:path');

const root = path.join(__dirname, '../..');

/** Runs a Node script in the checkout, on this terminal, and rejects if it fails. */
function runNode(script, args, env = {}) {
  const child = spawn(process.execPath, [script, ...args], {
    cwd: root,
    stdio: 'inherit',
    env: { ...process.env, ...env },
  });
  return new Promise((resolve, reject) => {
    child.on('error', reject);
    child.on('exit', (status) =>
      status === 0 ? resolve() : reject(new Error(`${path.parse(script).name} failed: its output above says why.`)),
    );
  });
}

/** Runs the npm that started this script. Windows has no `npm` to run without a shell. */
function runNpm(args) {
  if (!process.env.npm_execpath) throw new Error('Run this through npm, as in "npm start" or "npm test".');
  return runNode(process.env.npm_execpath, args);
}

/** Runs a script's work, and reports a failure without a stack trace. */
function main(work) {
  work().catch((error) => {
    console.error(error.message);
    process.exitCode = 1;
  });
}

module.exports = { main, root, runNode, runNpm };
