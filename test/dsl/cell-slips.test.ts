import { readScenario } from '../../dsl';
import { rowsToLines } from '../../dsl/editing';
import { examples } from '../../dsl/examples';
import { sections } from '../../dsl/settings/sections';
import { scenarioCells } from '../../src/presentation/example-sheets/scenario-cells';
import { base, closed, diagnose, fault, read } from './support';

const _ = undefined;
const padded = (rows, blank) =>
  rows.map((row) => Array.from({ length: Math.max(6, row.length) }, (__, c) => row[c] ?? blank));
/** The rows start on line 4. */
const sheet = (rows, { format = 2, blank = null, start = base } = {}) =>
  padded(
    [
      [`format ${format}`],
      ...start
        .trim()
        .split('\n')
        .map((line) => [line]),
      ...rows,
    ],
    blank,
  );

/** A doubt stops format 2, and is a warning in format 1, whose scenario is returned. */
function doubted(rows, code, line, options = {}) {
  expect(fault(sheet(rows, options))).toMatchObject({ code, line, severity: 'error' });
  const { scenario, diagnostics } = readScenario(sheet(rows, { ...options, format: 1 }));
  expect(diagnostics).toMatchObject([{ code, line, severity: 'warning' }]);
  expect(readScenario(sheet([...rows, [`study.accept: [${code}]`]], options)).scenario).toBeDefined();
  return scenario;
}

describe('a cleared input', () => {
  const cleared = ['scheme.funding_level:', _, '70%'];

  test.each([1, 2])('with a figure as its note is an error in format %i', (format) => {
    for (const rows of [[cleared], [cleared, ['study.seed:', 1], ['study.paths:', _, '500']]]) {
      expect(diagnose(sheet(rows, { format }))[0]).toMatchObject({
        code: 'missing_value',
        severity: 'error',
        line: 4,
        message: 'The cell beside scheme.funding_level is blank, and the text "70%" further along is a note.',
      });
    }
  });

  test('is told from a commented line with the same text, and shows in the editor too', () => {
    expect(fault(sheet([['scheme.funding_level:', '# 70%']])).message).toBe('scheme.funding_level has no value.');
    expect(fault(sheet([cleared])).message).toContain('blank');
    expect(fault(rowsToLines(sheet([cleared])).join('\n')).code).toBe('missing_value');
  });

  test('with a word, or with a number out of line, is a doubt', () => {
    const { investment } = doubted([['investment.growth:', _, 'cash']], 'cleared_input', 4);
    expect(investment.settings.growth.holdings[0].asset).toBe('cash');
    doubted(
      [
        ['study.seed:', 1],
        ['scheme.funding_level:', _, 0.7],
      ],
      'cleared_input',
      5,
    );
  });

  test('is not a blank column between all names and their values', () => {
    const rows = [
      cleared,
      ['investment.growth:', _, 'cash'],
      ['study.seed:', _, 7],
      ['scheme.mortality:', _, _, 'table { a; 1 }'],
    ];
    expect(read(sheet(rows)).scheme.settings.funding_level).toBe(0.7);
    expect(read(sheet([['study.seed:', _, 7]])).study.settings.seed).toBe(7);
    expect(read(sheet([cleared, [_, 'study.seed:', 7]])).scheme.settings.funding_level).toBe(0.7);
    const { scenario } = readScenario(sheet([cleared, ['study.seed:', _, '7']], { format: 1 }));
    expect(scenario.scheme.settings.funding_level).toBe(0.7);
  });
});

describe('where blanks arrive as 0', () => {
  test('a 0 is doubted beside a figure, or for a setting that has no default', () => {
    const { investment } = doubted([['investment.allocation:', _, '70%']], 'blank_as_zero', 4, { blank: 0 });
    expect(investment.settings.allocation).toBe(0);
    doubted([['basis.discount_rate:']], 'blank_as_zero', 4, { blank: 0 });
  });

  test('other zeros are ordinary, as are all where blanks can be told', () => {
    read(
      sheet([['investment.allocation:', 0, 'none'], ['economy.DMU:', 0, '0%'], ['basis.discount_rate: 0']], {
        blank: 0,
      }),
    );
    read(
      sheet([
        ['investment.allocation:', 0, '70%'],
        ['basis.discount_rate:', 0],
      ]),
    );
    read([[base], ['basis.discount_rate:', 0]]);
  });
});

describe('a setting read as a note', () => {
  test.each([
    [['years', 'funding.normal_rate:', 0.2]],
    [['funding.normal_rate = 20%']],
    [['normal_rte: 20%']],
    [['fundng.normal_rate:', 0.2]],
    [['Normal rate:', 0.2]],
    [['years', 'study { seed: 1 }']],
    [['years', 'let x =', 1]],
  ])('%j is a doubt', (cells) => {
    const { funding } = doubted([['funding.period:', 5, ...cells]], 'setting_as_note', 4);
    expect(funding.settings.normal_rate).toBe(read(base).funding.settings.normal_rate);
  });

  test.each([
    [['Source: ONS']],
    [['was:', 3]],
    [['default: 3', 'max: 20', 'base = 5']],
    [['period = the years over which a deficit is met']],
    [['years', '# funding.normal_rate:', 0.2]],
    [['# funding.normal_rate: 20%']],
  ])('%j is only a note', (cells) => void read(sheet([['funding.period:', 5, ...cells]])));

  test('a setting that format 1 lacked starts no statement there', () => {
    const rows = (cell) => [['scheme cashflows {'], ['cashflows:', 'file("a.csv")', cell], ['}']];
    const start = 'economy wilkie { }';
    expect(read(sheet(rows('timing: see the valuation report'), { format: 1, start })).scheme.settings.timing).toBe(
      'start',
    );
    expect(fault(sheet(rows('timing: mid_year'), { format: 1, start }))).toMatchObject({
      code: 'setting_as_note',
      severity: 'warning',
    });
    expect(read(sheet(rows('timing: start'), { start })).scheme.settings.timing).toBe('start');
  });

  // A new setting without `since` would turn the notes in users' workbooks into statements.
  test('format 1 has the 188 names that it was released with', () => {
    const settings = Object.values(sections).flatMap(({ kinds }) =>
      kinds.flatMap((kind) => Object.entries(kind.settings)),
    );
    expect(new Set(settings.filter(([, { since }]) => !since).map(([name]) => name)).size).toBe(188);
  });
});

describe('a row read as a comment', () => {
  const table = (row, header = 'id,status,sex,age,pension', first = '1,pensioner,F,70,9000') =>
    `format 2\n${closed}scheme.cashflows: table {\n${header}\n${first}\n${row}\n}`;

  test.each([
    ['#2,pensioner,M,66,30000', '#2'],
    ['  #A-2, pensioner, M, 66', '#A-2'],
    ['Smith #2,pensioner,M,66,30000', '#2'],
  ])('%j is a doubt', (row, text) => {
    expect(fault(table(row))).toMatchObject({ code: 'row_lost', severity: 'error', line: 7, text });
    expect(fault(table(row).replace('format 2', ''))).toMatchObject({ code: 'row_lost', severity: 'warning' });
  });

  test.each([';', '\t', ' '])('so it is with %j between cells', (mark) =>
    expect(fault(table('#2,pensioner,M,66,30000').replaceAll(',', mark))).toMatchObject({
      code: 'row_lost',
      text: '#2',
    }),
  );

  test.each([
    '"#2",pensioner,M,66,30000',
    '# 2,pensioner,M,66,30000',
    '//2,pensioner,M,66,30000',
    '#updated in March, 2024',
    '#id,status,sex,age,pension',
    '2,pensioner,M,66,30000 #was 65, 29000',
    '#N/A,pensioner,M,66,30000',
  ])('%j is not', (row) => void read(table(row)));

  test('in cells too', () => {
    const rows = (id) => [['scheme.mortality: table {'], ['id', 'age', 'qx'], ['a1', 60, 0.5], [id, 61, 1], ['}']];
    doubted(rows('#a2'), 'row_lost', 7);
    read(sheet(rows('# a2')));
    expect(read(sheet(rows('#2'))).scheme.settings.mortality.rows).toHaveLength(3);
  });
});

test.each(examples)('$name raises no more in cells than as text', ({ text }) => {
  const { rows } = scenarioCells('A1', text).blocks[0];
  const codes = (source) => diagnose(source).map(({ code }) => code);
  for (const blank of [0, null])
    expect(
      codes(
        padded(
          rows.map((row) => row.map((cell) => (cell === '' ? _ : cell))),
          blank,
        ),
      ),
    ).toEqual(codes(text));
});
