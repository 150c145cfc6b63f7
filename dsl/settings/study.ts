import type { Sections } from '../scenario';
import { choice, choices, kind, name, number, numbers } from './declare';
import { doubtCodes } from './doubts';
import { measureNames } from './measures';

/** `study.measure_basis` takes this for whichever basis `study.basis` names. */
export const TARGET_BASIS = 'study.basis';

const withCash = ['wilkie', 'smith_southall', 'market'];

const paysOnlyNormalRate = ({ funding: { kind, settings, rules }, endgame }: Sections): boolean =>
  kind === 'schedule' &&
  !settings.payments &&
  Number(settings.share_paid) <= 1 &&
  rules.length === 0 &&
  endgame?.kind !== 'buy_out';

export const study = kind({
  name: '',
  help: 'What to simulate, and the options of the functions that report on it.',
  settings: {
    horizon: number({ help: 'Years to project.', default: '15', unit: 'years', min: 1, max: 120, whole: true }),
    paths: number({
      help: 'The number of simulated futures.',
      default: '10000',
      unit: 'number',
      min: 1,
      max: 10_000_000,
      whole: true,
      plausible: [100, 10_000_000],
      harmless: 'With so few, read the standard errors in STRATEGYSUMMARY.',
    }),
    seed: number({
      help: 'Picks the random numbers: the same seed gives the same results.',
      default: '1',
      unit: 'number',
      min: 0,
      max: 4_294_967_295,
      whole: true,
    }),
    sampling: choice({
      help: 'Independent random paths, or scrambled Sobol points, which are more accurate but depend on the horizon.',
      default: 'random',
      choices: ['random', 'sobol'],
      since: 2,
    }),
    allocations: numbers({
      help: 'The shares in growth assets that the grid tries.',
      default: '0% to 100% step 5%',
      unit: 'rate',
      min: 0,
      max: 1,
      most: 1001,
    }),
    normal_rates: numbers({
      help: 'The normal contributions that the grid tries.',
      default: '0% to 32% step 2%',
      auto: 'none: a scheme with no payroll must give its own grid',
      unit: 'contribution',
      most: 1001,
    }),
    discount: number({
      help: 'The rate at which excess contributions are discounted, and present values too in an economy with no cash.',
      default: '1.5%',
      unit: 'rate',
      min: -0.2,
      max: 0.5,
      plausible: [-0.05, 0.15],
      usedIf: [
        {
          holds: (scenario) => !paysOnlyNormalRate(scenario) || !withCash.includes(scenario.economy.kind),
          otherwise: 'where no contribution exceeds normal_rate and present values use the return on cash',
          instead: "give a basis a discount_rate, which is the liabilities' rate",
        },
      ],
    }),
    confidence: number({
      help: 'The level of the value at risk and the tail expectation.',
      default: '95%',
      unit: 'rate',
      min: 0.5,
      below: 1,
    }),
    region_measures: choices({
      help: 'The measures whose best allocations bound the efficient region.',
      default: '[mean_shortfall, excess_contribution]',
      choices: measureNames,
    }),
    region_edges: choice({
      help: "Whether the efficient region's edges come from a parabola through the grid, or from a finer search, with standard errors.",
      default: 'parabola',
      choices: ['parabola', 'refined'],
      since: 2,
    }),
    basis: name({
      help: 'The basis of the target, the floor, the journey plan, risk by source, stresses and surplus release.',
      auto: 'the first basis',
    }),
    target: number({
      help: 'The funding level that the journey plan aims for and a release of surplus must keep.',
      default: '100%',
      unit: 'rate',
      above: 0,
      max: 5,
      plausible: [0.3, 2.5],
    }),
    maturity_duration: number({
      help: 'The duration at which the journey plan calls the scheme mature.',
      default: '10',
      unit: 'years',
      above: 0,
      max: 60,
      plausible: [1, 30],
    }),
    release_years: number({
      help: 'The number of year-ends at which the target must still be met after a release of surplus.',
      default: '3',
      unit: 'years',
      min: 1,
      max: 120,
      whole: true,
    }),
    release_probability: number({
      help: 'The least chance of meeting the target at every one of those year-ends.',
      default: '50%',
      unit: 'rate',
      above: 0,
      below: 1,
      plausible: [0.01, 1],
    }),
    stress_rates: number({
      help: 'The instant change in interest rates in a stress, with expected inflation unchanged.',
      default: '-1%',
      unit: 'rate',
      min: -0.1,
      max: 0.1,
      plausible: [-0.09, 0.09],
      smallest: 0.0001,
    }),
    stress_inflation: number({
      help: 'The instant change in expected inflation in a stress, with interest rates unchanged.',
      default: '0.5%',
      unit: 'rate',
      min: -0.1,
      max: 0.1,
      plausible: [-0.09, 0.09],
      smallest: 0.0001,
    }),
    stress_growth: number({
      help: 'The instant change in the value of growth assets in a stress.',
      default: '-20%',
      unit: 'rate',
      min: -1,
      max: 0.99,
      plausible: [-0.9, 0.6],
      smallest: 0.01,
    }),
    stress_longevity: number({
      help: 'The instant change in the liability from longer lives in a stress.',
      default: '3%',
      unit: 'rate',
      min: -0.5,
      max: 0.5,
      plausible: [-0.25, 0.25],
      smallest: 0.001,
    }),
    long_run_years: number({
      help: 'The length of the one path from which long-run moments are taken.',
      default: '20000',
      unit: 'years',
      min: 500,
      max: 50_000,
      whole: true,
    }),
    measure_basis: name({
      help: `The basis of the measures of the deficit and funding level at the horizon: a name, or ${TARGET_BASIS}.`,
      auto: 'the first basis',
      since: 2,
    }),
    floor: number({
      help: 'The funding level on study.basis below which breach_probability counts a breach.',
      default: '80%',
      unit: 'rate',
      min: 0,
      max: 5,
      plausible: [0.2, 1.5],
      since: 2,
    }),
    contribution_rise: number({
      help: 'The rise in the contribution that contribution_rise_probability lets pass.',
      default: '0',
      unit: 'contribution',
      since: 2,
    }),
    alpha: number({
      help: 'Relative risk aversion in deficit, for certainty_equivalent; 0 is neutral to risk.',
      default: '4',
      unit: 'number',
      min: 0,
      max: 50,
      since: 2,
    }),
    beta: number({
      help: 'Relative risk aversion in surplus, or infinite if surplus is worth nothing.',
      default: '10',
      unit: 'number',
      min: 0,
      max: 10_000,
      words: ['infinite'],
      since: 2,
    }),
    release_test: choice({
      help: 'Whether a release of surplus must keep the target at every year-end together, or at each taken alone.',
      default: 'every_year',
      choices: ['every_year', 'each_year'],
      since: 2,
    }),
    accept: choices({
      help: 'The kinds of doubt that you have looked into, and that should not stop the scenario.',
      auto: 'none',
      choices: doubtCodes,
      since: 2,
    }),
  },
});
