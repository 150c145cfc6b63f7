// The tarball, installed outside the checkout as a user installs it.
import { execSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { builtFolder } from './support/built';
import { startEditor } from './support/editor';
import { scratchFolder } from './support/scratch';

const root = path.join(__dirname, '..');
const SCENARIO = JSON.stringify('scheme final_salary { }; economy wilkie { }; study { paths: 200 }');

const project = scratchFolder({
  'package.json': '{ "private": true }',
  'study.alm': JSON.parse(SCENARIO),
  // It is never closed, and must still let the process end.
  'imported.mjs': `
    import { openEngine } from 'pension-alm';
    console.log(JSON.stringify(await openEngine({ workers: 2 }).call('MEANSHORTFALL', [${SCENARIO}])));`,
  'required.cjs': `
    const library = require('pension-alm');
    const engine = library.openEngine();
    const controller = new AbortController();
    const cancelled = engine.call('MEANSHORTFALL', [${SCENARIO}], { signal: controller.signal });
    controller.abort();
    Promise.allSettled([engine.call('MEANSHORTFALL', ['scheme']), cancelled]).then(([faulty, stopped]) => {
      console.log(Object.keys(library).sort().join(), faulty.reason instanceof library.InputError, stopped.reason instanceof library.CancelledError);
      engine.close();
    });`,
  'typed.mts': `
    import { type Diagnostic, InputError, openEngine, type Result } from 'pension-alm';
    export const rows: Result = await openEngine().call('MEANSHORTFALL', ['', [[0.2, 0.4]], null]);
    export const found: Diagnostic[] | undefined = new InputError('').diagnostics;
    // @ts-expect-error: workers is a number
    openEngine({ workers: 'two' });`,
});
const shell = (command: string, cwd = project) =>
  execSync(command, { cwd, encoding: 'utf8', stdio: 'pipe', timeout: 50_000 });

beforeAll(() => {
  // Packing the checkout itself would rebuild dist under the other tests, so a copy is packed without that step.
  const manifest = JSON.parse(readFileSync(path.join(root, 'package.json'), 'utf8'));
  const copy = scratchFolder({ 'package.json': JSON.stringify({ ...manifest, scripts: {} }) });
  const wanted = readdirSync(root).filter(
    (name) => !['.git', 'build', 'dist', 'node_modules', 'package.json'].includes(name),
  );
  for (const name of wanted) cpSync(path.join(root, name), path.join(copy, name), { recursive: true });
  cpSync(builtFolder('node'), path.join(copy, 'dist'), { recursive: true });
  const tarball = shell('npm pack --silent', copy).trim();
  shell(`npm install --offline --no-audit --no-fund "${path.join(copy, tarball)}"`);
});

test('it holds only what users need, with its licences, and brings no other package', () => {
  const modules = path.join(project, 'node_modules');
  expect(readdirSync(modules).filter((name) => !name.startsWith('.'))).toEqual(['pension-alm']);
  expect(readdirSync(path.join(modules, 'pension-alm')).sort()).toEqual([
    'LICENSE',
    'NOTICE',
    'README.md',
    'dist',
    'docs',
    'package.json',
  ]);
  const notices = readFileSync(path.join(modules, 'pension-alm/dist/NOTICES.txt'), 'utf8');
  for (const credit of [
    'Open Government Licence',
    'Ngwira (2004)',
    'chevrotain',
    'commander',
    '@observablehq/plot',
    '@stdlib/math-base-special-exp',
  ]) {
    expect(notices).toContain(credit);
  }
});

test('its bill of materials names the bundled libraries, in their installed versions, and no build tool', () => {
  const { components } = JSON.parse(
    readFileSync(path.join(project, 'node_modules/pension-alm/dist/sbom.cdx.json'), 'utf8'),
  );
  const { packages } = JSON.parse(readFileSync(path.join(root, 'package-lock.json'), 'utf8'));
  const addresses = components.map(({ purl }) => decodeURIComponent(purl));
  for (const name of ['commander', 'vscode-languageserver', '@observablehq/plot'])
    expect(addresses).toContain(`pkg:npm/${name}@${packages[`node_modules/${name}`].version}`);
  expect(addresses.filter((address) => /\/(webpack|jest|typescript)@/.test(address))).toEqual([]);
});

test('the installed command writes a report and serves an editor', async () => {
  shell('npm exec --offline --no -- alm run study.alm --report report.html');
  expect(readFileSync(path.join(project, 'report.html'), 'utf8')).toContain('<svg');
  const editor = await startEditor(path.join(project, 'node_modules/pension-alm/dist'));
  const file = await editor.open(path.join(project, 'study.alm'), `${JSON.parse(SCENARIO)}; funding { perod: 3 }`);
  expect(file.diagnostics.map(({ code }) => code)).toEqual(['unknown_setting']);
  expect(await editor.stop()).toBe(0);
});

test('the command and the imported library agree, and an idle engine lets the process end', () => {
  expect(shell('node imported.mjs')).toBe(
    shell(`npm exec --offline --no -- alm call MEANSHORTFALL ${SCENARIO} --json`),
  );
});

test('the library can be required, and its errors told apart', () => {
  expect(shell('node required.cjs').trim()).toBe('CancelledError,InputError,openEngine true true');
});

test('the library has its types', () => {
  expect(
    shell(
      `node "${require.resolve('typescript/bin/tsc')}" --noEmit --strict --module nodenext --skipDefaultLibCheck typed.mts`,
    ),
  ).toBe('');
});
