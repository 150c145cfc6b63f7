import { readFileSync } from 'node:fs';
import { printScenario, readScenario } from '../../../dsl';
import { parseAddress } from '../../../src/presentation/workbook/address';
import { chooseFile, download } from '../../../src/hosts/workbench/files';
import { openScenario, saveScenario } from '../../../src/hosts/workbench/scenario-files';
import { MemoryWorkbook } from '../../support/memory-workbook';

jest.mock('../../../src/hosts/workbench/files');

async function open(content, name = 'study.alm') {
  const workbook = new MemoryWorkbook();
  chooseFile.mockResolvedValue(new File([content], name));
  await openScenario(workbook);
  return workbook;
}

async function saved(workbook) {
  await saveScenario(workbook);
  return download.mock.lastCall;
}

test('a file from Notepad comes back as the same scenario, with its numbers in cells meanwhile', async () => {
  const text = readFileSync('dsl/examples/case_study.alm', 'utf8');
  const workbook = await open(Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le'));
  expect(workbook.plans.get('study').blocks.flatMap(({ rows }) => rows)).toContainEqual(['  normal_rate:', 0.15, null]);
  const [name, result] = await saved(workbook);
  const settings = (given) => printScenario(readScenario(given).scenario, () => '');
  expect([name, settings(result)]).toEqual(['study.alm', settings(text)]);
  expect(result).toContain('normal_rate: 15%');
});

test('a table with decimal commas keeps its lines whole', async () => {
  const text = 'scheme cashflows {\n  cashflows: table {\n    year;fixed\n    1;1,5\n    2;2,25\n  }\n}\n';
  expect((await saved(await open(text)))[1]).toBe(text);
});

test.each([
  [' \n', 'holds no scenario'],
  ['#\n'.repeat(20_001), '20,000 lines'],
  ['#'.repeat(2_000_001), '2 MB'],
])('a file that cannot be used is refused (%#)', async (content, message) => {
  await expect(open(content)).rejects.toThrow(message);
});

test('a scenario with an error in a cell is not saved', async () => {
  const workbook = await open('study {\n  horizon: 15\n}');
  const { row } = await workbook.marked('scenario');
  await workbook.select(parseAddress('study!A1'));
  workbook.put(`B${row + 2}`, { value: { error: '#REF!' }, formula: '=#REF!' });
  await expect(saveScenario(workbook)).rejects.toThrow(`B${row + 2} shows #REF!`);
});
