const BAR_WIDTH = 30;
const CLEAR_LINE = '\r\x1b[K';

/** Users' text must not be able to move the cursor or recolour the terminal. */
const printable = (text: string): string => text.replace(/\r\n/g, '\n').replace(/[^\P{Cc}\n\t]/gu, '\ufffd');

/** Results go to standard output. */
export const print = (text: string): void => void process.stdout.write(`${printable(text)}\n`);

/** Messages go to standard error. */
export const say = (text: string): void => void process.stderr.write(`${printable(text)}\n`);

/** Shows a bar while the work runs, if a person is watching. */
export async function withProgress<T>(work: (onProgress?: (done: number) => void) => Promise<T>): Promise<T> {
  if (!process.stderr.isTTY || process.env.TERM === 'dumb') return work();
  let shown = -1;
  const clear = (): void => void process.stderr.write(CLEAR_LINE);
  process.on('exit', clear);
  try {
    return await work((done) => {
      const percent = Math.floor(100 * done);
      if (percent === shown) return;
      shown = percent;
      process.stderr.write(`${CLEAR_LINE}[${'#'.repeat(Math.floor(BAR_WIDTH * done)).padEnd(BAR_WIDTH)}] ${percent}%`);
    });
  } finally {
    clear();
    process.off('exit', clear);
  }
}
