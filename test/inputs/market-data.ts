import { file } from './tables/inputs';

/** An input that keeps its notes, and its doubts with their codes. */
export function listening(content, { choose = [], ...rest } = {}) {
  const [notes, doubts] = [[], []];
  const source = typeof content === 'string' || content instanceof Uint8Array ? file(content, ...choose) : content;
  const onNote = (note, code) => (code ? doubts.push(`${code}: ${note}`) : notes.push(note));
  return { input: { ...source, ...rest, onNote }, notes, doubts };
}

export const close = (values, digits = 12) => values.map((value) => expect.closeTo(value, digits));
export const oneDoubt = (code, text) => [expect.stringMatching(new RegExp(`^${code}: .*${text}`))];
