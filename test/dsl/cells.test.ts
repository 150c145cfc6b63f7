import { rowsToLines } from '../../dsl/editing';
import caseStudy from '../../dsl/examples/case_study.alm';
import { base, fault, meaning, read } from './support';

const _ = undefined;
const range = (rows, blank, width = 5) => rows.map((row) => Array.from({ length: width }, (_, c) => row[c] ?? blank));
const start = [['scheme final_salary { }'], ['economy wilkie { }']];

describe.each([0, null, ''])('with blanks as %j', (blank) => {
  const cells = (rows) => range(rows, blank);

  test('a file pasted into a column is the same scenario, line for line', () => {
    const rows = cells(caseStudy.split('\n').map((line) => [line || _]));
    expect(read(rows)).toEqual(read(caseStudy));
  });

  test('a value is taken from the next cell, a typed 0 counts, and text beyond is a note', () => {
    const rows = cells([
      ...start,
      [],
      ['let gap =', 0.01],
      ['investment', '{'],
      [_, 'allocation:', 0, 'the share in growth: 0 for none'],
      [_, 'growth:', 'cash', '# or equities'],
      ['}', 'a note'],
      ['study.allocations:', 0, 'to', 0.5, 'step 50%'],
      ['study.seed:', 7, 'study.discount:', 'gap'],
      ['funding { when funding_level <', 0.9, '{ period:', 1, '} }'],
      ['# study.paths:', 5],
    ]);
    const scenario = read(rows);
    expect(scenario.investment.settings).toMatchObject({ allocation: 0, growth: { holdings: [{ asset: 'cash' }] } });
    expect(scenario.study.settings).toMatchObject({ allocations: [0, 0.5], seed: 7, discount: 0.01, paths: 10_000 });
    expect(scenario.funding.rules).toMatchObject([{ line: 11, condition: { right: { value: 0.9 } } }]);
    expect(read(rowsToLines(rows).join('\n'))).toEqual(scenario);
  });

  test('more of the scenario along a row is not taken for a note', () => {
    const rows = [
      ...start,
      ['let a =', 4, 'let b =', 5],
      ['study { seed: a }', 'funding { period: b }', 'a note'],
      ['funding.normal_rate:', 0.1, '% of payroll'],
    ];
    expect(read(cells(rows)).funding.settings).toMatchObject({ period: 5, normal_rate: 0.1 });
    expect(fault(cells([...start, ['study.seed:', 1, 'study.sed:', 2]])).replacement).toBe('seed');
  });

  test.each(['%', 'm'])('a cell of %s after a number is neither applied nor ignored', (unit) =>
    expect(fault(cells([...start, ['investment.allocation:', 0.6, unit]]))).toMatchObject({
      line: 3,
      severity: 'error',
    }),
  );

  test('a second number is never dropped', () =>
    expect(fault(cells([...start, ['study.allocations:', 0.2, 0.4]]))).toMatchObject({ line: 3, text: '0.4' }));

  test.each([
    [['funding.normal_rate:', 0.15, -0.02]],
    [['let gap =', 0.15, -0.02]],
    [['study.allocations: [', 0.4, -0.2, ']']],
    [['funding { when funding_level <', 0.9, -0.1, '{ period: 1 } }']],
  ])('a negative one is not subtracted: %j', (row) => expect(fault(cells([...start, row]))).toMatchObject({ line: 3 }));

  test.each(['+2%', '-2%', '+/- 5%', '<- change me', '<-- input'])('the text %s beside a value is a note', (note) =>
    expect(read(cells([...start, ['economy.DMU:', -0.01, note]])).economy.settings.DMU).toBe(-0.01),
  );

  test('a mix may carry on in the next cell', () =>
    expect(
      read(cells([...start, ['investment.growth:', '70% equities', '+30% cash']])).investment.settings.growth.holdings,
    ).toHaveLength(2));

  test('a table on its side keeps its year 0', () => {
    const rows = [
      ['year', 0, 1, 2],
      ['fixed', 100, 90, 50],
    ];
    const scenario = cells([['scheme cashflows { cashflows: table {'], ...rows, ['} }'], ['economy wilkie { }']]);
    expect(read(scenario).scheme.settings.cashflows.rows).toEqual(rows);
  });

  test('a header sets the width of a table, and blank rows keep their place', () => {
    const rows = cells([
      ['scheme cashflows {'],
      ['cashflows:', 'table {'],
      [_, 'year', 'fixed', 'a, b'],
      [_, 0, 100, 0],
      [],
      ['# a comment', 7],
      [_, 1, 0, 50],
      [],
      ['}'],
      ['}'],
      ['economy wilkie { }'],
    ]);
    const gap = [null, null, null];
    expect(read(rows).scheme.settings.cashflows).toEqual({
      table: 'cells',
      rows: [['year', 'fixed', 'a, b'], [0, 100, 0], gap, gap, [1, 0, 50]],
      firstLine: 3,
    });
    const lines = rowsToLines(rows);
    expect(lines).toHaveLength(rows.length);
    expect(read(lines.join('\n')).scheme.settings.cashflows).toEqual({
      table: 'text',
      text: 'year,fixed,"a, b"\n0,100,0\n\n\n1,0,50',
      firstLine: 3,
    });
  });

  test('a table may start beside its opening brace and end beside its closing one', () => {
    const rows = cells([...start, ['scheme.mortality: table {', 'age', 'qx'], [_, 60, 0.5], [_, 61, 1, '}']]);
    expect(read(rows).scheme.settings.mortality).toEqual({
      table: 'cells',
      rows: [
        ['age', 'qx'],
        [60, 0.5],
        [61, 1],
      ],
      firstLine: 3,
    });
    expect(rowsToLines(rows).slice(2)).toEqual(['scheme.mortality: table { age,qx', '60,0.5', '61,1}']);
  });

  test('a table may be a line of text to a row', () => {
    const text = `${base}scheme.mortality: table {\nage, qx\n\n60, 1\n}`;
    expect(read(cells(text.split('\n').map((line) => [line || _])))).toEqual(read(text));
  });

  test('one cell of text has its own lines, but among other cells it has its row', () => {
    expect(fault(cells([[`${base}study.sed: 1`], []])).line).toBe(3);
    const rows = cells([['# title'], [`${base}# note\nstudy.sed: 1`]]);
    expect(fault(rows)).toMatchObject({ line: 2, text: 'sed' });
    expect(fault(rowsToLines(rows).join('\n'))).toEqual(fault(rows));
  });
});

test('a blank value cell is an error where it can be told from 0', () => {
  const rows = [...start, ['investment.allocation:']];
  expect(fault(range(rows, null))).toMatchObject({ code: 'missing_value', line: 3 });
  expect(meaning(read(range(rows, 0)))).toEqual(meaning(read(`${base}investment.allocation: 0`)));
});

test('a typed row of zeros counts where it can be told from a blank row', () => {
  const rows = [...start, ['scheme.mortality: table {'], ['age', 'qx'], [0, 0], [1, 1], ['}']];
  expect(read(range(rows, null)).scheme.settings.mortality.rows[1]).toEqual([0, 0]);
  expect(read(range(rows, 0)).scheme.settings.mortality.rows[1]).toEqual([null, null]);
});

test('data that shares a cell with a brace is never dropped', () =>
  expect(fault(range([...start, ['scheme.mortality: table {'], ['age', 'qx'], ['60, 1 }']], null)).message).toContain(
    'partly in cells',
  ));

test('a boolean is a word', () =>
  expect(fault(range([...start, ['study.seed:', true]], null))).toMatchObject({ line: 3, text: 'true' }));
