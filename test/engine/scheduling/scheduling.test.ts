import { CancelledError } from '../../../src/errors';
import { kernels } from '../../../src/numerics/kernels/instance';
import { defaultWorkers } from '../../../src/engine/scheduling/pool';
import { TaskRunner } from '../../../src/engine/simulation/task';
import { range } from '../../support/arithmetic';
import { localWorker, testEngine } from '../../support/engine';

const study = (extra = '') =>
  `scheme final_salary { }\neconomy wilkie { }\nstudy { paths: 3100; horizon: 7 }\n${extra}`;
const TASKS = 4;
const tasks = jest.spyOn(TaskRunner.prototype, 'run');
const draws = jest.spyOn(kernels, 'normals');
const blocksSimulated = () => draws.mock.calls.filter(([, , year, factor]) => year === 1 && factor === 0).length;
beforeEach(() => jest.clearAllMocks());

describe('the same bits', () => {
  const ruled = study('investment { once funding_level > 110% { allocation: 20% } }\nfunding.delay: 1');
  const answers = (engine) =>
    Promise.all(
      [study(), ruled].flatMap((text) => [
        engine.call('STRATEGYGRID', [text, null, null, 'study.allocations', '[0%, 60%]']),
        engine.call('STRATEGYSUMMARY', [text]),
        engine.call('STRATEGYMEASURE', [text, 'tail_expectation']),
        engine.call('FUNDPROJECTION', [text]),
      ]),
    );

  test('for 1, 2 and 3 workers, cached or not', async () => {
    const expected = await answers(testEngine({ workers: 1, cacheBytes: 0 }));
    for (const workers of [2, 3]) {
      const engine = testEngine({ workers });
      await engine.call('MEANSHORTFALL', [study(), 0.33]);
      expect(await answers(engine)).toEqual(expected);
      expect(await answers(engine)).toEqual(expected);
    }
  });

  test.each([study(), ruled])('alone, in a grid, in a summary or through pairs', async (text) => {
    const { call } = testEngine({ cacheBytes: 0 });
    for (const [name, row] of [
      ['MEANSHORTFALL', 1],
      ['EXCESSCONTRIBUTION', 2],
      ['DEFAULTRISK', 5],
    ]) {
      const [[alone]] = await call(name, [text, 0.6, 0.14]);
      expect((await call(name, [text, [[0.2, 0.6]], [[0.1], [0.14]]]))[1][1]).toBe(alone);
      expect((await call('STRATEGYSUMMARY', [text, null, null, null, 'funding.normal_rate', '14%']))[row][1]).toBe(
        alone,
      );
    }
  });

  test('on the first paths, when the paths or the horizon grow', async () => {
    const { call } = testEngine();
    const random = study('scheme.mortality_risk: individual(500)');
    const short = await call('SCENARIOPATH', [random, 3099]);
    expect(
      (await call('SCENARIOPATH', [random, 3099, 'study.paths', 1e6, 'study.horizon', 40])).slice(0, short.length),
    ).toEqual(short);

    const ends = await Promise.all(
      range(3).map(async (path) => (await call('SCENARIOPATH', [random, path + 1])).at(-1)[3]),
    );
    const projected = await call('FUNDPROJECTION', [random, null, [[0, 0.5, 1]], 'study.paths', 3]);
    expect(projected.at(-1).slice(3)).toEqual(ends.sort((a, b) => a - b));
  });
});

describe('sharing work', () => {
  test('calls that arrive together are one simulation, and a repeat is none', async () => {
    const { call } = testEngine();
    const cells = () =>
      Promise.all(
        range(40).map((cell) => call(cell % 2 ? 'MEANSHORTFALL' : 'EXCESSCONTRIBUTION', [study(), cell / 40])),
      );
    const first = await cells();
    expect(await cells()).toEqual(first);
    await call('AVERAGECONTRIBUTION', [`# another comment\n${study()}`, 0.5]);
    expect(tasks).toHaveBeenCalledTimes(TASKS);
  });

  test('studies that share their paths are one simulation, and each gets the bits that it would alone', async () => {
    const texts = range(5).flatMap((index) => [
      study(`investment { always { allocation: allocation - 0.${index} * (funding_level - 1) } }`),
      study(`funding.period: ${index + 2}\ninvestment.matching: ${index}0% cash + ${10 - index}0% gilts`),
    ]);
    const cells = (call) =>
      texts.flatMap((text) => ['MEANSHORTFALL', 'DEFAULTRISK'].map((name) => () => call(name, [text])));
    const together = await Promise.all(cells(testEngine().call).map((cell) => cell()));
    expect(tasks).toHaveBeenCalledTimes(TASKS);
    for (const [index, cell] of cells(testEngine().call).entries()) expect(await cell()).toEqual(together[index]);
    expect(new Set(together.flat(2)).size).toBe(together.length);
  });

  test('means and tails take one pass', async () => {
    await testEngine().call('STRATEGYGRID', [study(), [['mean_shortfall', 'tail_expectation']]]);
    expect(tasks).toHaveBeenCalledTimes(TASKS);
  });

  test('a tail is exact where the first paths are the worst', async () => {
    // Path p loses (2000 - p) / 4000 of a fund that meets its liability.
    const rows = range(2000).flatMap((p) => [`${p + 1},0,0`, `${p + 1},1,${(p - 1999) / 4000}`]);
    const bytes = new TextEncoder().encode(`path,year,equities\n${rows.join('\n')}`);
    const text = `scheme cashflows { cashflows: table { year, fixed; 0, 0; 1, 100 } }
      economy imported { scenarios: file("p.csv"); values: returns }
      basis { discount_rate: 0% }
      funding schedule { normal_rate: 0 }
      investment { allocation: 100%; matching: equities }
      study.horizon: 1`;
    const { call } = testEngine({ readFile: async (name) => ({ name, bytes }) });
    const [[atRisk]] = await call('STRATEGYMEASURE', [text, 'value_at_risk']);
    const [[beyond]] = await call('STRATEGYMEASURE', [text, 'tail_expectation']);
    expect(atRisk).toBeCloseTo(1899 / 4000, 12);
    expect(beyond).toBeCloseTo(1949.5 / 4000, 12);
  });

  test('economy and liabilities are reused until they change', async () => {
    const { call } = testEngine({ workers: 2 });
    await call('MEANSHORTFALL', [study()]);
    const blocks = blocksSimulated();
    await call('MEANSHORTFALL', [
      study('funding.period: 9\ninvestment.matching: cash\nscheme.funding_level: 80%'),
      0.3,
    ]);
    expect(blocksSimulated()).toBe(blocks);
    await call('MEANSHORTFALL', [study('economy.DMU: 0')]);
    expect(blocksSimulated()).toBe(2 * blocks);
  });

  test('the cache forgets what does not fit in its bytes', async () => {
    const { call } = testEngine({ cacheBytes: 8_000_000 });
    for (const [seed, allocation] of [
      [1, 0.1],
      [2, 0.1],
      [2, 0.2],
      [1, 0.2],
    ])
      await call('MEANSHORTFALL', [study(`study.seed: ${seed}`), allocation]);
    expect(blocksSimulated()).toBe(3 * Math.ceil(3100 / 256));
  });

  test('a changed file is read again', async () => {
    let amount = 100;
    const readFile = async (name) => ({ name, bytes: new TextEncoder().encode(`year,fixed\n0,${amount}\n1,0`) });
    const { call } = testEngine({ readFile });
    const liability = async () =>
      (await call('SCHEMEVALUATION', ['scheme cashflows { cashflows: file("a.csv") }\neconomy wilkie { }']))[1][3];
    expect(await liability()).toBe(100);
    amount = 250;
    expect(await liability()).toBe(250);
  });

  test("one call's fault does not fail the call merged with it", async () => {
    const { call } = testEngine();
    const text = study('investment { always { allocation: 10% / allocation } }');
    const [bad, good] = await Promise.allSettled([
      call('MEANSHORTFALL', [text, 0]),
      call('MEANSHORTFALL', [text, 0.5]),
    ]);
    expect(bad.reason.message).toMatch(/^Line 4: the rule divides by zero in year 0/);
    expect(good.value[0][0]).toBeCloseTo((await call('MEANSHORTFALL', [study(), 0.2]))[0][0], 12);
  });
});

describe('the limit on work', () => {
  const flows = range(120)
    .map((year) => `${year}, ${120 - year}, ${120 - year}`)
    .join('; ');
  const closed = `scheme cashflows { cashflows: table { year, fixed, lpi_0_5; ${flows} } }
    economy market { }
    investment.matching: liability_hedge`;
  const rules = range(40).map((year) => `when year > ${year} and funding_level > 1 { allocation: allocation * 0.99 }`);

  test.each([
    ['liabilities', closed, null, 10_000_000, 100],
    ['rules', study(`investment { ${rules.join('\n')} }`), [range(500).map((each) => each / 500)], 10_000_000, 15],
  ])('counts %s, and names a number of paths that fits', async (_, text, allocations, paths, years) => {
    const { call } = testEngine();
    const stop = new AbortController();
    const run = (count) =>
      call('MEANSHORTFALL', [text, allocations, null, years, 'study.paths', count], {
        signal: stop.signal,
        onProgress: () => stop.abort(),
      });
    const { message } = await run(paths).catch((error) => error);
    const fitting = /past the limit on work. Use at most ([\d,]+) paths/.exec(message)[1];
    await expect(run(Number(fitting.replaceAll(',', '')))).rejects.toThrow(CancelledError);
  });
});

describe('progress and cancellation', () => {
  test('progress rises to 1', async () => {
    const seen = [];
    await testEngine().call('MEANSHORTFALL', [study()], { onProgress: (done) => seen.push(done) });
    expect(seen).toEqual([0.25, 0.5, 0.75, 1]);
  });

  test('a cancelled call stops its work', async () => {
    const { call } = testEngine();
    const stop = new AbortController();
    const long = call('MEANSHORTFALL', [study('study.paths: 10m')], {
      signal: stop.signal,
      onProgress: () => stop.abort(),
    });
    await expect(long).rejects.toThrow(CancelledError);
    await call('MEANSHORTFALL', [study()]);
    expect(tasks.mock.calls.length).toBeLessThanOrEqual(TASKS + 4);
  });

  test('cancelling one call leaves another that shares its work, even one that came later', async () => {
    const { call } = testEngine();
    const stop = new AbortController();
    let replacement;
    const onProgress = (done) => (done < 0.5 ? (replacement = call('MEANSHORTFALL', [study()])) : stop.abort());
    await expect(call('MEANSHORTFALL', [study()], { signal: stop.signal, onProgress })).rejects.toThrow(CancelledError);
    expect(await replacement).toEqual(await testEngine().call('MEANSHORTFALL', [study()]));
  });

  test('closing the engine settles its calls', async () => {
    const engine = testEngine();
    await expect(
      engine.call('MEANSHORTFALL', [study('study.paths: 10m')], { onProgress: () => engine.close() }),
    ).rejects.toThrow(CancelledError);
  });
});

describe('a worker that dies', () => {
  const dying = (deaths) =>
    jest.fn(() => {
      const worker = localWorker();
      if (deaths-- > 0) worker.kill();
      return worker;
    });

  test('is replaced, and its work is redone', async () => {
    const spawn = dying(1);
    expect(await testEngine({ spawn }).call('MEANSHORTFALL', [study()])).toEqual(
      await testEngine().call('MEANSHORTFALL', [study()]),
    );
    expect(spawn).toHaveBeenCalledTimes(2);
  });

  test('twice fails the call with a message, and not the next call', async () => {
    const { call } = testEngine({ spawn: dying(2) });
    await expect(call('MEANSHORTFALL', [study()])).rejects.toThrow(/worker stopped.*killed by the test.*Try again/);
    expect((await call('MEANSHORTFALL', [study()]))[0][0]).toBeGreaterThan(0);
  });

  test('before it starts fails the call too', async () => {
    const spawn = () => {
      throw new Error('no threads left');
    };
    await expect(testEngine({ spawn }).call('MEANSHORTFALL', [study()])).rejects.toThrow(/no threads left/);
  });
});

test('a core is left free where there are more than two', () => {
  expect([1, 2, 3, 4, 8, 64].map(defaultWorkers)).toEqual([1, 2, 2, 3, 7, 8]);
});
