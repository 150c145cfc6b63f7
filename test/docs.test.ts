// Runs every example in the manual, page by page and in order.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import caseStudy from '../dsl/examples/case_study.alm';
import { catalogue } from '../src/functions/catalogue';
import { alm } from './support/built';
import { testEngine } from './support/engine';
import { parseFormula, withPaths } from './support/formula';
import { scratchFolder } from './support/scratch';

const root = path.join(__dirname, '..');
const pages = [
  'README.md',
  'CONTRIBUTING.md',
  ...readdirSync(path.join(root, 'docs'), { recursive: true }).map((name) => path.join('docs', name)),
]
  .filter((name) => name.endsWith('.md'))
  .map((name) => ({ name, text: readFileSync(path.join(root, name), 'utf8') }));

let folder;
const engine = testEngine({ readFile: async (name) => ({ name, bytes: readFileSync(path.join(folder, name)) }) });

async function calculate(formula, scenario) {
  const { name, args } = parseFormula(formula, (range) => (range === 'A1:A40' ? scenario : undefined));
  const result = await engine.call(
    name,
    withPaths(
      catalogue.find((each) => each.name === name),
      args,
      200,
    ),
  );
  expect(result.flat().filter((cell) => cell.error).length).toBeLessThan(result.flat().length / 2);
  return result;
}

function runCommand(line) {
  const [command, file] = line.split(' > ');
  const args = command
    .match(/"[^"]*"|\S+/g)
    .slice(1)
    .map((word) => word.replace(/^"|"$/g, ''));
  const { status, stdout, stderr } = alm(args, folder);
  expect({ line, status, stderr: status === 0 ? '' : stderr }).toEqual({ line, status: 0, stderr: '' });
  if (file) writeFileSync(path.join(folder, file), stdout);
}

function runProgram(source) {
  mkdirSync(path.join(folder, 'node_modules'));
  symlinkSync(root, path.join(folder, 'node_modules/pension-alm'), 'junction');
  writeFileSync(path.join(folder, 'example.mjs'), source);
  expect(spawnSync(process.execPath, ['example.mjs'], { cwd: folder, encoding: 'utf8' })).toMatchObject({
    status: 0,
    stderr: '',
  });
}

const { scripts } = JSON.parse(readFileSync(path.join(root, 'package.json'), 'utf8'));
const blocksOf = (text) => [...text.matchAll(/^```(alm|csv|excel|sh|js)(?: (\S+))?\n(.*?)^```/gms)];

// These run the command many times over, so they are left to `npm run test:all`.
const slowTest = process.env.ALM_ALL_TESTS ? test : test['skip'];

slowTest.each(pages.filter(({ text }) => blocksOf(text).length > 0))('the examples of $name work', async ({ text }) => {
  folder = scratchFolder();
  let scenario = caseStudy;
  for (const [, language, file, body] of blocksOf(text)) {
    const lines = body.trim().split('\n');
    if (file) writeFileSync(path.join(folder, file), body);
    if (language === 'js') runProgram(body);
    if (language === 'alm') {
      scenario = body;
      // Format 2 stops at a doubt, so a scenario that loads raises none but those that it accepts.
      const { format, variants } = await engine.outline(scenario);
      expect([scenario, format]).toEqual([scenario, 2]);
      for (const variant of variants) await engine.outline(scenario, ['variant', variant]);
      await calculate('FUNDPROJECTION(A1:A40, "fund", , "study.paths", 1)', scenario);
    }
    if (language === 'excel') for (const formula of lines) await calculate(formula, scenario);
    if (language === 'sh')
      for (const line of lines) if (/^(npx )?alm /.test(line)) runCommand(line.replace(/^npx /, ''));
  }
});

test.each(catalogue)("$name's example works, and has the columns that it declares", async ({ example, columns }) => {
  const [header] = await calculate(example, caseStudy);
  expect(header).toEqual(columns ?? expect.any(Array));
});

const anchors = (text) =>
  [...text.matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w\s-]/g, '')
      .replace(/ /g, '-'),
  );

test.each(pages)('the links and npm scripts in $name exist', ({ name, text }) => {
  const broken = [...text.matchAll(/\]\((?!https:)([^)#]*)(?:#([^)]*))?\)/g)].filter(([, target, anchor]) => {
    const file = path.join(root, target ? path.join(path.dirname(name), target) : name);
    return !existsSync(file) || (anchor && !anchors(readFileSync(file, 'utf8')).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
  expect(
    [...text.matchAll(/npm run ([\w:]+)/g)].map(([, script]) => script).filter((script) => !scripts[script]),
  ).toEqual([]);
});

test('the figures in the tutorial are what its formulas give', async () => {
  const { text } = pages.find(({ name }) => name.endsWith('tutorial.md'));
  const scenario = blocksOf(text).find(([, language]) => language === 'alm')[3];
  const call = (name, ...args) => engine.call(name, args);
  const percent = (share, digits) => `${(100 * share).toFixed(digits)}%`;
  const [[before, after]] = await call('MEANSHORTFALL', caseStudy, [[0.6, 0.3]]);
  const [[own]] = await call('MEANSHORTFALL', scenario);
  const [, [, low, high]] = await call('EFFICIENTREGION', scenario, null, 'study.normal_rates', 0.15);
  const [[required]] = await call('REQUIREDCONTRIBUTION', scenario, 'mean_shortfall', 0.04, 0.6);
  const [, [allocation, rate, , , cost]] = await call('BESTSTRATEGY', scenario, 'average_contribution', [
    ['mean_shortfall', 0.04],
  ]);
  const claims = [
    `from ${percent(before, 2)} to ${percent(after, 2)}`,
    `or ${percent(own, 1)} of the fund`,
    `from about ${percent(low, 0)} to ${percent(high, 0)}`,
    `a normal rate of ${percent(required, 1)}`,
    `holds ${percent(allocation, 0)} and has a normal rate of ${percent(rate, 0)}, but pays only ${percent(cost, 1)}`,
  ];
  expect(claims.filter((claim) => !text.includes(claim))).toEqual([]);
});
