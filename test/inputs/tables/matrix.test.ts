import fc from 'fast-check';
import { choleskyFactor, isPositiveSemiDefinite } from '../../../src/numerics/cholesky';
import { readCorrelations, readMatrix } from '../../../src/inputs/tables';
import { file, inline, onEveryPlatform, range } from './inputs';

describe('a matrix', () => {
  const rows = [
    [0.05, -0.1, 0],
    [0.02, 0.03, 0.04],
  ];
  const read = async (input) => {
    const { header, labels, rows } = await readMatrix(input);
    return { header, labels, rows: rows.map((row) => [...row]) };
  };

  test.each([
    ['0.05,-0.1,0\n0.02,0.03,0.04', undefined, undefined],
    ['Returns, 2026\n5%;-10%;0\n0,02;0,03;0,04', undefined, undefined],
    ['1,2,3\n0.05,-0.1,0\n0.02,0.03,0.04', ['1', '2', '3'], undefined],
    ['Scenario A,0.05,-0.1,0\nScenario B,0.02,0.03,0.04', undefined, ['Scenario A', 'Scenario B']],
    ['1,0.05,-0.1,0\n2,0.02,0.03,0.04', undefined, ['1', '2']],
    ['Returns\npath,2026,2027,2028\n7,0.05,-0.1,0\n9,0.02,0.03,0.04\nSource: us', ['2026', '2027', '2028'], ['7', '9']],
    ['  Y1 Y2 Y3\nlow 0.05 -0.1 0\nhigh 0.02 0.03 0.04', ['Y1', 'Y2', 'Y3'], ['low', 'high']],
  ])('%j', async (text, header, labels) => expect(await read(file(text))).toEqual({ header, labels, rows }));

  test('blank margins do not extend a range', async () => {
    const cells = [
      [null, 1, 2, 3, null],
      [1, ...rows[0], null],
      [2, ...rows[1], null],
      [null, null, null, null, null],
    ];
    for (const input of onEveryPlatform(cells))
      expect(await read(input)).toEqual({ header: ['1', '2', '3'], labels: ['1', '2'], rows });
  });

  test('a range of zeros is a matrix of zeros', async () =>
    expect(
      (
        await read(
          range([
            [0, 0],
            [0, 0],
          ]),
        )
      ).rows,
    ).toEqual([
      [0, 0],
      [0, 0],
    ]));

  test('a bad cell is named', () =>
    expect(read(file('0.1,0.2\nx,0.3\n0.1,0.2'))).rejects.toThrow('row 2, column 1: "x" is not a number'));
});

describe('correlations', () => {
  const names = ['equities', 'index_linked', 'cash'];
  const matrix = [
    [1, 0.3, -0.1],
    [0.3, 1, 0],
    [-0.1, 0, 1],
  ];

  test.each([
    '1,0.3,-0.1\n0.3,1,0\n-0.1,0,1',
    '1\n0.3 1\n-0.1 0 1',
    '1, 0.3, -0.1; 1, 0; 1',
    '100%,30%,-10%\n,100%,0%\n,,100%',
    '1,0,0\n0.3,1,0\n-0.1,0,1',
    ',Cash,Equities,Index linked\nEquities,-0.1,1,0.3\nIndex-linked,0,0.3,1\nCash,1,-0.1,0',
    'cash index_linked equities\ncash 1\nindex_linked 0 1\nequities -0.1 0.3 1',
    '1,0.3,-0.1,equities,checked\n0.3,1,0,index_linked,\n-0.1,0,1,cash,checked',
    'cash,1\nequities,-0.1,1\nindex_linked,0,0.3,1',
  ])('%j', async (text) => expect(await readCorrelations(inline(text), names)).toEqual({ names, matrix }));

  test('a triangular range reads the same on every platform', async () => {
    const lower = [
      [1, null, null, null],
      [0.3, 1, null, null],
      [-0.1, 0, 1, null],
      [null, null, null, null],
    ];
    for (const input of onEveryPlatform(lower)) expect((await readCorrelations(input, 3)).matrix).toEqual(matrix);
  });

  test('one asset is enough', async () => expect((await readCorrelations(range([[1]]), 1)).matrix).toEqual([[1]]));

  test('a correlation of exactly 1 is valid', async () => {
    const { matrix } = await readCorrelations(inline('1\n1,1\n-0.5,-0.5,1'), 3);
    expect(choleskyFactor(matrix)).toEqual([
      [1, 0, 0],
      [1, 0, 0],
      [-0.5, 0, Math.sqrt(0.75)],
    ]);
  });

  test.each([
    ['1,0.3,0\n0.4,1,0\n0,0,1', 'not symmetric: the correlation of equities with index_linked is 0.3 here but 0.4'],
    ['1\n30,1\n0,0,1', 'did you mean 30%?'],
    ['1\n0.3,0.9\n0,0,1', 'index_linked with itself is 0.9'],
    ['1\n0.3,1\n0.2,,1', 'is blank'],
    ['1\n0.3,1', 'needs 3 of each'],
    ['gold,1\ncash,0,1\nequities,0,0,1', 'has no index_linked among its labels'],
    ['1\n1,1\n0.5,0.4,1', 'not positive semi-definite'],
  ])('%j is refused', (text, message) => expect(readCorrelations(inline(text), names)).rejects.toThrow(message));

  test('only the assets at fault are named', () =>
    expect(readCorrelations(inline('1\n0,1\n0.9,0,1\n0.9,0,-0.9,1'), ['a', 'b', 'c', 'd'])).rejects.toThrow(
      'correlations of a, c, d cannot',
    ));

  test('the factor multiplies back, whatever the rank', () => {
    const product = (a) => a.map((row) => a.map((other) => row.reduce((sum, x, k) => sum + x * other[k], 0)));
    const loadings = fc.array(fc.array(fc.integer({ min: -5, max: 5 }), { minLength: 3, maxLength: 3 }), {
      minLength: 1,
      maxLength: 7,
    });
    fc.assert(
      fc.property(loadings, (a) => {
        const covariance = product(a);
        expect(isPositiveSemiDefinite(covariance)).toBe(true);
        const errors = product(choleskyFactor(covariance)).flatMap((row, i) =>
          row.map((x, j) => Math.abs(x - covariance[i][j])),
        );
        expect(Math.max(...errors)).toBeLessThan(1e-8);
      }),
      { seed: 1, numRuns: 300 },
    );
  });
});
