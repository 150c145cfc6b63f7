import { memberCashflows } from '../../../src/models/scheme/run-off/member-cashflows';
import { file, onEveryPlatform } from '../../inputs/tables/inputs';
import { scale } from '../../inputs/mortality/formats';
import { scheme } from '../../support/scheme';

// A man of 90 is alive in 0, 1, 2 and 3 years with chances 1, 0.8, 0.4 and 0.1; a woman with 1, 0.9, 0.72 and 0.36.
const mortality = `
  male_mortality: table { age, qx; 90, 0.2; 91, 0.5; 92, 0.75 }
  female_mortality: table { age, qx; 90, 0.1; 91, 0.2; 92, 0.5 }
  valuation_date: 2026-03-31`;

const project = async (members, settings = '') =>
  memberCashflows(
    ...scheme(
      'members',
      `members: file("x")\n${mortality}\n${settings}`,
      typeof members === 'string' ? file(members) : members,
    ),
  );

function expectAmounts({ columns }, expected) {
  expect(Object.fromEntries(columns.map(({ name, amounts }) => [name, amounts]))).toEqual(
    Object.fromEntries(
      Object.entries(expected).map(([name, amounts]) => [name, amounts.map((x) => expect.closeTo(x, 9))]),
    ),
  );
}

describe('one member, by hand', () => {
  test('a pensioner', async () => {
    const table = await project('sex,age,pension,count\nM,90,500,2');
    expectAmounts(table, { lpi_0_5: [1000, 800, 400, 100] });
    expect(table).toMatchObject({ firstYear: 2026, columns: [{ floor: 0, cap: 0.05 }] });
  });

  test('with a spouse', async () => {
    const table = await project(
      'sex,age,pension,spouse_fraction\nM,90,1000,50%',
      'spouse_age_gap: 0; proportion_married: 80%',
    );
    expectAmounts(table, { lpi_0_5: [1000, 800 + 400 * 0.2 * 0.9, 400 + 400 * 0.6 * 0.72, 100 + 400 * 0.9 * 0.36] });
  });

  test('a younger wife outlives the table for men', async () => {
    const table = await project('sex,age,pension\nM,93,1000', 'spouse_fraction: 100%');
    expectAmounts(table, { lpi_0_5: [1000, 900, 720, 360] });
  });

  test('a deferred pension is revalued until it starts', async () => {
    const table = await project(
      'status,sex,age,pension,nra,increases\ndeferred,M,90,1000,92,fixed',
      'assumed_inflation: 10%',
    );
    expectAmounts(table, { fixed: [0, 0, 1210 * 0.4, 1210 * 0.1] });
  });

  test("an active's pension follows salary, where the column already follows prices", async () => {
    const table = await project(
      'sex,age,salary,service,retirement_age,increases\nF,90,6000,10,91,indexed',
      'real_salary_growth: 2%',
    );
    expectAmounts(table, { indexed: [0, 1020 * 0.9, 1020 * 0.72, 1020 * 0.36] });
  });

  test('growth equal to the increases, or none at all, changes nothing', async () => {
    const members = 'sex,age,pension,retirement_age,increases\nM,90,1000,91,3%';
    expectAmounts(await project(members, 'revaluation: fixed(3%); assumed_inflation: 0%'), {
      lpi_3_3: [0, 800, 400, 100],
    });
  });

  test('scaling and an age rating', async () =>
    expectAmounts(await project('sex,age,pension\nM,89,1000', 'male_scaling: 150%; male_age_rating: 1'), {
      lpi_0_5: [1000, 700, 175],
    }));

  test('flat improvements run from the base year', async () => {
    const table = await project('sex,age,pension\nM,91,1000', 'male_improvements: flat(20%); base_year: 2025');
    expectAmounts(table, { lpi_0_5: [1000, 600, 600 * (1 - 0.75 * 0.64)] });
  });

  test.each([scale, 'age,2025,2026+\n90,10%,20%\n91,-10%,50%'])(
    'a scale runs on past its last age and year',
    async (content) => {
      const settings = `members: table { sex, age, pension; M, 90, 1000 }\n${mortality}\nmale_improvements: file("x"); base_year: 2024`;
      const first = 1000 * (1 - 0.2 * 0.9 * 0.8);
      const second = first * (1 - 0.5 * 1.1 * 0.5 * 0.5);
      expectAmounts(await memberCashflows(...scheme('members', settings, file(content))), {
        lpi_0_5: [1000, first, second, second * (1 - 0.75 * 1.1 * 0.5 * 0.5 * 0.5)],
      });
      await expect(
        memberCashflows(...scheme('members', settings.replace('2024', '2020'), file(content))),
      ).rejects.toThrow('needs rates from 2021');
    },
  );

  test('a date of birth gives the age at the nearest birthday', async () => {
    expectAmounts(await project('sex,dob,pension\nM,1934-10-01,1000'), { lpi_0_5: [1000, 500, 125] });
    expectAmounts(await project('sex,dob,pension\nM,1934-09-30,1000'), { lpi_0_5: [1000, 250] });
  });
});

test('a range reads the same on every platform', async () => {
  const rows = [
    [
      'Status',
      'Gender',
      'Age',
      'Date of birth',
      'Pension',
      'Salary',
      'Service',
      'NRA',
      "Spouse's fraction",
      'Increases',
      null,
    ],
    ['pensioner', 'male', 92, null, 1000, null, null, null, null, 0, null],
    ['active', 'F', null, 12_509, null, 6000, 10, 93, null, 'LPI(0,5)', null],
    new Array(11).fill(null),
  ];
  for (const input of onEveryPlatform(rows))
    expectAmounts(await project(input), { fixed: [1000, 250], lpi_0_5: [0, 500] });
});

test('the built-in tables need no base year', async () => {
  const settings =
    'members: table { sex, age, pension; F, 0.4, 1 }; retirement_age: 15; valuation_date: 2026-03-31; female_improvements: flat(1%)';
  expect((await memberCashflows(...scheme('members', settings))).columns[0].amounts).toHaveLength(102);
});

test.each([
  ['sex,age,pension\nM,90,1\nM,94,1', 'row 3, column age: Age 94 is outside data, which covers ages 90 to 93'],
  ['sex,age,pension\nM,89,1', 'Age 89 is outside'],
  ['sex,age,pension,spouse_fraction\nM,90,1,0.5', "The spouse's age of 87 is outside"],
  ['sex,age,pension,spouse_fraction\nM,90,1,50', 'did you mean 50%?'],
  ['sex,age,pension,increases\nM,90,1,3', 'column increases: It is not known'],
  ['sex,age,pension,increases\nM,90,1,0.25', 'increases: It is not known'],
  ['sex,age,pension,increases (%)\nM,90,1,0.03', 'take the % out of the header'],
  ['sex,age,pension,Spouse %\nM,93,1,0.5', 'could be a fraction or a percentage'],
  ['sex,age,pension\nM,90/6,1', 'age: It is not a number'],
  ['sex,dob,pension\nM,1936,1', 'It is a year alone'],
  ['sex,age,pension\n1,90,1', 'Write M or F'],
  ['sex,age,pension\nM,,1', 'column age: It is blank'],
  ['sex,age,pension\nM,90,', 'has no pension'],
  ['sex,age,salary\nM,90,100', 'needs the years of service'],
  ['sex,pension\nM,1', 'no age or date_of_birth'],
  ['sex,age,dob,pension\nM,90,1950-01-01,1', 'more than a year from the age that the date of birth gives'],
  ['sex,dob,pension\nM,2030-01-01,1', 'after the valuation_date'],
  ['sex,age,pension,retirment age\nM,90,1,60', 'did you mean retirement_age?'],
  ['sex,age,Weekly pension\nM,90,1', 'Convert "Weekly pension" to years or to yearly amounts'],
  ['sex,age,pension,Spouse\nM,90,1,1\nM,91,1,0', 'could say whether there is a spouse'],
  ['sex,age,pension,Spouse pension\nM,90,1,60', "more than the member's own pension"],
  ['sex,age,Pension (quarterly)\nM,90,1', 'is not a known header'],
])('%j is refused', (text, message) => expect(project(text)).rejects.toThrow(message));

test('improvements need their years', async () => {
  await expect(project('', 'male_improvements: flat(1%)')).rejects.toThrow(
    'needs the year to which male_mortality applies',
  );
  expect(() => scheme('members', 'members: file("x"); male_improvements: flat(1%)')).toThrow('has no date');
});

test('increases may be in per cent, by their heading', async () =>
  expect((await project('sex,age,pension,Increases (%)\nM,90,1,3\nM,90,1,0.25')).columns).toMatchObject([
    { cap: 0.0025 },
    { cap: 0.03 },
  ]));

test("a built-in table keeps its base year beside the user's own", async () => {
  const woman = (settings) =>
    memberCashflows(
      ...scheme(
        'members',
        `members: file("x"); valuation_date: 2026-03-31; female_improvements: flat(1.5%)\n${settings}`,
        file('sex,age,pension\nF,70,1'),
      ),
    );
  expect(await woman('male_mortality: gompertz(88, 8); base_year: 2012')).toEqual(await woman(''));
  expect(await woman('base_year: 2012')).not.toEqual(await woman(''));
});

test("a child's age gets a warning", async () => {
  const notes = [];
  const members = { ...file('status,sex,age,pension\npensioner,F,1,1'), onNote: (note) => notes.push(note) };
  await memberCashflows(...scheme('members', 'members: file("x")', members));
  expect(notes).toEqual([expect.stringContaining('A member is under 16.')]);
});
