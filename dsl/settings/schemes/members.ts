import type { Form } from '../../scenario';
import { proportion } from '../bounds';
import { choice, type Conflict, date, form, kind, number, table } from '../declare';
import { isBuiltIn, mortalityForms } from '../mortality';
import { closedSchemeSettings, closedScheme } from './common';
import { finalSalary, increaseForms } from './final-salary';

const { accrual } = finalSalary.settings;

const increases = {
  ...increaseForms,
  cpi: { help: 'With CPI.', parameters: [] },
  cpi_lpi: { ...increaseForms.lpi, help: 'With CPI, between a floor and a cap each year.' },
};
const yearlyCap = [{ name: 'cap', unit: 'rate', min: 0, max: 0.99, plausible: [0, 0.1], smallest: 0.001 }] as const;
const revaluations = {
  ...increases,
  cumulative: {
    help: 'With prices over the whole time to retirement, by at least nothing and at most the cap compounded.',
    parameters: yearlyCap,
  },
  cpi_cumulative: { help: 'As cumulative, with CPI.', parameters: yearlyCap },
};

const yearlyRate = { unit: 'rate', min: -0.1, max: 0.25, plausible: [-0.02, 0.08] } as const;
const years = { unit: 'years', min: -15, max: 15, whole: true } as const;
const mortality = { forms: mortalityForms, orTable: true } as const;
const scaling = { default: '100%', unit: 'rate', above: 0, max: 10, plausible: [0.5, 2] } as const;
const improvements = {
  default: 'none',
  orTable: true,
  forms: {
    none: { help: 'Rates never change.', parameters: [] },
    flat: {
      help: 'Every rate falls by this share each year.',
      parameters: [{ name: 'rate', ...yearlyRate, plausible: [-0.02, 0.05] }],
    },
  },
} as const;

const improves = (scale: unknown): boolean => (scale as Partial<Form> | undefined)?.form !== 'none';

export const members = kind({
  name: 'members',
  help: 'A scheme that is closed to accrual, given by its actives, deferreds and pensioners.',
  ...closedScheme,
  settings: {
    members: table({ help: 'A row for each member: sex, age or date_of_birth, and pension or salary and service.' }),
    valuation_date: date({
      help: 'The date of year 0, which dates of birth and improvements need.',
      auto: 'no date',
    }),
    retirement_age: number({
      help: "The age at which pensions start, where a member's row gives none.",
      default: '65',
      unit: 'years',
      min: 15,
      max: 100,
      whole: true,
      plausible: [45, 80],
    }),
    accrual,
    timing: choice({
      help: "When in the year each year's pensions are paid.",
      default: 'start',
      choices: ['start', 'mid_year', 'monthly'],
      since: 2,
    }),
    increases: form({
      help: 'How pensions in payment rise, where the table has no increases column.',
      default: 'lpi(0%, 5%)',
      forms: increases,
    }),
    revaluation: form({ help: 'How deferred pensions rise until retirement.', default: 'prices', forms: revaluations }),
    deferment: choice({
      help: "Whether pensions grow until retirement at assumed_inflation, or with each path's inflation.",
      default: 'assumed',
      choices: ['assumed', 'simulated'],
      since: 2,
    }),
    real_salary_growth: number({ help: "How fast actives' salaries outgrow prices.", default: '0%', ...yearlyRate }),
    assumed_inflation: number({
      help: 'The inflation at which growth before retirement is fixed, where deferment is assumed or the economy has none.',
      default: '2.5%',
      ...yearlyRate,
    }),
    commutation: number({
      help: 'The share of a pension that is given up for cash at retirement.',
      default: '0%',
      ...proportion,
      plausible: [0, 0.5],
      since: 2,
    }),
    commutation_factor: number({
      help: 'The cash paid for each 1 a year of pension given up.',
      auto: 'none: needed with commutation',
      unit: 'number',
      above: 0,
      max: 100,
      plausible: [8, 40],
      usedIf: [
        {
          holds: ({ scheme }) => scheme.settings.commutation !== 0,
          otherwise: 'with no commutation',
          instead: 'add a line such as commutation: 25%',
        },
      ],
      since: 2,
    }),
    spouse_fraction: number({
      help: "A spouse's pension as a share of the member's, where the table has no spouse_fraction column.",
      default: '0%',
      ...proportion,
    }),
    proportion_married: number({ help: 'The share of members who have a spouse now.', default: '100%', ...proportion }),
    spouse_age_gap: number({ help: 'How much older a husband is than his wife.', default: '3', ...years }),
    male_mortality: form({
      help: 'Mortality of men, before and after retirement.',
      default: 'ons_uk_male',
      ...mortality,
    }),
    female_mortality: form({
      help: 'Mortality of women, before and after retirement.',
      default: 'ons_uk_female',
      ...mortality,
    }),
    male_scaling: number({ help: 'Multiplies the rates of male_mortality.', ...scaling }),
    female_scaling: number({ help: 'Multiplies the rates of female_mortality.', ...scaling }),
    male_age_rating: number({ help: "Added to a man's age before his table is read.", default: '0', ...years }),
    female_age_rating: number({ help: "Added to a woman's age before her table is read.", default: '0', ...years }),
    male_improvements: form({ help: "The yearly fall in men's rates after base_year.", ...improvements }),
    female_improvements: form({ help: "The yearly fall in women's rates after base_year.", ...improvements }),
    base_year: number({
      help: 'The calendar year to which the mortality tables apply. Beside a table of your own, a built-in one keeps its year.',
      auto: '2023 for the built-in tables; needed for improvements to any other',
      unit: 'number',
      min: 1900,
      max: 2200,
      whole: true,
      usedIf: [
        {
          holds: ({ scheme: { settings } }) =>
            [settings.male_improvements, settings.female_improvements].some(improves),
          otherwise: 'with no improvements',
          instead: 'give male_improvements and female_improvements',
        },
      ],
    }),
    ...closedSchemeSettings,
  },
  check(settings) {
    const conflicts: Conflict[] = [];
    for (const setting of ['increases', 'revaluation'] as const) {
      const [floor, cap] = settings[setting].args;
      if (!(floor > cap)) continue;
      conflicts.push({ setting, message: `${setting} has a floor above its cap.`, fix: 'Put the floor first.' });
    }
    if (settings.commutation > 0 && settings.commutation_factor === undefined) {
      const message = 'commutation needs the cash that is paid for each 1 a year of pension.';
      conflicts.push({ setting: 'commutation', message, fix: 'Add it, as in commutation_factor: 20.' });
    }
    for (const sex of ['male', 'female'] as const) {
      const setting = `${sex}_improvements` as const;
      const [scale, base] = [settings[setting], settings[`${sex}_mortality`]];
      if (!improves(scale)) continue;
      if (settings.valuation_date === undefined) {
        const message = `${setting} runs by calendar year, but the scheme has no date.`;
        conflicts.push({ setting, message, fix: 'Add one, as in valuation_date: 2026-03-31.' });
      }
      if (settings.base_year === undefined && !isBuiltIn(base)) {
        const message = `${setting} needs the year to which ${sex}_mortality applies.`;
        conflicts.push({ setting, message, fix: 'Add it, as in base_year: 2017.' });
      }
    }
    return conflicts;
  },
});
