import type { Mix } from '../../../dsl';
import { type Bounds, investment as declaration } from '../../../dsl/settings';
import type { Block, Column } from '../../numerics/kernels/block';
import { choose, isEqual, type PathValue, plus, times } from '../../numerics/kernels/path-values';
import type { Program } from '../../numerics/kernels/program';
import { assigns } from '../rules/readings';
import { limitsOf, type RuledSetting, type RuleInputs, Rules } from '../rules/rules';
import { type HedgedRisk, hedgedRisks, type Investment, lifestyleShare, type GrowthByYear } from './investment';

/** What each path holds, as the investment rules have left it. */
export class Portfolio {
  /** Before any lifestyle switch. */
  readonly allocation: Column;
  /** The place of each path's portfolio in the list. */
  readonly index: Column;
  /** The hedge ratios aimed at. One is not a number on a path where nothing has set it. */
  readonly targets: Partial<Record<HedgedRisk, Column>> = {};
  private readonly rules: Rules;
  private readonly ruledAllocation: Column;

  /** `chosen` has a column for each setting that a strategy sets. */
  constructor(
    block: Block,
    readonly investment: Investment,
    private readonly returns: readonly GrowthByYear[],
    chosen: Readonly<Record<string, Column>>,
    inputs: RuleInputs,
  ) {
    const settings: Record<string, RuledSetting> = {
      allocation: { start: chosen.allocation },
      portfolio: { start: 0 },
    };
    for (const [name, value] of Object.entries(investment.settings)) settings[name] = { start: chosen[name] ?? value };
    const limits = limitsOf(declaration.settings.hedge_ratio as Bounds);
    const both = settings.hedge_ratio?.start ?? NaN;
    for (const name of ['hedge_ratio', ...hedgedRisks.map((risk) => `${risk}_hedge_ratio`)])
      settings[name] = { start: settings[name]?.start ?? both, limits };
    this.rules = new Rules(block, investment.rules, settings, inputs);
    this.allocation = block.column();
    this.ruledAllocation = this.rules.column('allocation');
    this.index = this.rules.column('portfolio');
    for (const risk of hedgedRisks) {
      const name = `${risk}_hedge_ratio` as const;
      if (this.isGiven(risk) || assigns(investment.rules, name)) this.targets[risk] = this.rules.column(name);
    }
  }

  /** Whether a hedge ratio holds from the start, and so on every path. */
  isGiven(risk: HedgedRisk): boolean {
    const { settings } = this.investment;
    return (settings[`${risk}_hedge_ratio`] ?? settings.hedge_ratio) !== undefined;
  }

  review(program: Program, year: number): void {
    this.rules.write(program, year);
    if (year === 0 || this.investment.rules.length > 0)
      program.step('clip', this.allocation, this.ruledAllocation, 0, 1);
  }

  growthShare(year: number): PathValue {
    return times(lifestyleShare(this.investment, year), this.allocation);
  }

  /** What 1 grows to over the year, apart from any exposure that hedge ratios set. */
  growth(year: number): PathValue {
    return this.held(this.returns, ({ matching, premium }) =>
      plus(times(this.allocation, premium[year]), matching[year]),
    );
  }

  /** The mean of something that each asset has, such as its duration, by weight. */
  average(year: number, of: (asset: string) => number): PathValue {
    const mean = ({ holdings }: Mix): number =>
      holdings.reduce((sum, { asset, weight }) => sum + weight * of(asset), 0);
    return this.held(this.investment.portfolios, ({ growth, matching }) =>
      plus(times(this.growthShare(year), mean(growth) - mean(matching)), mean(matching)),
    );
  }

  /** From a list with an entry for each portfolio, the value for the one that each path holds. */
  private held<T>(list: readonly T[], value: (entry: T) => PathValue): PathValue {
    return list.map(value).reduce((earlier, each, index) => choose(isEqual(this.index, index), each, earlier));
  }
}
