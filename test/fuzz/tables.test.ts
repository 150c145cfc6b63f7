import fc from 'fast-check';
import { InputError } from '../../src/errors';
import { readCashflows } from '../../src/inputs/cashflows/cashflow-table';
import { memberCashflows } from '../../src/models/scheme/run-off/member-cashflows';
import { readLifeTable } from '../../src/inputs/mortality/life-table';
import { previewTable } from '../../src/inputs/preview';
import { readCorrelations, readMatrix } from '../../src/inputs/tables';
import { scheme } from '../support/scheme';
import { formats, scale, sheets } from '../inputs/mortality/formats';
import { file, inline, range, workbook } from '../inputs/tables/inputs';

const runs = { numRuns: Number(process.env.FUZZ_RUNS ?? 60), seed: 1 };
const timeout = 60_000 + 100 * runs.numRuns;

const [cashflows] = scheme('cashflows', 'cashflows: file("x")');
const laws = 'male_mortality: gompertz(85, 9); female_mortality: gompertz(88, 8)';
const [members] = scheme('members', `members: file("x"); valuation_date: 2026-03-31; ${laws}`);

/** Each gives every number in its result. */
const readers = [
  async (input) => (await readCashflows(cashflows, () => input)).columns.flatMap(({ amounts }) => amounts),
  async (input) => (await memberCashflows(members, () => input)).columns.flatMap(({ amounts }) => amounts),
  async (input) => readLifeTable(input).q,
  async (input) => (await readMatrix(input)).rows.flatMap((row) => [...row].filter((x) => !Number.isNaN(x))),
  async (input) => (await readCorrelations(input, 2)).matrix.flat(),
  async (input) => (await previewTable(input)).rows.flat().filter((cell) => typeof cell !== 'string'),
];

async function expectNumbersOrMessage(input) {
  for (const read of readers) {
    const numbers = await read(input).catch((error) => {
      if (!(error instanceof InputError)) throw error;
      expect(error.message).not.toMatch(/undefined|\[object/);
      return [];
    });
    expect(numbers.filter((x) => !Number.isFinite(x))).toEqual([]);
  }
}

const tables = [
  'Plan\nyear,fixed,lpi_0_5,total\n0,"1,000.5",2,1002.5\n1,3,4,7\nTotal,1003.5,6',
  'status;sex;dob;pension;salary;service;increases\nactive;F;21/03/1975;;42 000,5;12;3%\npensioner;M;1950-07-30;900;;;fixed',
  '\ta\tb\na\t1\nb\t0.5\t1',
  'year,0,1\nfixed,5,6',
];
const samples = [...tables, scale, workbook(sheets), ...Object.values(formats).map(([content]) => content)];
const word = fc.constantFrom(
  ...'year fixed age qx lx sex M pension Total # " % £ (1) 1,5 1.000 1e308 1e999 - 1/2/60 2026 0 1 90 Row\\Column'.split(
    ' ',
  ),
  '',
  ' ',
  ',',
  ';',
  '\t',
  '\n',
);
const cell = fc.oneof(
  word,
  word,
  fc.constantFrom(null, 0, 1, true),
  fc.double(),
  fc.string({ unit: 'binary', maxLength: 5 }),
);
const edits = (value) => fc.array(fc.tuple(fc.nat(), fc.nat(3), value), { maxLength: 4 });

test(
  'no damage to a file crashes a reader',
  () =>
    fc.assert(
      fc.asyncProperty(
        fc.constantFrom(...samples),
        edits(fc.oneof(word, fc.uint8Array({ maxLength: 3 }))),
        (sample, changes) => {
          const bytes = [...Buffer.from(sample)];
          for (const [at, length, added] of changes) bytes.splice(at % bytes.length, length, ...Buffer.from(added));
          return expectNumbersOrMessage(file(bytes));
        },
      ),
      runs,
    ),
  timeout,
);

test(
  'no change to a range crashes a reader',
  () =>
    fc.assert(
      fc.asyncProperty(fc.constantFrom(...tables, formats.rates[0]), edits(cell), async (sample, changes) => {
        const { rows } = await previewTable(file(sample));
        for (const [at, row, value] of changes) rows[row % rows.length][at % rows[0].length] = value;
        await expectNumbersOrMessage(range(rows));
      }),
      runs,
    ),
  timeout,
);

test(
  'nor do any bytes, words or cells',
  () => {
    const inputs = fc.oneof(
      fc.uint8Array().map((bytes) => file(bytes)),
      fc.array(word, { maxLength: 40 }).map((words) => inline(words.join(''))),
      fc.array(fc.array(cell, { maxLength: 4 }), { maxLength: 5 }).map(range),
    );
    return fc.assert(fc.asyncProperty(inputs, expectNumbersOrMessage), runs);
  },
  timeout,
);

test.each(['"', ' ', '1', '(', '1,', ' # ', '<a>'])('a long run of %j is soon dealt with', (text) =>
  expectNumbersOrMessage(inline(`year,fixed\n0,${text.repeat(100_000)}x`)),
);

test(
  'any way of writing amounts gives the same payments',
  () => {
    const style = fc.record({
      separator: fc.constantFrom(',', ';', '\t', ', ', '|'),
      marks: fc.constantFrom(['', '.'], [',', '.'], ['.', ','], ['\xa0', ','], ['', ',']),
      currency: fc.constantFrom('', '£', '€ '),
      ending: fc.constantFrom('\n', '\r\n', '\r', '\n\n'),
      title: fc.constantFrom('', 'Cash flows at 31 March 2026', 'Scheme, 2026; draft'),
    });
    const pence = fc.array(fc.integer({ min: 1, max: 2e9 }), { minLength: 1, maxLength: 6 });
    return fc.assert(
      fc.asyncProperty(pence, style, async (amounts, { separator, marks, currency, ending, title }) => {
        const lines = amounts.map((amount, year) => {
          const [pounds, rest] = (amount / 100).toFixed(2).split('.');
          const text = currency + pounds.replace(/\B(?=(\d{3})+$)/g, marks[0]) + marks[1] + rest;
          return year + separator + (text.includes(separator[0]) ? `"${text}"` : text);
        });
        const input = file([title, `Year${separator}Fixed`, ...lines].join(ending));
        const expected = amounts.map((amount) => amount / 100);
        expect(await readers[0](input)).toEqual(expected);
        expect(await readers[0](range((await previewTable(input)).rows))).toEqual(expected);
      }),
      runs,
    );
  },
  timeout,
);
