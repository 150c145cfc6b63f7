// The covariance matrix adaptation evolution strategy (Hansen 2016), in the form that needs only a Cholesky factor
// (Krause, Arbonès and Igel 2016). It draws points from a normal distribution, which it moves and shapes towards the best.
import { choleskyFactor } from './cholesky';
import { exp, log } from './elementary';

type Vector = readonly number[];

const dot = (a: Vector, b: Vector): number => a.reduce((sum, x, i) => sum + x * b[i], 0);

export class EvolutionStrategy {
  private covariance: number[][];
  /** Recent moves of the mean, before and after they are shaped by the covariance. */
  private stepPath: number[];
  private shapePath: number[];
  private draws: Vector[] = [];
  private moves: Vector[] = [];

  /** `floors` are the least standard deviations, so that a coordinate that is rounded can still change. */
  constructor(
    public mean: Vector,
    public step: number,
    private readonly floors: Vector,
  ) {
    this.covariance = mean.map((_, i) => mean.map((_, j) => Number(i === j)));
    this.stepPath = this.shapePath = mean.map(() => 0);
  }

  get deviations(): number[] {
    return this.covariance.map((row, i) => this.step * Math.sqrt(row[i]));
  }

  /** A point for each vector of standard normal draws. */
  sample(draws: Vector[]): number[][] {
    const { covariance, step, floors } = this;
    covariance.forEach((row, i) => (row[i] = Math.max(row[i], (floors[i] * floors[i]) / (step * step))));
    const factor = choleskyFactor(covariance);
    this.draws = draws;
    this.moves = draws.map((draw) => factor.map((row) => dot(row, draw)));
    return this.moves.map((move) => move.map((x, i) => this.mean[i] + step * x));
  }

  /** Takes the places of the last sample's points, best first. Returns the weight that it gave to each. */
  update(order: readonly number[]): number[] {
    const n = this.mean.length;
    const raw = order.slice(0, order.length >> 1).map((_, rank) => log((order.length + 1) / 2 / (rank + 1)));
    const weights = raw.map((weight) => weight / raw.reduce((sum, each) => sum + each));
    const effective = 1 / dot(weights, weights);
    const average = (vectors: Vector[]): number[] =>
      this.mean.map((_, i) => weights.reduce((sum, weight, rank) => sum + weight * vectors[order[rank]][i], 0));
    const follow = (path: Vector, rate: number, latest: Vector): number[] =>
      path.map((x, i) => (1 - rate) * x + Math.sqrt(rate * (2 - rate) * effective) * latest[i]);

    const move = average(this.moves);
    const stepRate = (effective + 2) / (n + effective + 5);
    this.mean = this.mean.map((x, i) => x + this.step * move[i]);
    this.stepPath = follow(this.stepPath, stepRate, average(this.draws));
    this.shapePath = follow(this.shapePath, (4 + effective / n) / (n + 4 + (2 * effective) / n), move);

    const fromPath = 2 / ((n + 1.3) * (n + 1.3) + effective);
    const fromSample = Math.min(
      1 - fromPath,
      (2 * (effective - 1.75 + 1 / effective)) / ((n + 2) * (n + 2) + effective),
    );
    this.covariance = this.covariance.map((row, i) =>
      row.map((old, j) => {
        const sampled = weights.reduce(
          (sum, weight, rank) => sum + weight * this.moves[order[rank]][i] * this.moves[order[rank]][j],
          0,
        );
        return (
          (1 - fromPath - fromSample) * old + fromPath * this.shapePath[i] * this.shapePath[j] + fromSample * sampled
        );
      }),
    );
    const usualLength = Math.sqrt(n) * (1 - 1 / (4 * n) + 1 / (21 * n * n));
    const length = Math.sqrt(dot(this.stepPath, this.stepPath));
    this.step = Math.min(1, this.step * exp((stepRate / (1 + stepRate)) * (length / usualLength - 1)));
    return weights;
  }
}
