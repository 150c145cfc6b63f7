// npm keeps for itself every flag that does not follow a bare `--`, and PowerShell can drop that `--` (npm/cli#7375).
// A script can see such a flag only as an environment variable: `--port 3000` becomes npm_config_port=true.
const { createRequire } = require('node:module');
const path = require('node:path');
const { parseArgs } = require('node:util');
const { root } = require('./run');

const PREFIX = 'npm_config_';
/** Not flags, though npm does not list them among its settings: npm itself or a set-up for node-gyp puts them there. */
const NOT_FLAGS = ['global-prefix', 'local-prefix', 'npm-version', 'node-gyp', 'nodedir', 'python', 'msvs-version'];

/** The names of npm's own settings. Undefined if this npm does not keep them in the usual place. */
function npmSettings() {
  try {
    return Object.keys(createRequire(process.env.npm_execpath)('@npmcli/config/lib/definitions').definitions);
  } catch {
    return undefined;
  }
}

/** Stops if npm kept one of the script's `flags`, and warns of any other that npm kept but has no use for. */
function checkSwallowedFlags(flags = []) {
  // Flags given to `npm install`, which runs `prepare`, are meant for npm.
  if ([undefined, 'prepare'].includes(process.env.npm_lifecycle_event)) return;
  const script = path.relative(root, process.argv[1]).replaceAll('\\', '/');
  const fix = `Give it to the script itself, as in "node ${script} ...".`;
  const settings = npmSettings();
  for (const variable of Object.keys(process.env).filter((name) => name.startsWith(PREFIX))) {
    const flag = variable.slice(PREFIX.length).replaceAll('_', '-');
    if (flags.includes(flag)) throw new Error(`npm kept --${flag} for itself, so nothing was done. ${fix}`);
    if (!settings || settings.includes(flag) || NOT_FLAGS.includes(flag)) continue;
    console.error(`Warning: npm kept --${flag} for itself, so it has no effect. ${fix}`);
    // The scripts that this one runs need not repeat the warning.
    delete process.env[variable];
  }
}

/** Reads the command line. `config` is that of Node's `parseArgs`. */
function readArguments(config = {}) {
  checkSwallowedFlags(Object.keys(config.options ?? {}));
  // Someone who is used to npm may put `--` before the flags here too.
  return parseArgs({ ...config, args: process.argv.slice(2).filter((arg) => arg !== '--') });
}

module.exports = { checkSwallowedFlags, readArguments };
