import { type Decision, type Goal, grouped } from '../../../dsl';
import type { Measure } from '../../../dsl/settings';
import { InputError } from '../../errors';
import { plannedScores, type Problem } from '../../engine/decisions/optimise';
import type { Point } from '../../engine/decisions/population';
import type { LoadedScenario, Overrides } from '../../engine/loading/loader';
import { whyUnavailable } from '../../engine/simulation/requirements';
import { checkSize } from '../../engine/simulation/limits';
import { economyModel, outlineOf, type PreparedModel, type Study, withSpec } from '../../engine/simulation/study';
import { withoutProgress } from '../../engine/scheduling/progress';
import type { Arguments } from '../arguments';
import type { CallContext } from '../context';
import { measured } from '../simulation/measure-values';
import { standardErrors } from '../simulation/sampling-error';
import { type Choice, choiceAt, coordinatesOf, countsOf, writtenValue } from './choices';
import { type Measured, scoreOf, worstVersion } from './goal';

/** Results are reported on the study's own paths, so that other cells agree with them. The search uses others. */
type PathSet = 'reported' | 'searched' | 'rough';

const ROUGH_PATHS = 2048;
const MAX_COORDINATES = 30;
/** Candidates × paths × years × variants in one call. */
const MAX_STEPS = 10_000_000_000;
/** Far from any seed that a user would try next. */
const SEED_OFFSET = 2_654_435_769;
const MIN_GIVEN_PATHS = 32;

function onPaths(study: Study, set: PathSet): Study {
  const { economy, seed } = study.spec;
  if (outlineOf(economy).most?.overlap) {
    const message =
      'A search checks its answer on other paths, but replayed paths share their years. Give block_years a number.';
    throw new InputError(message, { setting: 'economy.block_years' });
  }
  // Paths that were imported cannot be drawn afresh, so they are halved.
  const given = outlineOf(economy).most?.paths;
  if (given !== undefined && given < MIN_GIVEN_PATHS) {
    const message = `A search keeps half of the imported paths back to check its answer, and ${given} are too few. Import at least ${MIN_GIVEN_PATHS}.`;
    throw new InputError(message, { setting: 'economy' });
  }
  const paths = Math.min(study.paths, Math.floor((given ?? Infinity) / 2), set === 'rough' ? ROUGH_PATHS : Infinity);
  if (set === 'reported') return { ...study, paths };
  const other = given === undefined ? economy : secondHalf(economy, given);
  return { ...withSpec(study, { seed: (seed + SEED_OFFSET) % 0x1_0000_0000, economy: other }), paths };
}

const secondHalves = new WeakMap<PreparedModel, PreparedModel>();

function secondHalf(economy: PreparedModel, paths: number): PreparedModel {
  const { kind, key, prepared } = economy;
  if (!secondHalves.has(economy))
    secondHalves.set(economy, {
      kind,
      key: `${key} later`,
      prepared: economyModel(kind).skipPaths!(prepared, paths >> 1),
    });
  return secondHalves.get(economy)!;
}

/** The strategies that a scenario's decisions allow, and their measures. */
export class Candidates {
  readonly counts: number[];
  /** Why candidates that were no legal scenario were refused. */
  readonly refusals = new Map<string, string>();
  private readonly known = new Map<string, Promise<Measured | undefined>>();
  /** For each decision, the place of its first coordinate. */
  private readonly offsets: number[];
  private readonly quiet: CallContext;

  /** `versions` are the base and each variant that counts. */
  constructor(
    readonly versions: readonly LoadedScenario[],
    readonly decisions: readonly Decision[],
    readonly measures: readonly Measure[],
    context: CallContext,
  ) {
    const counts = decisions.map(countsOf);
    this.counts = counts.flat();
    this.offsets = counts.map((_, index) => counts.slice(0, index).flat().length);
    this.quiet = withoutProgress(context);
    for (const { study } of versions) {
      checkSize(onPaths(study, 'reported'), 1);
      const reason = measures.map((measure) => whyUnavailable(study, measure)).find(Boolean);
      if (reason) throw new InputError(reason);
    }
  }

  /** Refuses at once what would take too long. */
  checkWork(searches: number): void {
    if (this.counts.length > MAX_COORDINATES) {
      const message = `The decisions come to ${this.counts.length} numbers, and the limit is ${MAX_COORDINATES}. Fix some of them, or weigh fewer assets.`;
      throw new InputError(message, { setting: 'decide' });
    }
    const { rough, full } = plannedScores(this.counts);
    const stepsOf = ({ study }: LoadedScenario): number =>
      (rough * Math.min(study.paths, ROUGH_PATHS) + full * study.paths) * study.spec.years;
    const steps = searches * this.versions.reduce((sum, version) => sum + stepsOf(version), 0);
    if (steps <= MAX_STEPS) return;
    throw new InputError(
      `This search comes to ${grouped(steps)} candidates × paths × years, and the limit is ${grouped(MAX_STEPS)}. Use fewer paths, decisions or variants, or a shorter horizon.`,
    );
  }

  /** The places in a point of a decision's coordinates. */
  placesOf(decision: number): number[] {
    return countsOf(this.decisions[decision]).map((_, index) => this.offsets[decision] + index);
  }

  choicesAt(point: Point): Choice[] {
    return this.decisions.map((decision, index) => choiceAt(decision, point.slice(this.offsets[index])));
  }

  /** For each decision, the coordinates of its value as written, if it allows that value. */
  get written(): (number[] | undefined)[] {
    return this.decisions.map((decision) => coordinatesOf(decision, writtenValue(this.versions[0], decision.name)));
  }

  /** The strategy as written, or as near as the decisions allow. */
  get start(): Point {
    return this.written.flatMap((coordinates, index) => coordinates ?? this.placesOf(index).map(() => 0.5));
  }

  /** With no choices, none. */
  pairsOf(choices: readonly Choice[]): Overrides {
    return choices.map((choice, index) => [this.decisions[index].name, [[String(choice)]]]);
  }

  /** With no choices, the strategy as written. Undefined for choices that make no legal scenario. */
  measure(choices: readonly Choice[], set: PathSet): Promise<Measured | undefined> {
    const key = JSON.stringify([set, choices]);
    if (!this.known.has(key)) this.known.set(key, this.simulate(choices, set));
    return this.known.get(key)!;
  }

  problem(goal: Goal, onProgress: (done: number) => void): Problem {
    const scoreAt = async (point: Point, rough: boolean): Promise<ReturnType<typeof scoreOf> | undefined> => {
      const isFew = this.versions.every(({ study }) => study.paths <= ROUGH_PATHS);
      const found = await this.measure(this.choicesAt(point), rough && !isFew ? 'rough' : 'searched');
      return found && scoreOf(goal, found);
    };
    return {
      counts: this.counts,
      onProgress,
      score: (points, rough) => Promise.all(points.map((point) => scoreAt(point, rough))),
    };
  }

  /** Each measure's standard error on the reported paths, in the version where it is worst. */
  async errors(choices: readonly Choice[], goal: Goal, found: Measured): Promise<Map<string, number>> {
    const errors = new Map<string, number>();
    for (const [index, { study, strategy }] of (await this.load(choices)).entries()) {
      const own = this.measures.filter((measure) => worstVersion(goal, measure, found) === index);
      if (own.length === 0) continue;
      for (const entry of await standardErrors([{ study: onPaths(study, 'reported'), strategy }], own, this.quiet))
        errors.set(...entry);
    }
    return errors;
  }

  private load(choices: readonly Choice[]): Promise<readonly LoadedScenario[]> {
    return Promise.all(
      this.versions.map(async (version) => (choices.length > 0 ? version.vary(this.pairsOf(choices)) : version)),
    );
  }

  private async simulate(choices: readonly Choice[], set: PathSet): Promise<Measured | undefined> {
    try {
      return await Promise.all(
        (await this.load(choices)).map(async ({ study, strategy }) => {
          const [values] = await measured(onPaths(study, set), [strategy], this.measures, this.quiet);
          // Where no path has a deficit there is no loss, which is the best that the mean excess loss can be.
          return new Map(this.measures.map((measure, index) => [measure, values[index] || 0]));
        }),
      );
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.refusals.set(JSON.stringify(choices), error.message);
      return undefined;
    }
  }
}

/** The scenario's decisions and goal, and the versions of it that the goal counts. */
export async function readSearch(
  loaded: LoadedScenario,
  args: Arguments,
  context: CallContext,
): Promise<{ decisions: Decision[]; goal: Goal; versions: LoadedScenario[] }> {
  const { decisions = [], goal } = loaded.scenario.search ?? {};
  if (decisions.length === 0)
    throw new InputError(
      'The scenario has nothing to decide. Add a section such as decide { investment.allocation: 0% to 100% }.',
    );
  if (!goal)
    throw new InputError(
      'The scenario has no goal. Add a section such as goal { minimise: mean_shortfall; average_contribution <= 11% }.',
    );
  const versions = [loaded];
  if (goal.across === 'variants') {
    const { variants } = loaded.scenario;
    if (variants.length === 0)
      throw new InputError('The goal is across variants, but there are none. Add some, or remove that line.', {
        setting: 'goal.across',
      });
    const pairs = args.overrides.filter(([name]) => name.toLowerCase() !== 'variant');
    for (const [index, name] of ['base', ...variants].entries())
      versions[index] = await context.load(args.cells('scenario'), [['variant', [[name]]], ...pairs]);
  }
  for (const { name } of decisions) {
    const basis =
      /^basis\.(?:(.+)\.)?\w+$/.exec(name) ??
      /^basis\.(.+)\.\w+$/.exec(loaded.scenario.lets[name]?.find((user) => user.startsWith('basis.')) ?? '');
    const { goals, spec } = loaded.study;
    if (!basis || ![goals.basis, goals.measureBasis].includes(basis[1] ?? spec.basis.name)) continue;
    const message = `${name} changes the basis on which the goal is measured, so a search would only flatter it. Measure on another basis, with study.basis and study.measure_basis.`;
    throw new InputError(message, { setting: `decide.${name}` });
  }
  return { decisions, goal, versions };
}
