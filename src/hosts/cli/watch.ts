import { WatchedFiles } from '../node/watched-files';
import { say } from './terminal';

/**
 * Does the work again whenever a file that it read, or tried to read, changes. Work that a change has outdated is
 * cancelled. It ends only with the process.
 */
export async function watch(work: (read: WatchedFiles['read'], signal: AbortSignal) => Promise<void>): Promise<never> {
  let controller = new AbortController();
  const files = new WatchedFiles(() => controller.abort());
  for (;;) {
    const { signal } = (controller = new AbortController());
    const changed = new Promise((resolve) => signal.addEventListener('abort', resolve));
    await work(files.read, signal).catch((error: unknown) => {
      if (!signal.aborted) say(error instanceof Error ? error.message : String(error));
    });
    if (!signal.aborted) say('Watching for changes. Ctrl-C stops.');
    await changed;
    say(`\n${new Date().toLocaleTimeString('en-GB')}: a file has changed.\n`);
  }
}
