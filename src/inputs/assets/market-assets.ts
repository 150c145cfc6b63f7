import type { Table, TableInput } from '../tables';
import { listed } from '../tables/grid';
import { keyOf } from '../tables/headings';
import type { Mean } from './asset-headings';
import { assetNames } from './asset-table';
import { isPremium, readAssumptions, type WantedHeadings } from './assumptions';

export interface PremiumAsset {
  name: string;
  /** The mean return over cash, or over the bond of `term`. It is 0, and unused, where `expectedReturn` is given. */
  premium: number;
  /** Whether that mean is geometric. */
  geometricPremium?: boolean;
  /** The whole yearly return, as the table states it. */
  expectedReturn?: { value: number; mean: Mean };
  sd: number;
  /** The term of the nominal bond on top of which it earns its premium, in years that need not be whole. Without one, that is cash. */
  term?: number;
  /** The share of its value that it loses for each unit of rise in the credit spread. */
  spreadDuration?: number;
}

const wanted: WantedHeadings = {
  returnNames: ['premium', 'expected_return', 'geometric_return'],
  volatilityName: 'volatility',
  plainReturns: ['premium', 'risk_premium', 'excess_return'],
  over: ['nothing', 'cash', 'gilts'],
  otherwise: () => 'Give nominal returns as expected_return, or returns on top of cash as premium.',
  durations: true,
};

/** Providers put a dash, or the like, beside an asset that has no duration. */
function readDurations(table: Table, column: string): (number | undefined)[] {
  if (!table.has(column)) return [];
  const texts = table.texts(column);
  const rows = [...texts.keys()].filter((row) => !/^(?:[-–—]|n\/?a|nil|none)$/i.test(texts[row]));
  const years = table.subset(rows).numbers(column, { blank: 0, bounds: { unit: 'years', min: 0, max: 100 } });
  return texts.map((_, row) => years[rows.indexOf(row)] || undefined);
}

/** `taken` are names that the model has its own use for. */
export async function readMarketAssets(input: TableInput, taken: readonly string[]): Promise<PremiumAsset[]> {
  const { table, returns, sds, mean, over } = await readAssumptions(input, wanted);
  if (over === 'gilts') table.note('Returns over gilts are read as premiums. Gilts earn cash, plus any term_premium.');

  // A provider's table of whole returns covers cash and gilts too, whose returns here follow from the curves.
  const written = table.texts('asset');
  const isOwn = (row: number): boolean => !isPremium(over) && taken.some((name) => keyOf(name) === keyOf(written[row]));
  const rows = [...written.keys()].filter((row) => !isOwn(row));
  if (rows.length < written.length) {
    const problem = `The rows for ${listed(written.filter((_, row) => isOwn(row)))} are not used, as those follow from the curves.`;
    table.doubt('row_lost', `${problem} Remove them, or rename them to make assets of your own.`);
  }

  const names = assetNames(table.subset(rows), taken);
  const [terms, spreadDurations] = ['duration', 'spread_duration'].map((column) => readDurations(table, column));
  return rows.map((row, i) => ({
    name: names[i],
    ...(isPremium(over)
      ? { premium: returns[row], geometricPremium: mean === 'geometric' }
      : { premium: 0, expectedReturn: { value: returns[row], mean } }),
    sd: sds[row],
    term: terms[row],
    spreadDuration: spreadDurations[row],
  }));
}
