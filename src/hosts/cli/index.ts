import { constants } from 'node:os';
import { CommanderError } from 'commander';
import { createProgram } from './program';
import { say } from './terminal';
import { UsageError } from './usage-error';

const FAULT = 1;
const WRONG_USAGE = 2;

// Leaving through `exit` lets half-written files and the progress bar be cleared away.
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
  process.on(signal, () => process.exit(128 + constants.signals[signal]));
}

// A reader that has seen enough, as `head` does, is no fault.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code === 'EPIPE') return;
  say(`The result could not be written: ${error.message}`);
  process.exitCode = FAULT;
});
process.stderr.on('error', () => {});

createProgram()
  .parseAsync()
  .catch((error: unknown) => {
    if (error instanceof CommanderError) {
      process.exitCode = error.exitCode === 0 ? 0 : WRONG_USAGE;
    } else {
      say(error instanceof Error ? error.message : String(error));
      process.exitCode = error instanceof UsageError ? WRONG_USAGE : FAULT;
    }
  });
