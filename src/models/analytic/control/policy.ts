// Ngwira (2004), chapter 4, in units of the liability, so that the fund is the funding level.

export interface ControlProblem {
  /** Returns are net of salary growth. */
  riskyReturn: number;
  riskySd: number;
  riskFreeRate: number;
  normalCost: number;
  benefits: number;
  /** The share of the deficit that is paid each year, k. */
  spreadShare: number;
  /** The yearly discount factor of the costs, ν. */
  discount: number;
  /** The weights α1 to α4 of 4.23: on the squared and plain excess of the contribution, and the same of the deficit. */
  weights: { contribution: number; funding: number; excess: number; deficit: number };
}

/** A cost, as a quadratic in the funding level. */
interface Quadratic {
  square: number;
  linear: number;
  constant: number;
}

/** One year of the optimal policy. */
export interface PolicyYear {
  /** The fund after the year's cash flows at which nothing is put at risk. */
  safeLevel: number;
  /** The expected discounted cost from this year on. Its constant may be infinite. */
  cost: Quadratic;
}

export const contributionAt = ({ normalCost, spreadShare }: ControlProblem, fundingLevel: number): number =>
  normalCost + spreadShare * (1 - fundingLevel);

/** The fund after the year's cash flows, χ of 4.49. */
export const investedAt = (problem: ControlProblem, fundingLevel: number): number =>
  fundingLevel + contributionAt(problem, fundingLevel) - problem.benefits;

/** The amount in the risky asset: 4.48 times χ, which is defined even where χ is 0. */
export function riskyAmount(
  { riskyReturn, riskySd, riskFreeRate }: ControlProblem,
  policyYear: PolicyYear,
  invested: number,
): number {
  const premium = riskyReturn - riskFreeRate;
  return (premium * (1 + riskFreeRate) * (policyYear.safeLevel - invested)) / (riskySd * riskySd + premium * premium);
}

export const costAt = ({ cost }: PolicyYear, level: number): number =>
  (cost.square * level + cost.linear) * level + cost.constant;

/** The share of any miss, squared, that the best bet cannot remove: σ² / Ω1. */
function unremovable({ riskyReturn, riskySd, riskFreeRate }: ControlProblem): number {
  const premium = riskyReturn - riskFreeRate;
  return (riskySd * riskySd) / (riskySd * riskySd + premium * premium);
}

/** Equations 4.45 to 4.47, with the square completed. */
function yearBefore(problem: ControlProblem, later: Quadratic): PolicyYear {
  const { normalCost, spreadShare, discount, weights } = problem;
  const growth = 1 + problem.riskFreeRate;
  // Next year's cost is curvature × (level - ideal)² + least.
  const curvature = weights.funding + later.square;
  const ideal = (2 * weights.funding + weights.deficit - later.linear) / (2 * curvature);
  const least = weights.funding + weights.deficit + later.constant - curvature * ideal * ideal;
  // Without risk, level - ideal would be slope × today's level + miss.
  const slope = growth * (1 - spreadShare);
  const miss = growth * investedAt(problem, 0) - ideal;
  const weight = discount * curvature * unremovable(problem);
  const gearing = spreadShare / normalCost;
  const [squared, plain] = [weights.contribution * gearing * gearing, weights.excess * gearing];
  return {
    safeLevel: ideal / growth,
    cost: {
      square: squared + weight * slope * slope,
      linear: -2 * squared - plain + 2 * weight * slope * miss,
      constant: squared + plain + weight * miss * miss + discount * least,
    },
  };
}

const NO_COST: Quadratic = { square: 0, linear: 0, constant: 0 };

/** The policy for years 0 to `horizon` - 1. */
export function finitePolicy(problem: ControlProblem, horizon: number): PolicyYear[] {
  const policyYears: PolicyYear[] = [];
  while (policyYears.length < horizon) policyYears.unshift(yearBefore(problem, policyYears[0]?.cost ?? NO_COST));
  return policyYears;
}

/**
 * The limit as the horizon grows (4.67 to 4.69), if there is one. Each coefficient's recursion is linear once those
 * before it are known, so one step from 0 and its slope give its fixed point.
 */
export function steadyPolicy(problem: ControlProblem): PolicyYear | undefined {
  const slope = (1 + problem.riskFreeRate) * (1 - problem.spreadShare);
  const carried = problem.discount * unremovable(problem) * slope;
  if (carried >= 1 || carried * slope >= 1) return undefined;
  const square = yearBefore(problem, NO_COST).cost.square / (1 - carried * slope);
  const linear = yearBefore(problem, { ...NO_COST, square }).cost.linear / (1 - carried);
  const { safeLevel, cost } = yearBefore(problem, { ...NO_COST, square, linear });
  const constant = problem.discount < 1 ? cost.constant / (1 - problem.discount) : Infinity;
  return { safeLevel, cost: { square, linear, constant } };
}
