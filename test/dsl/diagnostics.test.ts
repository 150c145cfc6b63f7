import { closestName, formatDiagnostic, readScenario } from '../../dsl';
import { base, closed, diagnose, fault, mend, read } from './support';

// Each is written on line 3: the text, its code, the text at fault, part of the message, and any quick fix.
test.each([
  ['funding { perod: 3 }', 'unknown_setting', 'perod', 'did you mean period?', 'period'],
  ['funding.perod: 3', 'unknown_setting', 'perod', 'funding spread has no setting "perod"', 'period'],
  ['funding { normal rate: 9% }', 'unknown_setting', 'normal rate', 'did you mean', 'normal_rate'],
  ['funding { normal-rate: 9% }', 'unknown_setting', 'normal-rate', 'did you mean', 'normal_rate'],
  ['funding { years: 3 }', 'unknown_setting', 'years', 'belongs to funding schedule'],
  ['funding { horizon: 3 }', 'unknown_setting', 'horizon', 'no setting "horizon"'],
  ['funding { constructor: 3 }', 'unknown_setting', 'constructor', 'no setting'],
  ['horizon: 3', 'unknown_setting', 'horizon', 'not in a section', 'study.horizon'],
  ['funding.period.x: 3', 'unknown_setting', 'funding.period.x', 'too many parts'],
  ['investment { allocation: 60 }', 'out_of_bounds', '60', 'did you mean 60%?', '60%'],
  ['investment { allocation: 150% }', 'out_of_bounds', '150%', 'is 150%, but must be a percentage from 0% to 100%'],
  ['study.allocations: [20%, 40]', 'out_of_bounds', '40', 'did you mean 40%?', '40%'],
  ['funding.period: 0', 'out_of_bounds', '0', 'from 1 to 200'],
  ['study.paths: 1bn', 'out_of_bounds', '1bn', 'from 1 to 10000000'],
  ['study.horizon: 1e999', 'out_of_bounds', '1e999', 'too large'],
  ['scheme.increases: fixed(3)', 'out_of_bounds', '3', 'The rate of fixed', '3%'],
  ['study.discount: 1,5%', 'comma_in_number', '1,5%', 'write 1.5%', '1.5%'],
  ['study.allocations: [1,5%]', 'comma_in_number', '1,5%', 'write 1.5%', '1.5%'],
  ['study.discount: min(1,5%, 2%)', 'comma_in_number', '1,5%', 'write 1.5%', '1.5%'],
  ['study.paths: 1,000,000', 'comma_in_number', '1,000,000', 'write 1000000', '1000000'],
  ['study.discount: 0,015', 'comma_in_number', '0,015', 'write 0.015', '0.015'],
  ['study.paths: 5 k', 'wrong_type', '5 k', 'must be a whole number', '5k'],
  ['study.horizon: 15 years', 'wrong_type', '15 years', 'must be a whole number', '15'],
  ['study.discount: 25bp', 'wrong_type', '25bp', 'must be a percentage', '0.25%'],
  ['study.paths: 10_000', 'wrong_type', '10_000', 'must be a whole number', '10000'],
  ['investment.matching: index-linked', 'bad_mix', 'index-linked', 'did you mean', 'index_linked'],
  ['study.allocations: 0% to 100% step 5', 'bad_range', '5', 'longer than the whole range', '5%'],
  ['scheme.mortality: {\nage, qx\n60, 1\n}', 'syntax', '{', 'cannot start with {', 'table {'],
  ['funding { when year > 1 period: 1 }', 'missing_brace', 'when', 'no opening brace'],
  ['study.horizon: auto', 'wrong_type', 'auto', 'must be a whole number'],
  ['study.horizon: [1, 2]', 'wrong_type', '[1, 2]', 'must be a whole number'],
  ['study.horizon: 1 < 2', 'wrong_type', '1 < 2', 'is a condition'],
  ['study.allocations: []', 'wrong_type', '[]', 'a list or range'],
  ['scheme.service_table: "a.csv"', 'wrong_type', '"a.csv"', 'must be a table'],
  ['study.paths: £500', 'unknown_character', '£', 'no meaning', ''],
  ['study.basis: "abc', 'unclosed_quote', '"abc', 'never closed'],
  ['study.horizon: (1 + 2', 'syntax', '(1 + 2', 'never closed', '(1 + 2)'],
  ['study.horizon: 1 + * 2', 'syntax', '*', 'Expected a value after "+"'],
  ['study.allocations: 20%, 40%', 'syntax', ',', 'Expected the end of the setting'],
  ['study { horizon: 15, }', 'syntax', ',', 'Expected the end of the setting', ''],
  ['basis buy-out { }', 'syntax', 'buy-out', 'Expected one name', 'buy_out'],
  ['some notes', 'syntax', 'some notes', 'Expected a section or a setting'],
  ['study { horizon 15 }', 'missing_colon', 'horizon', 'Expected ":"', 'horizon:'],
  ['study { horizon = 15 }', 'missing_colon', '=', 'Expected ":"', ':'],
  ['study { horizon: x }; let x: 3', 'missing_colon', ':', 'Expected "="', '='],
  ['study { horizon: }', 'missing_value', 'horizon', 'has no value'],
  ['study { horizon: 15, seed: 2 }', 'missing_separator', ',', 'no semicolon', ';'],
  ['study { horizon: 15 seed: 2 }', 'missing_separator', 'seed', 'no semicolon', '; seed'],
  [
    'funding spread {\nperiod: 3\nstudy { }',
    'missing_brace',
    'funding spread',
    'The section "funding spread" has no closing',
  ],
  ['variant low {\nstudy { }', 'missing_brace', 'variant low', 'The variant "low" has no closing'],
  ['study', 'missing_brace', 'study', 'no opening brace'],
  ['}', 'extra_brace', '}', 'closes nothing', ''],
  ['format 1', 'misplaced', 'format 1', 'first line'],
  ['fundign { period: 3 }', 'unknown_section', 'fundign', 'did you mean funding?', 'funding'],
  ['funding spred { }', 'unknown_kind', 'spred', 'did you mean spread?', 'spread'],
  ['funding other { x: 1 }', 'unknown_kind', 'other', 'no kind of funding'],
  ['study main { }', 'unknown_kind', 'main', 'has no kinds'],
  ['economy wilkie { }', 'repeated_section', 'economy', 'first on line 2'],
  ['study { seed: 1; SEED: 2 }', 'repeated_setting', 'SEED', 'study.seed is given twice'],
  ['basis.buy_out.margin: 0', 'unknown_basis', 'buy_out', 'no basis called'],
  ['let gap = 1%; study.discount: 2 * gpa', 'unknown_name', 'gpa', 'did you mean gap?', 'gap'],
  ['let a = b; let b = 1; study.seed: a', 'unknown_name', 'a', 'comes before its own'],
  ['let a = 1; let A = 2', 'repeated_name', 'A', 'twice'],
  ['let period = 3', 'shadowed_setting', 'period', 'a setting of funding'],
  ['let year = 3', 'shadowed_setting', 'year', 'rules read'],
  ['scheme.increases: price', 'unknown_choice', 'price', 'did you mean prices?', 'prices'],
  ['scheme.increases: lpi(0%, 2,5%)', 'wrong_arguments', 'lpi(0%, 2,5%)', 'takes 2 numbers, but has 3'],
  ['scheme.mortality: file(a)', 'wrong_arguments', 'file(a)', 'in quotes'],
  ['study.seed: 1 / (2 - 2)', 'division_by_zero', '1 / (2 - 2)', 'divides by zero'],
  ['study.allocations: 0% to 100%', 'bad_range', '0% to 100%', 'no step'],
  ['study.allocations: 0% to 100% step 0%', 'bad_range', '0% to 100% step 0%', 'never reaches'],
  ['study.allocations: 0 to 1 step 1e-9', 'over_limit', '0 to 1 step 1e-9', 'limit of 1,001 values'],
  ['investment.growth: 70% equities + 20% cash', 'bad_mix', '70% equities + 20% cash', 'add up to 90%'],
  ['scheme.retirement_age: 20', 'conflict', '20', 'not after the entry_age'],
  ['scheme.entry_age: 70', 'conflict', '70', 'not after the entry_age'],
])('%j is %s', (line, code, text, message, ...[replacement]) => {
  const diagnostic = fault(base + line);
  expect(diagnostic).toMatchObject({ code, severity: 'error', line: 3, column: line.lastIndexOf(text) + 1, text });
  expect(diagnostic.message).toContain(message);
  expect(diagnostic.replacement).toBe(replacement);
  if (replacement !== undefined) read(mend(base + line, diagnostic));
});

test.each([
  ['study.paths: 10', 'note'],
  ['investment.growth: 150% equities - 50% cash', 'implausible'],
  ['study.allocations: 0% to 100% step 30%', 'uneven_range'],
])('%j is only a warning', (line, code) =>
  expect(readScenario(base + line)).toMatchObject({ scenario: {}, diagnostics: [{ code, severity: 'warning' }] }),
);

test('every mistake is found in one pass, in order', () => {
  const text = `scheme final_salary {
    accrual: 1/
    increases: lpi(0%, 5%
  economy wilkie { DMU: 1,6% }
  funding { perod: 3; delay: -1 }
  investment { allocation: 60 }`;
  expect(diagnose(text).map(({ line, code }) => `${line} ${code}`)).toEqual([
    '1 missing_brace',
    '2 syntax',
    '3 syntax',
    '4 comma_in_number',
    '5 unknown_setting',
    '5 out_of_bounds',
    '6 out_of_bounds',
  ]);
});

test('an empty scenario names the sections that it needs', () =>
  expect(diagnose('').map(({ message }) => message)).toEqual([
    'The scenario has no scheme section.',
    'The scenario has no economy section.',
  ]));

test('a later format is refused by name, and nothing else is said', () =>
  expect(fault('# new\nformat 3\n@@@')).toMatchObject({ code: 'unsupported_format', line: 2, text: 'format 3' }));

test('a setting with no default must be given, but a misspelling is reported once', () => {
  expect(fault('scheme cashflows { }\neconomy wilkie { }')).toMatchObject({ code: 'missing_setting', line: 1 });
  expect(fault(closed.replace('cashflows:', 'cashflow:')).code).toBe('unknown_setting');
});

test('a table with no closing brace does not swallow the next section', () =>
  expect(
    diagnose('scheme cashflows {\n cashflows: table {\n year\n 0\neconomy wilkie { }').map(
      ({ line, code }) => `${line} ${code}`,
    ),
  ).toEqual(['1 missing_brace', '2 missing_brace']));

test('a diagnostic fits on one line', () => {
  expect(formatDiagnostic(fault(`${base}funding.perod: 3`))).toBe(
    'Line 3: funding spread has no setting "perod"; did you mean period?',
  );
  expect(formatDiagnostic(fault(base, { 'funding.period': 0 }))).toMatch(/^In the pair "funding.period": period is 0/);
});

test.each([
  ['brackets', () => `${base}study.seed: ${'('.repeat(50_000)}1`, '32 nested brackets'],
  ['signs', () => `${base}study.seed: ${'-'.repeat(50_000)}1`, '200 operators'],
  ['braces', () => '{'.repeat(50_000), '2,000 statements'],
  ['words', () => 'x '.repeat(1_000_000), '200,000 characters outside its tables'],
  ['text', () => ' '.repeat(20_000_001), '20,000,000 characters'],
  ['cells', () => Array(100_000).fill([1, 2, 3]), '200,000 characters outside its tables'],
  ['rows', () => `${base}scheme.mortality: table {\nage\n${'1\n'.repeat(200_001)}}`, '200,000 rows'],
])('too many %s are refused with the limit named', (_, text, limit) => expect(fault(text()).message).toContain(limit));

test('a table may have 200,000 rows', () =>
  expect(
    read(`${base}scheme.mortality: table {\nage\n${'1\n'.repeat(200_000)}}`).scheme.settings.mortality.text,
  ).toHaveLength(400_003));

test.each([
  ['peroid', 'period'],
  ['Normal Rate', 'normal_rate'],
  ['valuation', 'valuation_every'],
  ['x', undefined],
  ['colour', undefined],
])('the closest name to %s is %s', (word, name) =>
  expect(closestName(word, ['period', 'normal_rate', 'valuation_every', 'y'])).toBe(name),
);

test('a setting that each sex has is named for both', () => {
  const text = 'scheme members { members: file("members.csv"); mortality: ons_uk_male }\neconomy market { }';
  expect(readScenario(text).diagnostics).toMatchObject([
    { code: 'unknown_setting', fix: 'Give one for each sex: male_mortality and female_mortality.' },
  ]);
});
