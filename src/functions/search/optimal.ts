import { type Goal, withFix } from '../../../dsl';
import { type Found, optimise } from '../../engine/decisions/optimise';
import { type LoadedScenario, withPairs } from '../../engine/loading/loader';
import type { Arguments } from '../arguments';
import type { CallContext } from '../context';
import { notAvailable, type ResultCell } from '../declare';
import { family } from '../simulation/grid';
import { errorCell } from '../simulation/measure-values';
import { checkScenario } from '../simulation/scenario';
import { studyFunction } from '../simulation/study-function';
import { Candidates, readSearch } from './candidates';
import { asChoice, type Choice, choiceCell, writtenValue } from './choices';
import { type Measured, measuresIn, meetsLimits, scoreOf, worstValue } from './goal';
import { influenceOf, limitNotes, limitsNotMet, noLegalCandidate, refusalNotes } from './notes';

const columns = ['name', 'value', 'as_written', 'standard_error'];

interface Answer {
  choices: Choice[];
  /** On the reported paths. */
  found: Measured;
  errors: Map<string, number>;
  notes: string[];
}

/** The first of the search's results that is also legal on the reported paths. Few fail there, and none in silence. */
async function firstLegal(candidates: Candidates, ranked: Found[]): Promise<{ best: Found; found: Measured }> {
  for (const best of ranked.slice(0, 20)) {
    const found = await candidates.measure(candidates.choicesAt(best.point), 'reported');
    if (found) return { best, found };
  }
  throw noLegalCandidate(candidates);
}

async function searched(candidates: Candidates, goal: Goal, context: CallContext): Promise<Answer | Error> {
  const ranked = await optimise(
    candidates.problem(goal, (done) => context.onProgress(0.95 * done)),
    [candidates.start],
  );
  const { best, found } = await firstLegal(candidates, ranked);
  const choices = candidates.choicesAt(best.point);
  const errors = await candidates.errors(choices, goal, found);
  // A limit that is missed by less than its sampling error is as good as met.
  if (best.score.excesses.some((excess, limit) => excess > (errors.get(goal.limits[limit].measure) || 0)))
    return limitsNotMet(candidates, goal, best, (await candidates.measure(choices, 'searched'))!);

  const influences = await Promise.all(choices.map((_, index) => influenceOf(candidates, index, goal, best, errors)));
  const notes = [...limitNotes(candidates, goal, found, errors), ...influences.flatMap(({ note }) => note ?? [])];
  // A decision that changes nothing stays as it is written, rather than at whatever the search last tried.
  const tidied = candidates.decisions.map(({ name }, index) =>
    influences[index].changesNothing && candidates.written[index]
      ? asChoice(writtenValue(candidates.versions[0], name))
      : choices[index],
  );
  const again = await candidates.measure(tidied, 'reported');
  const isSame = again && JSON.stringify(scoreOf(goal, again)) === JSON.stringify(scoreOf(goal, found));
  return { choices: isSame ? tidied : choices, found, errors, notes };
}

/** What the scenario would say of the answer, were it written there, and does not say already. */
async function doubtsOf(
  loaded: LoadedScenario,
  candidates: Candidates,
  choices: Choice[],
  args: Arguments,
  context: CallContext,
): Promise<string[]> {
  const pairs = withPairs(args.overrides, candidates.pairsOf(choices));
  const diagnostics = await checkScenario(() => context.load(args.cells('scenario'), pairs));
  return diagnostics
    .filter(({ message }) => !loaded.warnings.some((known) => known.message === message))
    .map((each) => `With these decisions: ${withFix(each)}`);
}

export const optimalStrategy = studyFunction({
  name: 'OPTIMALSTRATEGY',
  family,
  help: "The best choice of everything in the scenario's decide section, for its goal, measured on paths that the search never saw.",
  parameters: [],
  columns,
  example: 'OPTIMALSTRATEGY(A1:A40, "decide.investment.allocation", "0% to 100%", "goal.minimise", "mean_shortfall")',
  async run(loaded, args, context) {
    const { decisions, goal, versions } = await readSearch(loaded, args, context);
    const candidates = new Candidates(versions, decisions, measuresIn(goal), context);
    candidates.checkWork(1);
    const written = decisions.map(({ name }) => asChoice(writtenValue(versions[0], name)));
    const before = await candidates.measure([], 'reported');
    const unmeasured = notAvailable([...candidates.refusals.values()][0] ?? '');
    candidates.refusals.clear();
    let answer = await searched(candidates, goal, context);

    const lossOf = (found: Measured): number => scoreOf(goal, found).loss;
    if (
      before &&
      meetsLimits(scoreOf(goal, before)) &&
      (answer instanceof Error || lossOf(before) < lossOf(answer.found))
    ) {
      const outside = decisions.find((_, index) => !candidates.written[index]);
      const note = 'The search found nothing that does better on fresh paths than the strategy as written.';
      if (!outside)
        answer = { choices: written, found: before, errors: await candidates.errors([], goal, before), notes: [note] };
      else if (!(answer instanceof Error))
        answer.notes.unshift(
          `The strategy as written does better than this, but decide does not allow its ${outside.name}.`,
        );
    }
    if (answer instanceof Error) throw answer;

    const { choices, found, errors } = answer;
    const notes = [
      ...answer.notes,
      ...refusalNotes(candidates),
      ...(await doubtsOf(loaded, candidates, choices, args, context)),
    ];
    return [
      columns,
      ...decisions.map((decision, index) => [
        decision.name,
        ...[choices, written].map((each) => choiceCell(loaded, decision, each[index])),
        '',
      ]),
      ...candidates.measures.map((measure): ResultCell[] => [
        measure,
        worstValue(goal, measure, found),
        before ? worstValue(goal, measure, before) : unmeasured,
        errorCell(errors.get(measure)!),
      ]),
      ...notes.map((note) => ['note', note, '', '']),
    ];
  },
});
