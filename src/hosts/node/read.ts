import { createReadStream } from 'node:fs';
import { readFile, stat } from 'node:fs/promises';
import type { FileArgument } from '../../functions/declare';
import { checkLimit } from '../../inputs/tables/limits';
import { fileError } from './file-error';

/** Reads a scenario or a table. One past the limit is refused before it is read. */
export async function readInput(name: string): Promise<FileArgument> {
  try {
    const stats = await stat(name);
    checkLimit(name, 'bytes', stats.size);
    return { name, bytes: await (stats.isFile() ? readFile(name) : readPipe(name)) };
  } catch (error) {
    throw fileError('read', name, error);
  }
}

/** A pipe has no size until it ends, which it may never do. */
async function readPipe(name: string): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of createReadStream(name) as AsyncIterable<Buffer>) {
    checkLimit(name, 'bytes', (size += chunk.length));
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}
