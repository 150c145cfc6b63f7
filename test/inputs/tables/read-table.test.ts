import { decodeText, inSequence, readTable } from '../../../src/inputs/tables';
import { file, inline, onEveryPlatform, range, workbook } from './inputs';

const schedule = { required: ['year', 'amount'] };

async function read(input) {
  const table = await readTable(input, schedule);
  return [[...table.numbers('year')], [...table.numbers('amount')]];
}

const clean = 'year,amount\n1,1250.5\n2,-300\n';
const expected = [
  [1, 2],
  [1250.5, -300],
];
const utf16 = (text) => Buffer.from(text, 'utf16le');

describe('a table as people save it', () => {
  test.each(
    Object.entries({
      'a byte-order mark': `\ufeff${clean}`,
      'UTF-16': utf16(`\ufeff${clean}`),
      'UTF-16 with no mark': utf16(clean),
      'big-endian UTF-16': utf16(`\ufeff${clean}`).swap16(),
      'windows-1252': Buffer.from('year,amount\n1,\x801250.5\n2,\x96\xa3300', 'latin1'),
      CRLF: clean.replaceAll('\n', '\r\n'),
      'CR and Ctrl-Z': `${clean.replaceAll('\n', '\r')}\x1a`,
      'spaces after commas': clean.replaceAll(',', ', '),
      'quotes after spaces': '"year", "amount"\n"1", "1,250.50"\n"2", "(300)"',
      tabs: clean.replaceAll(',', '\t'),
      'tabs to align': 'year\t\tamount\n1\t1250.5\n2\t-300',
      'aligned spaces': 'Payments due\n  year   amount\n  1  1,250.50\n  2 -300',
      'semicolons and decimal commas': 'year;amount\n1;1.250,5\n2;-300',
      'a sep line': 'sep=;\r\nyear;amount\r\n1;1 250,50 €\r\n2;300-',
      bars: '| year | amount |\n|---|---|\n| 1 | 1250.5 |\n| 2 | -300 |',
      'titles, blanks, totals and notes':
        'Plan, 2026\n\n,Year,,AMOUNT\n,1,,1250.5\n\n,2,,-300\n,Total,,950.5\nSource: trustees, 2026\nDraft',
      'other columns, in another order': 'Amount (£),why,Year\n1250.5,"a, b\nc",1\n-300,,2',
      'units in the header': 'year,amount (£000)\n1,1.2505\n2,-0.3',
      'units below the header': 'year,amount\n,£m\n1,0.0012505\n2,-0.0003',
      'dashes for no units': 'year,amount\n-,-\n1,1250.5\n2,-300',
      'a repeated header': 'year,amount\n1,1250.5\nyear,amount\n2,-300',
      comments: '# made up\nyear,amount\n1,1250.5\n# 9,9\n2,-300',
      'years across the top': 'Plan\nyear,1,2,Total\namount,1250.5,-300,950.5',
    }),
  )('%s', async (_, content) => expect(await read(file(content))).toEqual(expected));

  test('typed or pasted text', async () => {
    const inputs = [
      inline('\n  year, amount  # a year\n  1, 1.2505k\n  2, −300\n'),
      inline('year, amount; 1, 1250.5; 2, -300'),
      range([['year\tamount\n1\t1,250.5\n2\t-300']]),
      ...onEveryPlatform([
        ['year,amount', null],
        ['1,1250.5', null],
        ['2,-300', null],
        [null, null],
      ]),
    ];
    for (const input of inputs) expect(await read(input)).toEqual(expected);
  });

  test('trailing blanks do not extend a range, and a typed 0 counts', async () => {
    const blank = [null, null, null, null];
    const rows = [blank, [null, 'year', 'amount', null], blank, [null, 0, 5, null], [null, 1, 0, null], blank];
    for (const input of onEveryPlatform(rows))
      expect(await read(input)).toEqual([
        [0, 1],
        [5, 0],
      ]);
  });

  test('all that is skipped is noted', async () => {
    const notes: string[] = [];
    await readTable(
      { ...file('Plan\nyear,amount,why\n1,5,x\nTotal,5\nDraft'), onNote: (note) => notes.push(note) },
      schedule,
    );
    expect(notes).toEqual([
      'data.csv, row 1: Skipped a title, "Plan".',
      'data.csv, row 4: Skipped a total, "Total, 5".',
      'data.csv, row 5: Skipped a note, "Draft".',
      'data.csv: Ignored the columns "why".',
    ]);
  });

  test.each([
    ['All figures in £000', 'year,amount', '£000'],
    ['Contributions (GBP m)', 'year,amount', 'GBP m'],
    ['Amounts in thousands', 'year,amount', 'in thousands'],
    ['All figures in £000', 'year,amount (£000)', undefined],
    ['Scheme of 2000 members in £', 'year,amount', undefined],
  ])('the title %j over %j', async (title, header, scale) => {
    const { notes } = await readTable(file(`Plan\n${title}\n${header}\n1,5`), schedule);
    expect(
      notes.flatMap((note) => /row 2: It says "(.*)", but figures are read as written/.exec(note)?.[1] ?? []),
    ).toEqual(scale ? [scale] : []);
  });

  test('a name that sounds like a total or a note is data', async () => {
    const table = await readTable(file('name,a,b\nTotal return,1,2\n#12,1,2\nSum,1,2\nSource fund,1,2'), {
      required: ['name'],
    });
    expect(table.rowCount).toBe(4);
  });
});

describe('a doubtful table', () => {
  test.each([
    ['year,amount\n1,abc', 'data.csv, row 2, column amount: "abc" is not a number'],
    ['year,amount\n\n1,', 'row 3, column amount: It is blank'],
    ['year,amount\n1,1,250', 'row 2, column 3: "250" has no header above it'],
    ['year,amount\n1,5\nPensioners\n2,5', 'row 3: "Pensioners" lies among the data'],
    ['year,amount\n1,5\nAll later years,50', 'row 3, column year: "All later years" is not a number'],
    ['year,amount\n1,5\n2;50', 'row 3, column year: "2;50" is not a number'],
    ['year,amount\n1,5\n#REF!,#REF!', 'row 3, column year: "#REF!"'],
    ['year,amount\n1,5\n####,7', 'row 3, column year: "####"'],
    ['year,amount,x\n1,5,"a\n2,6,b\n3,7,c"\n4,x,d', 'row 5, column amount'],
    ['1,5\nyear,amount\n2,5', 'row 1: "1, 5" looks like data, but is above the header'],
    ['year amount x\n1 5 6\n2 7', 'row 3: It has 2 cells, but the header has 3'],
    ['year,amount,Amount\n1,5,6', '"Amount" repeats column 2'],
    ['year,amuont\n1,5', 'The header has "year", "amuont", but no amount'],
    ['year;amount\n1;1,5\n2;2,5\n3;2.5', 'row 4, column amount: "2.5" is not a number with a decimal comma'],
    ['year,amount\n1,1e999', '"1e999" is not a number'],
    ['year,amount\n', 'has no rows'],
    ['', 'data.csv is empty'],
    ['%PDF-1.7', 'is a PDF'],
    [[1, 2, 3, 4, 5], 'a binary file'],
  ])('%j is refused', (content, message) => expect(read(file(content))).rejects.toThrow(message));

  test('a misspelt optional column is not ignored', () =>
    expect(readTable(file('year,amonut\n1,5'), { required: ['year'], optional: ['amount'] })).rejects.toThrow(
      'did you mean amount?',
    ));

  test('a choice that chooses nothing is refused', () =>
    expect(read(file(clean, 'males'))).rejects.toThrow('has no "males" to choose'));

  test('missing and repeated years name the row', async () => {
    const sorted = async (rows) => inSequence(await readTable(file(`year,amount\n${rows}`), schedule), 'year');
    expect([...(await sorted('4,40\n3,30')).table.numbers('amount')]).toEqual([30, 40]);
    await expect(sorted('1,5\n3,5')).rejects.toThrow('row 3, column year: 3 follows 1, so year 2 is missing');
    await expect(sorted('1,5\n1,5')).rejects.toThrow('row 3, column year: year 1 is repeated');
  });
});

describe('numbers', () => {
  const rates = async (input, options?) => [
    ...(await readTable(input, { required: ['rate'] })).numbers('rate', options),
  ];

  test.each([
    ['4.1%', 0.041],
    ['4,125 %', 0.04125],
    ['(1.5%)', -0.015],
    ['25bp', 0.0025],
    ['1/60', 1 / 60],
    ['1.5E-3', 0.0015],
    ['-£1,000', -1000],
    ['GBP 1,234,567', 1234567],
    ["1'234.5", 1234.5],
    ['1,23,456', 123456],
    ['.5', 0.5],
    ['１２', 12],
    ['-0', 0],
  ])('%s is %d', async (text, value) => expect(await rates(file(`x;rate\n1;${text}`))).toEqual([value]));

  test('1.234 is asked about where it could be either', async () => {
    const text = 'x;rate\n1;1.234';
    await expect(rates(file(text))).rejects.toThrow(
      /row 2, column rate: "1.234" could be.*file\("data.csv", "decimal point"\)/,
    );
    expect(await rates(file(text, 'decimal comma'))).toEqual([1234]);
    expect(await rates(file(text, 'Decimal Point'))).toEqual([1.234]);
    expect(await rates(file(`${text}\n2;0,5`))).toEqual([1234, 0.5]);
    expect(await rates(file('x,rate\n1,1.234\n2,"1,234"'))).toEqual([1.234, 1234]);
  });

  test('one slip does not turn thousands into decimals', () =>
    expect(rates(file('x,rate\n1,"1,50"\n2,"1,500"\n3,"1,600"'))).rejects.toThrow('could be in thousands'));

  test('20 typed for 20% is spotted', () =>
    expect(rates(file('x,rate\n1,20'), { bounds: { unit: 'rate', min: 0, max: 1 } })).rejects.toThrow(
      /row 2, column rate.*did you mean 20%/,
    ));

  test('a percentage is divided once', async () => {
    expect(await rates(file('x,rate (%)\n1,4.1\n2,4.1%'))).toEqual([0.041, 0.041]);
    expect(
      await rates(
        range([
          ['x', 'rate %'],
          [1, 4.1],
        ]),
      ),
    ).toEqual([0.041]);
    await expect(
      rates(
        range([
          ['x', 'rate %'],
          [1, 0.041],
        ]),
      ),
    ).rejects.toThrow('could be a fraction or a percentage');
  });
});

describe('dates', () => {
  const dates = async (text, ...choose) =>
    (await readTable(file(`x;${text.replaceAll('|', '\n1;')}`, ...choose), { required: ['born'] })).dates(
      'born',
      '2026-03-31',
    );

  test.each([
    '1958-03-21',
    '1958/3/21',
    '19580321',
    '21/03/1958',
    '3/21/1958',
    '21.03.58',
    '21-Mar-58',
    'March 21st, 1958',
    'Fri 21 March 1958',
    '1958-03-21T00:00:00Z',
    '21265',
  ])('%s', async (text) => expect(await dates(`born|${text}`)).toEqual(['1958-03-21']));

  test('day and month are never guessed', async () => {
    await expect(dates('born|01/02/1960')).rejects.toThrow(/row 2, column born.*"day first", "month first"/);
    expect(await dates('born|01/02/1960', 'month first')).toEqual(['1960-01-02']);
    expect(await dates('born (dd/mm/yyyy)|01/02/1960')).toEqual(['1960-02-01']);
    expect(await dates('born|01/02/1960|13/02/1960')).toEqual(['1960-02-01', '1960-02-13']);
    await expect(dates('born|13/02/1960|02/13/1960')).rejects.toThrow('row 3');
  });

  test('nor is a century, or a day that does not exist', async () => {
    await expect(dates('born|21-Mar-24')).rejects.toThrow('either of two centuries');
    await expect(dates('born|1961-02-29')).rejects.toThrow('is not a date');
  });
});

describe('workbooks', () => {
  const rows = [[{ xml: 't="s"><v>0</v>' }, 'amount'], [1, { xml: '><f>A1</f><v>1250.5</v>' }], [], [2, -300]];

  test('the one visible sheet with the header is read', async () =>
    expect(await read(file(workbook({ Cover: [['R&D']], Old: rows, Data: rows }, { hidden: ['Old'] })))).toEqual(
      expected,
    ));

  test('several are listed', async () => {
    const bytes = workbook({
      A: [
        ['year', 'amount'],
        [7, 7],
      ],
      B: rows,
    });
    await expect(read(file(bytes))).rejects.toThrow('Choose one of "A", "B"');
    expect(await read(file(bytes, 'b'))).toEqual(expected);
  });

  test.each([
    ['t="e"><v>#N/A</v>', '#N/A'],
    ['><f>A1</f><v/>', 'no saved value'],
  ])('%s is not a blank', async (xml, text) => {
    const table = await readTable(file(workbook({ Data: [...rows, [3, { xml }]] })), schedule);
    expect(() => table.numbers('amount', { blank: 0 })).toThrow(
      new RegExp(`sheet "Data", row 5, column amount.*${text}`),
    );
  });

  test('dates may count from 1904', async () => {
    const bytes = workbook(
      {
        Data: [
          ['x', 'born'],
          [1, { xml: 's="1"><v>19803</v>' }],
        ],
      },
      { properties: 'date1904="1"' },
    );
    expect((await readTable(file(bytes), { required: ['born'] })).dates('born')).toEqual(['1958-03-21']);
  });

  test('a damaged one is named', () =>
    expect(read(file(workbook({ rows }).slice(0, 400)))).rejects.toThrow('damaged or cut short'));
});

describe('limits', () => {
  test('a workbook is refused by its stated size, before it is unpacked', async () => {
    const bytes = Buffer.from(
      workbook(
        {
          Data: [
            ['year', 'amount'],
            [1, 2],
          ],
        },
        { level: 0 },
      ),
    );
    bytes.writeUInt32LE(3e9, bytes.lastIndexOf('PK\x01\x02') + 24);
    await expect(read(file(bytes))).rejects.toThrow('past the limit of 200,000,000 bytes when unpacked');
  });

  test('bytes, rows and columns', async () => {
    expect(() => decodeText(new Uint8Array(200_000_001), 'big.csv')).toThrow('limit of 200,000,000 bytes');
    await expect(read(range({ length: 2_000_001 }))).rejects.toThrow('limit of 2,000,000 rows');
    await expect(read(file(`year,amount\n1${',1'.repeat(2000)}`))).rejects.toThrow('limit of 2,000 columns');
  });
});

test('where other columns are refused, one of remarks is only noted', async () => {
  const strict = { ...schedule, others: 'refuse' };
  const table = await readTable(file('year,amount,Remarks\n1,5,agreed\n2,6,'), strict);
  expect([...table.numbers('amount')]).toEqual([5, 6]);
  expect(table.notes).toContainEqual(expect.stringContaining('Ignored the columns "Remarks"'));
  await expect(readTable(file('year,amount,extra\n1,5,\n2,6,7'), strict)).rejects.toThrow('"extra" is not one of');
});

test.each(
  onEveryPlatform([
    ['asset', 'mean', 'sd'],
    ['cash', 0, 0],
    ['equities', 0.07, 0.2],
    ['index linked gilts', 0, 0],
    ['Source: the manager', null, null],
    ['These are real returns, net of all fees', null, null],
  ]),
)('a name with only zeros is a row, and a note is still a note (%#)', async (input) => {
  const table = await readTable(input, { required: ['asset', 'mean', 'sd'], zeroRows: true });
  expect([table.texts('asset'), [...table.numbers('mean')]]).toEqual([
    ['cash', 'equities', 'index linked gilts'],
    [0, 0.07, 0],
  ]);
});

const inMillions = { xml: 's="2"><v>1500000</v>' };
test.each([
  [
    'its heading',
    [
      ['year', 'amount (£m)'],
      [1, inMillions],
    ],
  ],
  [
    'a row of units',
    [
      ['year', 'amount'],
      [null, '£m'],
      [1, inMillions],
    ],
  ],
  [
    'a heading at the side',
    [
      ['year', 1],
      ['amount (£m)', inMillions],
    ],
  ],
  [
    'nothing',
    [
      ['year', 'amount'],
      [1, inMillions],
    ],
  ],
  [
    'its heading, with no scaling format',
    [
      ['year', 'amount (£000)'],
      [1, { xml: 's="3"><v>1500</v>' }],
    ],
  ],
])('a figure whose unit is given by %s is scaled once', async (_, rows) =>
  expect(await read(file(workbook({ Sheet1: rows })))).toEqual([[1], [1_500_000]]),
);

test.each([
  ['0.04', '0.05', undefined],
  ['0.5', '0', { unit: 'rate', min: 0, max: 1 }],
])('%s and %s under a heading of % could be fractions', async (first, second, bounds) => {
  const table = await readTable(file(`year,amount (%)\n1,${first}\n2,${second}`), schedule);
  expect(() => table.numbers('amount', { bounds })).toThrow(`row 2, column amount: The header says %`);
});

test('a unit may be in full-width brackets', async () =>
  expect(await read(file('year,amount （%）\n1,4'))).toEqual([[1], [0.04]]));

test('yields below 1% are read under a heading of %', async () =>
  expect(await read(file('year,amount (%)\n1,0.05\n2,0.8'))).toEqual([
    [1, 2],
    [0.0005, 0.008],
  ]));

test('text among scaled figures does not take the place of their heading', async () => {
  const rows = [
    ['year', 'amount (£m)'],
    ['# note', 'revised'],
    [1, '2'],
    [2, inMillions],
    [3, '4'],
    [4, inMillions],
  ];
  expect((await read(file(workbook({ Sheet1: rows }))))[1]).toEqual([2e6, 1.5e6, 4e6, 1.5e6]);
});
