import { parseHTML } from 'linkedom';
import { chartViews } from '../../../src/presentation/charts';
import { CancelledError } from '../../../src/errors';
import { records, testEngine } from '../../support/engine';
import { closed, member, open, withVariants } from './scenarios';

const engine = testEngine();
const { document, Event } = parseHTML('<html></html>');

async function load(id, scenario, { pairs = [], picked = undefined, ...options } = {}) {
  const outline = await engine.outline(scenario, pairs);
  return chartViews.find((view) => view.id === id).load(engine, { scenario, pairs, outline, picked }, options);
}
const suited = async (scenario, pairs = []) => {
  const outline = await engine.outline(scenario, pairs);
  return chartViews.filter((view) => view.suits(outline)).map(({ id }) => id);
};
const draw = (chart, options = {}) => chart.draw({ document, width: 600, ...options });
const texts = (svg, group = 'svg') => [...svg.querySelectorAll(`${group} text`)].map((text) => text.textContent);
const legend = (svg) => texts(svg, '[aria-label=legend]').join(' ');
const fire = (svg, type, details) => svg.dispatchEvent(Object.assign(new Event(type), details));
const percent = (value) => `${(100 * value).toPrecision(3)}%`;

/** Where a tick's label stands along its axis, in pixels. */
function tick(svg, axis, label) {
  const labels = [...svg.querySelectorAll(`[aria-label="${axis}-axis tick label"] text`)];
  const at = labels.find((text) => text.textContent === label).getAttribute('transform');
  return Number(at.match(/-?[\d.]+/g)[axis === 'x' ? 0 : 1]);
}

test('each study is offered the charts that suit it', async () => {
  const usual = ['region', 'frontier', 'funding', 'contributions', 'curves-by-horizon', 'frontiers-by-rate'];
  expect(await suited(open)).toEqual([...usual, 'tornado']);
  expect(await suited(`${open}sponsor logistic { }`)).toEqual([...usual, 'sponsor', 'tornado']);
  expect(await suited(withVariants)).toContain('variants');
  expect(await suited(closed)).toEqual([...usual, 'journey', 'sources', 'tornado']);
  expect(await suited(closed, ['study.normal_rates', 'auto'])).not.toContain('region');
  expect(await suited(open, ['study.allocations', 0.6])).toEqual(['funding', 'contributions', 'tornado']);
  expect(await suited(member)).toEqual(['funding']);
});

test('every chart is one named SVG of the width asked, with no style sheet and no NaN', async () => {
  for (const scenario of [`${withVariants}sponsor logistic { }`, closed, member]) {
    for (const id of await suited(scenario)) {
      const svg = draw(await load(id, scenario), { width: 290 });
      expect([svg.localName, svg.getAttribute('width'), svg.getAttribute('role')]).toEqual(['svg', '290', 'img']);
      expect(svg.getAttribute('aria-label').length).toBeGreaterThan(20);
      expect(svg.outerHTML).not.toMatch(/NaN|undefined|<style| style=/);
    }
  }
});

test.each([
  ['curves-by-variant', 'Base low_premium other_seed'],
  ['curves-by-horizon', 'Year 4 Year 9'],
  ['frontiers-by-variant', 'Base low_premium other_seed'],
  ['frontiers-by-rate', 'of 8%'],
])('%s names each case, whichever variant is chosen', async (id, names) => {
  const chart = await load(id, withVariants, { pairs: ['variant', 'low_premium', 'study.horizon', 9] });
  expect(legend(draw(chart))).toContain(names);
});

describe('the efficient region', () => {
  test("holds the functions' own figures, and labels every level of both families", async () => {
    const chart = await load('region', open);
    const rows = records(chart.table);
    const series = (name) => rows.filter((row) => row.series === name);
    const region = records(await engine.call('EFFICIENTREGION', [open]));
    expect(series('region_low').map((row) => row.allocation)).toEqual(region.map((row) => row.low));
    expect(series('region_high').map((row) => row.allocation)).toEqual(region.map((row) => row.high));

    const labels = texts(draw(chart), '[aria-label=labels]');
    for (const measure of ['mean_shortfall', 'excess_contribution']) {
      const levels = [...new Set(series(measure).map((row) => row.level))];
      expect(levels.length).toBeGreaterThanOrEqual(4);
      const [, ...curves] = await engine.call('INDIFFERENCECURVES', [open, measure, [levels]]);
      expect(series(measure).map((row) => [row.level, row.allocation, row.normal_rate])).toEqual(curves);
      expect(labels).toEqual(expect.arrayContaining(levels.map((level) => `${+(100 * level).toFixed(4)}%`)));
    }
  });

  test('shades from low to high on its axes', async () => {
    const svg = draw(await load('region', open));
    const [{ low, high }] = records(await engine.call('EFFICIENTREGION', [open]));
    const corners = svg
      .querySelector('[aria-label=area] path')
      .getAttribute('d')
      .match(/[\d.]+,[\d.]+/g);
    const [left, right] = [tick(svg, 'x', '0%'), tick(svg, 'x', '100%')];
    const foot = corners.map((pair) => pair.split(',').map(Number)).filter(([, y]) => y === tick(svg, 'y', '0%'));
    const shares = foot.map(([x]) => (x - left) / (right - left)).sort();
    expect(shares).toEqual([expect.closeTo(low, 4), expect.closeTo(high, 4)]);
  });

  test("shows a strategy's measures under the pointer, and picks it on a click", async () => {
    const onPick = jest.fn();
    const svg = draw(await load('region', open), { hover: true, onPick });
    svg.getBoundingClientRect = () => ({ left: 10, top: 20, width: 300 });
    const pointer = { clientX: 10 + tick(svg, 'x', '40%') / 2, clientY: 20 + tick(svg, 'y', '25%') / 2 };
    fire(svg, 'pointermove', pointer);
    const [[shortfall]] = await engine.call('MEANSHORTFALL', [open, 0.4, 0.24]);
    expect(texts(svg, '[data-tip]').slice(0, 2)).toEqual([
      '40% in growth, paying 24% of payroll',
      `Mean shortfall: ${percent(shortfall)}`,
    ]);
    fire(svg, 'click', pointer);
    expect(onPick.mock.calls).toEqual([[{ allocation: 0.4, normalRate: 0.24 }]]);
    fire(svg, 'pointerleave');
    expect(texts(svg, '[data-tip]')).toEqual([]);
  });

  test('is walked with the arrow keys, from the marked strategy', async () => {
    const onPick = jest.fn();
    const svg = draw(await load('region', open), { hover: true, onPick });
    for (const key of ['ArrowUp', 'ArrowUp', 'ArrowUp', 'ArrowUp', 'ArrowLeft', 'Enter']) fire(svg, 'keydown', { key });
    expect(onPick.mock.calls).toEqual([[{ allocation: 0.5, normalRate: 0.32 }]]);
  });

  test('has amounts on its axis where there is no payroll', async () => {
    const svg = draw(await load('region', closed));
    expect(texts(svg, '[aria-label="y-axis tick label"]')).toEqual(['0', '1m', '2m', '3m', '4m']);
  });

  test.each([
    [['study.normal_rates', 0.15], 'Curves need at least two values in study.normal_rates.'],
    [['study.horizon', 2], 'There are no curves of excess contribution'],
    [['study.horizon', 2, 'study.region_measures', 'excess_contribution'], 'Where there is no shading: None of'],
  ])('explains what it cannot draw with %j', async (pairs, reason) => {
    const svg = draw(await load('region', open, { pairs }));
    expect(legend(svg)).toContain(reason);
    expect(svg.outerHTML).not.toContain('NaN');
  });
});

test('the frontier fills a dot for each efficient mix, and falls back to the allocation with one risk flat', async () => {
  const chart = await load('frontier', open);
  expect(chart.table).toEqual(await engine.call('PARETOFRONTIER', [open]));
  const filled = draw(chart).querySelectorAll('[aria-label=dot]')[1].children;
  expect(filled).toHaveLength(records(chart.table).filter((row) => row.efficient).length);

  const flat = draw(await load('frontier', open, { pairs: ['study.horizon', 2] }));
  expect(texts(flat)).toContain('Share in growth assets');
  expect(legend(flat)).toContain('Excess contribution is the same for every mix');
});

test('a picked strategy takes the place of the pairs that set one', async () => {
  const options = { pairs: ['Investment.Allocation', 0.9], picked: { allocation: 0, normalRate: 0 } };
  const own = ['investment.allocation', 0, 'funding.normal_rate', 0];
  const chart = await load('contributions', open, options);
  expect(chart.table).toEqual(await engine.call('FUNDPROJECTION', [open, 'contribution_rate', null, ...own]));
  expect(legend(draw(chart))).toContain('0% in growth, paying 0% of payroll');
  expect((await load('frontier', open, options)).table).toEqual(await engine.call('PARETOFRONTIER', [open, 0]));
});

test("variants are overlaid, and one that cannot share the chart's axes is named", async () => {
  const other = `variant run_off { scheme cashflows { cashflows: table {\nyear, fixed\n0, 5\n1, 5\n}\n}\nstudy.normal_rates: 0 }`;
  const chart = await load('variants', withVariants + other);
  const region = records(await engine.call('EFFICIENTREGION', [withVariants, null, 'variant', 'low_premium']));
  const rows = records(chart.table).filter((row) => row.variant === 'low_premium');
  expect(rows.map((row) => [row.low, row.high])).toEqual(region.map((row) => [row.low, row.high]));
  expect(draw(chart).querySelectorAll('[aria-label=area]')).toHaveLength(3);
  expect(legend(draw(chart))).toContain('Where run_off is not shaded: Its contributions are not in the units');
});

test("the journey plan and risk by source show their functions' figures", async () => {
  const journey = await load('journey', closed);
  expect(journey.table).toEqual(await engine.call('JOURNEYPLAN', [closed]));
  const reached = records(journey.table)[3].probability_reached;
  expect(texts(draw(journey))).toContain(`${Math.round(100 * reached)}%`);

  const sources = await load('sources', closed);
  const figures = records(sources.table).map((row) => row.value_at_risk / 1e6);
  expect(texts(draw(sources), '[aria-label=labels]').map(parseFloat)).toEqual(
    figures.map((each) => expect.closeTo(each, 1)),
  );
});

test('progress rises to 1, and a cancelled chart is rejected', async () => {
  const told = [];
  await load('region', open, { pairs: ['study.seed', 7], onProgress: (done) => told.push(done) });
  expect(told).toEqual(told.toSorted((a, b) => a - b));
  expect([told[0] < 1, told.at(-1)]).toEqual([true, 1]);
  await expect(load('variants', withVariants, { signal: AbortSignal.abort() })).rejects.toThrow(CancelledError);
});
