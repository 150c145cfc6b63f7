import { canonicalName } from '../../../src/inputs/cashflows/increases';
import { memberColumns, readMembers } from '../../../src/inputs/members/member-records';
import { loadCareer } from '../../../src/inputs/members/service-table';
import { previewTable } from '../../../src/inputs/preview';
import { readTable } from '../../../src/inputs/tables';
import { scheme } from '../../support/scheme';
import { watched } from '../as-sent';
import { workbook } from '../tables/inputs';

const [settings] = scheme('members', 'members: file("x"); valuation_date: 2026-03-31; spouse_fraction: 25%');

async function read(content, options?) {
  const { input, doubts } = watched(content, 'scheme.members', options);
  const members = readMembers(await readTable(input, memberColumns), settings).map(
    ({ age, wait, pension, increases, spouseFraction }) =>
      `${age}+${wait} ${pension} ${canonicalName(increases)} ${spouseFraction}`,
  );
  return { members, doubts };
}

const pensioner = '60+0 12000 lpi_0_5 0.25';
const deferred = '51+14 6000 lpi_0_5 0.25';
const one = (headings, cells) => `Status,Sex,Age,${headings}\nP,M,60,${cells}`;
const sheets = {
  Pensioners: [
    ['Sex', 'Age', 'Pension (£000)'],
    ['M', 60, 12],
  ],
  Deferreds: [
    ['Sex', 'DOB', 'Benefit'],
    ['F', '1975-03-21', 6000],
  ],
};

describe.each(
  Object.entries({
    'other headings': [
      'Membership status,M/F code,D.O.B.,Pension p.a.\nCurrent pensioner,M,1966-03-21,12000\nDeferred pensioner,F,1975-03-21,6000',
      [pensioner, deferred],
    ],
    'references and addresses': [
      one('Pension,Member No,NINumber,Phone,House number,Date joined', '12000,17,123456,7700900123,4,36526'),
      [pensioner],
    ],
    tranches: [one('Pre 97 excess,GMP,Post 97 pension', '4000,2000,6000'), [pensioner]],
    'tranches and their total': [one('Total pension,Pre 97,Post 97', '12000,5000,7000'), [pensioner]],
    'tranches with their increases': [
      one('Pre 97 (nil increases),Post 05 CPI max 2.5%,Pension', '5000,7000,12000'),
      ['60+0 5000 fixed 0.25', '60+0 7000 cpi_lpi_0_2.5 0.25'],
    ],
    'tranches in a columns block': [
      one('Pension,GMP,AVC', '4000,2000,6000'),
      ['60+0 4000 lpi_0_5 0.25', '60+0 2000 fixed 0.25', '60+0 6000 lpi_0_5 0.25'],
      { columns: { GMP: 'fixed', AVC: 'pension' } },
    ],
    'tranches of several members': [
      one('Count,GMP (nil),Post 97 LPI5', '2,500,6000'),
      ['60+0 1000 fixed 0.25', pensioner],
    ],
    'a flag under GMP': [one('Pension,GMP', '12000,Y'), [pensioner]],
    'a monthly pension': [one('Monthly pension', '1000'), [pensioner]],
    "a spouse's pension": [one("Pension,Spouse's pension", '12000,6000'), ['60+0 12000 lpi_0_5 0.5']],
    'a header of two rows': ['Status,Sex,Date of,Annual\n,,birth,pension\nP,M,1966-03-21,12000', [pensioner]],
    'a sheet that names the status': [
      workbook({ Cover: [['Version', 2]], Pensioners: sheets.Pensioners }),
      [pensioner],
    ],
  }),
)('%s', (_, [content, members, options = {}]) => {
  test('is read with no doubt', async () => expect(await read(content, options)).toEqual({ members, doubts: [] }));

  test('and so is its import', async () => {
    const { rows } = await previewTable(watched(content, 'scheme.members', options).input);
    expect(await read(rows, options)).toEqual({ members, doubts: [] });
  });
});

test('every sheet that is named is read, each with its own columns', async () => {
  const options = { choose: ['Pensioners', 'Deferreds'], columns: { Benefit: 'pension' } };
  expect(await read(workbook(sheets), options)).toEqual({ members: [pensioner, deferred], doubts: [] });
  const table = await readTable(watched(workbook(sheets), 'scheme.members', options).input, memberColumns);
  expect([...table.numbers('pension')]).toEqual([12000, 6000]);
  expect(table.fault(readMembers(table, settings)[1].row, 'sex', '').message).toContain('sheet "Deferreds", row 2');
});

test.each([
  [
    one('Pension,GMP,Post 97 pension', '12000,2000,6000'),
    /^unread_figures.*"GMP", "Post 97 pension" look like further pension/,
  ],
  [one('Pension,AVC', '12000,500'), /^unread_figures.*columns scheme.members \{ "AVC": ignore \}/],
  [one('Pension,Frequency', '12000,Monthly'), /^unread_figures.*"Frequency"/],
  [one('Pension,Date of death', '12000,2025-01-31'), /^unread_figures.*"Date of death"/],
  [`Monthly pensions in payment\n${one('Pension', '12000')}`, /^unread_figures.*monthly_pension/],
  [`${one('Pension', '12000')}\n# 2,M,66,30000`, /^row_lost/],
  [`${one('Pension', '12000')}\nTotal,,,42000`, /^row_lost/],
  [`${one('Pension', '12000')}\nP,F,70,0`, /^blank_as_zero.*row 3, column Pension/],
  [
    workbook({
      Pensioners: sheets.Pensioners,
      Others: [
        ['M/F code', 'Paid'],
        ['F', 5],
      ],
    }),
    /^unread_figures.*file\("data.csv", "Pensioners", "Others"\)/,
  ],
])('slip %# is a doubt, and the first member is read as written', async (content, doubt) => {
  const { members, doubts } = await read(content);
  expect([members[0], ...doubts]).toEqual([pensioner, expect.stringMatching(doubt)]);
});

const header = 'Name,Status,Sex,DOB,Pension';
const row = 'Quillfeather,P,M,1951-07-30,43210';

test.each([
  [`Quillfeather and others\n${header}\n${row}\nTotal,,,,43210\nChecked by Quillfeather`],
  [`${header}\n# ${row}\n${row}`],
  [`${header}\nQuillfeather\n${row}`],
  [`${header}\nZeb,Quillfeather,P,M,1951-07-30`],
  [`${header}\nZeb,${row}`],
  [`${header}\n${row.replace('1951-07-30', '1951-17-30')}`],
  [`${header}\n${row.replace('1951-07-30', '07/03/1951')}`],
  [`${header}\n${row.replace('1951', '2051')}`],
  [`${header}\n${row.replace('43210', '-43210')}`],
  [`${header}\n${row.replace('43210', '43210 gross')}`],
  [`${header}\n${row.replace('43210', '43.210')}`.replaceAll(',', ';')],
  [`${row}\n${header}\n${row}`],
  [row.replace(',P,', ',Spouse,')],
  [`${row}\n${row}`, { columns: { 3: 'sex', 4: 'date_of_birth', 5: 'pension' } }],
  [`${row}\n${row}`, { columns: { Who: 'sex' } }],
])('messages about %j quote no member and no folder', async (text, options = {}) => {
  const { input, doubts, notes } = watched(text, 'scheme.members', options);
  const error = await readTable({ ...input, name: '/home/someone/data.csv' }, memberColumns)
    .then((table) => readMembers(table, settings) && '')
    .catch(({ message }) => message);
  const said = [error, ...doubts, ...notes].join();
  expect(said).toContain('data.csv');
  expect(said).not.toMatch(/Quill|Zeb|[12][09]51|43.?210|someone/);
});

test('rates in a service table are a doubt', async () => {
  const text = 'age,lx,wx,dx,sx\n58,1000,0.05,0.01,1\n59,940,0.05,0.01,1\n60,884,0,0,1';
  const { input, doubts } = watched(text, 'scheme.service_table');
  await loadCareer({ entry_age: 58, retirement_age: 60, service_table: {} }, () => input);
  expect(doubts).toEqual([expect.stringMatching(/^heading_mismatch.*Multiply each by lx/)]);
});
