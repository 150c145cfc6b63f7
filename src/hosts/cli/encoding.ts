import { windows1252fromString } from '@exodus/bytes/single-byte.js';
import type { FileArgument } from '../../functions/declare';
import { decode, startsWith } from '../../inputs/tables/decode';

const MARKS = ['\xef\xbb\xbf', '\xff\xfe', '\xfe\xff'];

/**
 * A file's new text in the file's own encoding, with its byte-order mark if it had one. Text in another code page,
 * which was read as windows-1252, thus gets its own bytes back.
 */
export function encodeLike({ bytes, name }: FileArgument, text: string): Uint8Array {
  const mark = Buffer.from(MARKS.find((each) => startsWith(bytes, each)) ?? '', 'latin1');
  const { encoding } = decode(bytes, name);
  if (encoding === 'windows-1252') return Buffer.concat([mark, windows1252fromString(text)]);
  const body = Buffer.from(text, encoding === 'UTF-8' ? 'utf8' : 'utf16le');
  return Buffer.concat([mark, encoding === 'UTF-16BE' ? body.swap16() : body]);
}
