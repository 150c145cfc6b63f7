import { catalogue } from '../../src/functions/catalogue';
import { records, testEngine } from '../support/engine';
import { parseFormula } from '../support/formula';

const { call } = testEngine();
const withoutScenario = catalogue.filter(({ pairs }) => pairs !== 'scenario');

/** The arguments, then blanks in the slots that are left, then the pairs. */
function withPairs(name, args, ...pairs) {
  const { length } = catalogue.find((each) => each.name === name).parameters;
  return [...args, ...Array(Math.max(length - args.length, 0)).fill(null), ...pairs];
}

const ages = (last, rate) => Array.from({ length: last - 59 }, (_, i) => [60 + i, rate(0.008 * 1.1 ** i)]);
const toEighty = [['age', 'qx'], ...ages(80, (q) => q)];

test.each([
  ['FUNDINGMOMENTS', [0.05, 0.002, 10], 'implausible', /sd_return is 0.2%.* Write 20% if/],
  ['FUNDINGMOMENTS', [0.3, 0.1, 2], 'implausible', /mean_return is 30%, which is outside the usual -5% to 20%/],
  ['FUNDINGTAIL', [0.011, 0.18, 0.9, 1.4], 'implausible', /mean is 1.1%.* Write 110% if/],
  ['OPTIMALHEDGE', ['yield', [[0.01, 0.15]]], 'implausible', /yield in its row 1, column 2 is 15%/],
  ['LIFEANNUITY', ['ons_uk_male', 65, 0.5], 'implausible', /rate is 50%.* Write 0.5% if/],
  ['LIFEANNUITY', ['ons_uk_male', 65, '40%'], 'implausible', /rate is 40%/],
  ['LIFEANNUITY', ['makeham(0.00022, 0.0027, 1.124)', 20, 0.04], 'implausible', /The B of makeham/],
  ['LIFEANNUITY', [toEighty, 65, 0.04], 'stops_short', /80/],
  ['LIFEANNUITY', [`table {\n${toEighty.join('\n')}\n}`, 65, 0.04], 'stops_short', /80/],
  ['LIFEANNUITY', [[['age', 'qx'], ...ages(110, (q) => 1 - q)], 65, 0.04], 'heading_mismatch', /surviv/i],
])('slip %#, in %s, warns a released call and stops one in format 2', async (name, args, code, message) => {
  const warned = async () => {
    const warnings = [];
    return { result: await call(name, args, { onWarning: (text) => warnings.push(text) }), warnings };
  };
  const { result, warnings } = await warned();
  expect(warnings).toContainEqual(expect.stringMatching(message));
  expect((await warned()).warnings).toEqual(warnings);

  for (const pair of [
    ['format', 2],
    ['accept', 'row_lost'],
  ]) {
    const stopped = call(name, withPairs(name, args, ...pair));
    await expect(stopped).rejects.toThrow(message);
    await expect(stopped).rejects.toThrow(new RegExp(`give the pair "accept", "(row_lost, )?${code}"\\.$`));
  }
  for (const codes of [code, `[row_lost, ${code.toUpperCase()}]`, [['row_lost', code, 0, null]]])
    expect(await call(name, withPairs(name, args, 'format', 2, 'accept', codes))).toEqual(result);
});

test.each(withoutScenario)("$name's example raises no doubt", async ({ name, example }) => {
  const [{ args }, warnings] = [parseFormula(example), []];
  const pairs = args.includes('format') ? [] : ['format', 2];
  await call(name, withPairs(name, args, ...pairs), { onWarning: (text) => warnings.push(text) });
  expect(warnings).toEqual([]);
});

test('a small share is usual among larger ones', async () => {
  const utility = (shares) => call('BANKRUPTCYUTILITY', [0.001, 1, shares, 'format', 2]);
  expect(await utility([[0, 0.005, 0.5]])).toHaveLength(4);
  await expect(utility([[0, 0.005]])).rejects.toThrow(/0.5%, which is very small. Write 50%/);
});

test('a code that is misspelt, or a pair that is out of place, is refused with the fix', async () => {
  await expect(call('FUNDINGTAIL', [1.1, 0.2, 0.9, 1.4, 'accept', 'implausable'])).rejects.toThrow(/mean implausible/);
  await expect(call('FUNDINGMOMENTS', [0.05, 0.2, 10, 'accept', 'implausible'])).rejects.toThrow(
    /=FUNDINGMOMENTS\(mean_return, sd_return, period, , , , , "accept", value\)/,
  );
  await expect(call('FUNDINGTAIL', [1.1, 0.2, 0.9, 1.4, 5])).rejects.toThrow(/takes 4 arguments/);
});

test('rounded correlations are repaired once that is accepted, and never before', async () => {
  const frontier = (last, ...pairs) => {
    const correlations = [
      [1, 0.9, 0.9],
      [0.9, 1, last],
      [0.9, last, 1],
    ];
    return call('SURPLUSFRONTIER', [[[0.03, 0.07, 0.04]], [[0.04, 0.16, 0.05]], correlations, -1, 3, ...pairs]);
  };
  // The least that is possible is 2 × 0.9² - 1 = 0.62.
  await expect(frontier(0.6)).rejects.toThrow(/cannot all hold.*"accept", "impossible_correlations"/);
  const repaired = records(await frontier(0.6, 'accept', 'impossible_correlations'));
  // All in the second asset: the variance is 0.16² + 0.05² - 2 × 0.16 × 0.05 × its correlation with the liability.
  const correlation = (0.16 ** 2 + 0.05 ** 2 - repaired[2].surplus_sd ** 2) / (2 * 0.16 * 0.05);
  expect(correlation).toBeGreaterThan(0.6);
  expect(correlation).toBeLessThan(0.62);
  await expect(frontier(-0.6, 'accept', 'impossible_correlations')).rejects.toThrow(/Check their signs/);
});

test.each([
  [[0.006, null], /allocation is 0.6%.* Write 60%/],
  [[null, 1], /normal_rate is 100%.* Write 1%/],
])("the arguments %j follow their scenario's format", async (args, message) => {
  const text = 'scheme final_salary { }\neconomy wilkie { }\nstudy { paths: 20; horizon: 3 }';
  await expect(call('MEANSHORTFALL', [`format 2\n${text}`, ...args])).rejects.toThrow(message);
  expect(await call('MEANSHORTFALL', [`format 2\n${text}\nstudy.accept: implausible`, ...args])).toEqual(
    await call('MEANSHORTFALL', [text, ...args]),
  );
});
