import type { Reading } from '../../../dsl';
import type { Column } from '../../numerics/kernels/block';
import { minus, type PathValue, plus, times } from '../../numerics/kernels/path-values';
import { Fund, hasEvents } from '../../models/fund/fund';
import { fundingModels } from '../../models/funding';
import type { FundingPolicy } from '../../models/funding/funding';
import { releasesSurplus, ruledFundingSettings, smoothsAssets } from '../../models/funding/ruled-settings';
import { Hedge } from '../../models/investment/hedge';
import { Portfolio } from '../../models/investment/portfolio';
import { type RuleInputs, Rules } from '../../models/rules/rules';
import type { HedgeColumns } from '../../models/scheme/scheme';
import type { ProjectionContext } from './context';
import { openingLevel } from './quantities/accounts';
import type { PathState } from './quantities/quantity';
import { lookUp, Tracker } from './quantities/tracker';
import { axisName, type ChooseStrategy, NORMAL_RATE } from './strategy';
import { isValuationYear } from './study';

export interface WriteOptions {
  /** No measure depends on a decision at the horizon, where a rule such as `period: 15 - year` has run out. */
  decidesAtHorizon?: boolean;
  /** Called in each year up to and including the horizon, once the steps for its quantities are written. */
  afterYear?(year: number): void;
}

/** Projects the fund year by year, under any funding policy, rules and endgame. */
export class YearlyProjection {
  readonly quantities: Tracker;
  /** The contribution above the normal rate, and the whole contribution, as yearly averages. */
  readonly excess: Column;
  readonly cost: Column;

  /** A column for each of the study's axes. */
  private readonly strategy: Column[];
  private readonly fund: Fund;
  private readonly portfolio: Portfolio;
  private readonly hedge?: Hedge;
  /** The funding level, where the hedge is sized by it. */
  private readonly hedgeLevel: PathValue;
  private readonly fundingRules: Rules;
  private readonly policy: FundingPolicy;
  /** The fund and any buy-in policy, less the gains that smoothing defers, for the funding policy. */
  private readonly assets: Column;
  private readonly deferredGain: PathValue;
  /** Absent where the sponsor is never refunded. */
  private readonly refundAbove?: Column;
  /** If so, one kernel can roll the fund on, and for several years at a time. */
  private readonly isPlain: boolean;

  constructor(private readonly context: ProjectionContext) {
    const { block, program, study, shared, perPayroll, returns } = context;
    const { funding, investment, events, axes, lastYear } = study;
    const { scheme } = shared;
    [this.excess, this.cost] = block.columns(2);
    this.strategy = block.columns(axes.length);
    const chosenIn = (section: string): Record<string, Column> =>
      Object.fromEntries(
        axes.flatMap((axis, index) => (axis.startsWith(`${section}.`) ? [[axisName(axis), this.strategy[index]]] : [])),
      );

    const refunds = releasesSurplus(funding);
    const fund = new Fund({ block, program, scheme, firstBasis: study.spec.basis.name, lastYear }, events, refunds);
    this.fund = fund;
    const smooths = smoothsAssets(funding);
    this.assets = events.buyIn || smooths ? block.column() : fund.balance;
    this.quantities = new Tracker(block, study);
    this.deferredGain = smooths ? this.quantities.column({ name: 'deferred_gain' }) : 0;
    const inputs: RuleInputs = {
      read: (reading) => this.readByRule(reading),
      running: typeof fund.running === 'number' ? undefined : fund.running,
    };
    this.portfolio = new Portfolio(block, investment, returns, chosenIn('investment'), inputs);
    if (scheme.hedge?.value)
      this.hedge = new Hedge(block, scheme.hedge as Required<HedgeColumns>, this.portfolio, fund);
    this.hedgeLevel = investment.hedgeOf === 'assets' ? this.quantities.column({ name: 'funding_level' }) : NaN;

    const rules = new Rules(block, funding.rules, ruledFundingSettings(block, funding, chosenIn('funding')), inputs);
    this.fundingRules = rules;
    this.policy = fundingModels[funding.kind]({
      block,
      program,
      funding,
      scheme,
      perPayroll,
      assets: this.assets,
      due: (year) => fund.due(year),
      normalRate: this.strategy[NORMAL_RATE],
      rules,
    });
    if (refunds) this.refundAbove = rules.column('release_above');
    this.isPlain = !hasEvents(events) && !this.hedge && !smooths && investment.portfolios.length === 1;
  }

  readonly choose: ChooseStrategy = (packed, from) => {
    for (let axis = 0; axis < this.strategy.length; axis++) this.strategy[axis].fill(packed[from + axis]);
  };

  /** Adds the whole projection to the context's program. */
  write({ decidesAtHorizon = false, afterYear }: WriteOptions = {}): void {
    const { block, program, study } = this.context;
    const { fund, portfolio, quantities } = this;
    fund.start(study.opening.fund);
    quantities.start(program);
    program.assign(this.excess, 0);
    program.assign(this.cost, 0);

    const everyYear = !this.isPlain || quantities.needsEveryYear || afterYear;
    for (let year = 0, chargedTo = 0; year < block.years;) {
      const { rate } = this.beginYear(year, true);
      afterYear?.(year);
      if (year === chargedTo) chargedTo += this.charge(year, rate as Column);
      const years = everyYear ? 1 : chargedTo - year;
      if (this.isPlain)
        program.step('advance', fund.balance, rate as Column, portfolio.allocation, this.context.flows[year], years);
      else fund.grow(this.portfolioGrowth(year), this.context.cashGrowth(year));
      year += years;
    }

    quantities.step(program, 'closing', this.beginYear(block.years, decidesAtHorizon));
    afterYear?.(block.years);
    // A buy-out at the horizon must not come free.
    if (fund.topUp !== 0) this.charge(block.years - 1, fund.rate);
  }

  /** Takes a year as far as its returns. */
  private beginYear(year: number, decides: boolean): PathState {
    const { context, fund, portfolio, hedge, quantities } = this;
    const { block, program, study } = context;
    const state = { study, context, year, fund, portfolio, hedge: hedge!, rate: NaN, growth: NaN };
    const isValuation = decides && isValuationYear(study, year);
    fund.testBuyOut(year);
    quantities.step(program, 'opening', state);
    // Once everything is paid there is no funding level for rules to read, and their last results stand.
    if (decides && year <= study.lastYear) {
      if (isValuation) this.fundingRules.write(program, year);
      if (year % study.investment.settings.review_every === 0) portfolio.review(program, year);
    }

    fund.transfer(year, isValuation ? this.refundAbove : undefined);
    if (isValuation) {
      program.assign(this.assets, minus(fund.assets(year), this.deferredGain));
      this.policy.value(year);
    }
    const agreed = decides ? this.policy.rate(year) : 0;
    if (!this.isPlain) fund.pay(year, agreed);
    hedge?.rebalance(program, year, this.hedgeLevel);

    const rate = this.isPlain ? agreed : fund.rate;
    const decided = { ...state, rate, growth: year < block.years ? fund.growthOf(this.portfolioGrowth(year)) : 1 };
    quantities.step(program, 'decided', decided);
    if (isValuation && year < block.years) {
      const refund = times(fund.refund, context.perPayroll[year]);
      program.assign(this.cost, plus(times(-1 / block.years, refund), this.cost));
    }
    return decided;
  }

  private portfolioGrowth(year: number): PathValue {
    const gain = this.context.study.investment.hedgeOf ? this.hedge!.gain(year) : 0;
    return plus(this.portfolio.growth(year), gain);
  }

  /**
   * Adds a rate to the excess and the cost for as many years as it is sure to hold, and returns how many. That does not
   * depend on which quantities are tracked, so neither do the last bits.
   */
  private charge(year: number, rate: Column): number {
    const { block, program, study } = this.context;
    const intervals = [study.funding.settings.valuation_every, study.investment.settings.review_every];
    const years = hasEvents(study.events)
      ? 1
      : Math.min(...intervals.map((every) => every - (year % every)), this.policy.holds(year), block.years - year);
    const weights = [this.context.excessWeight(year, years), years / block.years] as const;
    program.step('charge', this.excess, this.cost, rate, this.strategy[NORMAL_RATE], ...weights);
    return years;
  }

  /** Rules run before the year's decisions, so they see last year's value of a decided quantity. */
  private readByRule(reading: Reading): ReturnType<RuleInputs['read']> {
    const { study } = this.context;
    if (reading.name === 'initial_funding_level') return { value: openingLevel(study), fromYear: 0 };
    const { timing, fromYear = 0 } = lookUp(study, reading).quantity;
    return { value: this.quantities.column(reading), fromYear: timing === 'decided' ? 1 : fromYear };
  }
}
