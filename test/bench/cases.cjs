// One case of the benchmark, on the built library, in a process of its own so that its peak memory is its own.
// Usage: node cases.cjs NAME WORKERS [ARGUMENT]. It prints one line of JSON.
const { readFileSync } = require('node:fs');
const { openEngine } = require(process.env.ALM_LIBRARY);

const [name, workers, argument] = process.argv.slice(2);
const engine = openEngine({ workers: Number(workers) });
const caseStudy = readFileSync(`${__dirname}/../../dsl/examples/case_study.alm`, 'utf8');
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

const cases = {
  /** Each run has a new seed, so nothing is cached. The argument replaces a section. */
  async grid() {
    const [scenario, ...pairs] = argument
      ? [`${caseStudy}\nvariant ruled { ${argument} }`, 'variant', 'ruled']
      : [caseStudy];
    const timing = await repeated(21, (run) => grid(scenario, ...pairs, 'study.seed', run + 2));
    const summary = await engine.call('STRATEGYSUMMARY', [caseStudy, 0.6, 0.14]);
    return {
      ...timing,
      at_60_14: summary.slice(1, 4).map((row) => row[1]),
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
