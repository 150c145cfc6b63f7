import { formatScenario } from '../../../dsl/editing';
import { InputError } from '../../errors';
import { decodeText } from '../../inputs/tables/decode';
import { readInput } from '../node/read';
import { showDiagnostics } from './diagnostics';
import { encodeLike } from './encoding';
import { Files } from './files';
import { print, say } from './terminal';

/** Goes on past a faulty file, which is left as it is. */
export async function format(names: string[], { check }: { check?: boolean }): Promise<void> {
  for (const name of names) {
    try {
      const file = await readInput(name);
      const written = decodeText(file.bytes, file.name);
      const { text, diagnostics } = formatScenario(written);
      if (text === undefined) throw new InputError(showDiagnostics(diagnostics, file));
      if (text === written) continue;
      if (check) throw new InputError(`${name} is not formatted. Run alm fmt on it.`);
      await new Files().write([{ name, content: encodeLike(file, text) }]);
      print(`Formatted ${name}`);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      say(error.message);
      process.exitCode = 1;
    }
  }
}
