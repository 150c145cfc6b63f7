// The three forms of Ngwira (2004), 3.4.
import { type Block, type Column, FIRST_SCHEME_FACTOR } from '../../../numerics/kernels/block';
import { addScaled, expColumn, linear } from '../../../numerics/kernels/columns';
import { exp, log, log1p } from '../../../numerics/elementary';
import type { FinalSalary } from './prepare';

/**
 * Scales each cohort by its actual over its expected survival in the year that ends at `year`. `cohort(age)` is the
 * one that was `age` years past retirement when that year began.
 */
type RandomDeaths = (year: number, cohort: (age: number) => Column) => void;

/** Below this a chance is too small for a double. */
const MIN_LOG_CHANCE = -700;

function binomial(lives: number, q: number, uniform: number): number {
  const odds = q / (1 - q);
  let deaths = 0;
  let logChance = lives * log1p(-q);
  for (; logChance < MIN_LOG_CHANCE; deaths++) logChance += log((odds * (lives - deaths)) / (deaths + 1));
  let chance = exp(logChance);
  for (let left = uniform - chance; left > 0 && deaths < lives; left -= chance) {
    chance *= (odds * (lives - deaths)) / ++deaths;
  }
  return deaths;
}

function individualDeaths(block: Block, survival: number[], rates: number[], pensioners: number): RandomDeaths {
  const retiring = pensioners / survival.reduce((sum, alive) => sum + alive);
  const headcount = (age: number): number => Math.max(1, Math.round(retiring * survival[age]));
  const lives = new Map<Column, Column>();
  const draws = block.column();
  return (year, cohort) =>
    rates.forEach((q, age) => {
      const pension = cohort(age);
      const alive = lives.get(pension) ?? block.column(headcount(age));
      lives.set(pension, alive);
      block.uniforms(year, FIRST_SCHEME_FACTOR + 2 + age, draws);
      for (let path = 0; path < block.width; path++) {
        if (alive[path] === 0) continue;
        const survivors = alive[path] - binomial(alive[path], q, draws[path]);
        pension[path] *= survivors / alive[path] / (1 - q);
        alive[path] = survivors;
      }
    });
}

export function randomDeaths({ mortalityRisk, survival }: FinalSalary, block: Block): RandomDeaths {
  const { form, args } = mortalityRisk;
  const rates = survival.slice(1).map((alive, age) => 1 - alive / survival[age]);
  if (form === 'individual') return individualDeaths(block, survival, rates, args[0]);

  const [first, second, walk, level, extra] = block.columns(5);
  return (year, cohort) => {
    block.normals(year, FIRST_SCHEME_FACTOR, first);
    block.normals(year, FIRST_SCHEME_FACTOR + 1, second);
    if (form === 'random_walk') {
      level.set(addScaled(walk, args[0], first));
      expColumn(addScaled(level, args[1], second));
    } else {
      linear(level, args[0], first, 1);
      linear(extra, args[1], second);
    }
    rates.forEach((q, age) => {
      const pension = cohort(age);
      for (let path = 0; path < block.width; path++) {
        pension[path] *= (1 - Math.min(Math.max(level[path] * q + extra[path], 0), 1)) / (1 - q);
      }
    });
  };
}
