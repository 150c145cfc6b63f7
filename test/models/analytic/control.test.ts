import { records, testEngine } from '../../support/engine';

const engine = testEngine();
const control = async (settings) => records(await engine.call('OPTIMALCONTROL', Object.entries(settings).flat()));

const thesis = {
  contribution_weight: 1,
  funding_weight: 1,
  excess_weight: 0,
  deficit_weight: 0,
  risky_return: 0.045,
  risky_sd: 0.05,
  risk_free_rate: 0.02,
  salary_growth: 0,
  valuation_rate: 0.04,
  discount: 0.04,
  period: 5,
  normal_cost: 0.06,
  benefits: 0.06 + 0.04 / 1.04,
};

/** Bellman's equation, solved by search on a grid of funding levels, with no trial solution. Gives year 0. */
function dynamicProgram(p, horizon, wanted) {
  const [lowest, step, count] = [0.5, 0.05, 25];
  let k = 0;
  for (let year = 0; year < p.period; year++) k += (1 + p.valuation_rate) ** -year;
  k = 1 / k;
  let costs = Array(count).fill(0);
  const interpolate = (level) => {
    const i = Math.min(Math.max(Math.round((level - lowest) / step), 1), count - 2);
    const t = (level - lowest) / step - i;
    return (
      costs[i] + (t * (costs[i + 1] - costs[i - 1])) / 2 + (t * t * (costs[i + 1] - 2 * costs[i] + costs[i - 1])) / 2
    );
  };
  const best = (level) => {
    const excess = (k * (1 - level)) / p.normal_cost;
    const invested = level + p.normal_cost * (1 + excess) - p.benefits;
    const cost = (share) => {
      let later = 0;
      // The three-point Gauss-Hermite rule.
      for (const [z, weight] of [
        [-1.7320508075688772, 1 / 6],
        [0, 2 / 3],
        [1.7320508075688772, 1 / 6],
      ]) {
        const growth = 1 + (1 - share) * p.risk_free_rate + share * (p.risky_return + p.risky_sd * z);
        const deficit = 1 - (invested * growth) / (1 + p.salary_growth);
        later +=
          weight * (p.funding_weight * deficit * deficit + p.deficit_weight * deficit + interpolate(1 - deficit));
      }
      return p.contribution_weight * excess * excess + p.excess_weight * excess + later / (1 + p.discount);
    };
    let share = 0;
    for (let move = 16; move > 1e-6; move /= 2) share += cost(share + move / 8) < cost(share - move / 8) ? move : -move;
    return { share, cost: cost(share) };
  };
  for (let year = 1; year < horizon; year++) costs = costs.map((_, i) => best(lowest + i * step).cost);
  return wanted.map(best);
}

test.each([
  [{}, 25],
  [{ excess_weight: 0.5, deficit_weight: 0.5 }, 25],
  [{ contribution_weight: 0, funding_weight: 0.2, deficit_weight: 0.03, salary_growth: 0.015, benefits: 0.11 }, 6],
  [{ valuation_rate: 0, discount: 0, risk_free_rate: -0.01, risky_sd: 0.15, period: 1 }, 3],
  [{ valuation_rate: -0.01, discount: -0.01, risk_free_rate: 0, risky_return: -0.01, period: 8 }, 1],
  [{ excess_weight: 0.3, deficit_weight: 0.1, discount: 0.3 }, 'infinite'],
])(
  'the policy and its cost agree with a brute-force dynamic program for %j over %s years',
  async (changes, horizon) => {
    const problem = { ...thesis, ...changes };
    const levels = [0.72, 1, 1.31];
    const ours = await control({ ...problem, horizon, funding_level: [levels] });
    dynamicProgram(problem, horizon === 'infinite' ? 60 : horizon, levels).forEach(({ share, cost }, i) => {
      expect(ours[i]).toEqual({
        year: 0,
        funding_level: levels[i],
        risky_share: expect.closeTo(share, 4),
        expected_cost: expect.closeTo(cost, 5),
      });
    });
  },
);

test("a later year's policy is that of the horizon that is left", async () => {
  const settings = { funding_level: 0.9, excess_weight: 0.5 };
  const [short] = await control({ ...settings, horizon: 3 });
  expect((await control({ ...settings, horizon: 10 }))[7]).toEqual({ ...short, year: 7 });
});

test('the simulated percentiles follow the policy', async () => {
  const [{ risky_share: share }] = await control({ funding_level: 1 });
  const [opening, first, ...later] = await control({ result: 'funding_level', years: 3 });
  expect(opening).toEqual({ year: 0, mean: 1, p10: 1, p25: 1, p50: 1, p75: 1, p90: 1 });
  expect(later).toHaveLength(2);

  const [mean, sd] = [(1.02 + 0.025 * share) / 1.04, (0.05 * share) / 1.04];
  for (const [name, z] of Object.entries({ mean: 0, p10: -1.2816, p25: -0.6745, p50: 0, p75: 0.6745, p90: 1.2816 })) {
    // Three standard errors of the outer percentiles, at 10,000 paths.
    expect(Math.abs(first[name] - (mean + z * sd))).toBeLessThan(0.052 * sd);
  }

  const k = 0.04 / 1.04 / (1 - 1.04 ** -5);
  const contributions = await control({ result: 'contribution_level', years: 3 });
  expect(contributions[2].p90).toBeCloseTo(1 + (k * (1 - later[0].p10)) / 0.06, 10);
  const shares = await control({ result: 'risky_share', years: 3 });
  expect(shares[2].p75).toBeCloseTo((await control({ funding_level: later[0].p25 }))[2].risky_share, 6);
});

test('an infinite horizon has a policy but no total cost when nothing is discounted', async () => {
  const settings = { funding_level: 1, discount: 0 };
  const [steady] = await control({ ...settings, horizon: 'infinite' });
  expect(steady.risky_share).toBeCloseTo((await control({ ...settings, horizon: 120 }))[0].risky_share, 12);
  expect(steady.expected_cost).toMatchObject({ error: '#N/A' });
});

test.each([
  [{ horizon: 'infinite', period: 100, risk_free_rate: 0.08, risky_return: 0.081 }, /period of 100.*Shorten period/],
  [{ risky_sd: 20 }, /risky_sd.*did you mean 20%\?/],
  [{ result: 'risky_share', funding_level: [[0.9, 1]] }, /funding_level has several values/],
  [{ result: 'risky_share', years: 30 }, /years is 30.*at most 25/],
  [{ result: 'risky_share', funding_level: 0.1, benefits: 0.9 }, /funding_level of 10%.*nothing to invest/],
  [{ paths: 1e9 }, /paths.*100000/],
])('refuses %j', (settings, message) => expect(control(settings)).rejects.toThrow(message));
