import { examples } from '../../../dsl/examples';
import { buildReport } from '../../../src/presentation/report';
import released from '../../compatibility/scenarios.json';
import { testEngine } from '../../support/engine';
import { printedTables, sentences, tables } from './support';

const engine = testEngine();
const example = (name) => examples.find((each) => each.name === name).text;
const pairs = ['study.paths', 500, 'study.normal_rates', 0];
const reportOn = (text, ...more) => buildReport(engine, text, [...pairs, ...more], { charts: false });
const findings = (report) => sentences(report).join(' ');

test('a move is told as gains and losses, with the hedge that it cannot keep', async () => {
  const report = await reportOn(example('buy_out'), 'investment.max_leverage', 2);
  expect(findings(report)).toMatch(/Moving to \d+% improves tail expectation \(.*?\), and worsens chance of reaching/);
  expect(findings(report)).toMatch(
    /With 50% in growth assets: At the start the interest hedge ratio is [\d.]+%, not the 90%/,
  );
  const [region, move] = printedTables(report, 'Efficient region');
  expect(region[1]).not.toContain('excess');
  expect(move[2]).toMatch(/^Chance of reaching the target \(more is better\)/);
});

test('the chance of buying out is not that of the target, where the scheme waits for more', async () => {
  const geared = ['investment.portfolio', '25% equities + 35% cash + 40% liability_hedge'];
  const more = [...geared, 'endgame.at', 1.05, 'study.stress_rates', 0.1, 'study.accept', 'implausible'];
  const report = await reportOn(example('buy_out'), ...more);
  const measure = ['probability_reached', null, null, null, ...pairs, ...more];
  const [[ended]] = await engine.call('STRATEGYMEASURE', [example('buy_out'), ...measure, 'study.target', 1.05]);
  expect(tables(report, 'Buy-out')[0].at(-1)).toEqual([10, expect.closeTo(ended, 9)]);
  expect(tables(report, 'Journey plan')[0].at(-1)[6]).toBeGreaterThan(ended + 0.1);
  expect(sentences(report, 'The years ahead')).toContainEqual(expect.stringContaining('has bought out is shown at'));
  expect(findings(report)).toContain("Interest rates up 10 points: this exhausts the hedge's collateral.");
});

test('in format 1 too, a move says what it does to the chance of the target', async () => {
  const report = await reportOn(released.buy_out.join('\n'), 'study.horizon', 4);
  expect(findings(report)).toMatch(/Moving to \d+% [^%]*(?:%.*?)?worsens chance of reaching the target/);
});

test("a run-on's surplus is given with the contributions, which are not said to be net of it", async () => {
  const text = findings(await reportOn(example('run_on')));
  expect(text).toMatch(
    /worth [\d.]+m today to the sponsor and [\d.]+m to members, and the sponsor's contributions [\d.]+m/,
  );
  expect(text).toContain('Contributions average');
  expect(text).toMatch(
    /variant buy_out_now .*? worsens value of surplus to the sponsor .*? and value of surplus to members/,
  );
});

test('a run-off past the last payment says that its deficit is unpaid benefits', async () => {
  const text = `${example('buy_out')}\nscheme.assets: 850m\nstudy.horizon: 62\nstudy.allocations: [10%, 25%]\nbuy_in { share: 10% }`;
  const report = await reportOn(text, 'investment.hedge_of', 'assets');
  expect(findings(report)).toMatch(/go unpaid count as deficit, with interest/);
  expect(findings(report)).not.toMatch(/could not be|NaN/);
  expect(sentences(report, 'Journey plan')).toContainEqual(expect.stringContaining('buy-in counts as an asset'));
});
