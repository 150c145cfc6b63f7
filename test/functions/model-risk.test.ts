import lifestyle from '../../dsl/examples/lifestyle.alm';
import { expectWithin } from '../support/arithmetic';
import { byName, records, testEngine } from '../support/engine';

const engine = testEngine();
const call = (name, ...args) => engine.call(name, args);
const path = async (scenario, number = 1) => records(await call('SCENARIOPATH', scenario, number));
const projection = async (scenario, series) => records(await call('FUNDPROJECTION', scenario, series));

describe("the sponsor's constants from the economy", () => {
  const estimated = 'sponsor logistic { delta: from_economy; alpha: from_economy; interest: from_economy }';
  const scenario = (economy) => `format 2
scheme stationary { }
economy lognormal { ${economy} }
${estimated}
sponsor.index: equities
study.horizon: 2`;
  const economy = 'mean: 8%; sd: 15%; short_rate: 3%';

  test('follow from a lognormal economy, and give the chance of failure on a path', async () => {
    const variance = Math.log(1 + (0.15 / 1.08) ** 2);
    const delta = Math.log(1.08) - variance / 2;
    const alpha = (delta - Math.log(1.03)) / variance;
    const [start, first] = await projection(scenario(economy), 'failure_probability');
    const [, returns] = await projection(scenario(economy), 'equities');
    expect(start.mean.error).toBe('#N/A');
    // The worst returns have the greatest chances.
    for (const [chance, growth] of [
      [first.p95, returns.p5],
      [first.p50, returns.p50],
      [first.p5, returns.p95],
    ])
      expectWithin(chance * (1 + 49 * Math.exp(alpha * (Math.log(1 + growth) - delta))), 1, 0.015);
  });

  test('are refused, with the fix, where the economy cannot give them', async () => {
    await expect(call('DEFAULTRISK', scenario('mean: 8%'))).rejects.toThrow(/lacks. Give sponsor.interest as a number/);
    await expect(call('DEFAULTRISK', scenario('mean: 2%; short_rate: 3%'))).rejects.toThrow(/Give sponsor.alpha/);
    const stated = await call('DEFAULTRISK', `${scenario('mean: 8%; sd: 15%')}\nsponsor.interest: 3%`);
    expectWithin(stated[0][0], (await call('DEFAULTRISK', scenario(economy)))[0][0], 1e-12);
  });
});

describe('an uncertain mean', () => {
  const scenario = `format 2
scheme stationary { }
economy lognormal {
  mean_uncertainty: 2%
  assets: table {
    asset, mean, sd
    equities, 6%, 0%
    bonds, 3%, 0%
  }
}
investment { growth: equities; matching: bonds }
study { horizon: 5; paths: 20000 }`;

  test('is drawn once for each path, for growth assets only', async () => {
    const [, first, ...later] = await path(scenario, 3);
    for (const row of later) expect([row.equities, row.bonds]).toEqual([first.equities, first.bonds]);
    expectWithin(first.bonds, 0.03, 1e-12);
    const { mean, sd } = (await projection(scenario, 'equities'))[5];
    expectWithin(mean, 0.06, (3 * 0.02) / Math.sqrt(20000));
    expectWithin(sd, 0.02, (3 * 0.02) / Math.sqrt(40000));
  });

  test("leaves an economy's own shocks as they were, in every block of paths", async () => {
    const wilkie = 'scheme final_salary { }\neconomy wilkie { }\nstudy.paths: 3000';
    const uncertain = `${wilkie}\neconomy.mean_uncertainty: 2%`;
    const [sure, unsure] = [await path(wilkie, 2999), await path(uncertain, 2999)];
    const shift = (year) => unsure[year].equities - sure[year].equities;
    expect(shift(1)).not.toBe(0);
    expectWithin(shift(15), shift(1), 1e-12);
    expect(unsure[15].gilts).toBe(sure[15].gilts);
    expect((await call('MEANSHORTFALL', uncertain))[0][0]).toBeGreaterThan((await call('MEANSHORTFALL', wilkie))[0][0]);
  });

  test('is refused where it could not show', async () => {
    await expect(call('LONGRUNMOMENTS', scenario)).rejects.toThrow(/only one mean/);
    const gilts = 'format 2; scheme final_salary { }; economy wilkie { mean_uncertainty: 1% }; investment.growth: cash';
    await expect(call('MEANSHORTFALL', gilts)).rejects.toThrow(/mean_uncertainty has no effect/);
  });
});

describe('a market annuity', () => {
  test.each([
    ['prices', 'real_yield'],
    ['level', 'nominal_yield'],
  ])("with increases %s is priced at the path's %s", async (increases, series) => {
    const rows = await path(`${lifestyle}\nscheme.increases: ${increases}\nscheme.retirement_age: 60`);
    for (const row of [rows[0], rows[40]]) {
      let [annuity, alive] = [0, 1];
      for (let age = 60; age <= 120; age++) {
        annuity += alive / (1 + row[series]) ** (age - 60);
        alive *= Math.exp(Math.exp((age - 88) / 8) * (1 - Math.exp(1 / 8)));
      }
      expectWithin(row.liability / row.payroll, 0.5 * annuity, 1e-9);
    }
  });

  test('makes bonds a hedge just before retirement, where a fixed price makes them a risk', async () => {
    const variance = async (annuity, matching) => {
      const member = `scheme defined_contribution { fund: 8; annuity: ${annuity} }; economy wilkie { QSD: 0; WSD: 0 }`;
      const pairs = ['investment.matching', matching, 'investment.allocation', 0, 'study.horizon', 1];
      return byName(await call('MEMBEROUTCOME', member, ...pairs)).log_variance;
    };
    // Wilkie's bonds are perpetual, so a third of the fund in them has about the annuity's duration.
    const hedged = async (annuity) =>
      (await variance(annuity, '35% index_linked + 65% cash')) / (await variance(annuity, 'cash'));
    expect(await hedged('market')).toBeLessThan(1);
    expect(await hedged(15)).toBeGreaterThan(1);
  });

  test('BESTSTRATEGY is not stopped by a measure that was not asked for', async () => {
    const few = [null, null, 'study.paths', 200];
    const [best] = records(await call('BESTSTRATEGY', lifestyle, 'shortfall_probability', ...few));
    expect(best.mean_shortfall.message).toMatch(/opening fund/);
    expect(best.shortfall_probability).toBeLessThan(0.05);
    await expect(call('BESTSTRATEGY', lifestyle, 'mean_shortfall', ...few)).rejects.toThrow(/opening fund/);
  });
});
