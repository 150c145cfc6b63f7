import fc from 'fast-check';
import { inlineTable, printColumns, printScenario } from '../../dsl';
import { highlight } from '../../dsl/editing';
import { base, closed, diagnose, fault, meaning, mend, read } from './support';

const block = `columns scheme.cashflows {
  "Year to": year_ending
  2: fixed   # by position
  "Deferred - RPI (0,5)": lpi_0_2.5; Total: ignore
  “Member’s – share”: "RPI (0,5)"
}
`;
const columns = [
  { column: 'Year to', meaning: 'year_ending' },
  { column: 2, meaning: 'fixed' },
  { column: 'Deferred - RPI (0,5)', meaning: 'lpi_0_2.5' },
  { column: 'Total', meaning: 'ignore' },
  { column: 'Member’s – share', meaning: 'RPI (0,5)' },
];
const columnsOf = (source, pairs = {}) => read(source, pairs).scheme.settings.cashflows.columns;

test('a block applies to a file, a table in the text and a range', () => {
  expect(columnsOf(closed + block)).toEqual(columns);
  expect(columnsOf(`${block}${closed}scheme.cashflows: table { a, b; 1, 2 }`)).toEqual(columns);
  expect(
    columnsOf(closed + block, {
      'scheme.cashflows': [
        ['a', 'b'],
        [1, 2],
      ],
    }),
  ).toEqual(columns);
  expect(columnsOf(closed)).toBeUndefined();
});

test('a table that two settings share keeps the block to one', () => {
  const { bases } = read(
    `${base}let m = file("m.csv")\nbasis a { margin: m }\nbasis b { margin: m }\ncolumns basis.B.Margin { 1: year }`,
  );
  expect(bases.map(({ settings }) => settings.margin.columns)).toEqual([undefined, [{ column: 1, meaning: 'year' }]]);
});

test('a variant keeps, replaces or removes the block', () => {
  const text = `${closed}${block}
    variant same { scheme cashflows { cashflows: file("b.csv") } }
    variant other { columns scheme.cashflows { 1: year } }
    variant none { columns scheme.cashflows { } }`;
  expect(['base', 'same', 'other', 'none'].map((variant) => columnsOf(text, { variant }))).toEqual([
    columns,
    columns,
    [{ column: 1, meaning: 'year' }],
    undefined,
  ]);
});

test('a block inside a section goes with that section', () => {
  const text = `scheme cashflows { cashflows: file("a.csv"); columns cashflows { 1: year } }\neconomy wilkie { }
    variant v { scheme cashflows { cashflows: file("b.csv") } }`;
  expect(columnsOf(text)).toEqual([{ column: 1, meaning: 'year' }]);
  expect(columnsOf(text, { variant: 'v' })).toBeUndefined();
});

test('a block with no table is a doubt, unless some version of the scenario has the table', () => {
  const text = `format 2\n${base}columns scheme.mortality { 1: age }\n`;
  expect(fault(text)).toMatchObject({ code: 'no_effect', severity: 'error', line: 4 });
  expect(diagnose(`${text}variant v { scheme.mortality: file("q.csv") }`)).toEqual([]);
  expect(diagnose(`${text}scheme.mortality: file("q.csv")`, { 'scheme.mortality': 'gompertz(88, 8)' })).toEqual([]);
});

test.each([
  ['columns scheme.cashflow { 1: year }', 'unknown_setting', true],
  ['columns cashflows { 1: year }', 'unknown_setting', true],
  ['columns scheme.cashflows { Year to: year }', 'syntax', true],
  ['columns scheme.cashflows { 2: lpi(0, 5) }', 'syntax', true],
  ['columns scheme.cashflows { 1 = year }', 'missing_colon', true],
  ['columns scheme.cashflows { 1: year, 2: fixed }', 'missing_separator', true],
  ['columns study.paths { 1: year }', 'unknown_setting', false],
  ['columns basis.other.margin { 1: year }', 'unknown_basis', false],
  ['columns { 1: year }', 'syntax', false],
  ['columns scheme.cashflows { 0: year }', 'out_of_bounds', false],
  ['columns scheme.cashflows { 2.5: year }', 'out_of_bounds', false],
  ['columns scheme.cashflows { "": year }', 'missing_value', false],
  ['columns scheme.cashflows { "a": }', 'missing_value', false],
  ['columns scheme.cashflows { "a": year; a: fixed }', 'repeated_setting', false],
  ['columns scheme.cashflows { 1: year }; columns scheme.cashflows { 2: fixed }', 'repeated_section', false],
  ['columns scheme.cashflows { 1: year\nstudy { }', 'missing_brace', false],
  ['variant unused { columns scheme.cashflows { 0: year } }', 'out_of_bounds', false],
])('%j is %s', (lines, code, mends) => {
  const found = fault(closed + lines);
  expect(found).toMatchObject({ code, line: 3, severity: 'error' });
  if (mends) expect(columnsOf(mend(closed + lines, found))).not.toHaveLength(0);
});

test.each([0, null])('a block may be laid out in cells, with blanks as %j', (_) => {
  const rows = [
    ...closed.split('\n').map((line) => [line || _, _, _, _]),
    ['columns scheme.cashflows {', _, _, _],
    [_, '"Year # to":', 'year', 'note: as sent'],
    ['2:', 'fixed', '"Total":', 'ignore'],
    [3, ':', 'indexed', _],
    ['}', _, _, _],
  ];
  expect(columnsOf(rows).map(Object.values)).toEqual([
    ['Year # to', 'year'],
    [2, 'fixed'],
    ['Total', 'ignore'],
    [3, 'indexed'],
  ]);
});

test('a printed scenario keeps its block', () => {
  const scenario = read(closed + block);
  expect(meaning(read(printScenario(scenario, inlineTable).join('\n')))).toEqual(meaning(scenario));
});

test('any heading and meaning is printed so that it reads back', () => {
  const awkward = fc.constantFrom('or', 'and', 'let', '2', 'table {', 'a # b', 'say "x"', 'scheme.assets');
  const text = fc
    .oneof(awkward, fc.string())
    .filter((each) => each.trim() !== '' && !(each.includes('"') && each.includes("'")));
  const entry = fc.record({ column: fc.oneof(text, fc.integer({ min: 1, max: 99 })), meaning: text });
  fc.assert(
    fc.property(fc.uniqueArray(entry, { minLength: 1, selector: ({ column }) => column }), (entries) => {
      expect(columnsOf(closed + printColumns('scheme.cashflows', entries).join('\n'))).toEqual(entries);
    }),
    { seed: 1, numRuns: 100 },
  );
});

test('its heading is highlighted', () =>
  expect(highlight('columns scheme.cashflows {').map(({ style }) => style)).toEqual(['keyword', 'setting']));
