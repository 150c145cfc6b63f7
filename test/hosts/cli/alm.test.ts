// The built command, as a user runs it.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import caseStudy from '../../../dsl/examples/case_study.alm';
import { alm, builtFolder } from '../../support/built';
import { scratchFolder } from '../../support/scratch';

const SMALL = 'scheme final_salary { }\neconomy wilkie { }\nstudy { paths: 200 }\n';

const folder = scratchFolder({
  'study.alm': SMALL,
  'members.alm':
    'scheme members { members: table {\nname,sex,age,pension\nQuillfeather\x1b[2J,M,70,73191\n} }\neconomy market { }\nstudy { paths: 64; horizon: 3 }',
  'controls.alm': `${SMALL}\x1b[2J\u202e: 1`,
  'faulty.alm':
    'scheme final_salary { }\r\neconomy wilkie { }\r\nfunding spread {\r\n\tperod: 3\r\n}\r\ninvestment { allocation: 60 }',
  'client/study.alm':
    'scheme final_salary { mortality: file("tables\\life.csv") }\neconomy wilkie { }\nstudy { paths: 200 }',
  'client/tables/life.csv': readFileSync(
    path.join(__dirname, '../../../src/inputs/mortality/ons-uk-2022-2024-male.csv'),
  ),
});
const run = (...args: string[]) => alm(args, folder);
const read = (name: string) => readFileSync(path.join(folder, name), 'utf8');
const start = (...args: string[]) =>
  spawn(process.execPath, [path.join(builtFolder('node'), 'alm.js'), ...args], { cwd: folder });

test('call prints one result in three forms, and takes negative numbers', () => {
  const call = ['call', 'meanshortfall', 'study.alm', '60%', '_', '15', 'economy.DMU'];
  const json = run(...call, '-1%', '--json', '--workers', '2');
  expect(json).toEqual({ status: 0, stdout: expect.stringMatching(/^\[\[0\.\d+\]\]\n$/), stderr: '' });
  const number = `${JSON.parse(json.stdout)[0][0]}\n`;
  expect(run(...call, '-0.01', '--workers', '1').stdout).toBe(number);
  expect(run('call', '--csv', ...call.slice(1), '-1e-2').stdout).toBe(number);
  expect(run(...call, '1%').stdout).not.toBe(number);
});

test.each(['study.alm', SMALL])('call says the warnings of %j beside its result', (scenario) => {
  expect(run('call', 'MEANSHORTFALL', scenario, '_', '_', '3', 'scheme.funding_level', '9%', '--json')).toEqual({
    status: 0,
    stdout: expect.stringMatching(/^\[\[[\d.]+\]\]\n$/),
    stderr: expect.stringMatching(/warning: .*funding_level is 9%, which is outside the usual/),
  });
});

test('check goes through every file, and points at each mistake', () => {
  const { status, stdout, stderr } = run('check', 'faulty.alm', 'none.alm', 'study.alm');
  expect([status, stdout]).toEqual([1, 'study.alm: OK\n']);
  expect(stderr).toMatch(
    /^faulty\.alm:4:2: error: .*period.* \[unknown_setting\]\n {2}4 \| \tperod: 3\n {4}\| \t\^{5}\n {2}Write period\./,
  );
  expect(stderr).toMatch(/faulty\.alm:6:26: error: .*did you mean 60%\?/);
  expect(stderr).toContain('Cannot read none.alm');
});

test('run applies its settings, prints the study and writes both files', () => {
  const { status, stdout } = run(
    'run',
    'study.alm',
    '--set',
    'study.paths=123',
    '--set',
    'funding.period=12',
    '--report',
    'r.html',
    '--xlsx',
    'r.xlsx',
  );
  expect([status, stdout]).toEqual([0, expect.stringMatching(/efficient region/i)]);
  expect(stdout).toContain('123');
  expect(read('r.html')).toMatch(/^<!doctype html>.*<svg.*funding\.period: 12/is);
  expect(read('r.xlsx')).toMatch(/^PK/);
});

test("a report holds the members' rows only with --member-rows, and their names never", () => {
  expect(run('run', 'members.alm', '--report', 'without.html').status).toBe(0);
  expect(read('without.html')).not.toMatch(/Quillfeather|73191/);
  expect(run('run', 'members.alm', '--report', 'with.html', '--member-rows').stdout).not.toContain('73191');
  expect(read('with.html')).toContain('M,70,73191');
  expect(read('with.html')).not.toContain('Quillfeather');
});

test.each([
  ['check', 'controls.alm'],
  ['check', 'lost\x1b[2J.alm'],
  ['run', 'study.alm', '--\x1b[2J'],
  ['call', 'SCENARIOAUDIT', 'members.alm', '--csv'],
])('control characters reach the terminal as escapes: %#', (...args) => {
  const { stdout, stderr } = run(...args);
  expect(stdout + stderr).toContain('\\u001b');
  expect(stdout + stderr).not.toMatch(/[^\P{Cc}\n]|\u202e/u);
});

test('a table is found beside its scenario, and is never written over', () => {
  const table = read('client/tables/life.csv');
  const { status, stderr } = run('export', 'client/study.alm', '--out', 'client/tables/life.csv');
  expect([status, stderr]).toEqual([1, expect.stringContaining('would replace the input')]);
  expect(read('client/tables/life.csv')).toBe(table);
});

test('exported paths, imported again, give the same result', () => {
  expect(run('export', 'study.alm', '--out', 'paths.csv').status).toBe(0);
  const imported = SMALL.replace('wilkie { }', 'imported { values: returns; scenarios: file("paths.csv") }');
  const [before, after] = [SMALL, imported].map((scenario) => run('call', 'MEANSHORTFALL', scenario));
  expect([after.stderr, Number(after.stdout)]).toEqual(['', expect.closeTo(Number(before.stdout), 12)]);
});

test('examples and functions are listed and shown', () => {
  expect(run('examples').stdout).toMatch(/^case_study +\w/);
  expect(run('examples', 'case_study').stdout).toBe(caseStudy);
  expect(run('functions').stdout).toMatch(/^ +EFFICIENTREGION +\w/m);
  expect(run('functions', 'meanshortfall').stdout).toContain(
    'MEANSHORTFALL(scenario, [allocation], [normal_rate], [horizon], …)',
  );
});

test.each([
  [2, [], 'Usage'],
  [2, ['rum'], 'Did you mean run?'],
  [2, ['run', 'study.alm', '--workers', '0'], 'from 1 to 64'],
  [2, ['run', 'study.alm', '--set', 'period'], 'funding.period=12'],
  [2, ['run', 'study.alm', '--member-rows'], 'Add --report or --xlsx'],
  [2, ['call', 'MEANSHORTFAL'], 'did you mean MEANSHORTFALL?'],
  [2, ['call', 'MEANSHORTFALL', 'study.alm', '--jsno'], 'no option --jsno'],
  [1, ['call', 'MEANSHORTFALL', 'faulty.alm'], 'faulty.alm:4:2'],
  [1, ['call', 'MEANSHORTFALL', 'study.alm', '60'], 'did you mean 60%?'],
  [1, ['run', 'study.alm', '--set', 'study.paths=1e9'], 'paths'],
  [1, ['run', 'study.alm', '--report', 'none/r.html'], 'folder does not exist'],
])('the status is %d for %j, with a message and no stack trace', (status, args, message) => {
  const outcome = run(...args);
  expect(outcome).toEqual({ status, stdout: '', stderr: expect.stringContaining(message) });
  expect(outcome.stderr).not.toMatch(/^\s+at /m);
});

test('a closed pipe is no fault', async () => {
  const child = start('functions');
  child.stdout.destroy();
  const [stderr, [status]] = await Promise.all([child.stderr.toArray(), once(child, 'exit')]);
  expect([status, stderr]).toEqual([0, []]);
});

// Windows cannot send Ctrl-C to one process.
if (process.platform !== 'win32') {
  test('Ctrl-C leaves no part of a file behind', async () => {
    const before = readdirSync(folder);
    const child = start('export', 'study.alm', '--set', 'study.paths=50000', '--out', 'big.csv');
    const exited = once(child, 'exit');
    while (readdirSync(folder).length === before.length && child.exitCode === null) await sleep(10);
    child.kill('SIGINT');
    expect([(await exited)[0], readdirSync(folder)]).toEqual([130, before]);
  });
}

test('call takes --set as it takes pairs, after any arguments that are left out', () => {
  const byPairs = run('call', 'MEANSHORTFALL', 'study.alm', '60%', '_', '_', 'economy.DMU', '-1%', 'study.seed', '4');
  expect(byPairs.status).toBe(0);
  expect(run('call', 'MEANSHORTFALL', 'study.alm', '60%', '--set', 'economy.DMU=-1%', '--set', 'study.seed=4')).toEqual(
    byPairs,
  );
  expect(
    run('call', 'MEANSHORTFALL', 'study.alm', '60%', '_', '_', 'economy.DMU', '-1%', '--set', 'study.seed=4'),
  ).toEqual(byPairs);
});

test('check --json gives every file its diagnostics, and quotes no line', () => {
  writeFileSync(path.join(folder, 'lost.alm'), read('members.alm').replace('\n}', '\n#Ormsby,M,71,52817\n}'));
  const { status, stdout, stderr } = run('check', '--json', 'faulty.alm', 'none.alm', 'study.alm', 'lost.alm');
  const [faulty, none, sound, lost] = JSON.parse(stdout);
  expect([status, stderr, sound]).toEqual([1, '', { file: 'study.alm', ok: true, diagnostics: [] }]);
  expect(faulty.diagnostics[0]).toEqual({
    severity: 'error',
    code: 'unknown_setting',
    line: 4,
    column: 2,
    message: expect.stringContaining('period'),
    fix: 'Write period.',
  });
  expect(none).toMatchObject({ ok: false, diagnostics: [{ message: expect.stringContaining('no such file') }] });
  expect(lost.diagnostics.map(({ code }) => code)).toContain('row_lost');
  expect(stdout).not.toMatch(/Quillfeather|Ormsby|52817|73191/);
  expect(run('check', '--json', 'study.alm').status).toBe(0);
});

test("run --json has every digit of the figures, and never a member's row", () => {
  const { sections } = JSON.parse(run('run', 'study.alm', '--json').stdout);
  const cells = sections.flatMap(({ blocks }) => blocks).flatMap(({ rows = [] }) => rows.flat());
  expect(cells).toContain(Number(run('call', 'MEANSHORTFALL', 'study.alm').stdout));

  const { stdout } = run('run', 'members.alm', '--json');
  expect(stdout).toContain('The member data has 1 row');
  expect(stdout).not.toMatch(/Quillfeather|M,70|73191,/);
  expect(run('run', 'members.alm', '--json', '--member-rows', '--report', 'rows.html').status).toBe(2);
});

test('run --watch runs again when a table or the scenario changes, and outlives a mistake', async () => {
  const write = (name, text) => writeFileSync(path.join(folder, name), text);
  const scenario =
    'scheme cashflows { cashflows: file("watched.csv"); funding_level: 90% }\neconomy market { }\nstudy { paths: 100; horizon: 2 }';
  write('watched.alm', scenario);
  const child = start('run', 'watched.alm', '--watch', '--json', '--xlsx', 'watched.xlsx', '--workers', '1');
  const results = createInterface(child.stdout)[Symbol.asyncIterator]();
  const messages = createInterface(child.stderr)[Symbol.asyncIterator]();
  const untilIdle = async () => {
    const { value, done } = await messages.next();
    return done || value.startsWith('Watching') ? '' : `${value}\n${await untilIdle()}`;
  };
  try {
    expect(await untilIdle()).toContain('Cannot read watched.csv');
    write('watched.csv', 'year,fixed\n0,100\n1,90\n2,80\n');
    expect(await untilIdle()).toContain('Wrote watched.xlsx');
    const first = (await results.next()).value;

    write('watched.alm', `${scenario}\nfunding { perod: 3 }`);
    expect(await untilIdle()).toMatch(/unknown_setting.*watched\.xlsx was not updated/s);
    write('watched.alm', scenario.replace('90%', '80%'));
    const second = (await results.next()).value;
    expect(second).not.toBe(first);
    expect(`${second}\n`).toBe(run('run', 'watched.alm', '--json').stdout);
  } finally {
    child.kill();
  }
});
