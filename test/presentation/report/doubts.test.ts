import { buildReport, reportHtml } from '../../../src/presentation/report';
import { testEngine } from '../../support/engine';
import { open } from '../charts/scenarios';
import { sentences } from './support';

const engine = testEngine();
const build = (scenario: string) => buildReport(engine, scenario, [], { charts: false });
const slip = `${open}scheme.funding_level: 25%\n`;
const doubt = expect.stringContaining('funding_level is 25%');

test('a doubt that is not accepted comes before every figure', async () => {
  const report = await build(slip);
  expect(sentences(report).slice(0, 3)).toEqual([
    'Check the inputs before relying on this report.',
    'This one looks like a slip, and could change the figures.',
    doubt,
  ]);
  expect(await reportHtml(report)).toContain('<p class="finding warning"><strong>Check the inputs');
});

test.each([1, 2])('an accepted doubt is listed as accepted, under format %i', async (format) => {
  const report = await build(`format ${format}\n${slip}study.accept: [implausible]`);
  expect(sentences(report)[0]).toMatch(/^The strategy studied/);
  expect(sentences(report).slice(2, 5)).toEqual([
    'The scenario accepts 1 doubt about its inputs.',
    'The figures take these inputs as they stand.',
    doubt,
  ]);
  expect(sentences(report, 'Data and notes').at(-1)).toMatch(/^implausible: A rate or an amount is far outside/);
});

test.each([
  ['', 'Check the inputs before relying on this report.'],
  ['study.accept: [implausible]', 'The scenario accepts 1 doubt about its inputs.'],
])("a variant's own doubt is put down to it alone: %#", async (accept, lead) => {
  const variants = `variant poor { scheme.funding_level: 25%; ${accept} }\nvariant other { study.seed: 2 }`;
  const all = sentences(await build(open + variants));
  expect(all.filter((sentence) => /the inputs before|accepts|25%, which/.test(sentence))).toEqual([
    lead,
    expect.stringMatching(/^In the variant poor\. .*funding_level is 25%/),
  ]);
});

test('under format 2, a doubt that is not accepted gives no report', async () => {
  await expect(build(`format 2\n${slip}`)).rejects.toThrow('study.accept: [implausible]');
});

test('a clean scenario has no word of doubt', async () => {
  expect(JSON.stringify((await build(open)).sections.filter(({ appendix }) => !appendix))).not.toMatch(/doubt|slip/i);
});
