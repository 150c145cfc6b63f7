import { randomUUID } from 'node:crypto';
import { realpathSync, rmSync, statSync } from 'node:fs';
import { access, chmod, constants, rename, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { InputError } from '../../errors';
import type { FileArgument } from '../../functions/declare';
import { fileError } from '../node/file-error';
import { readInput } from '../node/read';

export type FileContent = string | Uint8Array | AsyncIterable<string | Uint8Array>;

/** One command's files. Each output is written whole or not at all, and never over an input. */
export class Files {
  private readonly inputs = new Set<string>();

  constructor(private readonly reader = readInput) {}

  readonly read = async (name: string): Promise<FileArgument> => {
    const file = await this.reader(name);
    this.inputs.add(name);
    return file;
  };

  /** Finds, before a long calculation, what would stop these from being written. */
  async checkOutputs(names: readonly string[]): Promise<void> {
    for (const [index, name] of names.entries()) {
      await writing(name, async () => {
        const input = [...this.inputs].find((other) => isSameFile(name, other));
        if (input)
          throw new InputError(`Cannot write ${name}: it would replace the input ${input}. Choose another name.`);
        if (names.slice(0, index).some((other) => isSameFile(name, other))) {
          throw new InputError(`${name} is named for two outputs. Give each its own name.`);
        }
        const existing = statSync(name, { throwIfNoEntry: false });
        if (/(^|[\\/])$/.test(name) || (existing && !existing.isFile())) {
          throw new InputError(`Cannot write "${name}": it is not an ordinary file. Name a file.`);
        }
        if (existing) await access(name, constants.W_OK);
        await access(path.dirname(destination(name)), constants.W_OK);
      });
    }
  }

  /** Writes each beside its destination, and moves them into place only when all are complete. */
  async write(outputs: readonly { name: string; content: FileContent }[]): Promise<void> {
    const drafts = outputs.map((output) => {
      const target = destination(output.name);
      return { ...output, target, draft: path.join(path.dirname(target), `.alm-${randomUUID()}.tmp`) };
    });
    const discard = (): void => drafts.forEach(({ draft }) => rmSync(draft, { force: true }));
    process.on('exit', discard);
    try {
      for (const { name, content, target, draft } of drafts) {
        // A file that is replaced keeps its permissions, which may be all that guards a client's figures.
        const mode = statSync(target, { throwIfNoEntry: false })?.mode;
        await writing(name, () => writeFile(draft, content, { flag: 'wx', flush: true, mode }));
        if (mode !== undefined) await writing(name, () => chmod(draft, mode));
      }
      // A stream may have read more inputs on its way.
      await this.checkOutputs(outputs.map(({ name }) => name));
      for (const { name, target, draft } of drafts) await writing(name, () => rename(draft, target));
    } finally {
      discard();
      process.off('exit', discard);
    }
  }
}

async function writing(name: string, step: () => Promise<void>): Promise<void> {
  try {
    await step();
  } catch (error) {
    throw fileError('write', name, error);
  }
}

/** Where a name leads, through any symbolic links. */
function destination(name: string): string {
  if (statSync(name, { throwIfNoEntry: false })) return realpathSync(name);
  return path.join(realpathSync(path.dirname(name)), path.basename(name));
}

/** Compares the files themselves, which sees through hard links and through names that differ only in case. */
function isSameFile(first: string, second: string): boolean {
  const [a, b] = [first, second].map((name) => statSync(name, { bigint: true, throwIfNoEntry: false }));
  if (a?.ino && b?.ino) return a.dev === b.dev && a.ino === b.ino;
  return destination(first) === destination(second);
}
