import { deviation, yearlyRate } from '../../../dsl/settings';
import type { TableInput } from '../tables';
import { readAssets } from './asset-table';

export interface PremiumAsset {
  name: string;
  premium: number;
  sd: number;
  /** The term of the nominal bond on top of which it earns its premium. Without one, that is cash. */
  term?: number;
}

/** `taken` are names that the model has its own use for. */
export async function readMarketAssets(input: TableInput, taken: readonly string[]): Promise<PremiumAsset[]> {
  const expected = {
    required: ['premium', 'volatility'],
    optional: ['duration'],
    aliases: { premium: ['risk_premium', 'excess_return'], volatility: ['sd', 'vol', 'standard_deviation'] },
  };
  const { table, names } = await readAssets(input, expected, taken);
  const premia = table.numbers('premium', { bounds: yearlyRate });
  const sds = table.numbers('volatility', { bounds: deviation });
  const bounds = { unit: 'years', min: 0, max: 100, whole: true } as const;
  const terms = table.has('duration') ? table.numbers('duration', { blank: 0, bounds }) : [];
  return names.map((name, row) => ({ name, premium: premia[row], sd: sds[row], term: terms[row] || undefined }));
}
