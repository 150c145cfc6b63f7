// The real npm runs a script that only prints what it was given.
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { scratchFolder } from '../support/scratch';

const launch = path.join(__dirname, '../../scripts/launch');
const cwd = scratchFolder({
  'package.json': '{"scripts":{"start":"node show.js"}}',
  'show.js': `require(${JSON.stringify(`${launch}/run`)}).main(async () => {
    const options = { workbench: { type: 'boolean' }, port: { type: 'string' } };
    console.log(JSON.stringify(require(${JSON.stringify(`${launch}/arguments`)}).readArguments({ options }).values));
  });`,
});
const outsideNpm = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^npm_/i.test(name)));
const env = { ...outsideNpm, npm_config_update_notifier: 'false' };
const run = (command: string) => spawnSync(command, { cwd, env, shell: true, encoding: 'utf8' });

test.each(['node show.js', 'node show.js --', 'npm start --silent --'])('flags arrive through "%s"', (command) => {
  const { stdout, stderr } = run(`${command} --workbench --port 4000`);
  expect([JSON.parse(stdout), stderr]).toEqual([{ workbench: true, port: '4000' }, '']);
});

test.each(['--workbench', '--port 4000', '--port=4000'])('a script stops if npm kept its flag %s', (flag) => {
  const { status, stdout, stderr } = run(`npm start --silent ${flag}`);
  expect([status, stdout]).toEqual([1, '']);
  expect(stderr).toMatch(new RegExp(`npm kept ${flag.split(/[ =]/)[0]} for itself.*"node .*show.js`));
});

test('any other flag that npm kept gets a warning', () => {
  expect(run('npm start --silent --work-bench').stderr).toContain('npm kept --work-bench for itself');
});

test('no command in the manual relies on what PowerShell drops or lacks', () => {
  const root = path.join(__dirname, '../..');
  const pages = readdirSync(path.join(root, 'docs'), { recursive: true }).map((name) => `docs/${name}`);
  const commands = ['README.md', ...pages.filter((name) => name.endsWith('.md'))].flatMap((name) => {
    const text = readFileSync(path.join(root, name), 'utf8');
    const blocks = [...text.matchAll(/^```sh\n(.*?)^```/gms)].flatMap(([, body]) => body.split('\n'));
    return [...blocks, ...(text.match(/(?<=`)(\w+=\S+ )?(npm|npx|node|alm) [^`]+/g) ?? [])];
  });
  expect(commands).toContain('npm start');
  // A flag after npm's `--`, a variable set for one command, `&&`, input from a file, or a continued line.
  expect(commands.filter((command) => /^npm .* -- (.* )?-|^\w+=| && | < |\\$/.test(command))).toEqual([]);
});
