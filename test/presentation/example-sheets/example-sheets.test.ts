import { readScenario } from '../../../dsl';
import { examples } from '../../../dsl/examples';
import { exampleSheets, openingSheet } from '../../../src/presentation/example-sheets';
import { scenarioCells } from '../../../src/presentation/example-sheets/scenario-cells';
import { textOf } from '../../../src/hosts/taskpane/scenario/lines';
import { planSave } from '../../../src/hosts/taskpane/scenario/save-plan';
import { areaOf, formatAddress, overlap, parseAddress } from '../../../src/presentation/workbook/address';
import { looksOf } from '../../../src/presentation/workbook/look';
import { testEngine } from '../../support/engine';
import { MemoryWorkbook } from '../../support/memory-workbook';

const engine = testEngine();
const sheets = exampleSheets.flatMap((group) => group.sheets);
const studies = exampleSheets[0].sheets.map((sheet, at) => [sheet.title, sheet, examples[at]] as const);

async function inserted({ plan }) {
  const workbook = new MemoryWorkbook();
  const name = await workbook.addSheet(plan);
  return async (range, blank = null) =>
    (await workbook.read(parseAddress(range, name))).map((row) => row.map(({ value }) => value ?? blank));
}

/** Runs a formula that is one call on ranges and constants. A study is cut to a few paths. */
async function calculate(formula, read) {
  const [, name, list] = /^=(\w+)\((.*)\)$/.exec(formula);
  const args = await Promise.all(
    list.match(/"[^"]*"|[^,\s]+/g).map((text) => (/^\$?[A-Z]/.test(text) ? read(text) : JSON.parse(text))),
  );
  const { pairs, parameters } = (await engine.functions()).find((description) => description.name === name);
  if (pairs !== 'scenario') return engine.call(name, args);
  const fewer = name === 'OPTIMALSTRATEGY' ? fewChoices(args[0]) : [];
  return engine.call(name, [...parameters.map((_, at) => args[at] ?? null), 'study.paths', 1000, ...fewer]);
}

/** Pairs that leave a search one choice for each decision, and limits that it meets, with the same rows. */
function fewChoices(cells) {
  const { decisions, goal } = readScenario(cells).scenario.search;
  const first = ({ values, low, assets }) => values?.[0] ?? low ?? assets.at(-1).asset;
  return [
    ...decisions.flatMap((decision) => [`decide.${decision.name}`, `[${first(decision)}]`]),
    ...goal.limits.flatMap(({ measure, value }) => [`goal.${measure}`, value > 1 ? value : 0.5]),
  ];
}

test('the workbench opens on the case study', () => {
  expect(openingSheet().name).toBe(examples[0].title);
});

test("a scenario's table has its headers over its figures", () => {
  const { formats } = scenarioCells('A1', 'members: table {\nsex, age, pension\nF, 48,\nM, 70, 900\n}');
  expect(formats.filter(({ right }) => right).map(({ range }) => range)).toEqual(['B2', 'C2']);
});

test.each(studies)('%s reads back from its cells as the example, however blanks arrive', async (_, sheet, example) => {
  const read = await inserted(sheet);
  expect(sheet.plan.formats.some(({ style }) => style === 'input')).toBe(true);
  const settings = ({ scenario }) =>
    JSON.stringify(scenario, (key, value) => (value?.table || key === 'places' || key === 'line' ? undefined : value));
  for (const blank of [0, null, '']) {
    const cells = await read(sheet.scenario, blank);
    expect(await engine.check(cells)).toEqual([]);
    expect(settings(readScenario(cells))).toBe(settings(readScenario(example.text)));
    // Tables are held as cells here and as text there, so they are compared by what they give.
    if (!example.text.includes('table {')) continue;
    const run = (scenario) => engine.call('STRATEGYSUMMARY', [scenario, null, null, 3, 'study.paths', 100]);
    expect(await run(cells)).toEqual(await run(example.text));
  }
});

test.each(studies)('%s keeps its input cells when their values are edited in the pane', async (_, sheet) => {
  const workbook = new MemoryWorkbook();
  const cells = await workbook.read(parseAddress(sheet.scenario, await workbook.addSheet(sheet.plan)));
  const base = textOf(cells);
  const text = base.replace(/([:=]) -?[\d.]+%?(?= *(#.*)?$)/gm, '$1 7');
  expect(text).not.toBe(base);
  expect(planSave(cells, { base, text })).toMatchObject({ inserts: [], lost: [], moved: [] });
});

test.each(sheets.map((sheet) => [sheet.title, sheet]))('%s calculates, with nothing in the way', async (_, sheet) => {
  const written = await inserted(sheet);
  const { blocks, charts } = sheet.plan;
  const filled = new Map();
  // A formula may read the result of an earlier one.
  const read = async (range) => {
    const { row, column } = parseAddress(range);
    return (await written(range)).map((cells, down) =>
      cells.map((cell, across) => filled.get(`${row + down},${column + across}`) ?? cell),
    );
  };
  const areas = charts.map(({ over }) => parseAddress(over));
  for (const { at, rows } of blocks) {
    const formula = rows[0][0]?.formula;
    const cells = formula ? await calculate(formula, read) : rows;
    const area = areaOf(parseAddress(at), cells);
    areas.push(sheet.scenario?.startsWith(`${at}:`) ? parseAddress(sheet.scenario) : area);
    cells.forEach((row, down) =>
      row.forEach((cell, across) => filled.set(`${area.row + down},${area.column + across}`, cell)),
    );
  }
  const collisions = areas.flatMap((area, at) =>
    areas
      .slice(0, at)
      .flatMap((other) => (overlap(area, other) ? [[area, other].map((each) => formatAddress(each))] : [])),
  );
  expect(collisions).toEqual([]);
  // A scheme that buys out today has no deficit to average.
  expect([...filled].filter(([, cell]) => cell?.error && cell.message !== 'No path ends in deficit.')).toEqual([]);

  const headers = looksOf(sheet.plan, '').filter(({ area, rule }) => rule && area.columns === 1);
  const isText = ({ row, column }) => {
    const cell = filled.get(`${row + 1},${column}`);
    return cell === '' ? isText({ row: row + 1, column }) : typeof cell === 'string';
  };
  expect(headers.filter(({ area, right }) => right === isText(area))).toEqual([]);

  expect(charts).not.toHaveLength(0);
  for (const range of charts.flatMap(({ series }) => series.flatMap(({ x, y }) => [x, y]))) {
    const { row, column } = parseAddress(range);
    expect([range, typeof filled.get(`${row},${column}`)]).toEqual([range, 'number']);
  }
});
