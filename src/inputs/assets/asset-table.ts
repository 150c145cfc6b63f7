import { distance } from 'fastest-levenshtein';
import type { TableSource } from '../../../dsl';
import { rateSeries } from '../../../dsl/settings';
import { InputError } from '../../errors';
import { curvePoint } from '../curves/tenors';
import { type OpenTable, readCorrelations, type Table, type TableInput } from '../tables';
import { correlationLabels, labelKey } from '../tables/correlations';
import { listed, quote } from '../tables/grid';
import { keyOf, snakeCase } from '../tables/headings';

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

/** The names in a table's `asset` column. `taken` are names that the model has its own use for. */
export function assetNames(table: Table, taken?: readonly string[]): string[] {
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
  return names;
}

/** Labels, as keys, that are about a driver without being its name. */
const driverWords: Record<string, RegExp> = {
  rates:
    /^(?:(?:interest|nominal|real|short|gilt|bond)(?:rate|yield)|yield|(?:uk|fixed|nominal|long)?(?:interest)?gilt)s?$/,
  inflation: /inflation$|^[rc]pi$|^breakevens?$/,
  spread: /spreads?$/,
};

/** A provider's table covers assets that the scheme does not hold. But a driver under another name would be lost. */
function accountForOthers(input: TableInput, others: readonly string[], absentDrivers: readonly string[]): void {
  if (others.length === 0) return;
  input.onNote?.(`${input.name}: Skipped ${listed(others.map(quote))}, which the economy does not correlate.`);
  for (const driver of absentDrivers) {
    const meant = others.find(
      (label) => driverWords[driver]?.test(labelKey(label)) || distance(labelKey(label), driver) <= 1,
    );
    if (meant === undefined) continue;
    const problem = `${input.name}: The correlations of ${quote(meant)} are not used, so the assets' own shocks are independent of ${driver}.`;
    const signs = /gilts?$/.test(labelKey(meant)) ? ', and reverse their signs, as prices fall when rates rise' : '';
    input.onNote?.(`${problem} To use them, label them ${driver}${signs}.`, 'unread_figures');
  }
}

/**
 * The correlations of `drivers` and then the assets. A labelled table may hold others, and may leave out drivers and
 * riskless assets, which are then independent; an unlabelled one is of the assets, in order.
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
  const labels = input ? (correlationLabels(input) ?? own) : [];

  const others = labels.filter((label) => !names.some((name) => keyOf(name) === labelKey(label)));
  const covered = names.filter((name) => labels.some((label) => labelKey(label) === keyOf(name)));
  const random = assets.filter(({ sd }) => sd > 0).map(({ name }) => name);
  const missing = random.filter((name) => !covered.includes(name));
  if (missing.length > 0 && (random.length > 1 || others.length > 0)) {
    const fix =
      others.length > 0
        ? `The table has ${listed(others.map(quote))}, but the assets are ${listed(own)}. Give each asset the same name in both tables, or add its row and column.`
        : 'Give each random asset a row and a column in correlations, with 0 where they are independent.';
    throw new InputError(`No correlations are given for ${missing.join(', ')}. ${fix}`, {
      setting: input ? setting : 'economy.assets',
    });
  }
  const matrix = input ? (await readCorrelations(input, covered)).matrix : [];
  if (input)
    accountForOthers(
      input,
      others,
      drivers.filter((driver) => !covered.includes(driver)),
    );
  const places = names.map((name) => covered.indexOf(name));
  return places.map((row, i) => places.map((column, j) => matrix[row]?.[column] ?? Number(i === j)));
}
