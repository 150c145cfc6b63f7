import { stat } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { Diagnostic } from '../../../dsl';
import type { TextEdit } from '../../../dsl/editing';
import { InputError } from '../../errors';
import type { FileArgument } from '../../functions/declare';
import { type NodeEngine, nodeEngine } from '../node/engine';
import { WatchedFiles } from '../node/watched-files';

/** Checks the editor's unsaved text, with the tables that it names on disk, as `alm check` would. */
export class Checker {
  private readonly engine: NodeEngine;
  private checks = new WeakMap<TextDocument, { version: number; found: Promise<Diagnostic[]> }>();

  constructor(onTableChange: () => void) {
    const files = new WatchedFiles(() => {
      this.checks = new WeakMap();
      onTableChange();
    });
    const read = async (name: string): Promise<FileArgument> => {
      // Reading a pipe or a device may never end, and /dev/stdin holds the editor's own messages.
      const stats = await stat(name).catch(() => undefined);
      if (stats && !stats.isFile() && !stats.isDirectory())
        throw new InputError(`An editor cannot check ${name}, which is not an ordinary file. Name a file.`);
      return files.read(name);
    };
    this.engine = nodeEngine({ workers: 1, read });
  }

  /** Undefined if the text or a table changed meanwhile, so that what was found no longer fits. */
  async check(document: TextDocument): Promise<Diagnostic[] | undefined> {
    const { version } = document;
    let check = this.checks.get(document);
    if (check?.version !== version) {
      check = { version, found: this.engine.check(asFile(document)) };
      this.checks.set(document, check);
    }
    const found = await check.found;
    return document.version === version && this.checks.get(document) === check ? found : undefined;
  }

  /** The edits that put the text in the latest format. There are none if it has a mistake, or changed meanwhile. */
  async upgrade(document: TextDocument): Promise<TextEdit[]> {
    const { version } = document;
    try {
      const { edits } = await this.engine.upgrade(asFile(document));
      return document.version === version ? edits : [];
    } catch (error) {
      if (error instanceof InputError) return [];
      throw error;
    }
  }
}

/** The tables of a text that has no file are sought in the working folder. */
function asFile(document: TextDocument): FileArgument {
  const name = document.uri.startsWith('file:') ? fileURLToPath(document.uri) : 'The scenario';
  // The reader would drop a byte-order mark, which the editor counts as a column.
  return { name, bytes: new TextEncoder().encode(document.getText().replace(/^\ufeff/, ' ')) };
}
