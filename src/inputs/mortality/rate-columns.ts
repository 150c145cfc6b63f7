import { InputError } from '../../errors';
import type { Table } from '../tables';
import { type Grid, headRows, listed, quote } from '../tables/grid';
import { columnsAt, locate, type Located, rowsUnder } from '../tables/locate';
import { isNumeric } from '../tables/numbers';
import { noHeader } from '../tables/read-table';
import type { ReadContext } from '../tables/read-context';
import type { Sheet } from '../tables/sheets';
import { type TableColumn, GridTable } from '../tables/table';
import { checkStatedMeanings, columnKey, columnsBlock, IGNORE } from '../tables/stated-columns';
import { captionsOf, doubtOtherSheets, isReference } from '../tables/unread';
import { isAge, withPlainAges } from './ages';
import { publishedTable } from './publishers';
import { checkSex, ofOneSex, type Sex, sexIn, sexOf, sheetsOfSex } from './sex';

export const rateKinds = ['qx', 'lx', 'px', 'mx'] as const;

export const rateMeanings = [
  'age',
  ...['', 'male_', 'female_'].flatMap((sex) => rateKinds.map((kind) => sex + kind)),
  'sex',
  'year',
];

interface Rate {
  kind: (typeof rateKinds)[number];
  sex?: Sex;
  /** Whether its heading only names some lives, so that it gives way to one that names a rate. */
  byLives?: boolean;
}

const lives =
  /^(?:healthy|disabled|ill|normal|health|non|contingent|survivor|employees?|annuitants?|retirees?|pensioners?|actives?|deferreds?|depend[ae]nts?|spouses?|widows?|smokers?)$/;

/** What a header such as `qx`, `female lx`, `Males`, `Healthy Annuitant` or the CMI's `S3PMA` holds. */
function rateIn({ name, stated }: TableColumn): Rate | undefined {
  const words = name.split('_');
  const series = /^s\d[pnid]([mf])[al](?:_[a-z]{1,2})?$/.exec(name);
  if (series) return { kind: 'qx', sex: sexOf(series[1]), byLives: true };
  // The m of m(x) is no sex.
  const sex = /^m_x$/.test(name) ? undefined : words.map(sexOf).find(Boolean);
  const others = words.filter((word) => !sex || !sexOf(word));
  const rest = others.filter((word) => !lives.test(word)).join('');
  const byLives = others.some((word) => lives.test(word));
  if (/^(?:lx?|survivors)$/.test(rest)) return { kind: 'lx', sex, byLives };
  // These stand beside qx in many life tables, so they are read only when the user asks.
  if (stated && (rest === 'px' || rest === 'mx')) return { kind: rest, sex };
  const isRate = /^(?:qx?|mortality(?:rates?)?|rateofmortality|deathprobability|probabilityof(?:death|dying))$/.test(
    rest,
  );
  return isRate || ((sex || byLives) && rest === '') ? { kind: 'qx', sex, byLives } : undefined;
}

const hasRates = (columns: TableColumn[]): boolean => columns.some(isAge) && columns.some(rateIn);

/** Whether headings can only be a life table's: a service table also has `age` and `lx`, but much else. */
export const isLifeTable = (columns: TableColumn[]): boolean =>
  hasRates(columns) &&
  columns.every(
    (column) => isAge(column) || rateIn(column) || /^(?:[a-z]x|year|period|sex|gender|total)$/.test(column.name),
  );

/** The chosen table in a file of mortality rates, with the columns `age` and one of `rateKinds`. */
export function findRates(reading: ReadContext, all: Sheet[], preferred?: Sex): Table {
  const { name } = reading.input;
  checkStatedMeanings(reading.input, rateMeanings);
  const sheets = sheetsOfSex(reading, all, preferred);
  const published = publishedTable(reading, sheets);
  if (published?.isScale) {
    throw new InputError(`${name} is an improvement scale, not a table of mortality. Give it as improvements.`);
  }
  const located = published ?? locate(reading, sheets, (columns) => Number(hasRates(columns)));
  if (!located) {
    const grids = sheets.map(({ layouts }) => layouts[0](headRows));
    const { message } = noHeader(name, grids, 'age, and qx or lx');
    const block = columnsBlock(reading.input, 1, 'age; 2: qx');
    throw new InputError(
      `${message} To keep other headings, write ${block}, with mx for central death rates or px for chances of surviving.`,
    );
  }

  const columns = columnsAt(located);
  const rate = chooseRate(reading, located, columns, preferred);
  // Tables side by side each start with their own ages.
  const ages = columns.filter(isAge);
  const age = ages.findLast(({ index }) => index < rate.index) ?? ages[0];
  const [from, to] = [age === ages[0] ? 0 : age.index, ages[ages.indexOf(age) + 1]?.index ?? Infinity];
  const grid = withPlainAges(band(located.grid, from, to), age);
  const beside = columns.filter(({ index }) => index >= from && index < to);
  const named = (name: string, pattern: RegExp): TableColumn[] => {
    const column = beside.find((column) => pattern.test(column.name));
    return column ? [{ ...column, name }] : [];
  };
  const used = [
    { ...age, name: 'age' },
    rate,
    ...named('sex', /^(?:sex|gender)$/),
    ...named('year', /^(?:year|period)$/),
  ];
  reading.remark(`The rates come from column ${rate.index + 1}, ${quote(rate.label)}.`);

  const rows = rowsUnder(reading, { grid, header: located.header });
  let table: Table = new GridTable(reading, grid, used, rows, undefined, { captions: captionsOf(located, rows) });
  if (table.has('sex')) table = chooseRows(reading, table, 'sex', preferred);
  if (table.has('year')) table = chooseRows(reading, table, 'year');
  const sex = table.has('sex')
    ? sexOf(table.texts('sex')[0])
    : (published?.sex ?? rate.sex ?? sexIn(located.tab ?? ''));
  checkSex(reading, table.name, sex, preferred);
  reading.refuseUnusedChoices();
  if (!published) doubtOtherSheets(reading, sheets, located);
  doubtOtherColumns(reading, grid, beside, rows[0]);
  return table;
}

/** The other columns of a life table follow from its rates. Any else, such as a loading, may be meant to change them. */
function doubtOtherColumns(reading: ReadContext, grid: Grid, columns: TableColumn[], row: number): void {
  const usual =
    /(?:^|_)[a-z]{1,2}_?x(?:_|$)|^[a-z]$|year|period|sex|gender|total|both|person|combined|death|exposure|expecta|surviv/;
  const unread = columns.filter(
    (column) =>
      !isAge(column) &&
      !rateIn(column) &&
      !usual.test(column.name) &&
      !isReference(column.label) &&
      isNumeric(grid.cell(row, column.index)),
  );
  if (unread.length === 0) return;
  const problem = `Ignored the columns ${listed(unread.map(({ label }) => quote(label)))}, which may bear on the result.`;
  const block = columnsBlock(reading.input, columnKey(unread[0], columns), IGNORE);
  reading.doubt('unread_figures', `${grid.name}: ${problem} Say what each holds, as in ${block}.`);
}

function chooseRate(
  reading: ReadContext,
  located: Located,
  columns: TableColumn[],
  preferred?: Sex,
): TableColumn & Rate {
  const found = columns.flatMap((column) => {
    const rate = rateIn(column);
    // Lx beside lx is the years lived, and not the survivors.
    if (!rate || (column.label === 'Lx' && columns.some(({ label }) => label === 'lx'))) return [];
    return [{ ...column, ...rate, name: rate.kind, sex: rate.sex ?? sexAbove(located, column.index) }];
  });
  const rates = found.every(({ byLives }) => byLives) ? found : found.filter(({ byLives }) => !byLives);
  const rank = ({ kind, stated }: TableColumn & Rate): number => (stated ? 2 : 0) + Number(kind === 'qx');
  const best = rates.filter((rate) => !rates.some((other) => other.sex === rate.sex && rank(other) > rank(rate)));
  const positions = best.map(({ index }) => `column ${index + 1}`);
  const byPosition = reading.input.choose.some((word) => /^column/i.test(word)) && reading.chosen(positions);
  if (byPosition) return best[positions.indexOf(byPosition)];
  const ofSex = ofOneSex(reading, best, ({ sex }) => sex, preferred);
  if (ofSex.length === 1 && !ofSex[0].byLives) return ofSex[0];
  const labels = ofSex.map(({ label }) => label);
  const options = new Set(labels).size === labels.length ? labels : ofSex.map(({ index }) => `column ${index + 1}`);
  return ofSex[options.indexOf(reading.choose('tables', options))];
}

/** The sex in the nearest title above a column or to its left. */
function sexAbove({ grid, header }: Located, index: number): Sex | undefined {
  for (let row = header - 1; row >= 0; row--) {
    for (let column = grid.separator === 'spaces' ? grid.width(row) : index; column >= 0; column--) {
      const sex = sexIn(String(grid.cell(row, column)));
      if (sex) return sex;
    }
  }
  return undefined;
}

/** Only the columns from `from` to before `to`. */
const band = (grid: Grid, from: number, to: number): Grid => ({
  ...grid,
  cell: (row, column) => (column >= from && column < to ? grid.cell(row, column) : ''),
});

/** Where ages repeat, the rows of one sex or year. */
function chooseRows(reading: ReadContext, table: Table, column: 'sex' | 'year', preferred?: Sex): Table {
  const values = table.texts(column).map((text) => sexOf(text) ?? text);
  const options = [...new Set(values)];
  if (options.length > 1 && column === 'year' && new Set(table.texts('age')).size === table.rowCount) return table;
  if (options.length > 1 && options.includes(''))
    throw table.fault(values.indexOf(''), column, 'It is blank. Fill it in.');
  const choice = reading.choose(column === 'sex' ? 'sexes' : 'years', options, preferred);
  reading.remark(`The ${column} is ${quote(choice)}.`);
  return table.subset(values.flatMap((value, row) => (value === choice ? row : [])));
}
