// The figures are from PenSim (yimengyin16/Model_Main on GitHub). The valuation rate is 7%. The liability is 1,000,
// the normal cost 25 and payroll 200, all growing at 3%. The fund opens at 800.
import figures from './smoothing-figures.csv';

const rows = figures
  .trim()
  .split('\n')
  .slice(1)
  .map((line) => line.split(',').map(Number));

export const smoothingCase = (kind: string, period: number): string => `scheme stationary {
  liability: 5
  benefits: 25 / 200 + 5 * (1 - 1.03 / 1.07)
  valuation_rate: 1.07 / 1.03 - 1
  funding_level: 80%
}
funding ${kind} { period: ${period}; valuation_every: 1; minimum_rate: none; smoothing_years: 5 }
study { horizon: ${rows.length}; paths: 1 }
economy imported {
  values: returns
  scenarios: table {
    path, year, equities, wage_growth
    ${rows.map(([growth], year) => `1, ${year + 1}, ${growth}, 0.03`).join('\n')}
  }
}`;

/** For each case, the largest difference in money over its smoothed assets and contributions. */
export async function smoothingFigures(call) {
  const cases = [
    { name: 'Losses paid off over 5 years', scenario: smoothingCase('amortise_losses', 5), column: 1 },
    { name: 'The deficit spread over 30 years', scenario: smoothingCase('spread', 30), column: 3 },
  ];
  return Promise.all(
    cases.map(async ({ name, scenario, column }) => {
      const [header, ...ours] = await call('SCENARIOPATH', [scenario, 1]);
      const differences = rows.flatMap((row, year) =>
        ['smoothed_fund', 'contribution'].map((series, index) =>
          Math.abs(200 * 1.03 ** year * ours[year][header.indexOf(series)] - row[column + index]),
        ),
      );
      return { name, years: rows.length, worst: Math.max(...differences) };
    }),
  );
}
