import { strFromU8, unzipSync } from 'fflate';
import { InputError } from '../../../src/errors';
import {
  buildReport,
  type Report,
  reportHtml,
  reportSheet,
  reportText,
  reportXlsx,
} from '../../../src/presentation/report';
import { testEngine } from '../../support/engine';
import { auditRecord, sentences } from './support';

const header = 'name,ni_number,sex,date_of_birth,pension';
const rows = Array.from({ length: 10 }, (_, row) => `Quillfeather,QQ12345${row}C,M,1956-03-1${row},${73_191 + row}`);
const csv = [header, ...rows].join('\n');
const ignored = /Quillfeather|QQ12345|patsy/i;
const personal = /Quillfeather|QQ12345|patsy|1956-03|73,?19\d/i;

const files: Record<string, string> = {
  '/home/patsy/staff.csv': csv,
  '/home/patsy/titled.csv': `Prepared for Quillfeather QQ123450C\n${csv}`,
  '/home/patsy/faulty.csv': `${csv}\nQuillfeather,QQ123450C,Quillfeather,1956-03-10,73191`,
  'members.csv': csv,
};
const file = (name: string) => ({ name, bytes: new TextEncoder().encode(files[name]) });
const engine = testEngine({
  async readFile(path: string) {
    if (!files[path]) throw new InputError(`Cannot read ${path}.`);
    return file(path);
  },
});

const scenarioWith = (members: string) => `scheme members {
  valuation_date: 2026-03-31
  funding_level: 90%
  ${members && `members: ${members}`}
}
economy market { }
study { paths: 64; horizon: 3; allocations: [20%, 80%]; normal_rates: [0, 50k] }`;
const inline = scenarioWith(`table {\n${csv}\n}`);
const build = (scenario, pairs = [], options = {}) =>
  buildReport(engine, scenario, pairs, { charts: false, ...options });

async function everyForm(report: Report): Promise<string> {
  const workbook = Object.values(unzipSync(await reportXlsx(report))).map((part) => strFromU8(part));
  return [reportText(report), await reportHtml(report), JSON.stringify(reportSheet(report)), ...workbook].join('\n');
}

/** All but the sections that tell where the data came from. */
const results = (report: Report) =>
  report.sections.filter(({ heading, appendix }) => !appendix && !['Findings', 'Data and notes'].includes(heading));

const cells = [header, ...rows].map((row) => row.split(','));

test.each([
  ['an inline table', inline, []],
  ['a table with a row that reads as a comment', scenarioWith(`table {\n${csv}\n#${rows[0]}\n}`), []],
  ['a file named by its whole path', scenarioWith('file("/home/patsy/staff.csv")'), []],
  ['a file with a title', scenarioWith('file("/home/patsy/titled.csv")'), []],
  ['a file given in a pair', scenarioWith(''), ['scheme.members', file('/home/patsy/titled.csv')]],
  ['a range given in a pair', scenarioWith(''), ['scheme.members', cells]],
  ['a scenario in cells', inline.split('\n').map((line) => [line]), []],
  ["a variant's own table", `${inline}\nvariant more { scheme.members: table {\n${csv}\n${rows[0]}\n} }`, []],
  ["a variant's faulty file", `${inline}\nvariant bad { scheme.members: file("/home/patsy/faulty.csv") }`, []],
  ["a variant's missing file", `${inline}\nvariant lost { scheme.members: file("/home/patsy/lost.csv") }`, []],
])('no form of the report holds a cell or a folder of %s', async (name, scenario, pairs) => {
  const text = await everyForm(await build(scenario, pairs, { charts: name.includes('variant') }));
  expect(text).toContain('The member data has 10 rows');
  expect(text.match(new RegExp(`.{0,80}(${personal.source}).{0,40}`, 'i'))?.[0]).toBeUndefined();
});

test('the data is identified by a summary and a hash', async () => {
  expect(sentences(await build(inline), 'Data and notes').slice(0, 4)).toEqual([
    'The member data has 10 rows, and the columns read were sex, date of birth and pension.',
    'Pensions earned so far total 732k a year, and the mean age, weighted by pension, is 70.0.',
    expect.stringMatching(/^The SHA-256 hash of those columns is [0-9a-f]{64}\.$/),
    'This report holds none of its rows.',
  ]);
});

test('the record gives the same results once the data is put back as it says', async () => {
  const report = await build(inline);
  expect(sentences(report, 'Audit record').join(' ')).toContain('from the original scenario, as members.csv.');
  const again = await build(auditRecord(report).join('\n'));
  expect(results(again)).toEqual(results(report));
  expect(sentences(again, 'Data and notes')[2]).toBe(sentences(report, 'Data and notes')[2]);
});

test.each([inline, scenarioWith('file("/home/patsy/staff.csv")')])(
  'asked for the rows, the record holds the columns that were read, and runs alone: %#',
  async (scenario) => {
    const report = await build(scenario, [], { memberRows: true });
    expect(auditRecord(report)).toContain('M,1956-03-19,73200');
    expect(await everyForm(report)).not.toMatch(ignored);
    expect(sentences(report, 'Data and notes')[3]).toContain('treat this report as personal data');
    expect(results(await build(auditRecord(report).join('\n')))).toEqual(results(report));
  },
);

test('an export holds the economy alone', async () => {
  const parts: string[] = [];
  for await (const part of engine.exportEconomy(inline, [])) parts.push(part);
  expect(parts.join('')).toMatch(/^\w+,year/);
  expect(parts.join('')).not.toMatch(/Quillfeather|QQ12345|1956-03/);
});
