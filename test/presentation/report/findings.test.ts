import { CancelledError, InputError } from '../../../src/errors';
import { buildReport, reportText } from '../../../src/presentation/report';
import { standing } from '../../../src/presentation/report/parts/region';
import { cashflows, closed, closedWith, member, open, withVariants } from '../charts/scenarios';
import { byName, records, testEngine } from '../../support/engine';
import { auditRecord as record, blocks, sentences, tables } from './support';

// The terminal's report must do without them.
jest.mock('@observablehq/plot', () => {
  throw new Error('Plot was loaded.');
});
jest.mock('linkedom', () => {
  throw new Error('linkedom was loaded.');
});
jest.mock('write-excel-file/universal', () => {
  throw new Error('The workbook writer was loaded.');
});

const bytes = (text) => new TextEncoder().encode(text);
const engine = testEngine({
  async readFile(path, from) {
    if (from !== 'work/study.alm') throw new InputError(`There is no file ${path}.`);
    return { name: `work/${path}`, bytes: bytes(cashflows) };
  },
});

const build = (scenario, ...pairs) => buildReport(engine, scenario, pairs, { charts: false });
const call = async (name, ...args) => records(await engine.call(name, args));
const findings = (report) =>
  blocks(report, 'Findings')
    .map(({ lead, text }) => `${lead} ${text}`)
    .join('\n');
const whole = (share) => `${Math.round(100 * share)}%`;
const percent = (share) => `${(100 * share).toPrecision(3)}%`;

describe('an open scheme', () => {
  test("its tables hold the functions' own numbers", async () => {
    const report = await build(open);
    const [, ...summary] = await engine.call('STRATEGYSUMMARY', [open]);
    expect(tables(report, 'Risks and cost')[0].map((row) => row.slice(1))).toEqual(summary.map((row) => row.slice(1)));
    expect(tables(report, 'Efficient region')[0]).toEqual((await engine.call('EFFICIENTREGION', [open])).slice(1));
    const { p5, p25, p50, p75, p95 } = (await call('FUNDPROJECTION', open)).at(-1);
    expect(tables(report, 'The years ahead')[0].at(-1)).toEqual([9, p5, p25, p50, p75, p95]);
  });

  test('the terminal gets the findings and the region, within 80 columns', async () => {
    const lines = reportText(await build(open)).split('\n');
    const [[, ...row]] = (await engine.call('EFFICIENTREGION', [open])).slice(2);
    expect(lines.map((line) => line.trim().split(/ +/))).toContainEqual(['8%', ...row.map(whole)]);
    expect(lines.join(' ')).toContain(
      `The chance of a deficit after 9 years is ${whole((await engine.call('SHORTFALLPROBABILITY', [open]))[0][0])}.`,
    );
    expect(lines.filter((line) => line.length > 80)).toEqual([]);
  });

  test('a strategy outside the region is told what moving to its nearest edge gains, with a paired error', async () => {
    const report = await build(open, 'investment.allocation', 0.05);
    const [{ low, high }] = await call('EFFICIENTREGION', open, null, 'study.normal_rates', 0.15);
    const compared = `${open}\ninvestment.allocation: 5%\nvariant edge { investment.allocation: ${whole(low)} }`;
    const [{ base, edge, edge_difference, edge_standard_error }] = await call('SCENARIOCOMPARE', compared);
    expect(findings(report)).toContain(
      `outside the efficient region. At a normal contribution of 15% of payroll, the region is ${whole(low)} to ${whole(high)} in growth assets, and the strategy holds 5%. Moving to ${whole(low)} lowers mean shortfall (from ${percent(base)} to ${percent(edge)})`,
    );
    expect(tables(report, 'Efficient region')[1][0].slice(1)).toEqual([
      base,
      edge,
      edge_difference,
      edge_standard_error,
      'Lower',
    ]);
  });

  test.each([
    [0.5, 0.4, 0.6, 'inside'],
    [0.4, 0.404, 0.6, 'at the edge of'],
    [0, 0, 0.2, 'at the edge of'],
    [0.4, 0.406, 0.6, 'outside'],
    [0.7, 0.4, 0.6, 'outside'],
  ])('%p against %p to %p is %s', (share, low, high, where) => expect(standing(share, low, high)).toBe(where));

  test('a region that ends with a narrow grid carries a caution', async () => {
    const report = await build(open, 'study.allocations', '10% to 30% step 10%');
    expect(findings(report)).toContain('Only mixes from 10% to 30% were tried');
    expect(findings(await build(open))).not.toContain('were tried');
  });

  test('what does not apply is explained', async () => {
    const noFund = await build(open, 'scheme.funding_level', 0);
    expect(findings(noFund)).toMatch(/"Efficient region" could not be worked out.*opening fund, which is 0/);
    expect(tables(noFund, 'Risks and cost')[0][0].slice(1)).toEqual(['n/a', 'n/a']);
    expect(reportText(noFund)).toContain('funding_level is 0%, which is outside');
    const flat = await build(open, 'study.horizon', 2, 'study.region_measures', 'excess_contribution');
    expect(findings(flat)).toContain('There is no efficient region at this contribution.');
    expect(reportText(await build(open, 'study.allocations', 0.6))).toContain('tries only one asset mix');
  });

  test('a faulty scenario and a cancellation are not dressed up as a report', async () => {
    await expect(build(open, 'funding.perod', 3)).rejects.toThrow(InputError);
    await expect(buildReport(engine, open, [], { signal: AbortSignal.abort() })).rejects.toThrow(CancelledError);
  });
});

describe('variants', () => {
  test('a real difference is called one, and another seed is put down to chance', async () => {
    const report = await build(withVariants);
    const [row] = await call('SCENARIOCOMPARE', withVariants);
    const [premium, seed] = tables(report, 'Variants').map(([first]) => first.slice(1));
    expect(premium).toEqual([
      row.base,
      row.low_premium,
      row.low_premium_difference,
      row.low_premium_standard_error,
      'Higher',
    ]);
    expect(seed.at(-1)).toBe('Not clear');
    expect(findings(report)).toMatch(/low_premium is worse on .* It changes economy.DMU from 1.6% to 0%/);
    expect(findings(report)).toMatch(/other_seed.*changes mean shortfall.* by no more than sampling error/);
  });

  test('one that cannot be paired does not stop the others', async () => {
    const report = await build(`${withVariants}variant longer { study.paths: 300 }`);
    expect(findings(report)).toMatch(/longer could not be compared.*cannot be paired/);
    expect(tables(report, 'Variants')).toHaveLength(2);
  });

  test('a report on a chosen variant says so, and compares nothing', async () => {
    const report = await build(withVariants, 'variant', 'low_premium');
    expect(report.subtitle).toContain('The variant low_premium');
    expect(report.sections.slice(0, -1)).toEqual((await build(open, 'economy.DMU', 0)).sections.slice(0, -1));
  });
});

describe('a closed scheme', () => {
  // Payments of 110m after one year and 121m after two, the second rising with prices, are each worth 100m at 10%.
  const byHand = (assets: string) => `
    scheme cashflows { assets: ${assets}; cashflows: table {\nyear, fixed, indexed\n0, 0, 0\n1, 110000000, 0\n2, 0, 121000000\n} }
    economy market { }
    basis fixed { discount_rate: 10%; pension_increases: 0% }
    study { paths: 256; horizon: 1; allocations: [60%] }`;

  test.each([
    ['150m', 'The scheme is 75.0% funded on the fixed basis.', 'Its assets of 150.0m leave a deficit of 50.0m.'],
    ['260m', 'The scheme is 130.0% funded on the fixed basis.', 'Its assets of 260.0m leave a surplus of 60.0m.'],
  ])('with assets of %s has the position that is worked out by hand', async (assets, ...position) => {
    const report = await build(byHand(assets));
    expect(sentences(report)).toEqual(expect.arrayContaining(position));
    expect(Object.fromEntries(tables(report, 'Valuation')[0])).toMatchObject({
      'Duration in years': expect.closeTo(1.5, 6),
      PV01: expect.closeTo(((100e6 + 2 * 100e6) / 1.1) * 1e-4, 0),
      IE01: expect.closeTo(2 * 100e6 * 1e-4, 0),
    });
  });

  test('has its valuation, journey, risks, stresses and release', async () => {
    const report = await build(closed, 'study.target', 0.9);
    const of = (name) => call(name, closed, 'study.target', 0.9);
    const liabilities = (await of('SCHEMEVALUATION')).filter((row) => row.measure === 'liability');
    expect(tables(report, 'Valuation')[0][1]).toEqual(['Liability', ...liabilities.map((row) => row.value)]);
    expect(tables(report, 'Journey plan')[0].map((row) => row[6])).toEqual(
      (await of('JOURNEYPLAN')).map((row) => row.probability_reached),
    );
    expect(tables(report, 'Risk by source')[0].map((row) => row[1])).toEqual(
      (await of('FUNDINGVAR')).map((row) => row.value_at_risk),
    );
    const { assets, liability, funding_level, change } = (await of('FUNDINGSTRESS'))[1];
    expect(tables(report, 'Stresses')[0][1]).toEqual([
      'Interest rates down 1 point',
      assets,
      liability,
      funding_level,
      change,
    ]);
    const [{ value: release }] = await of('SURPLUSRELEASE');
    expect(tables(report, 'Surplus release')[0][0]).toEqual(['Payment', 0, release]);
    expect(findings(report)).toContain(`Up to ${(release / 1e6).toPrecision(3)}m could be paid out`);
    expect(findings(report)).toContain('The scheme is 112.0% funded on the ongoing basis');
    expect(findings(report)).toContain('already at its target of 90% on the buy out basis');
  });

  test('with no grid and a distant target, says so', async () => {
    const report = await build(closed, 'study.normal_rates', 'auto', 'study.target', 5);
    expect(tables(report, 'Efficient region')[0].map(([rate]) => rate)).toEqual([1e6]);
    expect(reportText(report)).toContain('lists no contributions to try');
    expect(findings(report)).toContain('target of 500% on the buy out basis within 6 years is 0%');
    expect(findings(report)).toContain('No surplus can be paid out now');
  });

  test('is compared path by path, wherever its table comes from', async () => {
    const [, paired] = tables(await build(closed), 'Efficient region');
    const file = { name: 'work/study.alm', bytes: bytes(closedWith('file("flows.csv")')) };
    expect(tables(await build(file), 'Efficient region')[1]).toEqual(paired);
    const elsewhere = await build(closed, 'scheme.cashflows', { name: 'flows.csv', bytes: bytes(cashflows) });
    expect(tables(elsewhere, 'Efficient region')[1]).toEqual(paired);
    expect(paired[0][4]).toBeGreaterThan(0);
  });
});

test('a trustee reads words, not names with underscores', async () => {
  for (const scenario of [closed, member]) expect(reportText(await build(scenario))).not.toMatch(/\w_\w/);
});

test('a table whose best mix is the last one tried says so', async () => {
  const report = await build(open, 'study.allocations', [[0.1, 0.2, 0.3]]);
  expect(JSON.stringify(blocks(report, 'Efficient region'))).toContain('Only mixes from 10% to 30% were tried');
});

test("a member's report is about the pension", async () => {
  const report = await build(member);
  const { p50, probability_missed } = byName(await engine.call('MEMBEROUTCOME', [member]));
  expect(findings(report)).toContain(`The median pension after 20 years is ${percent(p50)} of final salary.`);
  expect(tables(report, 'The pension')[0]).toContainEqual(['Chance of missing the target', probability_missed]);
  expect(report.sections.map(({ heading }) => heading)).not.toContain('Efficient region');
  expect(findings(report)).toMatch(/The target is \d+% of final salary/);
  expect(JSON.stringify(blocks(report, 'Assumptions'))).not.toContain('Sponsor');
});

describe('the audit record', () => {
  const withoutLineNumbers = ({ sections }) => JSON.parse(JSON.stringify(sections).replace(/Line \d+/g, 'Line'));
  const awkward = `
    variant model { economy smith_southall { } }
    variant ruled { investment { when funding_level > 110% { allocation: 20% } } }`;
  const otherData = `
    variant fund { scheme cashflows { assets: 150m; cashflows: table {\nyear, fixed\n0, 5000000\n1, 9000000\n2, 9000000\n}\n} }
    variant margin { basis.buy_out.margin: 0% }`;

  test.each([
    ['an open scheme', open + awkward, ['funding.period', 5]],
    ['a closed scheme', closed + otherData, []],
  ])(
    'of %s begins with SCENARIOAUDIT, and gives the same report again, variants included',
    async (_, scenario, pairs) => {
      const report = await build(scenario, ...pairs);
      const audit = (await engine.call('SCENARIOAUDIT', [scenario, ...pairs])).flat();
      expect(record(report).slice(0, audit.length)).toEqual(audit);
      expect(tables(report, 'Variants')).toHaveLength(2);
      expect(withoutLineNumbers(await build(record(report).join('\n')))).toEqual(withoutLineNumbers(report));
    },
  );

  test("is set out without a closed scheme's settings for an open one", async () => {
    const names = tables(await build(open), 'Assumptions').flatMap((rows) => rows.map(([name]) => name));
    expect(names).toContain('horizon');
    expect(names).not.toContain('stress_rates');
  });

  test('is also set out for a reader', async () => {
    const rows = tables(await build(closed), 'Assumptions')
      .flat()
      .map((row) => row.slice(0, 2));
    expect(rows).toEqual(
      expect.arrayContaining([
        ['cashflows', 'a table'],
        ['normal_rate', '1,000,000'],
        ['loading', '10%'],
        ['interest', 'Not set: the opening valuation yield'],
      ]),
    );
  });
});

test.each([
  [
    'investment { allocation: 40%; once funding_level > 110% { allocation: 5% } }',
    /At the start, 5(\.0+)?% is in growth assets\./,
  ],
  [
    'funding schedule { normal_rate: 1m; once funding_level > 110% { share_paid: 0% } }',
    /At the start, the contribution is 0 a year\./,
  ],
  ['funding schedule { normal_rate: 1m; share_paid: 50% }', /50% of that is paid every year\./],
  [
    'funding schedule { release_above: 115% }',
    /of 0 a year\. At each valuation, any surplus above a funding level of 115% is paid out\.[^]*Contributions, less surplus paid out, average -/,
  ],
  ['investment { growth: 1/3 equities + 2/3 cash }', /\(33\.3333% equities \+ 66\.6667% cash\)/],
])('the findings describe what is done under %s', async (section, words) =>
  expect(findings(await build(`${closed}\nvariant it { ${section} }`, 'variant', 'it'))).toMatch(words),
);
