import type { EngineApi } from '../../src/functions/engine-api';

type Call = EngineApi['call'];

interface Row {
  figure: string;
  published: number | string;
  ours: number;
  note?: string;
  /** What ours must be, and how nearly: the published value, or one recomputed independently. */
  expected: number;
  within: number;
}

interface Section {
  title: string;
  rows: Row[];
}

/** A figure that we reproduce. */
const same = (figure: string, published: number, ours: number, within: number, note?: string): Row => ({
  figure,
  published,
  ours,
  note,
  expected: published,
  within,
});

/** A figure that the paper gives otherwise, or not at all. */
const recomputed = (
  figure: string,
  published: number | string,
  ours: number,
  expected: number,
  within: number,
  note?: string,
): Row => ({
  figure,
  published,
  ours,
  note,
  expected,
  within,
});

const _ = undefined;

// test/support/engine.ts loads only under jest, and the validation page is made outside it.
const named = (result) => Object.fromEntries(result.slice(1));
const records = ([header, ...rows]) => rows.map((row) => Object.fromEntries(row.map((cell, i) => [header[i], cell])));

async function cairns(call: Call): Promise<Section[]> {
  const moments: Row[] = [];
  for (const [label, args, fund, contribution, formula] of [
    ['period 10', [10], 0.297517, 0.00452588, 'The formula of section 2.2.'],
    ['amortised losses, period 16', [16, _, 'amortise_losses'], 0.319964, 0.00570989, 'The formula of section 2.2.'],
    ['period 10, delay 1', [10, _, _, 1], 0.355317, 0.00540515, 'The formula of Haberman (1992).'],
    ['period 10, delay 3', [10, _, _, 3], 0.55065, 0.00837659],
    ['period 10, valuations every 3 years', [10, _, _, _, 3], 0.358512, 0.00545375],
    [
      'period 10, Haberman (1993)',
      [10, _, 'haberman_1993', _, 3],
      0.300833,
      0.004157,
      "Board and Sutcliffe's A8 and A9, for one year's contribution.",
    ],
  ] as const) {
    const ours = named(await call('FUNDINGMOMENTS', [0.05, 0.2, ...args]));
    const row = (name: string, value: number, expected: number, within: number): Row =>
      recomputed(
        `Variance of the ${name}, ${label}`,
        formula ? expected : 'plotted only',
        value,
        expected,
        within,
        formula,
      );
    moments.push(
      row('fund', ours.variance_fund, fund, 5e-7),
      row('contribution', ours.variance_contribution, contribution, args[2] === 'haberman_1993' ? 5e-7 : 5e-9),
    );
  }
  for (const [label, args, shortest, longest] of [
    ['spreading', [], 1, 10],
    ['amortised losses', [_, 'amortise_losses'], 1, 16],
    ['delay 3', [_, _, 3], 5, 11],
  ] as const) {
    const ours = named(await call('OPTIMALSPREAD', [0.05, 0.2, ...args]));
    moments.push(
      same(`Shortest efficient period, ${label}`, shortest, ours.shortest_period, 0),
      same(`Longest efficient period, ${label}`, longest, ours.longest_period, 0),
    );
  }

  const longest = async (mean: number, ...pairs) =>
    named(await call('OPTIMALSPREAD', [mean, 0.2, 0.05, _, _, _, ...pairs])).longest_period;
  moments.push(
    same(
      'Best period by relative variance, with a mean return of 6% valued at 5%',
      8,
      await longest(0.06, 'variances', 'relative'),
      0,
    ),
    recomputed(
      'Best period with an autocorrelation of 0.1',
      5,
      await longest(0.05, 'autocorrelation', 0.1),
      8,
      0,
      'Ours is from the exact moments, which a direct sum and the simulation confirm.',
    ),
  );

  const variances = {
    fixed: [0.0034, 0.04498, 0.49986],
    index_linked: [0.0178, 0.04446, 0.20488],
    equities: [0.0676, 0.2704, 1.352],
  };
  const table = records(await call('LUMPSUMVARIANCE', [[[1, 4, 20]]]));
  const lumpSums = Object.entries(variances).flatMap(([asset, values]) =>
    values.map((expected, i) =>
      recomputed(
        `Variance of the log lump sum, ${asset.replace('_', '-')}, year ${table[i].years}`,
        'plotted only',
        table[i][asset],
        expected,
        5e-6,
      ),
    ),
  );
  lumpSums[0].note =
    "The appendix's last denominator should be 1 - α², and its equity fund should also carry salary growth.";
  return [
    { title: 'Cairns (1994): funding, with a mean return of 5% and a standard deviation of 20%', rows: moments },
    { title: "Cairns (1994): a member's lump sum over final salary", rows: lumpSums },
  ];
}

/** In percent: the return and surplus sd of table 2, the four moments of table 4, and the funding sd of table 3. */
const PORTFOLIOS = [
  [2.2, 2.454, 25.95, 0.99, 70.09, 3.96, 6.02],
  [2.88, 2.112, 24.76, 0.93, 74.82, 3.72, 5.24],
  [3.56, 1.916, 23.43, 0.93, 80.16, 3.7, 4.81],
  [4.24, 1.823, 21.91, 0.97, 86.23, 3.88, 4.64],
  [4.92, 1.828, 20.16, 1.08, 93.19, 4.33, 4.71],
  [5.6, 1.921, 18.14, 1.28, 101.27, 5.09, 5.02],
  [6.28, 2.09, 15.77, 1.57, 110.74, 6.27, 5.53],
  [6.96, 2.452, 12.95, 2.11, 122.01, 8.43, 6.59],
  [7.64, 3.036, 9.53, 3.04, 135.63, 12.12, 8.28],
  [8.32, 3.742, 5.32, 4.42, 152.45, 17.66, 10.37],
  [9, 5.36, 0, 7.69, 173.71, 30.69, 15.15],
];

/** In percent: the mean and sd of the contribution in table 3. */
const TABLE_3 = [
  [39.88, 2.75],
  [33.8, 2.11],
  [28.75, 1.71],
  [24.54, 1.45],
  [21.01, 1.31],
  [18.05, 1.23],
  [15.56, 1.21],
  [13.46, 1.29],
  [11.68, 1.45],
  [10.17, 1.62],
  [8.87, 2.13],
];

/** In percent: the sd of the contribution in table 6, from portfolio 4 on. */
const TABLE_6 = [0.66, 0.84, 0.94, 1.02, 1.16, 1.36, 1.57, 2.1];

/** The tables in which each portfolio is valued at its own return. */
async function ownValuations(call: Call): Promise<Section> {
  const fitted = {
    accrual: 0.0125,
    life_expectancy: 25,
    active_service: 15,
    active_age: 53,
    expenses: 0.002,
    salary_annuity: 1,
  };
  const valuedAt = async (rate: number) =>
    named(
      await call('AVERAGELIABILITY', [
        rate,
        0.037,
        0.027,
        'actives',
        1,
        'active_salary',
        1,
        ...Object.entries(fitted).flat(),
      ]),
    );
  const [returns, sds] = [0, 1].map((at) => PORTFOLIOS.map((row) => row[at] / 100));
  const valuations = await Promise.all(returns.map(valuedAt));
  const scheme = ['standard_rate', 'active_liability_to_payroll'].map((name) => [valuations.map((each) => each[name])]);
  const frontier = async (period: number | string) =>
    records(await call('CONTRIBUTIONFRONTIER', [[returns], [sds], 0.037, _, period, ...scheme]));
  const [fixed, own] = [await frontier(12), await frontier('optimal')];
  const note = `Fitted, as the paper omits them: ${Object.entries(fitted)
    .map((pair) => pair.join(' '))
    .join(', ')}, and inflation 2.7%.`;
  return {
    title: 'Board and Sutcliffe (2007): tables 3 and 6, in percent',
    rows: [
      same('Standard rate at 5.5%', 18.46, 100 * (await valuedAt(0.055)).standard_rate, 0.005, note),
      ...TABLE_3.flatMap((row, i) =>
        ['mean_contribution', 'sd_contribution'].map((name, at) =>
          same(`Table 3, portfolio ${i + 1}, ${name}`, row[at], 100 * fixed[i][name], 0.02),
        ),
      ),
      same('Table 5, portfolios dominated', 6, fixed.filter((row) => row.dominated).length, 0),
      ...TABLE_6.map((published, i) =>
        same(`Table 6, portfolio ${i + 4}, sd_contribution`, published, 100 * own[i + 3].sd_contribution, 0.02),
      ),
    ],
  };
}

async function boardAndSutcliffe(call: Call): Promise<Section[]> {
  const [returns, sds] = [0, 1].map((at) => PORTFOLIOS.map((row) => [row[at] / 100]));
  const frontier = async (discountRate?: number) =>
    records(await call('CONTRIBUTIONFRONTIER', [returns, sds, 0.037, discountRate, 12, 0.1846, 2.738]));
  const [general, haberman] = [await frontier(0.055), await frontier()];

  const moments = PORTFOLIOS.flatMap((row, i) =>
    ['mean_contribution', 'sd_contribution', 'mean_funding', 'sd_funding'].map((name, at) =>
      same(`Portfolio ${i + 1}, ${name}`, row[2 + at], 100 * general[i][name], 0.02),
    ),
  );
  moments[0].note =
    'The paper omits three inputs, found by fitting: salary growth 3.7%, standard rate 18.46%, active liability 2.738 times payroll.';

  const periodNote =
    'The paper turns the best share of the deficit into a period at the asset return, though that share is defined at the discount rate.';
  const others = [
    ...PORTFOLIOS.map((row, i) =>
      same(`Table 3, portfolio ${i + 1}, sd_funding (%)`, row[6], 100 * haberman[i].sd_funding, 0.02),
    ),
    recomputed(
      'Table 5, portfolios dominated with a fixed discount rate',
      1,
      general.filter((row) => row.dominated).length,
      2,
      0,
      'Table 4 rounds sd_contribution to 0.93% for portfolios 2 and 3. Unrounded, 3 is steadier as well as cheaper, as its sd_funding shows.',
    ),
    ...[129, 60, 39, 29, 24, 20, 17, 15].map((years, i) =>
      same(`Table 6, portfolio ${i + 4}, optimal_period`, years, haberman[i + 3].optimal_period, 0.5),
    ),
    ...[
      [19, 17.88],
      [14, 12.7],
      [11, 10.01],
      [9, 8.35],
      [8, 7.2],
    ].map(([published, expected], i) =>
      recomputed(
        `Table 7, portfolio ${i + 7}, optimal_period`,
        published,
        general[i + 6].optimal_period,
        expected,
        0.005,
        i === 0 ? periodNote : 'As for portfolio 7.',
      ),
    ),
  ];

  const tail = async ({ mean_funding, sd_funding }) =>
    named(await call('FUNDINGTAIL', [mean_funding, sd_funding, 0.7, 1 / 0.7]));
  const [first, last] = [await tail(general[0]), await tail(general[10])];
  const tailNote = 'The paper averages 100 quantiles; ours is the exact mean.';
  others.push(
    same('Table 8, portfolio 1, probability_below 70% (%)', 50.57, 100 * first.probability_below, 0.02),
    recomputed('Table 8, portfolio 1, mean_below (%)', 67.03, 100 * first.mean_below, 66.98, 0.005, tailNote),
    same('Table 8, portfolio 11, probability_above 1/0.7 (%)', 85.33, 100 * last.probability_above, 0.02),
    recomputed('Table 8, portfolio 11, mean_above (%)', 180.1, 100 * last.mean_above, 180.89, 0.005, tailNote),
  );
  return [
    { title: 'Board and Sutcliffe (2007): table 4, in percent', rows: moments },
    await ownValuations(call),
    { title: 'Board and Sutcliffe (2007): the other tables', rows: others },
  ];
}

async function exleyAndMehta(call: Call): Promise<Section[]> {
  const rows: Row[] = [];
  const note = "Ours is the exact value of the paper's formula; the paper does not say how it rounded or integrated.";
  for (const [firm, probability, beta, published, expected] of [
    ['Large', 0.001, 1, [0.6, 0.625, 0.0003], [0.5974, 0.62097, 0.000272]],
    ['Medium', 0.005, 1, [0.676, 0.772, 0.0016], [0.67571, 0.77091, 0.001434]],
    ['Small', 0.015, 2, [0.5, 1, 0.005], [0.49966, 0.99933, 0.004682]],
  ] as const) {
    const ours = named(await call('BANKRUPTCYGAIN', [probability, beta]));
    ['floor', 'optimal_equity', 'gain'].forEach((name, i) => {
      const why = rows.length === 0 ? note : 'As above.';
      rows.push(
        recomputed(`${firm} firm, ${name}`, published[i], ours[name], expected[i], name === 'gain' ? 5e-7 : 5e-6, why),
      );
    });
  }
  const { optimal_funding } = named(await call('BANKRUPTCYGAIN', [0.001, 1]));
  rows.push(
    recomputed(
      'Large firm, optimal_funding',
      1.67,
      optimal_funding,
      1.2554,
      5e-5,
      'The paper measures it against the minimum level, not the liabilities.',
    ),
    same('Large firm, optimal_funding over the minimum level', 1.67, optimal_funding / 0.75, 0.005),
  );
  for (const [firm, probability, published, expected] of [
    ['Large', 0.001, 1.23, 1.195],
    ['Medium', 0.005, 1.48, 1.448],
  ] as const) {
    const [[ours]] = await call('TRUSTEEINDIFFERENCE', [probability]);
    rows.push(
      recomputed(
        `${firm} firm, trustees' indifference level`,
        published,
        ours as number,
        expected,
        5e-4,
        "The paper's is approximate; ours solves its equations.",
      ),
    );
  }
  return [{ title: 'Exley and Mehta (1996): table 5.6 and sections 6.4 and 8.3', rows }];
}

async function morganStanley(call: Call): Promise<Section[]> {
  const weights: Row[] = [];
  for (const [change, published, expected] of [
    [[], [0.79, 0.6], [0.791, 0.599]],
    [
      ['equity_sd', 0.125],
      ['about 0.60', 'about 0.25'],
      [0.595, 0.263],
    ],
    [
      ['alpha', 2],
      [0.75, 0.44],
      [0.752, 0.438],
    ],
    [
      ['yield', 0.03],
      [0.86, 0.7],
      [0.859, 0.7],
    ],
    [
      ['expected_yield', 0.03],
      [0.74, 0.49],
      [0.74, 0.487],
    ],
    [
      ['funding_level', 0.75],
      [0.72, 0.59],
      [0.72, 0.587],
    ],
    [
      ['bailout', 0.5],
      [0.79, 0.68],
      [0.791, 0.683],
    ],
  ] as const) {
    records(await call('OPTIMALHEDGE', [...change, 'beta', [['infinite', 10]]])).forEach((ours, i) => {
      const label = `${change.join(' ') || 'base case'}, beta ${ours.beta}`;
      const note =
        typeof published[i] === 'string'
          ? 'The paper rounds this, and samples 2,000 draws where we integrate.'
          : undefined;
      weights.push(recomputed(`Bond weight, ${label}`, published[i], ours.bond_weight, expected[i], 0.002, note));
      if (change.length > 0) return;
      weights.push(
        recomputed(
          `Chance of being funded, ${label}`,
          [0.87, 0.89][i],
          ours.probability_funded,
          [0.874, 0.891][i],
          0.0005,
        ),
      );
    });
  }
  weights[0].note =
    "The log equity return has mean T (μ - σ²/2). The appendix prints T μ, which does not give the paper's own weights.";

  const odds: Row[] = [];
  const add = async (figure: string, published: number, args: number[]) =>
    odds.push(same(figure, published, (await call('ACCEPTABLEODDS', args))[0][0] as number, 0.005));
  for (const [alpha, published] of [0.5, 0.53, 0.56, 0.58, 0.61, 0.64, 0.66, 0.69, 0.71].entries()) {
    await add(`Exhibit 1, alpha ${alpha}`, published, [0.9, 0.1, alpha]);
  }
  for (const [beta, published] of [
    [4, 0.6],
    [6, 0.62],
    [8, 0.64],
    [10, 0.66],
    [20, 0.74],
    [40, 0.83],
    [500, 0.98],
  ]) {
    await add(`Exhibit 2, beta ${beta}`, published, [1, 0.1, 4, beta]);
  }
  return [
    { title: "Morgan Stanley (2006): the trustees' hedge", rows: weights },
    { title: 'Morgan Stanley (2006): acceptable odds for a stake of 10%', rows: odds },
  ];
}

async function ngwira(call: Call): Promise<Section[]> {
  const rows: Row[] = [];
  const note =
    "The thesis does not give its scheme's normal cost and outgo. Ours takes a normal cost of 6% of the liability, and agrees with a brute-force dynamic program.";
  for (const [weight, expected] of [
    [0, 0.416],
    [0.5, 1.321],
  ]) {
    const [ours] = records(
      await call('OPTIMALCONTROL', ['funding_level', 1, 'excess_weight', weight, 'deficit_weight', weight]),
    );
    rows.push(
      recomputed(
        `Opening risky share, weights 1, 1, ${weight}, ${weight}`,
        'plotted only',
        ours.risky_share,
        expected,
        0.0005,
        weight ? 'As above.' : note,
      ),
    );
  }
  for (const [weight, series, ...quartiles] of [
    [0, 'funding_level', 99, 100],
    [0, 'contribution_level', 100, 102],
    [0.5, 'funding_level', 103, 108],
    [0.5, 'contribution_level', 70, 86],
  ] as const) {
    const pairs = ['result', series, 'benefits', 0.0815, 'excess_weight', weight, 'deficit_weight', weight];
    const ours = records(await call('OPTIMALCONTROL', pairs))[12];
    ['p25', 'p75'].forEach((name, i) => {
      const fitted =
        rows.length === 2
          ? 'Section 4.9.3 gives approximate quartiles. They need benefits of 8.15%, which is fitted.'
          : _;
      rows.push(
        same(
          `${series} in year 12, ${name}, linear weights ${weight} (%)`,
          quartiles[i],
          100 * ours[name],
          1.2,
          fitted,
        ),
      );
    });
  }

  const fromEconomy = 'sponsor logistic { delta: from_economy; alpha: from_economy; interest: from_economy }';
  const audit = String(await call('SCENARIOAUDIT', [`scheme final_salary { }; economy wilkie { }; ${fromEconomy}`]));
  const constant = (name: string): number => Number(new RegExp(`sponsor.${name} comes to ([\\d.]+)`).exec(audit)[1]);
  return [
    { title: 'Ngwira (2004), chapter 4: optimal control', rows },
    {
      title: "Ngwira (2004), 8.3.2: the sponsor's constants, from Wilkie's economy",
      rows: [
        same(
          'delta',
          0.0927,
          constant('delta'),
          0.0006,
          'Ours are from simulated paths, with standard errors of 0.0002 in delta and 0.013 in alpha.',
        ),
        recomputed(
          'alpha',
          2.49,
          constant('alpha'),
          2.565,
          0.05,
          "The thesis's index has a standard deviation of 12.8%. Ours has 12.5%, which gives 2.565.",
        ),
        same('interest', 0.0616, constant('interest'), 0.00005),
      ],
    },
  ];
}

/** The papers' figures beside ours, from the worksheet functions. */
export async function analyticFigures(call: Call): Promise<Section[]> {
  const sections: Section[] = [];
  for (const paper of [cairns, boardAndSutcliffe, exleyAndMehta, morganStanley, ngwira])
    sections.push(...(await paper(call)));
  return sections;
}
