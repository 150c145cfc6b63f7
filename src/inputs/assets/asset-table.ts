import type { TableSource } from '../../../dsl';
import { rateSeries } from '../../../dsl/settings';
import { InputError } from '../../errors';
import {
  type Expected,
  type OpenTable,
  readCorrelations,
  readMatrix,
  readTable,
  type Table,
  type TableInput,
} from '../tables';
import { keyOf, snakeCase } from '../tables/headings';
import { curvePoint } from '../curves/tenors';

export const MAX_ASSETS = 100;

/** Results and exports name assets beside these. */
const reserved = [
  ...rateSeries,
  ...['liability_hedge', 'liability', 'payroll', 'outgo', 'fund', 'funding_level', 'fund_return', 'duration'],
  ...['contribution', 'contribution_rate', 'allocation', 'release', 'path', 'year', 'constructor'],
];

/** What is wrong with a snake_case name for an asset, if anything. */
export function assetNameFault(name: string, taken: readonly string[] = []): string | undefined {
  if (!/^\p{L}/u.test(name)) return `"${name}" is not a name for an asset. Start it with a letter.`;
  const isTaken = [...reserved, ...taken].some((other) => keyOf(other) === keyOf(name)) || curvePoint(name);
  return isTaken ? `The name ${name} is taken, and cannot be an asset's. Choose another.` : undefined;
}

/** Reads a table with a row for each asset. `taken` are names that the model has its own use for. */
export async function readAssets(
  input: TableInput,
  { required, optional, aliases }: Expected,
  taken?: readonly string[],
): Promise<{ table: Table; names: string[] }> {
  const table = await readTable(input, {
    required: ['asset', ...required],
    optional,
    aliases: { ...aliases, asset: ['name', 'assets', 'asset_class', 'class'] },
    zeroRows: true,
  });
  if (table.rowCount > MAX_ASSETS) {
    throw table.fault(MAX_ASSETS, 'asset', `This is past the limit of ${MAX_ASSETS} assets. Merge or remove some.`);
  }
  const names = table.texts('asset').map(snakeCase);
  const keys = names.map(keyOf);
  names.forEach((name, row) => {
    const repeated = keys.indexOf(keys[row]) < row;
    const fault = repeated ? `${name} is repeated. Give each asset once.` : assetNameFault(name, taken);
    if (fault) throw table.fault(row, 'asset', fault);
  });
  return { table, names };
}

/**
 * The correlations of `drivers` and then the assets. A labelled table may leave out drivers and riskless assets, which
 * are then independent; an unlabelled one is of the assets, in order.
 */
export async function correlationsOf(
  assets: readonly { name: string; sd: number }[],
  source: TableSource | undefined,
  openTable: OpenTable,
  drivers: readonly string[] = [],
): Promise<number[][]> {
  const setting = 'economy.correlations';
  const own = assets.map(({ name }) => name);
  const names = [...drivers, ...own];
  const input = source && openTable(source, setting);
  const labels = input ? ((await labelsOf(input)) ?? own) : [];

  const stranger = labels.find((label) => !names.some((name) => keyOf(name) === keyOf(label)));
  if (stranger !== undefined) {
    throw new InputError(
      `correlations has "${stranger}", which is not one of ${names.join(', ')}. Rename or remove it.`,
      {
        setting,
      },
    );
  }
  const covered = names.filter((name) => labels.some((label) => keyOf(label) === keyOf(name)));
  const random = assets.filter(({ sd }) => sd > 0).map(({ name }) => name);
  const missing = random.filter((name) => !covered.includes(name));
  if (random.length > 1 && missing.length > 0) {
    const fix = 'Give each random asset a row and a column in correlations, with 0 where they are independent.';
    throw new InputError(`No correlations are given for ${missing.join(', ')}. ${fix}`, {
      setting: input ? setting : 'economy.assets',
    });
  }
  const matrix = input ? (await readCorrelations(input, covered)).matrix : [];
  const places = names.map((name) => covered.indexOf(name));
  return places.map((row, i) => places.map((column, j) => matrix[row]?.[column] ?? Number(i === j)));
}

async function labelsOf(input: TableInput): Promise<string[] | undefined> {
  const { labels, header } = readMatrix(input);
  return [labels, header].find((list) => list?.some((label) => /\p{L}/u.test(label)));
}
