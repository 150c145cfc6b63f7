import { parseHTML } from 'linkedom';
import { chartViews } from '../../../src/presentation/charts';
import { records, testEngine } from '../../support/engine';
import { searching } from './scenarios';

const engine = testEngine();
const { document } = parseHTML('<html></html>');
const percent = (value, decimals) => `${(100 * value).toFixed(decimals)}%`;
const texts = (svg) => [...svg.querySelectorAll('[aria-label=text] text')].map((text) => text.textContent);
const at = (element) =>
  element
    .getAttribute('transform')
    .match(/-?[\d.]+/g)
    .map(Number);

async function drawn(id) {
  const outline = await engine.outline(searching);
  const view = chartViews.find((each) => each.id === id && each.suits(outline));
  const { table, draw } = await view.load(engine, { scenario: searching, pairs: [], outline });
  const svg = draw({ document, width: 290 });
  expect(svg.outerHTML).not.toMatch(/NaN|undefined|<style| style=/);
  return { rows: records(table), svg };
}

test('before and after has bars in the ratio of the figures', async () => {
  const { rows, svg } = await drawn('answer');
  const { value, as_written } = rows.find(({ name }) => name === 'mean_shortfall');
  const [before, after] = [...svg.querySelectorAll('[aria-label=rect] rect')].map((bar) => +bar.getAttribute('width'));
  expect(after / before).toBeCloseTo(value / as_written, 4);
  expect(texts(svg)).toContain(percent(as_written, 2));
});

test('the frontier has a point for each limit, and marks the strategy as written', async () => {
  const { rows, svg } = await drawn('trade-off');
  const [points, marker] = svg.querySelectorAll('[aria-label=dot]');
  expect([points.children.length, marker.children.length]).toEqual([rows.length, 1]);
  const [first, last] = [points.firstChild, points.lastChild].map((point) => +point.getAttribute('cx'));
  const [[cost]] = await engine.call('AVERAGECONTRIBUTION', [searching]);
  const [least, most] = [rows[0], rows.at(-1)].map((row) => row.average_contribution);
  expect((at(marker.firstChild)[0] - first) / (last - first)).toBeCloseTo((cost - least) / (most - least), 3);
});

test('the heat map puts each figure by its two values, in bold if it meets the limit', async () => {
  const { svg } = await drawn('heat-map');
  const tick = (axis, label) =>
    at([...svg.querySelectorAll(`[aria-label="${axis}-axis tick label"] text`)].find((t) => t.textContent === label));
  for (const [allocation, rate] of [
    [1, 0.05],
    [0.2, 0.25],
  ]) {
    const place = [tick('x', percent(allocation, 0))[0], tick('y', percent(rate, 0))[1]];
    const cell = [...svg.querySelectorAll('[aria-label=text] text')].find((text) => at(text).join() === place.join());
    const [[shortfall]] = await engine.call('MEANSHORTFALL', [searching, allocation, rate]);
    const [[cost]] = await engine.call('AVERAGECONTRIBUTION', [searching, allocation, rate]);
    expect(parseFloat(cell.textContent)).toBeCloseTo(100 * shortfall, 1);
    expect(cell.parentNode.getAttribute('font-weight')).toBe(cost <= 0.16 ? '700' : '400');
  }
});

test("the tornado's bars are the changes from the base", async () => {
  const { rows, svg } = await drawn('tornado');
  const changes = rows.flatMap((row) => [row.value_down, row.value_up].map((value) => Math.abs(value - row.base)));
  const widths = [...svg.querySelectorAll('[aria-label=rect] rect')].map((bar) => +bar.getAttribute('width'));
  expect(widths.map((width) => width / widths[0])).toEqual(changes.map((each) => expect.closeTo(each / changes[0], 3)));
  expect(texts(svg)).toContain('scheme.funding_level: 95% to 105%');
});
