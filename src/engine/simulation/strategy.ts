// A strategy is a number for each of a study's axes. An axis is the dotted name of a setting.

export type Strategy = readonly number[];

/** Every study has these two axes first. They are the ones that the grid varies. */
export const gridAxes = ['investment.allocation', 'funding.normal_rate'] as const;

export const ALLOCATION = 0;
export const NORMAL_RATE = 1;

/** An axis as a result's column names it. */
export const axisName = (axis: string): string => axis.slice(axis.indexOf('.') + 1);

/** One array costs far less to post to a worker than many do. */
export const packStrategies = (strategies: readonly Strategy[]): Float64Array => Float64Array.from(strategies.flat());

/** Readies a program for the strategy whose numbers start at `from` in a packed array. */
export type ChooseStrategy = (packed: ArrayLike<number>, from: number) => void;
