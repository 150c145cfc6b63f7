import { InputError } from '../../errors';
import { Moments } from '../../numerics/moments';
import type { LoadedScenario } from '../../engine/loading/loader';
import { step } from '../../engine/scheduling/progress';
import { checkYears } from '../../engine/simulation/limits';
import { valueAtStart } from '../../engine/simulation/opening';
import { ROUNDING } from '../../models/fund/fund';
import { type Study, withSpec } from '../../engine/simulation/study';
import type { CallContext } from '../context';
import { namedValues, notAvailable } from '../declare';
import { Distribution, eachChunk, percentileName, usualPercentiles } from './distributions';
import { studyFunction, studySettings } from './study-function';
import { family } from './valuation';

/** The study over these years, but for no longer than there is a liability. */
export function whileOwed({ study, scheme }: LoadedScenario, years: number): Study {
  if (!scheme.takesBasis) {
    const message = `This needs a scheme that is valued on a basis, which a ${study.spec.scheme.kind} scheme is not. Use FUNDPROJECTION instead.`;
    throw new InputError(message, { setting: 'scheme' });
  }
  if (study.lastYear < 1)
    throw new InputError('Every payment falls at the start, so there is nothing to project. Give later payments.');
  return withSpec(study, { years: Math.min(years, study.lastYear) });
}

const journeyColumns = [
  'year',
  'duration',
  ...usualPercentiles.map(percentileName),
  'probability_reached',
  'maturity_year',
];

const journeyPlan = studyFunction({
  name: 'JOURNEYPLAN',
  family,
  help: 'Year by year: the duration, percentiles of the funding level on study.basis, and the chance of having reached study.target.',
  parameters: [],
  columns: journeyColumns,
  example: 'JOURNEYPLAN(A1:A40, "study.target", 120%)',
  async run(loaded, _args, context) {
    const { target, maturity_duration } = studySettings(loaded);
    const study = whileOwed(loaded, loaded.study.spec.years);
    const years = Array.from({ length: study.spec.years + 1 }, () => ({
      level: new Distribution(),
      duration: new Moments(),
      reached: 0,
    }));
    const series = ['funding_level', 'duration'].map((name) => ({ name, basis: study.goals.basis }));
    await eachChunk(study, loaded.strategy, series, context, (read, { paths }) => {
      const reached = new Uint8Array(paths);
      years.forEach((totals, year) => {
        const levels = read(0, year);
        totals.level.add(levels);
        totals.duration.add(read(1, year));
        for (let path = 0; path < paths; path++)
          totals.reached += reached[path] |= Number(levels[path] >= target - ROUNDING);
      });
    });
    const mature = years.findIndex(({ duration }) => duration.mean <= maturity_duration);
    const maturity =
      mature >= 0
        ? mature
        : notAvailable(`The duration stays above ${maturity_duration} up to the horizon. Lengthen study.horizon.`);
    const rows = years.map(({ level, duration, reached }, year) => [
      year,
      duration.mean,
      ...level.quantiles.at(usualPercentiles),
      reached / study.paths,
      maturity,
    ]);
    return [journeyColumns, ...rows];
  },
});

/** Halvings of the opening fund in the search, which leave under a billionth of it. */
const HALVINGS = 30;

async function chanceOfStayingFunded(
  loaded: LoadedScenario,
  study: Study,
  release: number,
  context: CallContext,
): Promise<number> {
  const { target, release_test } = studySettings(loaded);
  // The question is what a scheme that carries on can pay out now, so there is no later buy-out or release.
  const events = { ...study.events, endgame: undefined };
  const released = { ...study, events, opening: { ...study.opening, fund: study.opening.fund - release } };
  const funded = Array<number>(study.spec.years).fill(0);
  const series = [{ name: 'funding_level', basis: study.goals.basis }];
  await eachChunk(released, loaded.strategy, series, context, (read, { paths }) => {
    const stays = new Uint8Array(paths).fill(1);
    for (let year = 1; year <= study.spec.years; year++) {
      if (release_test === 'each_year') stays.fill(1);
      read(0, year).forEach((level, path) => (funded[year - 1] += stays[path] &= Number(level >= target - ROUNDING)));
    }
  });
  return Math.min(...funded) / study.paths;
}

const surplusRelease = studyFunction({
  name: 'SURPLUSRELEASE',
  family,
  help: 'The most that can be paid out now while the scheme is likely enough to stay at study.target on study.basis.',
  parameters: [],
  columns: ['name', 'value'],
  example: 'SURPLUSRELEASE(A1:A40, "scheme.funding_level", 130%)',
  async run(loaded, _args, context) {
    const { release_years, release_probability, target } = studySettings(loaded);
    const study = whileOwed(loaded, release_years);
    checkYears(study.spec, 'study.release_years');
    const { fund } = study.opening;
    const { liability } = valueAtStart(study.spec, loaded.targetBasis);
    const chance = (release: number, round: number): Promise<number> =>
      chanceOfStayingFunded(loaded, study, release, { ...context, ...step(context, round, HALVINGS + 1) });

    const before = await chance(0, 0);
    let [release, tooMuch, after] = [0, fund, before];
    for (let round = 1; round <= HALVINGS && before >= release_probability; round++) {
      const trial = (release + tooMuch) / 2;
      const probability = await chance(trial, round);
      if (probability >= release_probability) [release, after] = [trial, probability];
      else tooMuch = trial;
    }
    return namedValues({
      release,
      surplus: fund - target * liability,
      funding_level_before: fund / liability,
      funding_level_after: (fund - release) / liability,
      probability_before: before,
      probability_after: after,
    });
  },
});

export const journeyFunctions = [journeyPlan, surplusRelease];
