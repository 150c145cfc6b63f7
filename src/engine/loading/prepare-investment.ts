import type { Expression, Mix, Rule, Scenario } from '../../../dsl';
import { holdsHedge, type investment as investmentKind, LIABILITY_HEDGE, settingsOf } from '../../../dsl/settings';
import { InputError } from '../../errors';
import { hedgedRisks, type Investment, type PortfolioSides } from '../../models/investment/investment';
import { assigns } from '../../models/rules/readings';
import { mixFault } from '../simulation/requirements';
import { outlineOf, type PreparedModel } from '../simulation/study';

type Side = keyof PortfolioSides;

const alwaysMatching = ['gilts', 'index_linked', 'bonds', 'cash', LIABILITY_HEDGE];
const ratioNames = hedgedRisks.map((risk) => `${risk}_hedge_ratio`);

function checked(mix: Mix, setting: string, economy: PreparedModel, place = setting): Mix {
  const fault = mixFault(mix, setting, economy, [LIABILITY_HEDGE]);
  if (fault) throw new InputError(fault, { setting: place });
  return mix;
}

/** The side's usual asset, or the economy's only one. */
function usualMix(side: Side, economy: PreparedModel): Mix {
  const { assets } = outlineOf(economy);
  return {
    holdings: [{ asset: assets.length === 1 ? assets[0] : side === 'growth' ? 'equities' : 'gilts', weight: 1 }],
  };
}

/** A whole portfolio as two sides and an allocation. A side that it leaves empty is the usual one, if there is that. */
function split(portfolio: Mix, economy: PreparedModel): PortfolioSides & { allocation: number } {
  const { bonds = {} } = outlineOf(economy);
  const sideOf = (asset: string): Side =>
    alwaysMatching.includes(asset) || Object.hasOwn(bonds, asset) ? 'matching' : 'growth';
  const [growth, matching] = (['growth', 'matching'] as const).map((side) => {
    const held = portfolio.holdings.filter(({ asset, weight }) => weight !== 0 && sideOf(asset) === side);
    const share = held.reduce((sum, { weight }) => sum + weight, 0);
    if (share > 0)
      return { share, mix: { holdings: held.map(({ asset, weight }) => ({ asset, weight: weight / share })) } };
    const usual = usualMix(side, economy);
    return { share, mix: mixFault(usual, side, economy) ? portfolio : usual };
  });
  return { growth: growth.mix, matching: matching.mix, allocation: Number(growth.share.toPrecision(15)) };
}

/** The assignments that a rule's `portfolio` or `hedge_ratio` stands for. One that the rule makes itself stands. */
function expand(rule: Rule, addPortfolio: (mix: Mix) => { index: number; allocation: number }): Rule {
  const assignments = rule.assignments.flatMap(({ setting, value }) => {
    let implied: [string, Expression][] = [];
    if (value.node === 'mix') {
      const { index, allocation } = addPortfolio(value.mix);
      value = { node: 'number', value: index };
      implied = [['allocation', { node: 'number', value: allocation }]];
    } else if (setting === 'hedge_ratio') implied = ratioNames.map((name) => [name, { node: 'name', name: setting }]);
    const others = implied.filter(([name]) => !assigns([rule], name));
    return [{ setting, value }, ...others.map(([name, each]) => ({ setting: name, value: each }))];
  });
  return { ...rule, assignments };
}

function bondDurations(economy: PreparedModel): Investment['durations'] {
  return Object.fromEntries(
    Object.entries(outlineOf(economy).bonds ?? {}).map(([asset, bond]) => {
      const interest = 'duration' in bond ? bond.duration : bond.term;
      return [asset, { interest, inflation: bond.yield === 'real' ? interest : 0 }];
    }),
  );
}

export function prepareInvestment(
  { investment: section, funding }: Scenario,
  economy: PreparedModel,
  horizon: number,
): { investment: Investment; allocation: number } {
  const { portfolio, growth, matching, allocation, review_every, hedge_of, ...numbers } =
    settingsOf<typeof investmentKind>(section);
  const whole = portfolio && split(checked(portfolio, 'investment.portfolio', economy), economy);
  const side = (name: Side, given: Mix | undefined): Mix =>
    checked(given ?? whole?.[name] ?? usualMix(name, economy), `investment.${name}`, economy);
  const portfolios = [{ growth: side('growth', growth), matching: side('matching', matching) }];

  const rules = section.rules.map((rule, place) =>
    expand(rule, (mix) => {
      const { allocation: share, ...sides } = split(
        checked(mix, 'portfolio', economy, `investment.rules.${place}`),
        economy,
      );
      return { index: portfolios.push(sides) - 1, allocation: share };
    }),
  );
  const given = Object.fromEntries(
    Object.entries(numbers).filter(([, value]) => value !== undefined),
  ) as typeof numbers;
  const usesRatios = ['hedge_ratio', ...ratioNames].some((name) => name in given || assigns(rules, name));
  const isHeld = portfolios.some((sides) => Object.values(sides).some(holdsHedge));
  return {
    allocation: allocation ?? whole!.allocation,
    investment: {
      portfolios,
      settings: { ...given, review_every: review_every ?? (funding.settings.valuation_every as number) },
      hedgeOf: usesRatios && isHeld ? hedge_of : undefined,
      durations: bondDurations(economy),
      horizon,
      rules,
    },
  };
}
