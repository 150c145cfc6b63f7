// Everything that the command writes to standard output or standard error goes through here.
import { fstatSync } from 'node:fs';

const BAR_WIDTH = 30;
const CLEAR_LINE = '\r\x1b[K';

/** Characters that can drive a terminal, break a line, or reorder the text around them. */
const UNSAFE = /[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu;

/** Writes each unsafe character, but for those to `keep`, as JSON would. So JSON keeps its meaning. */
export const escapeControls = (text: string, keep = ''): string =>
  text.replace(UNSAFE, (sign) =>
    keep.includes(sign) ? sign : `\\u${sign.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );

/** Line breaks and tabs are the command's own layout, unless they come from within an argument, such as a file's name. */
function printable(text: string): string {
  const multiline = process.argv.slice(2).filter((word) => word.trim().includes('\n'));
  const joined = multiline.reduce((sofar, word) => sofar.replaceAll(word, () => escapeControls(word)), text);
  return escapeControls(joined.replaceAll('\r\n', '\n'), '\n\t');
}

export const writeOut = (text: string): void => void process.stdout.write(printable(text));
export const writeErr = (text: string): void => void process.stderr.write(printable(text));

/** Results go to standard output. */
export const print = (text: string): void => writeOut(`${text}\n`);

/** Messages go to standard error. */
export const say = (text: string): void => writeErr(`${text}\n`);

/** CSV has no escapes, so a file gets it exactly. A pipe may end at a terminal, so it is told of any change. */
export function printCsv(csv: string): void {
  const written = fstatSync(process.stdout.fd).isFile() ? csv : escapeControls(csv, '\n\t');
  process.stdout.write(`${written}\n`);
  if (written !== csv)
    say(
      'warning: Control characters in the result are written as \\uXXXX. For the exact text, use --json or redirect to a file.',
    );
}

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
