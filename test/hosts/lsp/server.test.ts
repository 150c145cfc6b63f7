// The built server, as an editor drives it.
import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { alm, builtFolder } from '../../support/built';
import { startEditor } from '../../support/editor';
import { scratchFolder } from '../../support/scratch';

const OPEN = 'scheme final_salary { }\neconomy wilkie { }\n';
const closedOn = (table) =>
  `scheme cashflows { cashflows: file("${table}"); funding_level: 90% }\neconomy market { }\n`;

const folder = path.join(scratchFolder({ 'Société #1/notes.txt': '' }), 'Société #1');
let editor;
let opened = 0;
beforeAll(async () => (editor = await startEditor(builtFolder('node'))));
afterAll(async () => expect(await editor.stop()).toBe(0));

const open = (text) => editor.open(path.join(folder, `${opened++}.alm`), text);
const marked = (file) =>
  file.diagnostics.map(({ code, severity, range }) => [code, severity, file.document.getText(range)]);
const actionsAt = (file, range) => file.ask('codeAction', { range, context: { diagnostics: [] } });

async function fix(file, title) {
  const actions = await actionsAt(file, file.diagnostics[0].range);
  await file.edit(actions.find((action) => title.test(action.title)).edit.changes[file.document.uri]);
}

test.each([
  ['plain text', `${OPEN}funding { perod: 3 }`],
  ['CRLF', `${OPEN}funding {\n\tperod: 3\n}`.replaceAll('\n', '\r\n')],
  ['a byte-order mark', `\ufefffunding { perod: 3 }\n${OPEN}`],
  ['wide characters', `${OPEN}let a = "😀é"; funding { perod: 3 }`],
])('in %s, a mistake is marked exactly and its fix mends it', async (_, text) => {
  const file = await open(text);
  file.diagnostics = file.diagnostics.filter(({ severity }) => severity === 1);
  expect(marked(file)).toEqual([['unknown_setting', 1, 'perod']]);
  await fix(file, /^Change to period$/);
  expect(file.document.getText()).toBe(text.replace('perod', 'period'));
  expect(file.diagnostics.filter(({ severity }) => severity === 1)).toEqual([]);
});

test('a doubt that is accepted stays as a warning, and is not offered again', async () => {
  const file = await open(`format 2\n${OPEN}scheme.funding_level: 25%\n`);
  expect(marked(file)).toEqual([['implausible', 1, '25%']]);
  expect(await actionsAt(file, { start: file.past('scheme'), end: file.past('scheme') })).toEqual([]);
  await fix(file, /^Accept/);
  expect(marked(file)).toEqual([['implausible', 2, '25%']]);
  expect(await actionsAt(file, file.diagnostics[0].range)).toEqual([]);
});

test('the upgrade makes the edits of alm upgrade, and is offered unasked only on the first line', async () => {
  writeFileSync(path.join(folder, 'old.csv'), 'year,fixed\n0,100\n1,90\n2,80\n');
  const text = `# Old\n${closedOn('old.csv')}variant a { scheme.funding_level: 25% }\nformat_note: 1`;
  const file = await open(text);
  const offered = async (line) => {
    const range = { start: { line, character: 0 }, end: { line, character: 0 } };
    return file.ask('codeAction', { range, context: { diagnostics: [], triggerKind: 2 } });
  };
  expect(await offered(0)).toEqual([]);
  await file.edit([{ range: { start: file.past('25% }\n'), end: file.past('format_note: 1') }, newText: '' }]);
  expect(await offered(2)).toEqual([]);

  writeFileSync(path.join(folder, 'old.alm'), file.document.getText());
  expect(alm(['upgrade', 'old.alm'], folder).status).toBe(0);
  await file.edit((await offered(0))[0].edit.changes[file.document.uri]);
  expect(file.document.getText()).toBe(readFileSync(path.join(folder, 'old.alm'), 'utf8'));
  expect(await offered(0)).toEqual([]);
});

test("a table is read from the scenario's folder, and checked again when it is saved", async () => {
  const file = await open(closedOn('flows.csv'));
  expect(marked(file)).toEqual([['model', 1, expect.stringMatching(/^cashflows|^file/)]]);
  expect(file.diagnostics[0].message).toContain('no such file');

  const table = path.join(folder, 'flows.csv');
  const save = (text) =>
    file.after(() => {
      writeFileSync(`${table}.new`, text);
      renameSync(`${table}.new`, table);
    });
  await save('year,fixed\n0,100\n1,lots\n2,80\n');
  expect(file.diagnostics[0].message).toMatch(/flows\.csv.*lots/);
  await save('year,fixed\n0,100\n1,90\n2,80\n');
  expect(file.diagnostics.filter(({ severity }) => severity === 1)).toEqual([]);
});

(process.platform === 'win32' ? test.skip : test)("a scenario cannot read the editor's messages", async () => {
  expect((await open(closedOn('/dev/stdin'))).diagnostics[0].message).toContain('not an ordinary file');
});

test('a text with no file is checked, and closing it clears its diagnostics', async () => {
  const file = await editor.open('untitled:Untitled-1', '');
  expect(file.diagnostics[0]).toMatchObject({ code: 'missing_section', range: { start: { line: 0, character: 0 } } });
  await file.close();
  expect(file.diagnostics).toEqual([]);
  expect(await file.ask('documentSymbol')).toBeNull();
});

test('completion, hover and the outline work in a broken text', async () => {
  const file = await open('scheme members { columns members { Pay: sa } }\nfunding.pe\nstudy {\n  horizon: 3');
  const complete = async (after, wanted) =>
    (await file.ask('completion', { position: file.past(after) })).find(({ label }) => label === wanted).textEdit;
  const period = await complete('funding.pe', 'period');
  expect([file.document.getText(period.range), period.newText]).toEqual(['pe', 'period: ']);
  expect((await complete('Pay: sa', 'salary')).newText).toBe('salary');

  const { contents, range } = await file.ask('hover', { position: file.past('hori') });
  expect([file.document.getText(range), contents.value]).toEqual(['horizon', expect.stringContaining('Default: 15.')]);

  const study = (await file.ask('documentSymbol')).at(-1);
  expect(study).toMatchObject({
    name: 'study',
    range: { start: { line: 2 } },
    children: [{ name: 'horizon', detail: '3' }],
  });
});

test('formatting keeps comments and line ends, and leaves a broken text alone', async () => {
  const format = (file) => file.ask('formatting', { options: { tabSize: 2, insertSpaces: true } });
  const file = await open('study{\r\nseed:1 # why\r\n}');
  await file.edit(await format(file));
  expect(file.document.getText()).toBe('study {\r\n  seed: 1 # why\r\n}\r\n');
  expect(await format(file)).toEqual([]);
  expect(await format(await open('study{ seed:('))).toEqual([]);
});
