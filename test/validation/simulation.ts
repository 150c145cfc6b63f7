// Published and independent figures for the simulation, beside ours. The tests and docs/validation.md share these.
import { valueCareer } from '../../src/models/scheme/final-salary/career';
import thesis from './thesis-figures.csv';

export const caseStudy = (extra = '') => `scheme final_salary { }\neconomy wilkie { }\n${extra}`;
export const smithSouthall = 'scheme final_salary { }\neconomy smith_southall { }';
const following = (sign) =>
  `investment { always { allocation: allocation ${sign} 0.5 * (funding_level - initial_funding_level) } }`;

export const THESIS_PATHS = 40_000;
export const REFERENCE_PATHS = 100_000;
export const FINDING_PATHS = 20_000;

export async function thesisFigures(call, extra = '') {
  const rows = thesis
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => line.split(','));
  const figures = rows.flatMap(([section, ...numbers]) => {
    const [dividendGrowth, horizon, allocation, normalRate] = numbers.map(Number);
    return ['mean_shortfall', 'excess_contribution'].flatMap((measure, index) =>
      numbers[4 + index]
        ? [{ section, dividendGrowth, horizon, allocation, normalRate, measure, published: Number(numbers[4 + index]) }]
        : [],
    );
  });
  const compared = await Promise.all(
    figures.map(async (figure) => {
      const { measure, allocation, normalRate, horizon, dividendGrowth, published } = figure;
      const pairs = ['economy.DMU', dividendGrowth, 'study.paths', THESIS_PATHS];
      const [[ours]] = await call(measure.replace('_', ''), [
        caseStudy(extra),
        allocation,
        normalRate,
        horizon,
        ...pairs,
      ]);
      return { ...figure, ours, error: ours / published - 1 };
    }),
  );
  const errors = compared.map(({ error }) => error);
  const rootMeanSquare = Math.sqrt(errors.reduce((sum, error) => sum + error * error, 0) / errors.length);
  return { compared, rootMeanSquare, worst: Math.max(...errors.map(Math.abs)) };
}

const referenceMeasures = [
  'mean_shortfall',
  'excess_contribution',
  'average_contribution',
  'shortfall_probability',
  'default_risk',
];

/** From an independent implementation, with 400,000 paths (200,000 for the last). */
export const referenceCases = [
  { name: 'Defaults', scenario: caseStudy(), figures: [0.0447, 0.0392, 0.1095, 0.158, 0.0246] },
  { name: 'Horizon 6', scenario: caseStudy('study.horizon: 6'), figures: [0.0468, 0.0374, 0.1488, 0.271] },
  { name: 'Period 12', scenario: caseStudy('funding.period: 12'), figures: [0.0571, 0.0131, 0.1063, 0.183] },
  {
    name: 'Funding level 80%',
    scenario: caseStudy('scheme.funding_level: 80%'),
    figures: [0.0563, 0.1118, 0.1762, 0.159],
  },
  {
    name: 'Index-linked, allocation 20%, rate 10%',
    scenario: caseStudy('investment { matching: index_linked; allocation: 20% }\nfunding.normal_rate: 10%'),
    figures: [0.0323, 0.0213, 0.0808, 0.305],
  },
  { name: 'DS1', scenario: caseStudy(following('-')), figures: [0.0396, 0.037, 0.1056, 0.141] },
  { name: 'DS2', scenario: caseStudy(following('+')), figures: [0.0572, 0.0435, 0.117, 0.196] },
  {
    name: 'Smith-Southall, allocation 40%, rate 24%',
    scenario: `${smithSouthall}\ninvestment.allocation: 40%\nfunding.normal_rate: 24%`,
    figures: [0.0336, 0.0472, 0.1644, 0.186],
    paths: 200_000,
  },
];

/** Each figure beside ours, with the standard error of their difference. */
export async function referenceFigures(call, { scenario, figures, paths = 400_000 }) {
  const summary = await call('STRATEGYSUMMARY', [scenario, null, null, null, 'study.paths', REFERENCE_PATHS]);
  return figures.map((reference, index) => {
    const [measure, ours, standardError] = summary.find(([name]) => name === referenceMeasures[index]);
    return { measure, reference, ours, standardError: standardError * Math.sqrt(1 + REFERENCE_PATHS / paths) };
  });
}

/** The allocation with the least of one measure, refined between the points of the 5% grid. */
export async function best(call, scenario, measure, normalRate, horizon) {
  const pairs = ['study.normal_rates', normalRate, 'study.region_measures', measure, 'study.paths', FINDING_PATHS];
  return (await call('EFFICIENTREGION', [scenario, horizon, ...pairs]))[1][1];
}

export async function bestAllocations(call) {
  const cases = [
    ['mean_shortfall', 15, 0.8, 0.65],
    ['excess_contribution', 15, 0.6, 0.45],
    ['default_risk', 15, 0.55, 0.45],
    ['mean_shortfall', 1, 0.15, 0.1],
    ['default_risk', 1, 0, 0],
  ].flatMap(([measure, horizon, ...references]) =>
    [0.06, 0.18].map((normalRate, index) => ({
      measure,
      horizon,
      normalRate,
      dividendGrowth: 0.016,
      reference: references[index],
    })),
  );
  cases.push(
    { measure: 'excess_contribution', horizon: 15, normalRate: 0.1, dividendGrowth: 0, reference: 0.4 },
    { measure: 'mean_shortfall', horizon: 15, normalRate: 0.1, dividendGrowth: 0, reference: 0.6 },
  );
  for (const each of cases) {
    each.ours = await best(
      call,
      caseStudy(`economy.DMU: ${each.dividendGrowth}`),
      each.measure,
      each.normalRate,
      each.horizon,
    );
  }
  return cases;
}

/** The thesis's findings. Each holds if its figures rise from left to right. */
export async function findings(call) {
  const risk = async (name, extra) =>
    (await call(name, [caseStudy(extra), null, null, null, 'study.paths', FINDING_PATHS]))[0][0];
  const strategies = (name) => Promise.all([following('-'), '', following('+')].map((extra) => risk(name, extra)));
  const share = (scenario, measure, horizon = 15) => best(call, scenario, measure, 0.18, horizon);
  const wilkie = await share(caseStudy(), 'mean_shortfall');
  return [
    {
      finding: 'DS1 beats a fixed mix, which beats DS2',
      shown: 'Mean shortfall of each',
      figures: await strategies('MEANSHORTFALL'),
    },
    {
      finding: 'The same holds for contributions',
      shown: 'Excess contribution of each',
      figures: await strategies('EXCESSCONTRIBUTION'),
    },
    {
      finding: 'Default risk favours bonds',
      shown: 'Best allocation for default risk, then for mean shortfall',
      figures: [await share(caseStudy(), 'default_risk'), wilkie],
    },
    {
      finding: 'Smith-Southall favours bonds',
      shown: 'Best allocation for mean shortfall under Smith-Southall, then Wilkie',
      figures: [await share(smithSouthall, 'mean_shortfall'), wilkie],
    },
    {
      finding: 'A longer horizon favours equities',
      shown: 'Best allocation for mean shortfall over 1, 6 and 15 years',
      figures: [await share(caseStudy(), 'mean_shortfall', 1), await share(caseStudy(), 'mean_shortfall', 6), wilkie],
    },
  ];
}

/** IAS 19's example: 1% of final salary a year, from 10,000 rising 7%, at 10%, valued at each year's end. */
export function serviceCosts() {
  const career = {
    salary: Array(5).fill(1),
    pensionable: Array(6).fill(1 / 1.07),
    stay: Array(5).fill(1),
    leave: Array(5).fill(0),
  };
  const values = valueCareer(career, { interest: 1.1, salaries: 1.07, revaluation: 1, pension: 0.01 });
  const published = [89.53, 98.48, 108.33, 119.16, 131.08];
  return values.map(({ projectedUnit }, year) => ({
    published: published[year],
    ours: projectedUnit * 10_000 * 1.07 ** year * 1.1,
  }));
}
