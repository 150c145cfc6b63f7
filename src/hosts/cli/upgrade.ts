import { applyEdits } from '../../../dsl/editing';
import { LATEST_FORMAT } from '../../../dsl/settings';
import { InputError } from '../../errors';
import type { FileArgument } from '../../functions/declare';
import type { Upgrade } from '../../functions/upgrade';
import { decodeText } from '../../inputs/tables/decode';
import { showDiagnostics } from './diagnostics';
import { encodeLike } from './encoding';
import { Files } from './files';
import { Session, type SessionOptions } from './session';
import { print, say } from './terminal';

/** Goes on past a faulty file, which is left as it is. */
export async function upgrade(names: string[], options: SessionOptions): Promise<void> {
  const session = new Session(options);
  try {
    for (const name of names) {
      await upgradeFile(name, session).catch((error: unknown) => {
        if (!(error instanceof InputError)) throw error;
        say(`${error.message}\n${name} is unchanged.\n`);
        process.exitCode = 1;
      });
    }
  } finally {
    session.engine.close();
  }
}

async function upgradeFile(name: string, session: Session): Promise<void> {
  const pairs = await session.pairs();
  const upgradeOf = (file: FileArgument): Promise<Upgrade> =>
    session.engine.upgrade(file, pairs).catch((error: unknown) => {
      const diagnostics = error instanceof InputError && error.diagnostics;
      throw diagnostics ? new InputError(showDiagnostics(diagnostics, file)) : error;
    });

  const file = await session.files.read(name);
  const { edits } = await upgradeOf(file);
  if (edits.length === 0) return print(`${name} is already in format ${LATEST_FORMAT}.`);
  const text = applyEdits(decodeText(file.bytes, file.name), edits);
  const upgraded = { ...file, bytes: new TextEncoder().encode(text) };
  // Reading the new text proves it sound before it is written, and places each doubt on its new line.
  const { doubts } = await upgradeOf(upgraded);
  await new Files().write([{ name, content: encodeLike(file, text) }]);

  print(`Upgraded ${name} to format ${LATEST_FORMAT}. Its results are the same; some tables gain rows or columns.`);
  for (const line of edits.flatMap(({ replacement }) => replacement.split(/[\r\n]/)))
    if (line.includes('#')) print(`  ${line.trim()}`);
  if (doubts.length > 0) print(`\nThese doubts are accepted. Look into each.\n\n${showDiagnostics(doubts, upgraded)}`);
}
