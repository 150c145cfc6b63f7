// Independent figures and invariants for the endgame, beside ours. The tests and docs/validation.md share these.
import type { EngineApi } from '../../src/functions/engine-api';
import { range } from '../support/arithmetic';
import type { Comparison, Figure } from './valuation';

type Call = EngineApi['call'];
type Row = Record<string, number>;

async function rowsOf(call: Call, name: string, ...args: unknown[]): Promise<Row[]> {
  const [header, ...rows] = await call(name, args as never);
  return rows.map((row) => Object.fromEntries(header.map((column, index) => [column, row[index]])));
}

const bell = (peak: number, years: number): string => (peak * Math.exp(-((years / 18) ** 2))).toFixed(2);

const flows = (increases: string): string =>
  `cashflows: table { year, fixed, ${increases}; ${range(50)
    .map((year) => `${year}, ${bell(300, year)}, ${bell(700, year - 10)}`)
    .join('; ')} }`;

const market = 'format 2\neconomy market { nominal_yield: 4.5%; inflation: 3% }';

const referenceCase = `${market}
scheme cashflows { funding_level: 93%; timing: mid_year; expenses: 40; ${flows('indexed')} }
basis low_dependency { margin: 0.5% }
basis buy_out { margin: -0.1%; loading: 2% }
funding schedule { normal_rate: 200; years: 6; valuation_every: 1 }
investment {
  matching: liability_hedge
  allocation: 35%
  hedge_ratio: 70%
  max_leverage: 3
  once funding_level(buy_out) >= 95% { allocation: 15%; hedge_ratio: 95% }
}
endgame buy_out { }
study { horizon: 12; basis: buy_out; floor: 75% }`;

/** Each value, and its standard error. */
const independent = {
  probability_reached: [0.5858, 0.0011],
  years_to_target: [7.991, 0.009],
  breach_probability: [0.2491, 0.001],
  mean_shortfall: [0.09575, 0.00035],
  contribution_value: [923.9, 0.6],
};

const journey: Comparison = {
  title: 'A journey to buy-out',
  about:
    'The scheme of [Two bases](#two-bases) is 93% funded on the first, pays in 200 a year for six years, and buys out on the second. It holds 35% in equities and hedges 70%, then 15% and 95% once it is 95% funded for buy-out. The horizon is 12 years and the floor 75%. The reference is a separate program on 200,000 paths. Ours has 50,000, and must be within three standard errors of the difference.',
  async figures(call) {
    const own = `${referenceCase}\nstudy.paths: 50000; study.allocations: 35%; study.normal_rates: 200`;
    const [ours] = await rowsOf(call, 'STRATEGYGRID', own, Object.keys(independent).join(), null);
    return Object.entries(independent).map(([measure, [reference, error]]) => ({
      figure: `\`${measure}\``,
      reference,
      ours: ours[measure],
      // On a quarter of the paths, our standard error is twice theirs.
      within: 3 * Math.hypot(error, 2 * error),
    }));
  },
};

const noPremia: Comparison = {
  title: 'No return without a premium',
  about:
    "With no premia, a fund of five times its `lpi_0_2.5` liability holds one asset, and pays out its surplus after ten years. Discounted at each path's cash rate, that must be worth the opening surplus. The figure is their ratio on 10,000 paths, and must be within 2% of 1.",
  async figures(call) {
    const scheme = `${market}
      scheme cashflows { funding_level: 500%; ${flows('lpi_0_2.5')} }
      funding schedule { valuation_every: 1; when year = 10 { release_above: 100% } }
      economy.equity_premium: 0%
      study { horizon: 11; paths: 10000; accept: implausible }`;
    const valuation = await rowsOf(call, 'SCHEMEVALUATION', scheme);
    const surplus = 4 * valuation.find(({ measure }) => String(measure) === 'liability')!.value;
    const figures: Figure[] = [];
    for (const asset of ['equities', 'gilts', 'index_linked', 'liability_hedge']) {
      const [[value]] = await call('STRATEGYMEASURE', [
        `${scheme}\ninvestment.portfolio: ${asset}`,
        'sponsor_surplus_value',
      ]);
      figures.push({ figure: `\`${asset}\``, reference: 1, ours: (value as number) / surplus, within: 0.02 });
    }
    return figures;
  },
};

/** Of the funding levels in all years on nearly all paths, the furthest from 100%. */
async function furthestLevel(call: Call, figure: string, scenario: string): Promise<Figure> {
  const rows = await rowsOf(call, 'FUNDPROJECTION', `${scenario}\nstudy.paths: 200`, null, [[0.001, 0.999]]);
  const levels = rows.flatMap((row) => Object.values(row).slice(-2));
  const [ours] = levels.sort((a, b) => Math.abs(b - 1) - Math.abs(a - 1));
  return { figure, reference: 1, ours, within: 1e-9 };
}

const members =
  'members: table { sex, age, status, pension; M, 50, deferred, 6000; F, 70, pensioner, 9000; M, 80, pensioner, 4000 }';

const noRisk: Comparison = {
  title: 'No risk once hedged or insured',
  about:
    'A fully funded scheme with capped increases is valued with no margin. The figure is the funding level that is furthest from 100% in 15 years on 200 paths. The insured scheme has longevity risk too.',
  async figures(call) {
    const hedged = (scheme: string, timing: string): Promise<Figure> =>
      furthestLevel(
        call,
        `Hedged \`${scheme}\`, paid at \`${timing}\``,
        `${market}
        scheme ${scheme} { timing: ${timing}; ${scheme === 'members' ? members : flows('lpi_0_5')} }
        funding schedule { }
        investment { portfolio: 50% cash + 50% liability_hedge; hedge_ratio: 100% }`,
      );
    const insured = `${market}
      scheme cashflows { longevity_sd: 2%; ${flows('lpi_0_5')} }
      funding schedule { }
      buy_in { share: 100% }`;
    return [
      await hedged('cashflows', 'start'),
      await hedged('cashflows', 'mid_year'),
      await hedged('members', 'start'),
      await hedged('members', 'mid_year'),
      await hedged('members', 'monthly'),
      await furthestLevel(call, 'A buy-in of everything', insured),
    ];
  },
};

const endings = {
  'Buy-out': '',
  'Buy-out at 95%, after a buy-in': 'endgame.at: 95%\nbuy_in { year: 2; share: 10% }',
  'Running on': 'endgame.kind: run_on\nscheme.funding_level: 110%',
  'Run off until the fund is exhausted': 'endgame.kind: none\nscheme.funding_level: 75%\nstudy.horizon: 50',
};

/** What a path's fund paid out and kept, over what it started with, was paid and earned. */
function usesOverSources(rows: Row[]): number {
  let [uses, sources] = [rows[rows.length - 1].fund, rows[0].fund];
  for (const [year, { fund, contribution, outgo, release }] of rows.slice(0, -1).entries()) {
    uses += outgo + release;
    sources += contribution + (fund + contribution - outgo - release) * rows[year + 1].fund_return;
  }
  return uses / sources;
}

const accounts: Comparison = {
  title: 'Every pound is accounted for',
  about:
    'On each of 10 paths of that journey, the benefits, expenses, premiums, surplus and closing fund are divided by the opening fund, contributions and returns. The figure is the ratio that is furthest from 1.',
  async figures(call) {
    const figures: Figure[] = [];
    for (const [figure, lines] of Object.entries(endings)) {
      const ratios: number[] = [];
      for (const path of range(10))
        ratios.push(usesOverSources(await rowsOf(call, 'SCENARIOPATH', `${referenceCase}\n${lines}`, path + 1)));
      const ours = ratios.reduce((worst, ratio) => (Math.abs(ratio - 1) <= Math.abs(worst - 1) ? worst : ratio));
      figures.push({ figure, reference: 1, ours, within: 1e-12 });
    }
    return figures;
  },
};

export const endgameComparisons = [journey, noPremia, noRisk, accounts];
