import { EvolutionStrategy } from '../../numerics/evolution-strategy';

/** A point of the unit cube. */
export type Point = readonly number[];

/** How a point did. It meets a limit where its excess over that limit is 0 or less. */
export interface Score {
  loss: number;
  excesses: number[];
}

export const inCube = (point: Point): Point => point.map((x) => Math.min(Math.max(x, 0), 1));

/** A spread that a few wild values do not set. It is 0 only if all are equal. */
export function spreadOf(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  const last = sorted.length - 1;
  return sorted[last - (last >> 2)] - sorted[last >> 2] || (sorted[last] - sorted[0]) / 2;
}

/** How much a point is penalised for the square of its excess, and how fast a limit's price follows the excess. */
const PENALTY = 0.5;
const PRICE_RATE = 0.3;

/**
 * An evolution strategy under limits, by an augmented Lagrangian. Each limit has a price, which rises while the best
 * points break it and falls while they do not. Losses and excesses are taken over their spreads, so units do not matter.
 */
export class Population {
  readonly strategy: EvolutionStrategy;
  private prices: number[] = [];
  private points: Point[] = [];

  constructor(start: Point, step: number, floors: readonly number[]) {
    this.strategy = new EvolutionStrategy(start, step, floors);
  }

  sample(draws: number[][]): Point[] {
    this.points = this.strategy.sample(draws);
    return this.points.map(inCube);
  }

  /** A point that is no legal scenario has no score. */
  update(scores: readonly (Score | undefined)[]): void {
    const legal = scores.filter((score) => score !== undefined);
    if (legal.length === 0) return;
    const lossScale = spreadOf(legal.map(({ loss }) => loss)) || 1;
    const scales = legal[0].excesses.map(
      (_, limit) => spreadOf(legal.map(({ excesses }) => excesses[limit])) || Infinity,
    );
    const prices = scales.map((_, limit) => this.prices[limit] ?? 1);
    const { deviations } = this.strategy;

    const merits = scores.map((score, index) => {
      if (!score) return Number.MAX_VALUE;
      let merit = score.loss / lossScale;
      score.excesses.forEach((raw, limit) => {
        const excess = Math.max(raw / scales[limit], -prices[limit] / (2 * PENALTY));
        merit += prices[limit] * excess + PENALTY * excess * excess;
      });
      // Outside the cube nothing changes, so without this the mean could drift away and never return.
      this.points[index].forEach((x, i) => (merit += 0.3 * Math.max(0, Math.max(x - 1, -x) / deviations[i] - 0.5)));
      return merit;
    });
    const order = [...merits.keys()].sort((a, b) => merits[a] - merits[b]);
    const weights = this.strategy.update(order);
    this.prices = prices.map((price, limit) => {
      const excess = weights.reduce(
        (sum, weight, rank) => sum + weight * (scores[order[rank]]?.excesses[limit] ?? 0),
        0,
      );
      return Math.max(0, price + PRICE_RATE * Math.min(Math.max(excess / scales[limit], -1), 1));
    });
  }
}
