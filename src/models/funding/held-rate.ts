import type { Column } from '../../numerics/kernels/block';
import type { FundingContext, FundingPolicy } from './funding';

/** A rate that `set` works out at each valuation, which takes effect after the delay and holds until the next does. */
export function heldRate(
  { block, funding, normalRate }: FundingContext,
  set: (out: Column, year: number) => void,
): FundingPolicy {
  const { delay, valuation_every: every } = funding.settings;
  const waiting = block.columns(Math.ceil(delay / every) + 1);
  const setIn = (year: number): Column => waiting[Math.floor(year / every) % waiting.length];
  return {
    value: (year) => set(setIn(year), year),
    rate: (year) => (year < delay ? normalRate : setIn(year - delay)),
    holds: (year) => (year < delay ? delay - year : every - ((year - delay) % every)),
  };
}
