import { readScenario } from '../../dsl';
import { base, closed, diagnose, fault, read } from './support';

const layered = `${base}
  funding.period: 6
  funding spread { period: 5; delay: 1; when year > 1 { normal_rate: 2% } }
  variant Slow { funding.period: 7 }
  variant fresh { funding amortise_losses { valuation_every: 1 } }`;

test('later wins: defaults, sections, dotted lines, the variant, pairs', () => {
  const period = (pairs) => read(layered, pairs).funding.settings.period;
  expect([period({}), period({ variant: 'slow' }), period({ 'Funding.Period': 8, variant: 'SLOW' })]).toEqual([
    6, 7, 8,
  ]);
  expect(read(layered).variants).toEqual(['slow', 'fresh']);
  expect(read(layered, { 'funding.period': 8 }).places['funding.period']).toEqual({ line: 0, column: 0 });
});

test.each(['base', '', 0, null])('the variant %j is the scenario itself', (variant) =>
  expect(read(layered, { variant })).toEqual(read(layered)),
);

test('replacing a section discards its settings, rules and dotted lines', () =>
  expect(read(layered, { variant: 'fresh' }).funding).toMatchObject({
    kind: 'amortise_losses',
    settings: { period: 3, delay: 0, valuation_every: 1 },
    rules: [],
  }));

test('a change of kind keeps what both kinds have, and names the rest', () => {
  expect(read(layered, { 'funding.kind': 'amortise_losses' }).funding).toMatchObject({
    kind: 'amortise_losses',
    settings: { period: 6, delay: 1 },
  });
  const { scenario, diagnostics } = readScenario(
    `${base}funding { period: 5; normal_rate: 9% }\nfunding.years: 4\nfunding.kind: schedule`,
  );
  expect(scenario.funding.settings).toMatchObject({ normal_rate: 0.09, years: 4 });
  expect(diagnostics).toMatchObject([
    { code: 'dropped_setting', line: 5, message: expect.stringContaining('no period') },
  ]);
});

test('a value that is overridden is still checked', () =>
  expect(fault(`${base}investment { allocation: 60 }`, { 'investment.allocation': 0.5 }).line).toBe(3));

describe('bases', () => {
  const margins = (text, pairs) => read(base + text, pairs).bases.map(({ name, settings }) => [name, settings.margin]);
  const two = 'basis Low { margin: 1% }\nbasis buy_out { }\n';

  test('keep their order when one is set or replaced', () => {
    expect(margins(`${two}basis.buy_out.margin: 2%`, { 'basis.margin': 0.03 })).toEqual([
      ['low', 0.03],
      ['buy_out', 0.02],
    ]);
    expect(margins(`${two}variant v { basis low { } }`, { variant: 'v' })).toEqual([
      ['low', 0],
      ['buy_out', 0],
    ]);
  });

  test('are called funding where they have no name', () => {
    expect(margins('')).toEqual([]);
    expect(margins('basis { margin: 1% }')).toEqual([['funding', 0.01]]);
    expect(margins('basis.margin: 1%')).toEqual([['funding', 0.01]]);
  });

  test('have names of their own', () => expect(fault(`${base}${two}basis low { }`).code).toBe('repeated_section'));
});

describe('a pair', () => {
  const named = `${base}let gap = 1%\nlet twice = 2 * gap\nstudy.discount: twice\nvariant wide { let gap = 4% }`;

  test('may use or override a let name, as may a variant', () => {
    const discount = (pairs) => read(named, pairs).study.settings.discount;
    expect([discount({ 'study.discount': 'gap / 2' }), discount({ Gap: '3%' }), discount({ variant: 'wide' })]).toEqual(
      [0.005, 0.06, 0.08],
    );
  });

  test('may be a table', () => {
    const rows = [
      ['year', 'fixed'],
      [0, 1],
    ];
    const text = 'scheme cashflows { }\neconomy wilkie { }\nvariant other { scheme cashflows { assets: 1m } }';
    expect(read(text, { 'scheme.cashflows': rows }).scheme.settings.cashflows).toEqual({
      table: 'cells',
      rows,
      firstLine: 1,
    });
    const file = { table: 'file', path: 'b.csv', choose: [] };
    expect(read(closed, { 'scheme.cashflows': file }).scheme.settings.cashflows).toEqual(file);
  });

  test.each([
    [
      [0.2, '40%', null, ''],
      [0.2, 0.4],
    ],
    [
      [0.2, 0.4, 0, 0],
      [0.2, 0.4],
    ],
    [
      [0, 0.4, 0],
      [0, 0.4],
    ],
    [
      [0.4, 0.2, 0],
      [0, 0.2, 0.4],
    ],
    [
      [0.2, 0.4, 0, null],
      [0, 0.2, 0.4],
    ],
  ])('%j is the list %j', (cells, list) =>
    expect(read(base, { 'study.allocations': [cells] }).study.settings.allocations).toEqual(list),
  );

  test.each([[[['default_risk'], ['semivariance'], [0]]], ['default_risk, semivariance']])(
    '%j is a list of choices',
    (given) =>
      expect(read(base, { 'study.region_measures': given }).study.settings.region_measures).toEqual([
        'default_risk',
        'semivariance',
      ]),
  );

  test.each([
    ['funding.perod', 3, 'unknown_setting', 'did you mean period?'],
    ['period', 3, 'unknown_setting', 'not in a section'],
    ['gapp', 3, 'unknown_setting', 'did you mean gap?'],
    ['funding.period', null, 'missing_value', 'blank'],
    ['funding.period', [[1, 2]], 'wrong_type', 'is a table'],
    ['funding.period', NaN, 'out_of_bounds', ''],
    ['investment.allocation', 60, 'out_of_bounds', 'did you mean 60%?'],
    ['study.discount', '1,5%', 'comma_in_number', 'write 1.5%'],
    ['variant', 'wid', 'unknown_variant', 'did you mean wide?'],
  ])('%s, %j is %s', (name, value, code, message) => {
    const diagnostic = fault(named, { [name]: value });
    expect(diagnostic).toMatchObject({ code, line: 0, column: 0, message: expect.stringContaining(message) });
    expect(diagnostic.message).toContain(`"${name}"`);
  });

  test('is not held against the variants that are not chosen', () =>
    expect(read(layered, { 'funding.period': 2.5 }).funding.settings.period).toBe(2.5));
});

describe('a variant that is not chosen', () => {
  test('has its own mistakes reported', () =>
    expect(fault(`${base}variant v {\n funding.perod: 1 }`)).toMatchObject({ line: 4, text: 'perod' }));

  test('is blamed for what it breaks elsewhere', () =>
    expect(
      fault(`${base}funding.normal_rate: 15%\nvariant v { scheme cashflows { cashflows: file("a") } }`),
    ).toMatchObject({
      code: 'percentage_for_amount',
      line: 4,
      message: expect.stringMatching(/^With variant v: /),
    }));

  test('does not repeat the mistakes of the scenario', () =>
    expect(diagnose(`${layered}\nstudy.seed: -1`)).toHaveLength(1));
});

describe('where contributions are amounts', () => {
  test('the defaults change', () => {
    const { funding, study } = read(closed);
    expect([funding.settings.normal_rate, study.settings.normal_rates]).toEqual([0, undefined]);
  });

  test.each([
    ['5m', 5e6],
    ['0.5', 0.5],
    ['0%', 0],
    ['5% * 100m', 5e6],
  ])('%s is an amount', (text, amount) =>
    expect(read(`${closed}funding.normal_rate: ${text}`).funding.settings.normal_rate).toBe(amount),
  );

  test.each([
    [`${closed}funding.normal_rate: 15%`],
    [`${closed}funding.minimum_rate: -100%`],
    [`${closed}let r = 5%\nfunding.normal_rate: 2 * r`],
    [`${closed}study.normal_rates: 0% to 32% step 2%`],
    [`${closed}funding { always { normal_rate: normal_rate + 2% } }`],
    [closed, { 'funding.normal_rate': 0.15 }],
    [
      [
        [closed, null],
        ['funding.normal_rate:', 0.15],
      ],
    ],
  ])('a percentage is refused in %j', (source, ...[pairs]) =>
    expect(fault(source, pairs).code).toBe('percentage_for_amount'),
  );
});
