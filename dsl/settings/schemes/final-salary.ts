import { type Conflict, form, kind, number, table } from '../declare';
import { mortalityForms } from '../mortality';
import { funding_level } from './common';

const increase = { unit: 'rate', min: -0.5, max: 0.99 } as const;
const shock = { unit: 'rate', min: 0, max: 0.99, plausible: [0, 0.3] } as const;

export const increaseForms = {
  lpi: {
    help: 'With prices, between a floor and a cap each year.',
    parameters: [
      { name: 'floor', ...increase, plausible: [-0.5, 0.1] },
      // A very high cap is how a floor alone is written.
      { name: 'cap', ...increase, smallest: 0.001 },
    ],
  },
  prices: { help: 'With prices.', parameters: [] },
  fixed: { help: 'At a fixed yearly rate.', parameters: [{ name: 'rate', ...increase, plausible: [-0.02, 0.1] }] },
} as const;

export const finalSalary = kind({
  name: 'final_salary',
  help: 'An open final-salary scheme with a stable membership (Ngwira 2004, appendix B).',
  contributions: 'share',
  // Money amounts would overflow on a longer path.
  implies: { 'study.long_run_years': '2000' },
  settings: {
    accrual: number({
      help: 'The pension for each year of service, as a share of final salary, such as 1/60.',
      default: '1/60',
      unit: 'rate',
      above: 0,
      max: 0.2,
      plausible: [0.005, 0.05],
    }),
    entry_age: number({
      help: 'The age at which members join.',
      default: '25',
      unit: 'years',
      min: 14,
      max: 99,
      whole: true,
    }),
    retirement_age: number({
      help: 'The age at which pensions start.',
      default: '65',
      unit: 'years',
      min: 15,
      max: 100,
      whole: true,
    }),
    increases: form({
      help: 'How pensions in payment rise.',
      default: 'lpi(0%, 5%)',
      forms: increaseForms,
    }),
    mortality: form({
      help: 'Mortality in retirement.',
      default: 'gompertz(88, 8)',
      forms: mortalityForms,
      orTable: true,
    }),
    mortality_risk: form({
      help: "How pensioners' deaths differ from the table, which valuations go on using.",
      default: 'none',
      forms: {
        none: { help: 'Deaths follow the table.', parameters: [] },
        random_walk: {
          help: 'The log of every rate moves by a random walk, plus a shock that lasts one year.',
          parameters: [
            { name: 'walk_sd', ...shock },
            { name: 'yearly_sd', ...shock },
          ],
        },
        shocks: {
          help: 'Each year every rate is multiplied by one shock, and another is added.',
          parameters: [
            { name: 'level_sd', ...shock },
            { name: 'additive_sd', ...shock },
          ],
        },
        individual: {
          help: 'Each pensioner lives or dies by chance, in a scheme with this many pensioners at the start.',
          parameters: [{ name: 'pensioners', unit: 'number', min: 20, max: 10_000, whole: true }],
        },
      },
    }),
    service_table: table({
      help: 'Decrements and the salary scale: age, lx, withdrawals, deaths, ill_health, salary_scale.',
      auto: 'table B.1 of Ngwira (2004)',
    }),
    funding_level,
  },
  check({ entry_age, retirement_age, increases }) {
    const conflicts: Conflict[] = [];
    if (retirement_age <= entry_age) {
      const message = `retirement_age is ${retirement_age}, which is not after the entry_age of ${entry_age}.`;
      conflicts.push({ setting: 'retirement_age', message, fix: 'Raise retirement_age or lower entry_age.' });
    }
    if (increases.form === 'lpi' && increases.args[0] > increases.args[1]) {
      const message = 'The floor of lpi is above its cap.';
      conflicts.push({ setting: 'increases', message, fix: 'Write the floor first, as in lpi(0%, 5%).' });
    }
    return conflicts;
  },
});
