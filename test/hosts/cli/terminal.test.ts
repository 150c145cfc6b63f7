import { showDiagnostics } from '../../../src/hosts/cli/diagnostics';
import { resultText } from '../../../src/hosts/cli/results';
import { print, say } from '../../../src/hosts/cli/terminal';

afterEach(() => jest.restoreAllMocks());

function written(stream: 'stdout' | 'stderr', work: () => void): string {
  const write = jest.spyOn(process[stream], 'write').mockReturnValue(true);
  work();
  const text = write.mock.calls.map(([chunk]) => chunk).join('');
  write.mockRestore();
  return text;
}

test.each(['0000', '0007', '0008', '000d', '001b', '007f', '0085', '009b', '061c', '200f', '2028', '202e', '2066'])(
  'U+%s is written as an escape',
  (code) => {
    const text = `a${String.fromCharCode(parseInt(code, 16))}b`;
    expect(written('stdout', () => print(text))).toBe(`a\\u${code}b\n`);
    expect(written('stderr', () => say(text))).toBe(`a\\u${code}b\n`);
  },
);

test('lines, tabs and letters of any script stay', () => {
  expect(written('stdout', () => print('£ é\r\n\tשלום 年金'))).toBe('£ é\n\tשלום 年金\n');
});

test('JSON keeps its meaning', () => {
  const result = [['a\x1b\x9b\u202e\u2028\r\nb']];
  const json = written('stdout', () => print(JSON.stringify(result)));
  expect(json).toMatch(/^[ -~]+\n$/);
  expect(JSON.parse(json)).toEqual(result);
});

test('a line break in a cell does not start a row of a table', () => {
  expect(
    resultText([
      ['name', 'value'],
      ['a\nb', 1],
    ]).split('\n'),
  ).toEqual(['name      value', 'a\\u000ab      1']);
});

test('the carets stay under the mistake, after an escape', () => {
  const file = { name: 'a.alm', bytes: new TextEncoder().encode('a\x1b bad') };
  const mistake = {
    line: 1,
    column: 4,
    text: 'bad',
    severity: 'error',
    code: 'x',
    message: 'Wrong.',
    fix: '',
  } as const;
  expect(
    written('stderr', () => say(showDiagnostics([mistake], file)))
      .split('\n')
      .slice(1, 3),
  ).toEqual(['  1 | a\\u001b bad', '    |         ^^^']);
});
