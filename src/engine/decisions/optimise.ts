// A search of the unit cube for the least loss within limits. Triggers make the loss rough and give it several dips, so
// it samples the whole cube, follows the best few dips on a few paths, and then follows the best of those on them all.
import { Block } from '../../numerics/kernels/block';
import { inCube, type Point, Population, type Score, spreadOf } from './population';

export interface Problem {
  /** For each coordinate, how many values it stands for; Infinity for a continuous one. */
  counts: readonly number[];
  /** `rough` asks for an estimate from fewer paths. A point that is no legal scenario has no score. */
  score(points: readonly Point[], rough: boolean): Promise<(Score | undefined)[]>;
  onProgress(done: number): void;
}

export interface Found {
  point: Point;
  score: Score;
}

/** With no more combinations than this, all are tried. */
const MAX_ENUMERATED = 600;
const DIPS = 3;
/** A population has settled when no continuous coordinate varies by more than this. */
const SETTLED = 0.001;

function budget(dimensions: number): Record<'sample' | 'size' | 'inEachDip' | 'inBestDip' | 'onAllPaths', number> {
  const size = 2 * Math.ceil(4 + 0.4 * dimensions);
  return {
    sample: 20 * (dimensions + 1),
    size,
    inEachDip: 4 + 2 * dimensions,
    inBestDip: 5 * dimensions,
    onAllPaths: 12 + 2 * dimensions,
  };
}

const combinations = (counts: readonly number[]): number => counts.reduce((product, count) => product * count, 1);

/** The most points that a search scores, roughly and in full. */
export function plannedScores(counts: readonly number[]): { rough: number; full: number } {
  if (combinations(counts) <= MAX_ENUMERATED) return { rough: 0, full: combinations(counts) };
  const { sample, size, inEachDip, inBestDip, onAllPaths } = budget(counts.length);
  return { rough: sample + size * (DIPS * inEachDip + inBestDip), full: size * onAllPaths + 4 * counts.length };
}

/** Best first: those within the limits by their loss, then the rest by how far outside they are. */
export function ranked(found: readonly Found[]): Found[] {
  const scales = found[0]?.score.excesses.map(
    (_, limit) => spreadOf(found.map(({ score }) => score.excesses[limit])) || 1,
  );
  const breach = ({ score }: Found): number =>
    score.excesses.reduce((sum, excess, limit) => sum + Math.max(excess, 0) / scales[limit], 0);
  return found
    .map((each) => ({ each, outside: breach(each) }))
    .sort((a, b) => a.outside - b.outside || a.each.score.loss - b.each.score.loss)
    .map(({ each }) => each);
}

/** The same on every host, since they come from the kernels. */
function randomVectors(kind: 'normals' | 'uniforms', round: number, count: number, dimensions: number): number[][] {
  const block = new Block({ seed: 1, firstPath: 0, paths: dimensions, years: 0 });
  return Array.from({ length: count }, (_, index) => [
    ...block[kind](round, index, block.column()).subarray(0, dimensions),
  ]);
}

/** A Latin hypercube: along each coordinate, one point falls in each of `count` equal parts. */
function spreadOut(count: number, dimensions: number): Point[] {
  const draws = randomVectors('uniforms', 0, count, dimensions);
  return draws.map((draw) => draw.map((x, i) => (draws.filter((other) => other[i] < x).length + 0.5) / count));
}

function everyPoint(counts: readonly number[]): Point[] {
  return counts.reduce<Point[]>(
    (points, count) =>
      points.flatMap((point) => Array.from({ length: count }, (_, index) => [...point, (index + 0.5) / count])),
    [[]],
  );
}

/** The point with one coordinate moved: to the next value of a list, or to a bound that it is near. */
const neighbours = (point: Point, counts: readonly number[]): Point[] =>
  counts.flatMap((count, i) => {
    const moves =
      count < Infinity
        ? [point[i] - 1 / count, point[i] + 1 / count]
        : [0, 1].filter((end) => Math.abs(end - point[i]) < 0.05);
    return moves.map((x) => inCube(point.with(i, x)));
  });

const distance = (a: Point, b: Point): number => Math.max(...a.map((x, i) => Math.abs(x - b[i])));

class Search {
  private round = 0;
  private scored = 0;
  /** Every point that has been scored on all the paths. */
  readonly found: Found[] = [];

  constructor(
    private readonly problem: Problem,
    private readonly planned: number,
  ) {}

  async score(points: readonly Point[], rough: boolean): Promise<(Found | undefined)[]> {
    const scores = await this.problem.score(points, rough);
    const results = scores.map((score, index) => score && { point: points[index], score });
    if (!rough) this.found.push(...results.filter((each) => each !== undefined));
    this.scored += points.length;
    this.problem.onProgress(Math.min(this.scored / this.planned, 1));
    return results;
  }

  populationAt(point: Point, step: number): Population {
    return new Population(
      point,
      step,
      this.problem.counts.map((count) => 0.3 / count),
    );
  }

  /** Runs populations side by side, and returns all that each has tried. */
  async evolve(populations: Population[], generations: number, rough: boolean): Promise<Found[][]> {
    const { counts } = this.problem;
    const { size } = budget(counts.length);
    const tried = populations.map((): Found[] => []);
    const hasSettled = ({ strategy }: Population): boolean =>
      counts.includes(Infinity) &&
      strategy.deviations.every((deviation, i) => counts[i] < Infinity || deviation < SETTLED);
    for (let generation = 0; generation < generations && !populations.every(hasSettled); generation++) {
      const points = populations.flatMap((each) =>
        each.sample(randomVectors('normals', ++this.round, size, counts.length)),
      );
      const results = await this.score(points, rough);
      populations.forEach((population, index) => {
        const own = results.slice(index * size, (index + 1) * size);
        population.update(own.map((each) => each?.score));
        tried[index].push(...own.filter((each) => each !== undefined));
      });
    }
    return tried;
  }

  /** The best population after a search of the whole cube on a few paths. */
  async explore(starts: readonly Point[]): Promise<{ population: Population; best: Point[] } | undefined> {
    const { length } = this.problem.counts;
    const { sample, inEachDip, inBestDip } = budget(length);
    const sampled = (await this.score([...starts, ...spreadOut(sample, length)], true)).filter(
      (each) => each !== undefined,
    );
    const dips: Found[] = [];
    for (const each of ranked(sampled)) {
      if (dips.length < DIPS && dips.every(({ point }) => distance(point, each.point) > 0.3)) dips.push(each);
    }
    if (dips.length === 0) return undefined;
    const populations = dips.map(({ point }) => this.populationAt(point, 0.2));
    const tried = (await this.evolve(populations, inEachDip, true)).map((own, index) => [dips[index], ...own]);
    const [leader] = ranked(tried.flat());
    const population = populations[tried.findIndex((own) => own.includes(leader))];
    const [later] = await this.evolve([population], inBestDip, true);
    return {
      population,
      best: [ranked([leader, ...later])[0], ...tried.map((own) => ranked(own)[0])].map(({ point }) => point),
    };
  }

  /** Follows a population on all the paths, and then tries single changes to the best point. */
  async finish(population: Population): Promise<void> {
    const { counts } = this.problem;
    await this.evolve([population], budget(counts.length).onAllPaths, false);
    for (let best: Found | undefined, round = 0; round < counts.length; round++) {
      const [leader] = ranked(this.found);
      if (leader === best) return;
      best = leader;
      await this.score(neighbours(leader.point, counts), false);
    }
  }
}

/**
 * Every point that was scored in full, best first. `starts` are tried too. With `isNear`, the answer is known to be near
 * the best of them, and only there is searched.
 */
export async function optimise(problem: Problem, starts: readonly Point[], isNear = false): Promise<Found[]> {
  const { rough, full } = plannedScores(problem.counts);
  const search = new Search(problem, full + (isNear ? rough / 4 : rough));
  await search.score(rough === 0 ? [...starts, ...everyPoint(problem.counts)] : starts, false);
  if (rough > 0 && isNear) {
    const population = search.populationAt(ranked(search.found)[0].point, 0.1);
    await search.evolve([population], budget(problem.counts.length).inBestDip, true);
    await search.finish(widened(population));
  } else if (rough > 0) {
    const explored = await search.explore(starts);
    if (explored) await search.score(explored.best, false);
    if (explored) await search.finish(widened(explored.population));
  }
  return ranked(search.found);
}

/** On more paths the best point and the limits lie a little elsewhere, so a population must have room to move. */
function widened(population: Population): Population {
  const { strategy } = population;
  strategy.step *= Math.max(1, 0.03 / Math.max(...strategy.deviations));
  return population;
}
