import { type Diagnostic, pairName } from '../../dsl';
import { type TextEdit, upgradeEdits } from '../../dsl/editing';
import { isDoubt } from '../../dsl/settings';
import { unsuitedSponsor } from '../engine/loading/doubts/sponsor';
import { placed } from '../engine/loading/faults';
import type { CellsOrFile, LoadedScenario, Loader, Overrides } from '../engine/loading/loader';
import { whyUnavailable } from '../engine/simulation/requirements';
import { decodeText } from '../inputs/tables';

export interface Upgrade {
  /** In the order of the text, and none if it is in the latest format. In a range, each line is a row. */
  edits: TextEdit[];
  /** Those of the base and of every variant, placed in the text as it was given. */
  doubts: Diagnostic[];
}

/** Rejects if the base or a variant has a mistake, since its doubts cannot then be known. */
export async function upgradeStudy(given: CellsOrFile, overrides: Overrides, loader: Loader): Promise<Upgrade> {
  const pairs = overrides.filter(([name]) => pairName(name).toLowerCase() !== 'variant');
  const base = await loader.load(given, pairs);
  const doubts = doubtsOf(base);
  const known = new Set(doubts.map(identity));
  for (const variant of base.scenario.variants) {
    for (const doubt of doubtsOf(await loader.load(given, [['variant', [[variant]]], ...pairs]))) {
      if (!known.has(identity(doubt))) doubts.push({ ...doubt, message: `With variant ${variant}: ${doubt.message}` });
      known.add(identity(doubt));
    }
  }
  const source = Array.isArray(given) ? given : decodeText(given.bytes, given.name);
  return { edits: upgradeEdits(source, [...new Set(doubts.map(({ code }) => code))]), doubts };
}

const identity = ({ code, line, message }: Diagnostic): string =>
  `${code} ${line} ${message.replace(/^With variant \S+: /, '')}`;

/** With the doubt that stops only default risk, wherever that measure has a value to lose. */
function doubtsOf({ scenario, study, warnings }: LoadedScenario): Diagnostic[] {
  const doubts = warnings.filter(({ code }) => isDoubt(code));
  const unsuited = unsuitedSponsor(scenario);
  if (unsuited && !whyUnavailable(study, 'default_risk'))
    doubts.push(placed(scenario, 'sponsor', unsuited, 'sponsor_defaults'));
  return doubts;
}
