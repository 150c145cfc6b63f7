// A table of assets with their returns and volatilities, in the user's words or a provider's.
import { withFix } from '../../../dsl';
import { type Bounds, boundsFault, deviation, showNumber, yearlyRate } from '../../../dsl/settings';
import { InputError } from '../../errors';
import { type Expected, readTable, type Table, type TableInput } from '../tables';
import { listed, quote } from '../tables/grid';
import { keyOf } from '../tables/headings';
import { toNumber } from '../tables/numbers';
import { columnsBlock } from '../tables/stated-columns';
import { saysPerCent } from '../tables/surrounding-text';
import { assumptionColumn, conventionsInText, headingConventions, type Mean, type Over } from './asset-headings';

/** What a model can use. */
export interface WantedHeadings {
  /** The names that it documents for the returns, and for the volatility. */
  returnNames: readonly string[];
  volatilityName: string;
  /** Headings that are taken before any others. */
  plainReturns: readonly string[];
  /** What the returns may be on top of, best first, and the fix for any others. */
  over: readonly Over[];
  otherwise: (over: Over) => string;
  durations?: boolean;
}

export interface Assumptions {
  table: Table;
  returns: number[];
  mean: Mean;
  /** Absent where nothing is said. */
  over?: Over;
  sds: number[];
}

export const isPremium = (over: Over | undefined): boolean => over === 'cash' || over === 'gilts';

const usualReturn = [-0.05, 0.2] as const;
const usualPremium = [-0.05, 0.125] as const;
const usualVolatility = [0, 0.6] as const;
const plainVolatilities = ['volatility', 'sd', 'vol', 'standard_deviation'];
/** Figures that follow from the others, or only number the rows. */
const harmless = /^(?:sharpe(?:ratio)?|(?:returnrisk|riskreturn)ratio|.*standarderror|rank|no|number|id|ref|code|)$/;

/** `assets` are headings under which the table holds correlations. */
function expectedOf({ returnNames, volatilityName, durations }: WantedHeadings, assets: readonly string[]): Expected {
  const optional = durations ? ['duration', 'spread_duration'] : [];
  const meanings: Record<string, string> = { return: returnNames[0], volatility: volatilityName };
  return {
    required: ['asset'],
    optional,
    anyOf: returnNames,
    offered: [...returnNames, volatilityName],
    aliases: { asset: ['name', 'assets', 'asset_class', 'class'] },
    guess(heading) {
      const column = assumptionColumn(heading);
      if (column) return meanings[column] ?? (durations ? column : 'unused');
      return harmless.test(keyOf(heading)) || assets.includes(keyOf(heading)) ? 'unused' : undefined;
    },
    zeroRows: true,
  };
}

/** Read in silence first, to find the names. Where no heading is known for them, they are the first column. */
async function readRows(input: TableInput, wanted: WantedHeadings): Promise<Table> {
  const trial = (given: TableInput): Promise<Table> =>
    readTable({ ...given, onNote: undefined }, expectedOf(wanted, []));
  const byPosition = { ...input, columns: [...(input.columns ?? []), { column: 1, meaning: 'asset' }] };
  const [found, source] = await trial(input).then(
    (table) => [table, input] as const,
    async (error: unknown) => {
      const table = await trial(byPosition).catch(() => undefined);
      if (table?.texts('asset').every((name) => /^\p{L}/u.test(name))) return [table, byPosition] as const;
      throw error;
    },
  );
  return readTable(source, expectedOf(wanted, found.texts('asset').map(keyOf)));
}

const wordsOf = (table: Table, column: string): string => table.stated(column) ?? table.label(column);
const labels = (table: Table, columns: readonly string[]): string =>
  listed(columns.map((column) => quote(table.label(column))));

/** One of the columns that hold `meaning`, narrowed by each preference in turn that any of them meets. */
function chooseColumn(
  input: TableInput,
  table: Table,
  meaning: string,
  preferences: ((heading: string) => boolean)[],
): string {
  const columns = table.headers.filter((name) => name.split('#')[0] === meaning);
  if (columns.length === 0) {
    const fix = `Add one, or say which it is, as in ${columnsBlock(input, 3, meaning)}.`;
    throw new InputError(`${table.name} has no column of ${meaning}. ${fix}`);
  }
  const tests = [
    (column: string) => table.stated(column) !== undefined,
    ...preferences.map((prefer) => (column: string) => prefer(wordsOf(table, column))),
  ];
  const [chosen, ...tied] = tests.reduce((left, test) => (left.some(test) ? left.filter(test) : left), columns);
  const fix = (other: string): string =>
    `Say which not to use, as in ${columnsBlock(input, table.label(other), 'ignore')}.`;
  if (tied.length > 0) {
    throw new InputError(
      `${table.name}: Each of ${labels(table, [chosen, ...tied])} could be the one meant. ${fix(chosen)}`,
    );
  }
  // The same returns in another form are no slip.
  const form = (column: string): string => {
    const { mean = 'arithmetic', over = 'nothing' } = headingConventions(wordsOf(table, column));
    return mean + over;
  };
  const others = columns.filter((column) => column !== chosen);
  const rival = others.find((column) => form(column) === form(chosen) && !table.stated(chosen));
  const used = `The column ${labels(table, [chosen])} is used, and not ${labels(table, others)}.`;
  if (rival) table.doubt('unread_figures', `${used} ${fix(rival)}`);
  else if (others.length > 0) table.note(used);
  return chosen;
}

const isOneOf = (names: readonly string[]) => (heading: string) => names.some((name) => keyOf(name) === keyOf(heading));

const overNames: Record<Over, string> = {
  nothing: 'nominal',
  cash: 'on top of cash',
  gilts: 'on top of gilts',
  inflation: 'on top of inflation',
};

/** The user's word is believed before the heading, and the heading before the titles. */
function conventionsOf(
  input: TableInput,
  table: Table,
  column: string,
  wanted: WantedHeadings,
): Pick<Assumptions, 'mean' | 'over'> {
  const said = headingConventions(wordsOf(table, column));
  const { means, bases } = conventionsInText(table.stated(column) ? [] : table.captions);
  let { mean, over } = said;
  if (over && !wanted.over.includes(over)) {
    throw table.headerFault(column, `These returns are ${overNames[over]}. ${wanted.otherwise(over)}`);
  }
  if ((!mean && means.length > 1) || (!over && bases.length > 1)) {
    const problem = `Its titles and notes speak of several kinds of return, and ${labels(table, [column])} is read as ${mean ?? 'arithmetic'} and ${overNames[over ?? wanted.over[0]]}.`;
    table.doubt('unread_figures', `${problem} Put its kind in the heading.`);
    return { mean: mean ?? 'arithmetic', over };
  }
  if (!over && bases.length > 0) {
    if (wanted.over.includes(bases[0])) [over] = bases;
    else
      table.doubt(
        'heading_mismatch',
        `It says that its returns are ${overNames[bases[0]]}. ${wanted.otherwise(bases[0])}`,
      );
  }
  mean ??= means[0] ?? 'arithmetic';
  const isInferred = mean === 'geometric' && !/geometric/i.test(wordsOf(table, column));
  if (over !== said.over && over !== 'nothing')
    table.note(`The returns are read as ${overNames[over!]}, as its titles say.`);
  if (isInferred) {
    const meaning = wanted.returnNames.find((name) => name !== 'premium')!;
    const fix = `If they are arithmetic, write ${columnsBlock(input, table.label(column), isPremium(over) ? 'premium' : meaning)}.`;
    table.note(`The returns are read as geometric means. ${fix}`);
  }
  return { mean, over };
}

/** Bare figures are in per cent where words say so, and the volatilities are too large to be fractions. */
function readRates(table: Table, column: string, bounds: Bounds, inPerCent: boolean): number[] {
  const texts = table.texts(column);
  const isBare = (row: number): boolean => inPerCent && !table.inPerCent(column) && !/[%‰p]/i.test(texts[row]);
  return Array.from(table.numbers(column), (figure, row) => {
    const rate = toNumber(figure, '.', isBare(row) ? -2 : 0);
    const fault = boundsFault('It', rate, bounds);
    if (fault) throw table.fault(row, column, withFix(fault));
    return rate;
  });
}

function doubtSize(
  table: Table,
  column: string,
  rates: readonly number[],
  [low, high]: readonly [number, number],
): void {
  const row = rates.findIndex((rate) => rate < low || rate > high);
  if (row < 0) return;
  const [rate, from, to] = [rates[row], low, high].map((value) => showNumber(value, 'rate'));
  const problem = `The ${quote(table.label(column))} of ${quote(table.texts('asset')[row])} is ${rate}, outside the usual ${from} to ${to}.`;
  table.doubt('implausible', `${problem} Check its unit, and that it is in the right column.`);
}

/** Some platforms pass a range's blank as 0. */
function doubtZeros({ table, returns, sds, over }: Assumptions): void {
  const row = returns.findIndex((value, i) =>
    sds[i] === 0 ? value > (isPremium(over) ? 0.01 : 0.06) : value === 0 && sds[i] > 0.1,
  );
  if (!table.fromRange || row < 0) return;
  const problem = `The ${sds[row] === 0 ? 'volatility' : 'return'} of ${quote(table.texts('asset')[row])} is exactly 0, which looks like a blank.`;
  table.doubt('blank_as_zero', `${problem} Give it, or remove the asset.`);
}

export async function readAssumptions(input: TableInput, wanted: WantedHeadings): Promise<Assumptions> {
  const table = await readRows(input, wanted);
  const unused = table.headers.filter((name) => name.startsWith('unused'));
  if (unused.length > 0) table.note(`Ignored the columns ${labels(table, unused)}.`);
  const overOf = (heading: string): Over => headingConventions(heading).over ?? 'nothing';
  const returnColumn = chooseColumn(input, table, wanted.returnNames[0], [
    isOneOf(wanted.plainReturns),
    ...wanted.over.map((over) => (heading: string) => overOf(heading) === over),
    (heading) => headingConventions(heading).mean !== 'geometric',
  ]);
  const sdColumn = chooseColumn(input, table, wanted.volatilityName, [
    isOneOf(plainVolatilities),
    (heading) => overOf(heading) === 'nothing',
  ]);
  const conventions = conventionsOf(input, table, returnColumn, wanted);

  const headings = ['asset', returnColumn, sdColumn].map((column) => table.label(column));
  const inPerCent = [...table.captions, ...headings].some(saysPerCent) && table.numbers(sdColumn).some((sd) => sd >= 1);
  const returns = readRates(table, returnColumn, yearlyRate, inPerCent);
  const sds = readRates(table, sdColumn, deviation, inPerCent);
  if (inPerCent) table.note('The figures are read as per cent.');

  const assumptions = { table, returns, sds, ...conventions };
  doubtSize(table, returnColumn, returns, isPremium(conventions.over) ? usualPremium : usualReturn);
  doubtSize(table, sdColumn, sds, usualVolatility);
  doubtZeros(assumptions);
  return assumptions;
}
