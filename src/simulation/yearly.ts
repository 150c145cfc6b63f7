import type { Column } from '../kernels/block';
import { addScaled, clip, combine, linear } from '../kernels/columns';
import { kernels } from '../kernels/instance';
import { fundingModels } from '../models/funding';
import type { FundingPolicy } from '../models/funding/funding';
import { fundingTerms } from '../models/funding/terms';
import { Rules, type Term } from '../models/rules/rules';
import { excessWeight, type Projection, type Stage } from './stage';
import type { Strategy } from './study';

/** Looks on at the start of each year, up to and including the horizon, once that year's decisions are taken. */
export type Observer = (year: number, rate: Column) => void;

/** Projects the fund under any funding policy and rules. */
export class YearlyProjection implements Projection {
  /** While an observer looks on: after any release, and before contributions and outgo. */
  readonly fund: Column;
  readonly allocation: Column;
  /** Surplus paid out this year. */
  readonly release: Column;
  readonly deficit: Column;
  readonly excess: Column;
  readonly cost: Column;
  readonly observers: Observer[] = [];

  private readonly normalRate: Column;
  private readonly chosenAllocation: Column;
  private readonly zero: Column;
  private readonly fundingRules: Rules;
  private readonly investmentRules: Rules;
  private readonly ruledAllocation: Column;
  private readonly policy: FundingPolicy;
  private readonly releases: boolean;

  constructor(private readonly stage: Stage) {
    const { block, study, world, perPayroll } = stage;
    const { funding, investment, opening } = study;
    [this.fund, this.allocation, this.release, this.deficit, this.excess, this.cost] = block.columns(6);
    [this.normalRate, this.chosenAllocation, this.zero] = block.columns(3);
    const { fund, normalRate } = this;

    const initialFundingLevel = Number((opening.fund / opening.liability).toPrecision(15));
    const position = { fund, liability: world.scheme.liability, economy: world.economy, initialFundingLevel };
    const investmentTerms: Record<string, Term> = { allocation: { start: this.chosenAllocation } };
    for (const [name, start] of Object.entries(investment.settings)) investmentTerms[name] = { start };
    this.investmentRules = new Rules(block, investment.rules, investmentTerms, position);
    this.ruledAllocation = this.investmentRules.column('allocation');
    const terms = new Rules(block, funding.rules, fundingTerms(funding, normalRate), position);
    this.fundingRules = terms;
    this.policy = fundingModels[funding.kind]({
      block,
      funding,
      scheme: world.scheme,
      perPayroll,
      fund,
      normalRate,
      terms,
    });
    this.releases =
      funding.settings.release_above < Infinity ||
      funding.rules.some(({ assignments }) => assignments.some(({ setting }) => setting === 'release_above'));
  }

  run(strategy: Strategy): void {
    const { block, study, world } = this.stage;
    const valuations = study.funding.settings.valuation_every;
    const reviews = study.investment.settings.review_every;
    this.start(strategy);
    for (let year = 0; year < block.years;) {
      const rate = this.decide(year);
      const untilDecision = Math.min(
        valuations - (year % valuations),
        reviews - (year % reviews),
        this.policy.holds(year),
      );
      const years = Math.min(untilDecision, block.years - year);
      // Charged in one step whoever looks on, so that observers cannot change the last bits.
      this.charge(year, years, rate, strategy.normalRate);
      if (this.observers.length === 0) this.advance(year, years, rate);
      else this.advanceObserved(year, years, rate);
      year += years;
    }
    combine(this.deficit, world.scheme.liability[block.years], 'subtract', this.fund);
    if (this.observers.length > 0) this.decide(block.years);
  }

  private start({ allocation, normalRate }: Strategy): void {
    linear(this.fund, 0, this.zero, this.stage.study.opening.fund);
    linear(this.normalRate, 0, this.zero, normalRate);
    linear(this.chosenAllocation, 0, this.zero, allocation);
    this.excess.fill(0);
    this.cost.fill(0);
    this.fundingRules.reset();
    this.investmentRules.reset();
  }

  private decide(year: number): Column {
    const { block, study, world, perPayroll } = this.stage;
    const { fund, release } = this;
    const valuation = year % study.funding.settings.valuation_every === 0;
    // Once everything is paid there is no funding level for rules to read, and their last results stand.
    if (year <= study.lastYear) {
      if (valuation) this.fundingRules.run(year);
      if (year % study.investment.settings.review_every === 0) {
        this.investmentRules.run(year);
        clip(this.allocation, this.ruledAllocation, 0, 1);
      }
    }

    const releasing = this.releases && valuation;
    if (releasing) {
      combine(release, this.fundingRules.column('release_above'), 'multiply', world.scheme.liability[year]);
      combine(release, this.zero, 'greatest', combine(release, fund, 'subtract', release));
      combine(fund, fund, 'subtract', release);
    }
    if (valuation) this.policy.value(year);
    const rate = this.policy.rate(year);
    for (const observe of this.observers) observe(year, rate);
    if (releasing) {
      if (year < block.years)
        addScaled(this.cost, -1 / block.years, combine(release, release, 'multiply', perPayroll[year]));
      release.fill(0);
    }
    return rate;
  }

  private charge(year: number, years: number, rate: Column, normalRate: number): void {
    const { block } = this.stage;
    kernels.charge(
      this.excess.byteOffset,
      this.cost.byteOffset,
      rate.byteOffset,
      normalRate,
      excessWeight(this.stage, year, years),
      years / block.years,
      block.width,
    );
  }

  private advanceObserved(first: number, years: number, rate: Column): void {
    for (let year = first; year < first + years; year++) {
      if (year > first) for (const observe of this.observers) observe(year, rate);
      this.advance(year, 1, rate);
    }
  }

  private advance(year: number, years: number, rate: Column): void {
    const { block, world, matching, premium } = this.stage;
    kernels.advance(
      this.fund.byteOffset,
      rate.byteOffset,
      this.allocation.byteOffset,
      world.scheme.payroll[year].byteOffset,
      world.scheme.outgo[year].byteOffset,
      matching[year].byteOffset,
      premium[year].byteOffset,
      years,
      block.width,
    );
  }
}
