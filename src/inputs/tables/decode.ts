import { windows1252toString } from '@exodus/bytes/single-byte.js';
import { InputError } from '../../errors';
import { checkLimit } from './limits';

const signatures = [
  ['PK\x03\x04', 'a workbook or a zip archive'],
  ['\xd0\xcf\x11\xe0', 'an old .xls workbook, or one with a password'],
  ['%PDF-', 'a PDF'],
  ['\x1f\x8b', 'a gzip archive'],
  ['{\\rtf', 'rich text'],
  ['\xff\xfe\0\0', 'UTF-32'],
];

export const startsWith = (bytes: Uint8Array, signature: string): boolean =>
  [...signature].every((character, i) => bytes[i] === character.charCodeAt(0));

/** The text of a file in UTF-8, UTF-16 or windows-1252, without its byte-order mark. */
export const decodeText = (bytes: Uint8Array, name: string): string => decode(bytes, name).text;

export function decode(bytes: Uint8Array, name: string): { text: string; encoding: string } {
  checkLimit(name, 'bytes', bytes.length);
  const refuse = (what: string): InputError =>
    new InputError(`${name} is ${what}, not plain text. Save it as UTF-8 text, or a table as CSV or .xlsx.`);
  const known = signatures.find(([signature]) => startsWith(bytes, signature));
  if (known) throw refuse(known[1]);

  let encoding = wideEncoding(bytes) ?? 'UTF-8';
  let text: string;
  try {
    text = new TextDecoder(encoding, { fatal: encoding === 'UTF-8' }).decode(bytes);
  } catch {
    encoding = 'windows-1252';
    text = windows1252toString(bytes.subarray(startsWith(bytes, '\xef\xbb\xbf') ? 3 : 0));
  }
  // Old programs end a file with Ctrl-Z or pad it with zeros.
  let end = text.length;
  while (end > 0 && '\0\x1a'.includes(text[end - 1])) end--;
  text = text.slice(text.startsWith('\ufeff') ? 1 : 0, end);
  // eslint-disable-next-line no-control-regex
  if (/[\0-\x08\x0e-\x19][^]*[\0-\x08\x0e-\x19]/.test(text.slice(0, 4096))) throw refuse('a binary file');
  return { text, encoding };
}

/** UTF-16 without a mark shows itself by the zero half of each Latin letter. */
function wideEncoding(bytes: Uint8Array): string | undefined {
  if (startsWith(bytes, '\xff\xfe')) return 'UTF-16LE';
  if (startsWith(bytes, '\xfe\xff')) return 'UTF-16BE';
  const head = bytes.subarray(0, 200);
  const zeros = [0, 0];
  head.forEach((byte, i) => (zeros[i % 2] += Number(byte === 0)));
  if (Math.abs(zeros[1] - zeros[0]) <= head.length / 4) return undefined;
  return zeros[1] > zeros[0] ? 'UTF-16LE' : 'UTF-16BE';
}
