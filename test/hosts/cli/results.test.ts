import { reasons, resultCsv, resultText } from '../../../src/hosts/cli/results';

const missing = { error: '#N/A', message: 'No mix will do.' };

test('CSV keeps every digit, and text that looks like a formula stays text', () => {
  const rows = [
    ['=1+1', '+a', '-a', '@a', ' =1\n2'],
    [-0.1 - 0.2, 'a,"b"', true, missing, 'plain'],
  ];
  expect(resultCsv(rows)).toBe(`"'=1+1","'+a","'-a","'@a","' =1\n2"\n-0.30000000000000004,"a,""b""",true,#N/A,plain`);
});

test('a table is rounded and aligned, and a lone number is whole', () => {
  const rows = [
    ['name', 'value'],
    ['third', 1 / 3],
    ['liability', 123456789.4],
    ['none', missing],
  ];
  expect(resultText(rows).split('\n')).toEqual([
    'name           value',
    'third       0.333333',
    'liability  123456789',
    'none            #N/A',
  ]);
  expect(resultText([[1 / 3]])).toBe('0.3333333333333333');
  expect(reasons([[missing, missing, 1]])).toEqual(['#N/A: No mix will do.']);
});
