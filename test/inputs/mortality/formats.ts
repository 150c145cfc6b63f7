// Made-up rates, in the shapes that publishers use.

const axes = (...ids) =>
  `<MetaData><ScalingFactor>0</ScalingFactor>${ids.map((id) => `<AxisDef id="${id}"/>`).join('')}</MetaData>`;
const values = (rates) =>
  `<Axis>${Object.entries(rates)
    .map(([t, rate]) => `<Y t="${t}">${rate}</Y>`)
    .join('')}</Axis>`;

export const byAge = (rates) => `<Table>${axes('Age')}<Values>${values(rates)}</Values></Table>`;

export const byAgeAnd = (axis, rows) =>
  `<Table>${axes('Age', axis)}<Values>${Object.entries(rows)
    .map(([age, rates]) => `<Axis t="${age}">${values(rates)}</Axis>`)
    .join('')}</Values></Table>`;

export const xtbml = (content, ...tables) =>
  `\ufeff<?xml version="1.0"?>\n<XTbML><ContentClassification><ContentType>${content}</ContentType><TableName>Trial</TableName></ContentClassification>${tables.join('')}</XTbML>`;

export const scale = xtbml(
  'Projection Scale',
  byAgeAnd('Year', { 90: { 2025: 0.1, 2026: 0.2 }, 91: { 2025: -0.1, 2026: 0.5 } }),
);

const sideBySide = [
  ['Life tables for males and females'],
  ['Males', null, null, null, 'Females'],
  ['age', 'qx', 'lx', null, 'age', 'qx', 'lx'],
  [90, 0.3, 1000, null, 90, 0.2, 1000],
  [91, 0.6, 700, null, 91, 0.5, 800],
];

export const sheets = {
  Notes: [['qx is the rate at age x'], ['from 1980 on']],
  '2020-2022': sideBySide,
  '2019-2021': sideBySide,
};

/** Each holds 0.2 at age 90 and 0.5 at 91, given the choices that follow it. */
export const formats = {
  rates: ['Age,qx\n90,0.2\n91,0.5'],
  survivors: ['x;l(x)\n90;1 000\n91;800\n92;400\n93;0'],
  'per cent': ['age,qx (%)\n90,20\n91,50'],
  'per thousand': ['age,1000qx\n91,500\n90,200'],
  XTbML: [xtbml('Population', byAge({ 90: 0.2, 91: 0.5 }))],
  'select XTbML': [xtbml('Insured', byAgeAnd('Duration', { 89: { 1: 0.1, 2: 0.15 } }), byAge({ 90: 0.2, 91: 0.5 }))],
  'XTbML with two tables': [xtbml('Annuitant', byAge({ 20: 0.01 }), byAge({ 90: 0.2, 91: 0.5 })), 'table 2'],
  "the Society of Actuaries' CSV": [
    Buffer.from(
      [
        'Table Name:,"Trial \x96 Male",',
        'Content Type:,Insured,',
        '',
        'Table # ,1,',
        '"Row, Column (if applicable)->id:",Age,Duration',
        '',
        'Row\\Column,1,2',
        '89,0.1,0.15',
        '',
        'Table # ,2,',
        'Scaling Factor:,0,',
        '"Row, Column (if applicable)->id:",Age,',
        '',
        'Row\\Column,1,',
        '90,0.2,',
        '91,0.5,',
      ].join('\r\n'),
      'latin1',
    ),
  ],
  'sexes side by side': [sideBySide.map((row) => row.join()).join('\n'), 'female'],
  'a column for each sex': ['age,Male,Female\n90,0.3,0.2\n91,0.6,0.5\n92,0.7,', 'females'],
  'a row for each sex': ['sex,age,qx\nM,90,0.3\nF,90,0.2\nF,91,0.5', 'females'],
  'aligned years': [
    'Utopia, Life tables, Males\tLast modified: 1 Mar 2023\n\n  Year   Age    qx   lx   Lx\n  2020    90  0.30  100   85\n  2021    90  0.20  100   90\n  2021    91  0.50   80   60\n  2021   92+  1.00   40   20',
    '2021',
  ],
};
