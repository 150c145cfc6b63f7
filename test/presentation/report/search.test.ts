import { buildReport } from '../../../src/presentation/report';
import { answerFinding } from '../../../src/presentation/report/parts/search';
import { findAnswer } from '../../../src/presentation/search-answer';
import { StudyClient } from '../../../src/presentation/study-client';
import { records, testEngine } from '../../support/engine';
import { searching } from '../charts/scenarios';
import { sentences, tables } from './support';

const engine = testEngine();
const HEADING = 'The best strategy found';
const answerTo = (scenario) => findAnswer(new StudyClient(engine, scenario, [], () => ({})));

test('the report sets the answer against the strategy as written, with the paired error and the notes', async () => {
  const report = await buildReport(engine, searching);
  const rows = records(await engine.call('OPTIMALSTRATEGY', [searching]));
  const lines = rows
    .slice(0, 3)
    .map(({ name, value }) => `${name === 'response' ? 'let response =' : `${name}:`} ${value}`);
  const compared = records(await engine.call('SCENARIOCOMPARE', [`${searching}variant best { ${lines.join('; ')} }`]));
  const { base, best, best_difference, best_standard_error } = compared.find((row) => row.measure === 'mean_shortfall');
  expect(tables(report, HEADING)[1][0].slice(1, 5)).toEqual([base, best, best_difference, best_standard_error]);
  expect(sentences(report)).toContain('The best strategy found does better on its aim than the one written.');
  expect(sentences(report).join(' ')).toMatch(/response (hardly matters|is at its \w+ bound)/);
  expect(Object.keys(report.charts)).toContain('answer');
});

test('a change within sampling error is not called a gain', async () => {
  const answer = await answerTo(searching);
  const changes = [{ ...answer.changes[0], from: 0.05, to: 0.04, standardError: 0.006 }];
  const { lead, text } = answerFinding({ ...answer, changes }, await engine.outline(searching));
  expect(lead).toContain('does no better');
  expect(text).toContain('This changes mean shortfall by no more than sampling error.');
});

test('a goal across variants takes its error from the variant that does worst', async () => {
  const harsh = 'variant harsh { economy.DMU: 0 }';
  const answer = await answerTo(searching.replace('average_contribution <= 16%', 'across: variants') + harsh);
  const pairs = answer.decided.flatMap(({ decision, value }) => [decision.name, value]);
  const paired = await engine.compare(searching + harsh, ['variant', 'harsh'], ['variant', 'harsh', ...pairs]);
  expect(answer.changes).toEqual(paired.filter(({ measure }) => measure === 'mean_shortfall'));
});

test('a search with no answer says why, and the rest of the report stands', async () => {
  const report = await buildReport(engine, searching, ['goal.average_contribution', 0.01], { charts: false });
  expect(sentences(report, HEADING)).toContain('No strategy was found that meets average contribution of at most 1%.');
  expect(tables(report, 'Risks and cost')).not.toEqual([]);
});

test('an answer that misses a limit says so in its first sentence', async () => {
  const answer = await answerTo(searching);
  const changes = answer.changes.with(1, { ...answer.changes[1], to: 0.17 });
  const { lead, text } = answerFinding({ ...answer, changes }, await engine.outline(searching));
  expect(lead).toMatch(/, and misses a limit\.$/);
  expect(text).toContain('the answer misses the limit on average contribution.');
});
