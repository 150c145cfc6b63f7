// This file, arguments.js and install.js run in a fresh clone, so they use nothing but Node.
const { spawn } = require('node:child_process');
const path = require('node:path');

const root = path.join(__dirname, '../..');

function finished(child, name) {
  return new Promise((resolve, reject) => {
    child.on('error', reject);
    child.on('exit', (status) =>
      status === 0 ? resolve() : reject(new Error(`${name} failed: its output above says why.`)),
    );
  });
}

/** Runs a Node script in the checkout, on this terminal, and rejects if it fails. */
function runNode(script, args, env = {}) {
  const options = { cwd: root, stdio: 'inherit', env: { ...process.env, ...env } };
  return finished(spawn(process.execPath, [script, ...args], options), path.parse(script).name);
}

/** Installs the packages of a folder's package.json. On Windows only a shell can run npm, so `flags` must need no quotes. */
function npmInstall(folder, flags) {
  const command = `npm install --ignore-scripts --no-audit --no-fund ${flags}`;
  return finished(spawn(command, { cwd: folder, stdio: 'inherit', shell: true }), 'npm install');
}

/** Runs a script's work, and reports a failure without a stack trace. */
function main(work) {
  work().catch((error) => {
    console.error(error.message);
    process.exitCode = 1;
  });
}

module.exports = { main, npmInstall, root, runNode };
