import { readScenario } from '../../dsl';
import { inline } from '../inputs/tables/inputs';

/** A scheme's settings, and a way to open its tables in which `file("…")` is `given`. */
export function scheme(kind, settings, given?) {
  const { scenario, diagnostics } = readScenario(`scheme ${kind} {\n${settings}\n}\neconomy wilkie {}`);
  if (!scenario) throw new Error(diagnostics.map(({ message }) => message).join('\n'));
  const open = (source) => (source.table === 'file' ? given : inline(source.text));
  return [scenario.scheme.settings, open] as [never, typeof open];
}
