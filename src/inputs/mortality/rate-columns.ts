import { InputError } from '../../errors';
import type { Table } from '../tables';
import { type Grid, headRows, quote } from '../tables/grid';
import { columnsAt, locate, type Located, rowsUnder } from '../tables/locate';
import { noHeader } from '../tables/read-table';
import type { ReadContext } from '../tables/read-context';
import type { Sheet } from '../tables/sheets';
import { type TableColumn, GridTable } from '../tables/table';
import { checkStatedMeanings } from '../tables/stated-columns';
import { publishedTable } from './publishers';
import { type Sex, sexIn, sexOf } from './sex';

export const rateMeanings = 'age qx lx male_qx female_qx male_lx female_lx sex year'.split(' ');

export const isAge = ({ name }: TableColumn): boolean => /^(?:ages?|x|age_x|(?:attained|exact)_age)$/.test(name);

/** What a header such as `qx`, `female lx` or `Males` holds. */
function rateIn({ name }: TableColumn): { kind: 'qx' | 'lx'; sex?: Sex } | undefined {
  const words = name.split('_');
  const sex = words.map(sexOf).find(Boolean);
  const rest = words.filter((word) => !sexOf(word)).join('');
  if (/^(?:lx?|survivors)$/.test(rest)) return { kind: 'lx', sex };
  const isRate = /^(?:qx?|mortality(?:rate)?|deathprobability|probabilityofdeath)$/.test(rest);
  return isRate || (sex && rest === '') ? { kind: 'qx', sex } : undefined;
}

const hasRates = (columns: TableColumn[]): boolean => columns.some(isAge) && columns.some(rateIn);

/** Whether headings can only be a life table's: a service table also has `age` and `lx`, but much else. */
export const isLifeTable = (columns: TableColumn[]): boolean =>
  hasRates(columns) &&
  columns.every((column) => isAge(column) || rateIn(column) || /^(?:[a-z]x|year|period|sex|gender)$/.test(column.name));

/** The chosen table in a file of mortality rates, with the columns `age` and either `qx` or `lx`. */
export function findRates(reading: ReadContext, sheets: Sheet[], preferred?: Sex): Table {
  const { name } = reading.input;
  checkStatedMeanings(reading.input, rateMeanings);
  const published = publishedTable(reading, sheets);
  if (published?.isScale) {
    throw new InputError(`${name} is an improvement scale, not a table of mortality. Give it as improvements.`);
  }
  const located = published ?? locate(reading, sheets, (columns) => Number(hasRates(columns)));
  if (!located) {
    const grids = sheets.map(({ layouts }) => layouts[0](headRows));
    throw noHeader(name, grids, 'age, and qx or lx');
  }

  const columns = columnsAt(located);
  const rate = chooseRate(reading, located, columns, preferred);
  // Tables side by side each start with their own ages.
  const ages = columns.filter(isAge);
  const age = ages.findLast(({ index }) => index < rate.index) ?? ages[0];
  const [from, to] = [age === ages[0] ? 0 : age.index, ages[ages.indexOf(age) + 1]?.index ?? Infinity];
  const grid = band(located.grid, from, to, age.index);
  const named = (name: string, pattern: RegExp): TableColumn[] => {
    const column = columns.find((column) => column.index >= from && column.index < to && pattern.test(column.name));
    return column ? [{ ...column, name }] : [];
  };
  const used = [
    { ...age, name: 'age' },
    rate,
    ...named('sex', /^(?:sex|gender)$/),
    ...named('year', /^(?:year|period)$/),
  ];
  reading.remark(`The rates come from column ${rate.index + 1}, ${quote(rate.label)}.`);

  let table: Table = new GridTable(reading, grid, used, rowsUnder(reading, { grid, header: located.header }));
  if (table.has('sex')) table = chooseRows(reading, table, 'sex', preferred);
  if (table.has('year')) table = chooseRows(reading, table, 'year');
  reading.refuseUnusedChoices();
  return table;
}

function chooseRate(reading: ReadContext, located: Located, columns: TableColumn[], preferred?: Sex): TableColumn {
  const rates = columns.flatMap((column) => {
    const rate = rateIn(column);
    // Lx beside lx is the years lived, and not the survivors.
    if (!rate || (column.label === 'Lx' && columns.some(({ label }) => label === 'lx'))) return [];
    return [{ ...column, name: rate.kind, sex: rate.sex ?? sexAbove(located, column.index) }];
  });
  const best = rates.filter(
    (rate) => rate.name === 'qx' || !rates.some(({ name, sex }) => name === 'qx' && sex === rate.sex),
  );
  const bySex = best.every(({ sex }, i) => sex && best.findIndex((other) => other.sex === sex) === i);
  if (best.length === 1 && !bySex) return best[0];
  const options = best.map(({ sex, index }) => (bySex ? sex! : `column ${index + 1}`));
  return best[options.indexOf(reading.choose('tables', options, preferred))];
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

/** Only the columns from `from` to before `to`, with an open age such as `110+` made plain. */
function band(grid: Grid, from: number, to: number, age: number): Grid {
  return {
    ...grid,
    cell(row, column) {
      const cell = column >= from && column < to ? grid.cell(row, column) : '';
      return column === age && typeof cell === 'string' ? cell.replace(/^(\d+) ?(?:\+|and over)$/, '$1') : cell;
    },
  };
}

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
