// One case of the benchmark, on the built library, in a process of its own so that its peak memory is its own.
// Usage: node cases.cjs NAME WORKERS [ARGUMENT]. It prints one line of JSON.
const { readFileSync } = require('node:fs');
const { openEngine } = require(process.env.ALM_LIBRARY);

const [name, workers, argument] = process.argv.slice(2);
const engine = openEngine({ workers: Number(workers) });
const caseStudy = readFileSync(`${__dirname}/../../dsl/examples/case_study.alm`, 'utf8');
const closedScheme = readFileSync(`${__dirname}/closed.alm`, 'utf8');
const file = () => ({ name: argument, bytes: readFileSync(argument) });

async function timed(work) {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

/** The first run starts the threads and compiles the code, so it is reported apart from the median of the rest. */
async function repeated(runs, work) {
  const times = [];
  for (let run = 0; run <= runs; run++) times.push(await timed(() => work(run)));
  const [first, ...rest] = times;
  return { first, seconds: rest.sort((a, b) => a - b)[runs >> 1] };
}

const grid = (scenario, ...pairs) => engine.call('STRATEGYGRID', [scenario, null, null, ...pairs]);

const closedMeasures = ['mean_shortfall', 'tail_expectation'];
const closedGrid = (scenario, ...pairs) => engine.call('STRATEGYGRID', [scenario, [closedMeasures], null, ...pairs]);
const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;

const cases = {
  /** The argument goes before the scenario. */
  async closed() {
    const scenario = `${argument ?? ''}\n${closedScheme}`;
    const timing = await repeated(9, (run) => closedGrid(scenario, 'study.seed', run + 2));
    const summary = await engine.call('STRATEGYSUMMARY', [scenario]);
    const rows = closedMeasures.map((measure) => summary.find((row) => row[0] === measure));
    return { ...timing, checked: rows.map((row) => row[1]), errors: rows.map((row) => row[2]) };
  },
  closedMillion: async () => ({ seconds: await timed(() => closedGrid(closedScheme, 'study.paths', 1e6)) }),
  tail: () =>
    repeated(21, (run) => engine.call('STRATEGYGRID', [caseStudy, 'tail_expectation', null, 'study.seed', run + 2])),
  /** Forty studies at a time that differ in a number in a rule, as a search's candidates do. */
  async candidates() {
    const rule = 'always { allocation: allocation - response * (funding_level - initial_funding_level) }';
    const scenario = `let response = 1\n${caseStudy}\nvariant ruled { investment { ${rule} } }`;
    const candidate = (response) =>
      engine.call('MEANSHORTFALL', [scenario, null, null, null, 'variant', 'ruled', 'response', response]);
    const { seconds } = await repeated(21, (run) =>
      Promise.all(Array.from({ length: 40 }, (_, index) => candidate((index + 1) / 41 + run / 1000))),
    );
    return { seconds: seconds / 40 };
  },
  /** By measure: the variance of plain sampling over Sobol's, and Sobol's standard error over its spread. */
  async sobol() {
    const summary = (...pairs) => engine.call('STRATEGYSUMMARY', [caseStudy, null, null, null, ...pairs]);
    const [paths, runs] = [8192, []];
    const plain = await summary('study.paths', 20 * paths);
    for (let seed = 1; seed <= 400; seed++)
      runs.push(await summary('study.paths', paths, 'study.sampling', 'sobol', 'study.seed', seed));
    const measures = [1, 2].map((row) => {
      const centre = mean(runs.map((run) => run[row][1]));
      const variance = mean(runs.map((run) => (run[row][1] - centre) ** 2));
      const reported = mean(runs.map((run) => run[row][2] ** 2));
      return { name: plain[row][0], gain: (20 * plain[row][2] ** 2) / variance, match: Math.sqrt(reported / variance) };
    });
    return { measures };
  },
  /** Each run has a new seed, so nothing is cached. The argument replaces a section. */
  async grid() {
    const [scenario, ...pairs] = argument
      ? [`${caseStudy}\nvariant ruled { ${argument} }`, 'variant', 'ruled']
      : [caseStudy];
    const timing = await repeated(21, (run) => grid(scenario, ...pairs, 'study.seed', run + 2));
    const summary = await engine.call('STRATEGYSUMMARY', [caseStudy, 0.6, 0.14]);
    return {
      ...timing,
      checked: summary.slice(1, 4).map((row) => row[1]),
      errors: summary.slice(1, 4).map((row) => row[2]),
    };
  },
  period: () => repeated(21, (run) => grid(caseStudy, 'funding.period', run + 2)),
  async paths() {
    await grid(caseStudy);
    return repeated(3, (run) => grid(caseStudy, 'study.paths', Number(argument), 'study.seed', run + 2));
  },
  async percentiles() {
    return { seconds: await timed(() => engine.call('FUNDPROJECTION', [caseStudy, null, null, 'study.paths', 1e6])) };
  },
  async file() {
    return { seconds: await timed(() => engine.call('JOURNEYPLAN', [file()])) };
  },
  /** Each formula's median of five, with an engine that has not seen it. */
  async formulas() {
    const seconds = {};
    for (const [label, { name, args }] of Object.entries(JSON.parse(readFileSync(argument, 'utf8')))) {
      seconds[label] = (await repeated(5, () => openEngine({ workers: 1 }).call(name, args))).seconds;
    }
    return { seconds };
  },
};

cases[name]().then((result) =>
  console.log(JSON.stringify({ ...result, megabytes: process.resourceUsage().maxRSS / 1024 })),
);
