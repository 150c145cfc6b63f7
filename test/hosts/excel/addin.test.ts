// The production bundle, under the whole of office.js and the deployed headers.
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import caseStudy from '../../../dsl/examples/case_study.alm';
import { catalogue } from '../../../src/functions/catalogue';
import { isOptional } from '../../../src/functions/signature';
import { describeInBrowser, openSite } from '../../support/browser';
import { alm, builtFolder } from '../../support/built';
import { testEngine } from '../../support/engine';
import { errorCell, ExcelRuntime, type Formula } from '../../support/excel-runtime';
import { parseFormula, withPaths } from '../../support/formula';
import { scratchFolder } from '../../support/scratch';

const column = (text: string) => text.split('\n').map((line) => [line]);
const scenario = column(caseStudy);
const folder = scratchFolder({ 'study.alm': caseStudy });
const engine = testEngine();
const LONG_RUN = ['study.paths', 1_000_000];

/** What `alm call` gives for a formula. */
function fromCommand([name, ...args]: Formula): unknown[][] {
  const word = (value: unknown) =>
    value === scenario
      ? 'study.alm'
      : value === null
        ? '_'
        : Array.isArray(value)
          ? JSON.stringify(value)
          : String(value);
  const { stdout, stderr } = alm(['call', name, ...args.map(word), '--json', '--workers', '1'], folder);
  if (stderr) throw new Error(stderr);
  return JSON.parse(stdout);
}

/** An #N/A cell, in the form that the command prints. */
const plain = (rows) =>
  rows?.map((row) => row.map((cell) => (cell?.code ? { error: cell.code, message: cell.message } : cell)));

describeInBrowser('the add-in', () => {
  let excel: ExcelRuntime;
  beforeAll(async () => void (excel = await ExcelRuntime.open()));
  afterAll(() => excel?.close());

  test('loads under 400 kB compressed to answer its first call, and no Univer', async () => {
    await excel.site.page.getByRole('tab').first().waitFor();
    expect((await excel.call('MEANSHORTFALL', scenario)).rows).toEqual([[expect.any(Number)]]);
    const names = readdirSync(builtFolder('addin')).filter(
      (name) => name === 'functions.json' || excel.site.requested.includes(name),
    );
    expect(names.filter((name) => /^(engine|pool)-worker\.[\da-f]{20}\.js$/.test(name))).toHaveLength(2);
    const files = names.map((name) => readFileSync(path.join(builtFolder('addin'), name)));
    expect(files.reduce((total, file) => total + gzipSync(file).length, 0)).toBeLessThan(400_000);
    expect(readFileSync(path.join(builtFolder('addin'), 'NOTICES.txt'), 'utf8')).not.toMatch(/univerjs/);
  });

  test('associates every function', async () => {
    const associated = await excel.site.page.evaluate('Object.keys(CustomFunctions._association.mappings)');
    expect(associated).toEqual(catalogue.map(({ name }) => name));
  });

  test('gives exactly the numbers of the command', async () => {
    const formulas: Formula[] = [
      ['MEANSHORTFALL', scenario, 0.6, 0.15, 15],
      ['MEANSHORTFALL', scenario, [[0.2, 0.8]], [[0.1], [0.2]], null, 'economy.DMU', 0, 'study.paths', 1000],
      ['EFFICIENTREGION', scenario],
      ['FUNDINGMOMENTS', 0.05, 0.2, 10],
    ];
    const { outcomes } = await excel.recalculate(formulas);
    expect(outcomes.map(({ rows, message }) => plain(rows) ?? message)).toEqual(formulas.map(fromCommand));
    expect(outcomes[2].rows).toHaveLength(18);
  });

  test('gives the same bits as Node for the example of every function', async () => {
    const formulas = catalogue.map((declared): Formula => [
      declared.name,
      ...withPaths(declared, parseFormula(declared.example).args, 300),
    ]);
    const inNode = await Promise.all(
      formulas.map(([name, ...args]) => engine.call(name, args as never).catch((error) => error.message)),
    );
    const { outcomes } = await excel.recalculate(formulas);
    expect(outcomes.map(({ rows, message }) => plain(rows) ?? message)).toEqual(inNode);
    expect(inNode.filter(Array.isArray).length).toBeGreaterThan(0.8 * catalogue.length);
  });

  test('reads a range the same whether its blanks arrive as 0, null or empty text', async () => {
    const range = (blank: unknown) => [
      ['scheme final_salary { }', blank, blank],
      [blank, blank, blank],
      ['economy wilkie {', blank, blank],
      ['DMU:', 0, blank],
      ['}', blank, blank],
      ['study.paths:', 1000, blank],
      [blank, blank, blank],
    ];
    const { outcomes } = await excel.recalculate(
      [0, null, ''].map((blank): Formula => ['MEANSHORTFALL', range(blank)]),
    );
    const rows = fromCommand(['MEANSHORTFALL', scenario, null, null, null, 'economy.DMU', 0, 'study.paths', 1000]);
    expect(outcomes).toEqual([{ rows }, { rows }, { rows }]);
  });

  test('answers the same when Excel has kept the metadata of another release', async () => {
    const current = excel.functions;
    const slots = current.find(({ id }) => id === 'MEANSHORTFALL').parameters;
    const [allocation, pairs] = [slots[1], slots.at(-1)];
    const laidOutBy = (parameters: object[], ...args: unknown[]) => {
      excel.functions = [{ id: 'MEANSHORTFALL', parameters }];
      return excel.start([['MEANSHORTFALL', scenario, ...args]]).finally(() => (excel.functions = current));
    };
    const ids = [
      await laidOutBy(slots.slice(0, 2), 0.5),
      await laidOutBy(slots.slice(0, -1), 0.5),
      await laidOutBy([slots[0], { ...allocation, dimensionality: 'scalar' }, pairs], 0.5),
      await laidOutBy([...slots.slice(0, 2), pairs], 0.5, 'study.seed', 2),
      await laidOutBy([...slots.slice(0, -1), allocation, pairs], 0.5, null, null, null, 'study.seed', 2),
    ];
    const [first, second] = await Promise.all(
      [1, 2].map(async (seed) => ({
        rows: await engine.call('MEANSHORTFALL', [caseStudy, 0.5, null, null, 'study.seed', seed]),
      })),
    );
    expect(await excel.outcomes(ids.flat())).toEqual([first, first, first, second, second]);
  });

  test('names an argument that is needed, although Excel is told that it is optional', async () => {
    const { parameters, example, name } = catalogue.find((each) => each.name === 'CONTRIBUTIONFRONTIER');
    const needed = parameters.findIndex((each, at) => !isOptional(each) && parameters.slice(0, at).some(isOptional));
    const { message } = await excel.call(name, ...parseFormula(example).args.slice(0, needed));
    expect(message).toContain(parameters[needed].name);
  });

  test('says what to fix, in the cell and in the pane', async () => {
    const misspelt = caseStudy.replace('period:', 'perod:');
    const line = misspelt.split('\n').findIndex((text) => text.includes('perod')) + 1;
    const { outcomes } = await excel.recalculate([
      ['MEANSHORTFALL', column(misspelt)],
      ['MEANSHORTFALL', scenario, errorCell('#DIV/0!')],
      ['MEANSHORTFALL', scenario, null, null, null, 'funding.period', errorCell('#REF!')],
      ['MEANSHORTFALL', scenario, 'funding.period', 12],
      ['MEANSHORTFALL', scenario, null, null, null, 'study.paths', 1e9],
      ['MEANSHORTFALL', ''],
    ]);
    expect(outcomes).toEqual(
      [
        new RegExp(`Line ${line}:.*perod.*did you mean period`),
        /allocation.*#DIV\/0!/,
        /funding\.period.*#REF!/,
        /MEANSHORTFALL\(.*funding\.period/,
        /paths/,
        /scenario/,
      ].map((pattern) => ({ error: '#VALUE!', message: expect.stringMatching(pattern) })),
    );
    await excel.site.page.getByRole('button', { name: 'Recent errors' }).click();
    expect(await excel.site.page.getByLabel('Recent errors').textContent()).toMatch(/Sheet1!A\d+.*perod/s);
  });

  test('cancels a long run, and is then free for the next call', async () => {
    const [id] = await excel.start([['EFFICIENTREGION', scenario, 50, ...LONG_RUN]]);
    await excel.site.page.getByRole('progressbar').first().waitFor();
    await excel.cancel(id);
    expect(await excel.outcomes([id])).toEqual([{ error: '#VALUE!', message: expect.stringContaining('cancelled') }]);
    expect((await excel.call('MEANSHORTFALL', scenario, 0.5)).rows).toEqual([[expect.any(Number)]]);
  });

  test('a cancellation that comes after the call that replaces it leaves that call alone', async () => {
    const formula: Formula = ['MEANSHORTFALL', scenario, null, null, null, 'study.paths', 200_000];
    const [old] = await excel.start([formula]);
    const [replacement] = await excel.start([formula]);
    await excel.cancel(old);
    expect(await excel.outcomes([replacement])).toEqual([{ rows: fromCommand(formula) }]);
  });

  test('has asked nothing of another host, broken no policy and left no error uncaught', () => {
    expect([excel.site.blocked, excel.site.errors]).toEqual([[], []]);
  });
});

describeInBrowser('the add-in, when things go wrong', () => {
  const formula: Formula = ['MEANSHORTFALL', scenario, null, null, null, 'study.paths', 500];

  test('a worker that fails to load fails the call with a message, and the next call recovers', async () => {
    const copy = scratchFolder();
    const serveAllBut = (missing: RegExp) => {
      cpSync(builtFolder('addin'), copy, { recursive: true });
      for (const name of readdirSync(copy)) if (missing.test(name)) rmSync(path.join(copy, name));
    };
    serveAllBut(/engine-worker/);
    const excel = await ExcelRuntime.open({ folder: copy });
    try {
      const failure = { error: '#VALUE!', message: expect.stringMatching(/worker stopped.*could not be loaded/) };
      expect(await excel.call(...formula)).toEqual(failure);
      serveAllBut(/^$/);
      const models = readdirSync(copy).find((name) => name.startsWith('models.'));
      writeFileSync(path.join(copy, models), '');
      expect((await excel.call(...formula)).message).toMatch(/worker stopped/);
      serveAllBut(/pool-worker/);
      expect(await excel.call(...formula)).toEqual(failure);
      serveAllBut(/^$/);
      expect(await excel.call(...formula)).toEqual({ rows: fromCommand(formula) });
    } finally {
      await excel.close();
    }
  });

  test('without WebAssembly SIMD, the cell and the pane say so', async () => {
    const excel = await ExcelRuntime.open({
      prepare: (context) => context.addInitScript('WebAssembly.validate = () => false'),
    });
    try {
      expect((await excel.call(...formula)).message).toMatch(/needs WebAssembly SIMD.*Safari 16\.4/);
      await excel.site.page.getByText('needs WebAssembly SIMD').first().waitFor();
    } finally {
      await excel.close();
    }
  });
});

describeInBrowser('the add-in, outside Excel', () => {
  test('is a help page, on which the help link of every function lands', async () => {
    const { page, blocked, errors, close } = await openSite('addin');
    try {
      await page.getByRole('heading', { name: 'Getting started' }).waitFor();
      const { functions } = JSON.parse(readFileSync(path.join(builtFolder('addin'), 'functions.json'), 'utf8'));
      const { pathname } = new URL(page.url());
      const anchors = await page.locator('article').evaluateAll((articles) => articles.map(({ id }) => id));
      expect(functions.map(({ helpUrl }) => helpUrl)).toEqual(
        anchors.map((anchor) => `https://localhost:3000${pathname}#${anchor}`),
      );
      expect(await page.locator('#MEANSHORTFALL').textContent()).toContain('=MEANSHORTFALL(scenario, [allocation]');
      expect([blocked, errors]).toEqual([[], []]);
    } finally {
      await close();
    }
  });
});
