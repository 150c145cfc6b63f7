import type { Column } from '../../numerics/kernels/block';
import { fundingModels } from '../../models/funding';
import type { FundingPolicy } from '../../models/funding/funding';
import { fundingTerms, releasesSurplus } from '../../models/funding/terms';
import { Rules, type RuledSetting } from '../../models/rules/rules';
import { excessWeight, type Projection, type ProjectionContext } from './context';
import type { Strategy } from './study';

/** Writes steps that look on at the start of each year, up to and including the horizon, once that year's decisions are taken. */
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
  /** Absent where no surplus is ever released. */
  private readonly releaseAbove?: Column;

  /** No measure depends on a decision at the horizon, where a rule such as `period: 15 - year` has run out. */
  constructor(
    private readonly stage: ProjectionContext,
    private readonly decidesAtHorizon = false,
  ) {
    const { block, program, study, shared, perPayroll } = stage;
    const { funding, investment, opening } = study;
    [this.fund, this.allocation, this.release, this.deficit, this.excess, this.cost] = block.columns(6);
    [this.normalRate, this.chosenAllocation, this.zero] = block.columns(3);
    const { fund, normalRate } = this;

    const initialFundingLevel = Number((opening.fund / opening.liability).toPrecision(15));
    const position = { fund, liability: shared.scheme.liability, economy: shared.economy, initialFundingLevel };
    const investmentTerms: Record<string, RuledSetting> = { allocation: { start: this.chosenAllocation } };
    for (const [name, start] of Object.entries(investment.settings)) investmentTerms[name] = { start };
    this.investmentRules = new Rules(block, investment.rules, investmentTerms, position);
    this.ruledAllocation = this.investmentRules.column('allocation');
    const terms = new Rules(block, funding.rules, fundingTerms(block, funding, normalRate), position);
    this.fundingRules = terms;
    this.policy = fundingModels[funding.kind]({
      block,
      program,
      funding,
      scheme: shared.scheme,
      perPayroll,
      fund,
      normalRate,
      terms,
    });
    if (releasesSurplus(funding)) this.releaseAbove = terms.column('release_above');
  }

  choose({ allocation, normalRate }: Strategy): void {
    this.chosenAllocation.fill(allocation);
    this.normalRate.fill(normalRate);
  }

  write(): void {
    const { block, program, study, shared } = this.stage;
    const { fund, excess, cost } = this;
    const valuations = study.funding.settings.valuation_every;
    const reviews = study.investment.settings.review_every;
    program.step('fill', fund, study.opening.fund);
    program.step('fill', excess, 0);
    program.step('fill', cost, 0);
    for (let year = 0; year < block.years;) {
      const rate = this.decide(year);
      const years = Math.min(
        valuations - (year % valuations),
        reviews - (year % reviews),
        this.policy.holds(year),
        block.years - year,
      );
      // Charged in one step whoever looks on, so that observers cannot change the last bits.
      program.step(
        'charge',
        excess,
        cost,
        rate,
        this.normalRate,
        excessWeight(this.stage, year, years),
        years / block.years,
      );
      this.advance(year, years, rate);
      year += years;
    }
    program.combine(this.deficit, shared.scheme.liability[block.years], 'subtract', fund);
    if (this.decidesAtHorizon) this.decide(block.years);
    else for (const observe of this.observers) observe(block.years, this.zero);
  }

  private decide(year: number): Column {
    const { block, program, study, shared, perPayroll } = this.stage;
    const { fund, release } = this;
    const valuation = year % study.funding.settings.valuation_every === 0;
    // Once everything is paid there is no funding level for rules to read, and their last results stand.
    if (year <= study.lastYear) {
      if (valuation) this.fundingRules.write(program, year);
      if (year % study.investment.settings.review_every === 0) {
        this.investmentRules.write(program, year);
        if (year === 0 || study.investment.rules.length > 0)
          program.step('clip', this.allocation, this.ruledAllocation, 0, 1);
      }
    }

    const level = valuation ? this.releaseAbove : undefined;
    if (level) {
      program.combine(release, level, 'multiply', shared.scheme.liability[year]);
      program.combine(release, this.zero, 'greatest', program.combine(release, fund, 'subtract', release));
      program.combine(fund, fund, 'subtract', release);
    }
    if (valuation) this.policy.value(year);
    const rate = this.policy.rate(year);
    for (const observe of this.observers) observe(year, rate);
    if (level) {
      program.combine(release, release, 'multiply', perPayroll[year]);
      if (year < block.years) program.step('addScaled', this.cost, -1 / block.years, release);
      program.step('fill', release, 0);
    }
    return rate;
  }

  private advance(first: number, years: number, rate: Column): void {
    const { program, flows } = this.stage;
    const stride = this.observers.length > 0 ? 1 : years;
    for (let year = first; year < first + years; year += stride) {
      if (year > first) for (const observe of this.observers) observe(year, rate);
      program.step('advance', this.fund, rate, this.allocation, flows[year], stride);
    }
  }
}
