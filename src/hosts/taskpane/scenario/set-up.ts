// The scenario with which a user's own closed scheme starts. Its tables are imported afterwards.
import { numberCell } from '../../../presentation/example-sheets/scenario-cells';
import { InputError } from '../../../errors';

export interface MarketOption {
  label: string;
  /** The values in words. */
  hint: string;
  /** Lines of the economy, and of the buy-out basis. */
  economy: string[];
  basis?: string[];
}

/** Parts of the market that have no effect by default. */
export const marketOptions: readonly MarketOption[] = [
  {
    label: 'A term premium',
    hint: 'Illustrative: 0.75% a year on a 20-year gilt. Without one, leaving rates unhedged looks free.',
    economy: ['term_premium: 0.75%', 'bond_term: 20'],
  },
  {
    label: 'A curve that twists',
    hint: 'Illustrative: two rates factors, with volatilities of 1.33% and 1.64%, fitted to US Treasury yields of 1990 to 2019.',
    economy: [
      'rates_volatility: 1.33%',
      'rates_reversion: 4.36%',
      'slope_volatility: 1.64%',
      'slope_reversion: 28.06%',
      'slope_correlation: -0.6328',
    ],
  },
  {
    label: 'A credit spread',
    hint: 'Illustrative: a volatility of 0.4%, and half of each move reaches the buy-out basis. Credit follows it if your assets have a spread_duration.',
    economy: ['spread_volatility: 0.4%', 'spread_reversion: 20%'],
    basis: ['spread_share: 50%'],
  },
];

export interface SetUp {
  kind: 'cashflows' | 'members';
  /** As typed, such as £480m. */
  assets: string;
  /** As 2026-03-31. */
  date: string;
  options: readonly MarketOption[];
}

const illustrative = (lines: string[]): string[] => lines.map((line) => `  ${line} # illustrative`);

export function startingScenario({ kind, assets, date, options }: SetUp): string {
  // A comma that does not group thousands may be a decimal mark, so it is refused.
  const amount = assets
    .toLowerCase()
    .replace(/^\s*[£$€]|,(?=\d{3}\b)/g, '')
    .trim();
  if (amount.endsWith('%') || !((numberCell(amount)?.value ?? 0) > 0))
    throw new InputError('Give the assets as an amount, such as £480m or 480,000,000.');
  if (!/^\d{4}-\d\d-\d\d$/.test(date)) throw new InputError('Give the valuation date.');
  return [
    'format 2',
    '# Replace each illustrative value with your own.',
    `scheme ${kind} {`,
    `  assets: ${amount}`,
    `  valuation_date: ${date}`,
    '}',
    '',
    '# Until you import curves, yields are 4.5% and inflation 3%.',
    'economy market {',
    ...illustrative(options.flatMap(({ economy }) => economy)),
    '}',
    '',
    'basis technical_provisions {',
    ...illustrative(['margin: 0.5%']),
    '}',
    '',
    'basis buy_out {',
    ...illustrative(['margin: 0%', ...options.flatMap(({ basis = [] }) => basis)]),
    '}',
    '',
    'funding schedule {',
    ...illustrative(['normal_rate: 0', 'years: 5']),
    '}',
    '',
    'investment {',
    ...illustrative(['portfolio: 30% equities + 70% liability_hedge', 'hedge_ratio: 80%']),
    '}',
    '',
    'study {',
    '  horizon: 15',
    '  basis: buy_out',
    '  target: 100%',
    '}',
  ].join('\n');
}
