const SECTIONS = 16;

/** Rounds of a search, after which its bracket is 16^-7, or under 4 billionths, of its range. */
export const ROUNDS = 7;

const sections = (from: number, to: number): number[] =>
  Array.from({ length: SECTIONS + 1 }, (_, index) =>
    index === SECTIONS ? to : from + ((to - from) * index) / SECTIONS,
  );

/**
 * The first point after `from` at which `passes` differs from what it is at `from`, on the side where it holds. Each
 * round tries many points at once, since a simulation costs little more for them than for one.
 */
export async function firstCrossing(
  from: number,
  to: number,
  passes: (points: number[], round: number) => Promise<boolean[]>,
): Promise<number | undefined> {
  let found: number | undefined;
  for (let round = 0; round < ROUNDS; round++) {
    const points = sections(from, to);
    const verdicts = await passes(points, round);
    const change = verdicts.indexOf(!verdicts[0]);
    if (change < 0) break;
    [from, to] = [points[change - 1], points[change]];
    found = verdicts[0] ? from : to;
  }
  return found;
}
