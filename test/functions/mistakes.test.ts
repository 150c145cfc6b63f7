import { InputError } from '../../src/errors';
import { records, testEngine } from '../support/engine';

const { call } = testEngine();
const study = (extra = '') => `scheme final_salary { }\neconomy wilkie { }\n${extra}\nstudy.paths: 100`;
const simple = (extra = '') => `scheme stationary { }\neconomy lognormal { }\n${extra}\nstudy.paths: 100`;
const shortfall = (scenario, ...args) => ['MEANSHORTFALL', scenario, ...args];
const withPairs = (...pairs) => shortfall(study(), null, null, null, ...pairs);

test.each(
  [
    [shortfall(''), /no scheme section/],
    [shortfall('scheme final_salary {\neconomy wilkie { }'), /scheme.*(brace|\})/],
    [shortfall(study('funding { perod: 3 }')), /^Line 3: .*did you mean period\?/],
    [shortfall(study(), 60), /allocation is 60.*did you mean 60%/],
    [shortfall(study(), null, 15), /normal_rate is 15.*did you mean 15%/],
    [shortfall(study(), [[null, 0.2]]), /allocation in its row 1, column 1 is blank/],
    [shortfall(study(), [['Allocation', 0.2]]), /"Allocation" is not a number\. .*Leave out headings/],
    [shortfall(study(), [[{ error: '#DIV/0!' }]]), /allocation holds the error #DIV\/0!/],
    [shortfall(study(), NaN), /allocation holds something that is neither/],
    [shortfall(study(), 0.6, 'economy.DMU', 0), /=MEANSHORTFALL\(scenario, allocation, , , "economy.DMU", value\)/],
    [shortfall(study(), 0.6, null, null, 'Investment.Allocation', 0.5), /allocation is given twice/],
    [withPairs('economy.DMU'), /"economy.DMU" has no value/],
    [withPairs(7, 'economy.DMU'), /Argument 5 should be a setting's name/],
    [withPairs('funding.period', 0), /period is 0, but must be/],
    [withPairs('scheme.retirement_age', 20), /retirement_age is 20.*not after the entry_age of 25/],
    [withPairs('scheme.retirement_age', 70), /covers ages 16 to 65/],
    [withPairs('scheme.mortality', 'file("a.csv")'), /Import it in the task pane/],
    [withPairs('investment.growth', 'equitys'), /equitys.*Did you mean equities/],
    [withPairs('investment.matching', 'liability_hedge'), /liability_hedge needs the cash flows/],
    [withPairs('study.basis', 'buy_out'), /no such basis/],
    [withPairs('economy.QA', 1.2), /QA.*explosive/],
    [shortfall(study('investment { when funding_levl > 1 { allocation: 0 } }')), /funding_levl.*funding_level/],
    [shortfall(study('funding { always { delay: 1 } }')), /delay/],
    [shortfall(study('funding { always { period: 3 / year } }')), /^Line 3: the rule divides by zero in year 0/],
    [
      shortfall(study('funding { when year > 0 { period: 5 - year } }')),
      /^Line 3: the rule sets period to what is not a number from 1 to 200 in year 6/,
    ],
    [
      shortfall(simple('investment { when real_yield > 1% { allocation: 0 } }')),
      /rule on line 3 needs real_yield, which this lognormal economy lacks/,
    ],
    [
      shortfall('scheme final_salary { }\neconomy lognormal { }'),
      /final_salary scheme needs inflation, wage_growth and real_yield/,
    ],
    [shortfall(simple('funding aggregate { }')), /^Line 3: Aggregate funding needs members who earn salaries/],
    [shortfall(simple('basis { margin: 1% }')), /^Line 3: A stationary scheme is not valued on a basis/],
    [
      shortfall(simple('scheme.benefits: 1e306\nfunding schedule { normal_rate: 0 }\nstudy.horizon: 120')),
      /grew past the largest number/,
    ],
    [['DEFAULTRISK', simple()], /sponsor.index holds gilts.*Set sponsor.index to equities/],
    [
      ['REQUIREDCONTRIBUTION', study(), 'average_contribution', 0.001],
      /No normal rate from 0 to 100% brings average_contribution to the target of 0.001/,
    ],
    [['REQUIREDCONTRIBUTION', study(), 'shortfall_probability', 5], /Did you mean 5%/],
    [
      ['BESTSTRATEGY', study(), null, [['average_contribution', 0.001]]],
      /No strategy of the grid has average_contribution of at most 0.001/,
    ],
    [['REQUIREDCONTRIBUTION', study(), 'mean_shortfall', 4], /^target is 4, but mean_shortfall .*Did you mean 4%/],
    [['REQUIREDCONTRIBUTION', study(), 'excess_contribution', 2], /^target is 2.*Did you mean 2%/],
    [['BESTSTRATEGY', study(), null, [['normal_rate', 12]]], /normal_rate is 12.*Did you mean 12%/],
    [['BESTSTRATEGY', study(), null, [['mean_shortfall', 5]]], /mean_shortfall is 5.*Did you mean 5%/],
    [shortfall(study(), 0.6, null, null, 'investment.allocation:', 0.3), /^allocation is given twice/],
    [shortfall(study('variant Base { economy.DMU: 0 }')), /^Line 3: base is the name of the scenario/],
    [
      shortfall(study('funding { minimum_rate: none; always { minimum_rate: minimum_rate * 0 } }')),
      /^Line 3: the rule calculates with minimum_rate, which is none, in year 0/,
    ],
    [['INDIFFERENCECURVES', study(), 'mean_shortfal'], /did you mean mean_shortfall/],
    [['FUNDPROJECTION', study(), 'fundinglevl'], /did you mean funding_level/],
    [['FUNDPROJECTION', study(), null, [[5, 95]]], /did you mean 5%/],
    [['SCENARIOPATH', study(), 101], /the study has 100 paths/],
    [['SCENARIOPATH', study()], /SCENARIOPATH needs path/],
    [['MEANSHORTFAL', study()], /Did you mean MEANSHORTFALL/],

    [withPairs('study.paths', 1e9), /paths.*10,?000,?000/],
    [shortfall(study(), null, null, 121), /horizon is 121.*from 1 to 120/],
    [
      ['EFFICIENTREGION', study('study { allocations: 0% to 100% step 0.1%; normal_rates: 0% to 50% step 1% }')],
      /51,051 strategies, and the limit is 20,000/,
    ],
    [['EFFICIENTREGION', study(), 100, 'study.paths', 1e7], /past the limit of 200,000,000,000/],
    [
      [
        'STRATEGYGRID',
        study('study { allocations: 0% to 100% step 0.1%; normal_rates: 0% to 18% step 1% }'),
        'mean_shortfall, excess_contribution, average_contribution, shortfall_probability, default_risk, value_at_risk, tail_expectation, semivariance, funding_variance',
      ],
      /209,220 cells, and the limit is 200,000/,
    ],
  ].map(([args, message]) => ({ args, message })),
)('$message', async ({ args: [name, ...args], message }) => {
  const error = await call(name, args).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
});

test('a condition guards a division', async () => {
  const text = study('funding { when year > 0 and 6 / year < 1 { period: 30 / year } }');
  expect((await call('MEANSHORTFALL', [text]))[0][0]).toBeGreaterThan(0);
});

test('SCENARIOCHECK lists the faults of the scheme and the economy together, and warns of a skipped row', async () => {
  expect(await call('SCENARIOCHECK', [study()])).toEqual([['OK']]);
  const both =
    'scheme final_salary {\n  retirement_age: 70\n}\neconomy market {\n  inflation: 3%\n  nominal_curve: table {\ntenor, rate\n1, x\n}\n}';
  expect(records(await call('SCENARIOCHECK', [both])).map(({ severity, line }) => [severity, line])).toEqual([
    ['error', 2],
    ['error', 6],
  ]);
  const totalled =
    'scheme cashflows {\ncashflows: table {\nyear, fixed\n0, 5\n1, 6\nTotal, 11\n}\n}\neconomy market { }';
  expect(records(await call('SCENARIOCHECK', [totalled]))).toMatchObject([
    { severity: 'warning', message: expect.stringMatching(/total/) },
  ]);
});
