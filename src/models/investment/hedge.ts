import { LIABILITY_HEDGE } from '../../../dsl/settings';
import type { Block, Column } from '../../numerics/kernels/block';
import {
  choose,
  greatest,
  isBelow,
  isEqual,
  least,
  logOf,
  minus,
  over,
  type PathValue,
  plus,
  shareOf,
  times,
} from '../../numerics/kernels/path-values';
import type { Program } from '../../numerics/kernels/program';
import type { Fund } from '../fund/fund';
import { type HedgeColumns, YIELD_STRESS } from '../scheme/scheme';
import { type HedgedRisk, hedgedRisks } from './investment';
import type { Portfolio } from './portfolio';

/** A duration below this is rounding: the liabilities have no such risk. */
export const MIN_DURATION = 1e-6;

/** The liability hedge on a block of paths. Its money and exposures are shares of the fund, after the year's cash flows. */
export class Hedge {
  readonly exposure: Record<HedgedRisk, Column>;
  private readonly money: Column;
  /** The market value of the payments that the fund has still to make, over the fund. */
  private readonly owed: Column;

  constructor(
    block: Block,
    private readonly columns: Required<HedgeColumns>,
    private readonly portfolio: Portfolio,
    private readonly fund: Fund,
  ) {
    [this.money, this.owed] = block.columns(2);
    this.exposure = { interest: block.column(), inflation: block.column() };
  }

  /** Sets the year's exposures. `level` is the funding level at its start. */
  rebalance(program: Program, year: number, level: PathValue): void {
    const { portfolio, fund, money } = this;
    const { settings, hedgeOf } = portfolio.investment;
    const uninsured = fund.insured === 0 ? 1 : shareOf(fund.uninsured(year), fund.liability(year));
    program.assign(this.owed, over(times(this.columns.value[year], uninsured), fund.invested));
    program.assign(
      money,
      portfolio.average(year, (asset) => Number(asset === LIABILITY_HEDGE)),
    );
    for (const risk of hedgedRisks) {
      const target = portfolio.targets[risk];
      const perPound = times(settings[`${risk}_hedge`], money);
      if (!target) {
        program.assign(this.exposure[risk], perPound);
        continue;
      }
      const needed = minus(times(times(target, hedgeOf === 'assets' ? level : 1), this.owed), this.bonds(risk, year));
      const geared = least(times(settings.max_leverage, money), greatest(0, needed));
      program.assign(
        this.exposure[risk],
        choose(portfolio.isGiven(risk) ? 1 : isEqual(target, target), geared, perPound),
      );
    }
  }

  /** What the exposures add to the fund's growth over the year. */
  gain(year: number): PathValue {
    return hedgedRisks.map((risk) => times(this.exposure[risk], this.columns[risk][year + 1])).reduce(plus);
  }

  /** The share of the uninsured liabilities' risk that the hedge and the bonds cover, or 0 where there is no such risk. */
  ratio(risk: HedgedRisk, year: number): PathValue {
    return choose(this.hasRisk(risk, year), shareOf(plus(this.exposure[risk], this.bonds(risk, year)), this.owed), 0);
  }

  /** The same for the hedge alone. */
  ownRatio(risk: HedgedRisk, year: number): PathValue {
    return choose(this.hasRisk(risk, year), shareOf(this.exposure[risk], this.owed), 0);
  }

  /** The ratio less its target, or 0 where there is no target or nothing to hedge. */
  miss(risk: HedgedRisk, year: number, level: PathValue): PathValue {
    const { targets, investment } = this.portfolio;
    const target = targets[risk];
    if (!target) return 0;
    const counts = times(times(isEqual(target, target), isBelow(0, this.owed)), this.hasRisk(risk, year));
    return choose(counts, minus(this.ratio(risk, year), times(target, investment.hedgeOf === 'assets' ? level : 1)), 0);
  }

  leverage(year: number): PathValue {
    const exposures = hedgedRisks.map((risk) => times(this.hasRisk(risk, year), this.exposure[risk]));
    return shareOf(exposures.reduce(greatest), this.money);
  }

  /**
   * The rise in yields at which the hedge has lost its money, or 100% if that is less. A rise of r is taken to cut the
   * log of the liabilities' value by D r / (1 + k r), where D is their duration and k makes it exact at `YIELD_STRESS`.
   */
  headroom(year: number): PathValue {
    const { interestDuration, stressed, cash } = this.columns;
    const duration = over(interestDuration[year], cash[year + 1] ?? cash[year]);
    const logLeft = logOf(minus(1, over(this.money, this.exposure.interest)));
    const beyondStress = minus(over(duration, logOf(stressed[year])), over(duration, logLeft));
    return over(1, greatest(1, plus(1 / YIELD_STRESS, beyondStress)));
  }

  /** The exposure that has as much of this risk as the bonds held. */
  private bonds(risk: HedgedRisk, year: number): PathValue {
    const { durations } = this.portfolio.investment;
    const held = this.portfolio.average(year, (asset) => durations[asset]?.[risk] ?? 0);
    return over(held, this.columns[`${risk}Duration`][year]);
  }

  private hasRisk(risk: HedgedRisk, year: number): PathValue {
    return isBelow(MIN_DURATION, this.columns[`${risk}Duration`][year]);
  }
}
