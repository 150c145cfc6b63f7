import { deviation, yearlyRate } from '../../../dsl/settings';
import type { TableInput } from '../tables';
import { readAssets } from './asset-table';

export interface PremiumAsset {
  name: string;
  /** The mean return over cash, or over the bond of `term`. It is 0, and unused, where `expectedReturn` is given. */
  premium: number;
  /** The whole yearly return, as the table states it. */
  expectedReturn?: { value: number; mean: 'arithmetic' | 'geometric' };
  sd: number;
  /** The term of the nominal bond on top of which it earns its premium, in years that need not be whole. Without one, that is cash. */
  term?: number;
  /** The share of its value that it loses for each unit of rise in the credit spread. */
  spreadDuration?: number;
}

/** `taken` are names that the model has its own use for. */
export async function readMarketAssets(input: TableInput, taken: readonly string[]): Promise<PremiumAsset[]> {
  const returns = ['premium', 'expected_return', 'geometric_return'];
  const expected = {
    required: ['volatility'],
    optional: [...returns, 'duration', 'spread_duration'],
    anyOf: returns,
    aliases: {
      premium: ['risk_premium', 'excess_return'],
      expected_return: ['arithmetic_return'],
      volatility: ['sd', 'vol', 'standard_deviation'],
    },
  };
  const { table, names } = await readAssets(input, expected, taken);
  const column = returns.find((name) => table.has(name))!;
  const values = table.numbers(column, { bounds: yearlyRate });
  const mean = column === 'geometric_return' ? 'geometric' : 'arithmetic';
  const sds = table.numbers('volatility', { bounds: deviation });
  const bounds = { unit: 'years', min: 0, max: 100 } as const;
  const [terms, spreadDurations] = ['duration', 'spread_duration'].map((name) =>
    table.has(name) ? table.numbers(name, { blank: 0, bounds }) : [],
  );
  return names.map((name, row) => ({
    name,
    ...(column === 'premium' ? { premium: values[row] } : { premium: 0, expectedReturn: { value: values[row], mean } }),
    sd: sds[row],
    term: terms[row] || undefined,
    spreadDuration: spreadDurations[row] || undefined,
  }));
}
