import { statSync } from 'node:fs';
import type { FileArgument } from '../../functions/declare';
import { readInput } from './read';

const POLL_MS = 250;

/** Text that changes when the file does. A file that is missing, or out of reach, has one too. */
function stampOf(name: string): string {
  try {
    const { ino, size, mtimeMs, ctimeMs } = statSync(name);
    return [ino, size, mtimeMs, ctimeMs].join();
  } catch {
    return '';
  }
}

/**
 * Reads files, and tells when any has changed since, after which it forgets them all. It polls, because the system's
 * own notices miss files on a network drive, and files that a program saves by replacing them.
 */
export class WatchedFiles {
  private readonly stamps = new Map<string, string>();

  constructor(onChange: () => void) {
    setInterval(() => {
      if ([...this.stamps].every(([name, stamp]) => stampOf(name) === stamp)) return;
      this.stamps.clear();
      onChange();
    }, POLL_MS);
  }

  readonly read = (name: string): Promise<FileArgument> => {
    if (!this.stamps.has(name)) this.stamps.set(name, stampOf(name));
    return readInput(name);
  };
}
