import { previewTable } from '../../src/inputs/preview';
import { file } from './tables/inputs';
import { scale } from './mortality/formats';

test('a preview gives plain cells, and says how they were read', async () => {
  const text = 'Members\nid;born;Pension (£000);rise\n007;13/02/1960;1,5;2,5%\n008;01/02/60;(2);fixed\nTotal;;-0,5';
  expect(await previewTable(file(text))).toEqual({
    rows: [
      ['id', 'born', 'Pension', 'rise'],
      ['007', '1960-02-13', 1500, 0.025],
      ['008', '01 feb 60', -2000, 'fixed'],
    ],
    notes: [
      'The text is UTF-8.',
      'Cells are separated by semicolons.',
      'The header is on row 2.',
      'data.csv, row 1: Skipped a title, "Members".',
      'data.csv, row 5: Skipped a total, "Total, -0,5".',
      'Dates have the day first.',
      'Numbers have a decimal comma.',
    ],
    choices: [],
  });
});

test.each([
  [
    'a service table',
    'age,lx,withdrawals\n20,100,5',
    [
      ['age', 'lx', 'withdrawals'],
      [20, 100, 5],
    ],
  ],
  [
    'a table under a numbered title',
    'Scheme,12345\nPlan\nyear,amount\n1,5',
    [
      ['year', 'amount'],
      [1, 5],
    ],
  ],
  [
    'a triangle',
    '1\n0.5,1',
    [
      [1, ''],
      [0.5, 1],
    ],
  ],
  [
    'a blank corner',
    ',a,b\na,1,\nb,0.5,1',
    [
      ['', 'a', 'b'],
      ['a', 1, ''],
      ['b', 0.5, 1],
    ],
  ],
  [
    'tenors in months',
    'tenor,nominal\n6m,4%',
    [
      ['tenor', 'nominal'],
      ['6m', 0.04],
    ],
  ],
  [
    'tenors across the top',
    'curve,1,5,10\nnominal,4%,4%,5%',
    [
      ['curve', 1, 5, 10],
      ['nominal', 0.04, 0.04, 0.05],
    ],
  ],
  [
    'an improvement scale',
    scale,
    [
      ['age', 2025, 2026],
      [90, 0.1, 0.2],
      [91, -0.1, 0.5],
    ],
  ],
])('%s keeps all its cells', async (_, text, rows) => expect((await previewTable(file(text))).rows).toEqual(rows));

test('an ambiguous date offers its choices', async () =>
  expect((await previewTable(file('id,born\n1,01/02/1960'))).choices).toEqual(['day first', 'month first']));

test.each([
  ['figures that could be fractions', '0.5', [0.5, 'x (%)']],
  ['words among figures', 'lpi_0_5', ['lpi_0_5', 'x (%)']],
  ['plain percentages', '50', [0.5, 'x']],
])('a heading of per cent over %s', async (_, cell, [value, heading]) => {
  const { rows } = await previewTable(file(`age,x (%)\n70,${cell}\n75,0`));
  expect(rows.slice(0, 2)).toEqual([
    ['age', heading],
    [70, value],
  ]);
});

test("a title's unit is noted", async () =>
  expect((await previewTable(file('All figures in £000\nyear,fixed\n0,5'))).notes).toContainEqual(
    expect.stringContaining('It says "£000", but figures are read as written'),
  ));

describe('for a setting', () => {
  const text = 'Including expected increases\nYear to,Accrued (£000),"RPI (0,5)",Remarks\n31 March 2027,1.5,20,first';
  const preview = (columns?) => previewTable({ ...file(text), setting: 'scheme.cashflows', columns });

  test('each column has a guess, unless only the user can say', async () =>
    expect(await preview()).toMatchObject({
      rows: [
        ['Including expected increases', '', '', ''],
        ['Year to', 'Accrued', 'RPI (0,5)', 'Remarks'],
        ['2027-03-31', 1500, 20, 'first'],
      ],
      mapping: {
        headerRow: 1,
        columns: [
          { column: 'Year to', meaning: 'year_ending' },
          { column: 'Accrued', meaning: undefined },
          { column: 'RPI (0,5)', meaning: 'lpi_0_5' },
          { column: 'Remarks', meaning: 'ignore' },
        ],
        meanings: expect.arrayContaining(['year', 'fixed', 'expenses', 'ignore']),
        missing: [],
        block: '',
        question: { setting: 'scheme.amounts', said: 'projected' },
      },
    }));

  test("the user's choices become a block", async () =>
    expect((await preview([{ column: 'Accrued', meaning: 'fixed' }])).mapping.block).toBe(
      'columns scheme.cashflows {\n  "Accrued": fixed\n}',
    ));

  test('a table with no known heading says what it needs', async () =>
    expect((await previewTable({ ...file('Who,Paid\nM,5'), setting: 'scheme.members' })).mapping.missing).toEqual([
      ['sex'],
    ]));

  test('a curve keeps what its title says', async () => {
    const { rows, mapping } = await previewTable({
      ...file('Forward rates\nTerm,Rate\n1,3%\n2,5%'),
      setting: 'economy.nominal_curve',
    });
    expect([rows.at(-1), mapping.question.said, mapping.columns.map(({ meaning }) => meaning)]).toEqual([
      [2, 0.05],
      'forward',
      ['tenor', 'rate'],
    ]);
  });

  test('a doubt whose cause is not imported is given', async () =>
    expect((await previewTable({ ...file('Year,Fixed\n0,5\nTotal,9'), setting: 'scheme.cashflows' })).doubts).toEqual([
      expect.stringContaining('Add the rows that are missing'),
    ]));
});
