// npm run bench -- [grid] [closed] [rules] [sobol] [scale] [excel] [formulas] [schemes]
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import path from 'node:path';
import { analyticFunctions } from '../../src/functions/analytic';
import { browserPath } from '../support/browser';
import { builtFolder } from '../support/built';
import { parseFormula } from '../support/formula';
import { throughExcelRuntime } from './excel';
import * as inputs from './inputs';
import { native, numpy } from './peers';

const ROUNDS = 5;
const folder = mkdtempSync(path.join(tmpdir(), 'alm-bench-'));
const env = { ...process.env, ALM_LIBRARY: path.join(builtFolder('node'), 'index.js') };
const ours = (...args) =>
  JSON.parse(
    execFileSync(process.execPath, [path.join(__dirname, 'cases.cjs'), ...args.map(String)], { env, encoding: 'utf8' }),
  );

const time = (seconds) =>
  seconds < 1 ? `${(1000 * seconds).toFixed(seconds < 0.01 ? 1 : 0)} ms` : `${seconds.toFixed(2)} s`;
const cost = ({ seconds, megabytes }) => time(seconds) + (megabytes ? `, ${megabytes.toFixed(0)} MB` : '');
const times = (ratio) => `${ratio.toFixed(1)} times`;

function report(what, figure, target = '', met = true) {
  console.log(`${what.padEnd(50)} ${figure.padEnd(44)} ${target && `${met ? 'met' : 'MISSED'}: ${target}`}`.trimEnd());
  if (!met) process.exitCode = 1;
}

/** Shared machines change speed from second to second, so rivals take turns, and each keeps its median round. */
async function inTurns(rivals) {
  const rounds = Object.fromEntries(Object.keys(rivals).map((name) => [name, []]));
  for (let round = 0; round < ROUNDS; round++)
    for (const [name, run] of Object.entries(rivals)) rounds[name].push(await run());
  return Object.fromEntries(
    Object.entries(rounds).map(([name, runs]) => [name, runs.sort((a, b) => a?.seconds - b?.seconds)[ROUNDS >> 1]]),
  );
}

async function grid() {
  const { one, two, ...peers } = await inTurns({
    one: () => ours('grid', 1),
    NumPy: numpy,
    two: () => ours('grid', 2),
    'C, baseline SIMD': () => native(folder, []),
    'C, full width': () => native(folder, ['-march=native']),
  });
  report('Ours, one worker', `${cost(one)}; first call ${time(one.first)}`);
  report('Ours, two workers', `${cost(two)}; first call ${time(two.first)}`);
  report('Ours, one worker, only the period changed', time(ours('period', 1).seconds));
  compare(peers, one, two, { NumPy: [3, 5] });
}

/** `targets` are, by peer, our least speed over its on one worker and on two. */
function compare(peers, one, two, targets) {
  for (const [name, peer] of Object.entries(peers)) {
    if (!peer) {
      report(name, 'NOT INSTALLED, so not compared');
      continue;
    }
    // Each has its own random numbers, so the difference has about √2 of our standard error.
    const gap = Math.max(
      ...peer.checked.map((value, index) => Math.abs(value - one.checked[index]) / (Math.SQRT2 * one.errors[index])),
    );
    report(name, `${cost(peer)}; ${gap.toFixed(1)} standard errors from ours`, 'agrees within 4', gap <= 4);
    [one, two].forEach((run, index) => {
      const [ratio, least] = [peer.seconds / run.seconds, targets[name]?.[index]];
      const label = `  our speed over its, ${['one worker', 'two workers'][index]}`;
      report(label, times(ratio), ...(least ? [`at least ${least}`, ratio >= least] : []));
    });
  }
}

async function closed() {
  const { one, two, options, ...peers } = await inTurns({
    one: () => ours('closed', 1),
    NumPy: () => numpy('closed.py'),
    two: () => ours('closed', 2),
    options: () => ours('closed', 1, 'format: 2'),
    'C, baseline SIMD': () => native(folder, [], 'closed.c'),
    'C, full width': () => native(folder, ['-march=native'], 'closed.c'),
  });
  report('The closed scheme, one worker', `${cost(one)}; first call ${time(one.first)}`);
  report('The closed scheme, two workers', `${cost(two)}; first call ${time(two.first)}`);
  compare(peers, one, two, { NumPy: [3], 'C, baseline SIMD': [1], 'C, full width': [undefined, 1] });
  const ratio = options.seconds / one.seconds;
  report(
    'In format 2, with option values',
    `${time(options.seconds)}, ${times(ratio)} format 1`,
    'at most 1.5',
    ratio <= 1.5,
  );
}

function sobol() {
  ours('sobol', 2).measures.forEach(({ name, gain, match }, index) => {
    const least = [2.5, 8][index];
    report(`Sobol's cut in variance, ${name}`, times(gain), `at least ${least}`, gain >= least);
    report('  its standard error over its spread', match.toFixed(2), 'within 0.15 of 1', Math.abs(match - 1) <= 0.15);
  });
}

async function rules() {
  const ruled = {
    'An investment rule (DS1)':
      'investment { always { allocation: allocation - 0.5 * (funding_level - initial_funding_level) } }',
    'A trigger': 'investment { once funding_level >= 110% { allocation: 10% } }',
    'A funding rule': 'funding spread { when funding_level < 90% and year >= 3 { period: 1 } }',
  };
  const rivals = Object.entries(ruled).map(([name, section]) => [name, () => ours('grid', 1, section)]);
  const { plain, tail, ...runs } = await inTurns({
    plain: () => ours('grid', 1),
    tail: () => ours('tail', 1),
    ...Object.fromEntries(rivals),
  });
  for (const [name, run] of Object.entries(runs)) {
    report(
      name,
      `${time(run.seconds)}, ${times(run.seconds / plain.seconds)} the plain grid`,
      'at most 2',
      run.seconds <= 2 * plain.seconds,
    );
  }
  const ratio = tail.seconds / plain.seconds;
  report('A tail measure', `${time(tail.seconds)}, ${times(ratio)} the plain grid`, 'at most 1.5', ratio <= 1.5);
  report('One of 40 candidates with a rule, loading included', time(ours('candidates', 1).seconds));
}

function scale() {
  const [small, large, percentiles] = [ours('paths', 2, 1e5), ours('paths', 2, 1e6), ours('percentiles', 2)];
  report('The grid at 100,000 paths, two workers', cost(small));
  report('The grid at 1,000,000 paths', cost(large), 'under 400 MB', large.megabytes < 400);
  report(
    '  its time over that of 100,000',
    times(large.seconds / small.seconds),
    'at most 11',
    large.seconds <= 11 * small.seconds,
  );
  const million = ours('closedMillion', 2);
  report('The closed scheme at 1,000,000 paths', cost(million), 'under 400 MB', million.megabytes < 400);
  report('FUNDPROJECTION at 1,000,000 paths', cost(percentiles), 'under 400 MB', percentiles.megabytes < 400);
}

async function excel() {
  if (!browserPath) return report("Microsoft's runtime", 'NO BROWSER INSTALLED, so not measured');
  const { spilled, cells, repeated, longTasks } = await throughExcelRuntime();
  report("One spilled grid, through Microsoft's runtime", time(spilled / 1000));
  report(
    '357 separate cells',
    `${time(cells / 1000)}, ${times(cells / spilled)} the spilled grid`,
    'at most 2',
    cells <= 2 * spilled,
  );
  report('A repeated call', time(repeated / 1000), 'under 5 ms', repeated < 5);
  report(
    'Tasks of 50 ms or more on the main thread',
    longTasks.map((task) => time(task / 1000)).join(', ') || 'none',
    'none',
    longTasks.length === 0,
  );
}

function formulas() {
  const calls = Object.fromEntries(analyticFunctions.map(({ name, example }) => [name, parseFormula(example)]));
  writeFileSync(path.join(folder, 'formulas.json'), JSON.stringify({ ...calls, frontier: inputs.frontier(50) }));
  const { frontier, ...usual } = ours('formulas', 1, path.join(folder, 'formulas.json')).seconds;
  const [slowest, seconds] = Object.entries(usual).sort((a, b) => b[1] - a[1])[0];
  report(
    `The slowest of ${analyticFunctions.length} closed-form functions`,
    `${time(seconds)} (${slowest})`,
    'under 100 ms',
    seconds < 0.1,
  );
  report('A frontier of 50 assets', time(frontier), 'under 1 s', frontier < 1);
}

function schemes() {
  const sizes = [
    ['100 years of cash flows, 10,000 paths, 30 years', inputs.cashflows, 10_000, 2],
    ['100,000 members', inputs.members, 100_000, 3],
    ['An import of 10,000 paths x 50 years x 6 series', inputs.imported, 10_000, 5, 500],
  ];
  for (const [name, write, size, seconds, megabytes] of sizes) {
    const [tenth, whole] = [size / 10, size].map((each) => ours('file', 2, write(folder, each)));
    const met = whole.seconds < seconds && !(whole.megabytes >= megabytes);
    report(name, cost(whole), `under ${seconds} s${megabytes ? ` and ${megabytes} MB` : ''}`, met);
    report(
      '  its time over that of a tenth of the input',
      times(whole.seconds / tenth.seconds),
      'at most 11',
      whole.seconds <= 11 * tenth.seconds,
    );
  }
}

async function main(chosen) {
  console.log(
    `${cpus().length} x ${cpus()[0].model}, Node ${process.version}. The grid is 21 x 17, over 15 years and 10,000 paths.\n`,
  );
  for (const [name, part] of Object.entries({ grid, closed, rules, sobol, scale, excel, formulas, schemes })) {
    if (chosen.length === 0 || chosen.includes(name)) await part();
  }
}

main(process.argv.slice(2)).finally(() => rmSync(folder, { recursive: true }));
