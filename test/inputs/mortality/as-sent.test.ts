import { readScale } from '../../../src/inputs/mortality/improvements';
import { readLifeTable } from '../../../src/inputs/mortality/life-table';
import { ReadContext } from '../../../src/inputs/tables/read-context';
import { openSheets } from '../../../src/inputs/tables/sheets';
import { csv, rowsOf, watched } from '../as-sent';
import { workbook } from '../tables/inputs';
import { byAge, byAgeAnd, xtbml } from './formats';

/** A made-up force of mortality, from age 60. */
const force = (i) => 0.007 * 1.1 ** i;
const q = (i) => 1 - Math.exp(-force(i));
const lives = (i) => (i === 0 ? 100_000 : lives(i - 1) * (1 - q(i - 1)));
const table = (heading, value = q, ages = 51) => csv(`Age,${heading}`, ...rowsOf(ages, (i) => [60 + i, value(i)]));
const rates = Object.fromEntries(rowsOf(51, (i) => [60 + i, q(i)]));
const select = byAgeAnd('Duration', { 60: { 1: 0.004, 2: 0.005 } });
const byStatus = workbook({
  Total: [
    ['Made-up rates'],
    [null, null, 'Total; Males', null, null, 'Total; Females'],
    ['Age', null, 'Employee', 'Healthy Annuitant', null, 'Employee', 'Healthy Annuitant'],
    ...rowsOf(51, (i) => [60 + i, null, i < 21 ? q(i) / 2 : null, q(i), null, i < 21 ? q(i) / 4 : null, q(i) / 3]),
  ],
  Juvenile: [
    ['Age', 'Male', 'Female'],
    [0, 0.002, 0.001],
  ],
});
const sheet = (share) => [['Age', 'qx'], ...rowsOf(51, (i) => [60 + i, share * q(i)])];

function read(content, options?) {
  const { input, doubts } = watched(content, 'scheme.male_mortality', options);
  return { ...readLifeTable(input, 'males'), doubts };
}

test.each(
  Object.entries({
    'columns by sex and status': [byStatus, { choose: ['Total', 'males', 'Healthy Annuitant'] }],
    "the setting's sex": [byStatus, { choose: ['Total', 'Healthy Annuitant'] }],
    'a sheet for each sex': [workbook({ Females: sheet(0.5), Males: sheet(1) })],
    "the CMI's names": [table('S3PFA,S3PMA', (i) => [q(i) / 2, q(i)])],
    'ultimate rates with a duration that is only declared': [
      xtbml('Insured', select, byAge(rates).replace('<AxisDef id="Age"/>', '$&<AxisDef id="Duration"/>')),
    ],
    'ultimate rates as a last duration': [
      xtbml('Insured', select, byAgeAnd('Duration', Object.fromEntries(rowsOf(51, (i) => [60 + i, { 3: q(i) }])))),
    ],
    'central rates': [`Death rates\n${table('Male', force)}`, { columns: { Male: 'male_mx' } }],
    'chances of surviving': [table('qx', (i) => 1 - q(i)), { columns: { qx: 'px' } }],
    'survivors with a capital': [table('Lx', lives)],
    'the other sex, when it is named': [table('Female'), { choose: ['females'] }],
    'a full life table': [table('mx,qx,lx,ex', (i) => [force(i), q(i), lives(i), 20])],
  }),
)('%s', (_, [content, options]) => {
  const found = read(content, options);
  expect([found.firstAge, found.doubts]).toEqual([60, []]);
  for (const i of [0, 20, 45]) expect(found.q[i]).toBeCloseTo(q(i), 12);
});

test('a status is never chosen unasked', () =>
  expect(() => read(byStatus, { choose: ['Total'] })).toThrow('Choose one of "Employee", "Healthy Annuitant"'));

test.each([
  [table('qx', q, 21), /^stops_short.*age 80/],
  [table('lx', lives, 21), /^stops_short.*age 80/],
  [byStatus, /^stops_short.*age 80/, { choose: ['Total', 'Employee'] }],
  [table('qx', (i) => 1 - q(i)), /^heading_mismatch.*\{ "qx": px \}/],
  [table('Lx', (i) => (lives(i) + lives(i + 1)) / 2), /^heading_mismatch.*person-years/],
  [`Utopia, Death rates (period 1x1)\n${table('Male', force)}`, /^heading_mismatch.*\{ "Male": male_mx \}/],
  [`Females\n${table('qx')}`, /^heading_mismatch.*for females, but is used for males/],
  [xtbml('Termination Voluntary', byAge(rates)), /^heading_mismatch.*"Termination Voluntary"/],
  [table('qx', (i) => (i === 10 ? 0 : q(i))), /^blank_as_zero.*age 70/],
  [table('qx', (i) => q(i) / 100), /^implausible/],
  [table('qx,Loading', (i) => [q(i), 0.9]), /^unread_figures.*"Loading"/],
])('slip %# is a doubt', (content, doubt, options = {}) =>
  expect(read(content, options).doubts).toEqual([expect.stringMatching(doubt)]),
);

describe('an improvement scale', () => {
  function scale(content) {
    const { input, doubts } = watched(content, 'scheme.female_improvements');
    const reading = new ReadContext(input);
    const { firstAge, rates: columns } = readScale(reading, openSheets(reading));
    return [firstAge, ...columns.map((column) => [...column]), ...doubts];
  }
  const years = (rate) => [
    ['Age', 2029, '2030+'],
    ['≤ 20', rate, 0.01],
    [21, 0.03, 0.01],
  ];

  test("takes the setting's sex, and open ages", () => {
    const expected = [20, [0.02, 0.03], [0.01, 0.01]];
    expect(scale(workbook({ Check: [[1, 2]], Males: years(0.04), Females: years(0.02) }))).toEqual(expected);
    expect(scale('Age,Male,Female,Remarks\n20,4%,2%,new\n21+,4%,3%')).toEqual(expected.slice(0, 2));
  });

  test.each([
    ['Scale for males\nAge,Improvement\n60,1%', /for males, but is used for females/],
    ['Age,Improvement\n60,0.5\n61,0.4', /^implausible/],
  ])('%j is a doubt', (text, doubt) => expect(scale(text)[2]).toMatch(doubt));
});
