// The thesis's further findings, with whether each comes out. The tests and docs/validation.md share these.
import lowInflation from '../../dsl/examples/low_inflation.alm';
import { best, caseStudy, FINDING_PATHS, smithSouthall } from './simulation';

/** The thesis's own constraints on wages (3.8 and 7.5.1), which the low_inflation example follows. */
export const CONSTRAINED_WAGES = 'economy.WW2: 0.4\neconomy.WMU: 0.016';
const DEFAULT_WAGES = 'economy.WW2: 0.27\neconomy.WMU: 0.021';

/** Appendix E: the sign of the change from standard inflation. */
const inflationClaims = [
  ['low_and_steady', 'mean_shortfall', 15, -1],
  ['steady', 'mean_shortfall', 15, -1],
  ['low', 'mean_shortfall', 15, -1],
  ['low_and_steady', 'excess_contribution', 15, 1],
  ['steady', 'excess_contribution', 15, -1],
  ['low', 'excess_contribution', 15, 1],
  ['low_and_steady', 'average_contribution', 15, 1],
  ['steady', 'average_contribution', 15, 1],
  ['low', 'average_contribution', 15, 1],
  ['low_and_steady', 'mean_shortfall', 3, -1],
  ['low', 'mean_shortfall', 3, 1],
] as const;

/** A change holds if it has the thesis's sign by more than two standard errors. */
export async function inflationFindings(call) {
  const findings = [];
  for (const [variant, measure, horizon, sign] of inflationClaims) {
    const change = async (wages: string) => {
      const pairs = ['study.horizon', horizon, 'study.paths', FINDING_PATHS];
      const [header, ...rows] = await call('SCENARIOCOMPARE', [`${lowInflation}\n${wages}`, ...pairs]);
      const row = rows.find(([name]) => name === measure);
      const [difference, error] = ['difference', 'standard_error'].map(
        (name) => row[header.indexOf(`${variant}_${name}`)],
      );
      return { difference, holds: sign * difference > 2 * error };
    };
    findings.push({
      variant,
      measure,
      horizon,
      sign,
      example: await change(''),
      defaults: await change(DEFAULT_WAGES),
    });
  }
  return findings;
}

/** Best allocations that the thesis reads off its charts. One holds if ours are within a step of 5% of it. */
export async function allocationFindings(call) {
  const claims = [
    ['7.5', 'Smith-Southall, over 6 years', smithSouthall, 6, 0.2],
    ['7.5', 'Wilkie, over 6 years', caseStudy(), 6, 0.5],
  ] as const;
  const findings = [];
  for (const [section, name, scenario, horizon, published] of claims) {
    const ours = [];
    for (const rate of [0.06, 0.18]) ours.push(await best(call, scenario, 'mean_shortfall', rate, horizon));
    findings.push({ section, name, published, ours, holds: ours.every((each) => Math.abs(each - published) <= 0.05) });
  }
  return findings;
}

/** Each holds if its figures rise from left to right. */
export async function furtherFindings(call) {
  const risk = async (name: string, extra: string) =>
    (await call(name, [caseStudy(extra), null, null, null, 'study.paths', FINDING_PATHS]))[0][0];
  const share = (extra: string, horizon = 15) => best(call, caseStudy(extra), 'mean_shortfall', 0.18, horizon);
  const gap = async (horizon: number) =>
    Math.abs(
      (await share('scheme.funding_level: 80%', horizon)) - (await share('scheme.funding_level: 120%', horizon)),
    );
  const lowPremium = 'economy.DMU: 0';
  return [
    {
      finding: 'A longer spread period raises the shortfall',
      shown: 'Mean shortfall over periods of 3 and 12',
      figures: [await risk('MEANSHORTFALL', ''), await risk('MEANSHORTFALL', 'funding.period: 12')],
    },
    {
      finding: 'It steadies the contribution',
      shown: 'Excess contribution over periods of 12 and 3',
      figures: [await risk('EXCESSCONTRIBUTION', 'funding.period: 12'), await risk('EXCESSCONTRIBUTION', '')],
    },
    {
      finding: 'The opening funding level matters less over a long horizon',
      shown: 'Gap between the best allocations from 80% and from 120%, over 15 and 3 years',
      figures: [await gap(15), await gap(3)],
    },
    {
      finding: 'Index-linked gilts call for fewer equities',
      shown: 'Best allocation over 6 years against index-linked gilts, then against gilts',
      figures: [await share('investment.matching: index_linked', 6), await share('', 6)],
    },
    {
      finding: 'A low equity premium favours bonds',
      shown: 'Best allocation with DMU 0, then 0.016',
      figures: [await share(lowPremium), await share('')],
    },
    {
      finding: 'It raises the cost',
      shown: 'Average contribution with DMU 0.016, then 0',
      figures: [await risk('AVERAGECONTRIBUTION', ''), await risk('AVERAGECONTRIBUTION', lowPremium)],
    },
    {
      finding: 'Low and steady inflation favours bonds',
      shown: "Best allocation with it, then without, under the low_inflation example's wages",
      figures: [
        await share(`${CONSTRAINED_WAGES}\neconomy.QMU: 0.025\neconomy.QSD: 0.01548`),
        await share(CONSTRAINED_WAGES),
      ],
    },
  ];
}
