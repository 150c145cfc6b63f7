import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { format } from '../../../src/hosts/cli/format';
import { say } from '../../../src/hosts/cli/terminal';

jest.mock('../../../src/hosts/cli/terminal', () => ({
  ...jest.requireActual('../../../src/hosts/cli/terminal'),
  print: jest.fn(),
  say: jest.fn(),
}));

const folder = mkdtempSync(join(tmpdir(), 'alm-fmt-'));
const file = (name, content) => {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
};
afterAll(() => rmSync(folder, { recursive: true }));

/** The exit status. */
async function run(names, options = {}) {
  await format(names, options);
  const status = process.exitCode ?? 0;
  process.exitCode = 0;
  return status;
}

test('--check fails until the file is formatted, and changes nothing', async () => {
  const name = file('a.alm', Buffer.from('study{seed:1} # £', 'latin1'));
  expect(await run([name], { check: true })).toBe(1);
  expect(readFileSync(name, 'latin1')).toBe('study{seed:1} # £');
  expect(await run([name])).toBe(0);
  expect(readFileSync(name, 'latin1')).toBe('study { seed: 1 } # £\n');
  expect(await run([name], { check: true })).toBe(0);
});

test('a faulty file is left alone, and the others are still formatted', async () => {
  const [broken, sound] = [file('b.csv', 'year,amount\n0,1'), file('c.alm', 'study{}')];
  expect(await run([join(folder, 'missing.alm'), broken, sound])).toBe(1);
  expect(say).toHaveBeenCalledWith(expect.stringContaining('b.csv:1:1: error'));
  expect([broken, sound].map((name) => readFileSync(name, 'utf8'))).toEqual(['year,amount\n0,1', 'study { }\n']);
});

test.each([
  ['CRLF', (text) => Buffer.from(text.replaceAll('\n', '\r\n'))],
  ['CR', (text) => Buffer.from(text.replaceAll('\n', '\r'))],
  ['a byte-order mark', (text) => Buffer.from(`\ufeff${text}`)],
  ['UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['big-endian UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
  ['UTF-16 with no mark', (text) => Buffer.from(text, 'utf16le')],
  ['another code page', (text) => Buffer.from(text.replace('£', '\xcf\xe5\x81\x98'), 'latin1')],
])('a file with %s keeps it', async (_, saved) => {
  const name = file('saved.alm', saved('study{\nseed:1 # £\n}\nx:table {\na,b\n}   # c\n'));
  expect(await run([name])).toBe(0);
  expect(readFileSync(name)).toEqual(saved('study {\n  seed: 1 # £\n}\nx: table {\na,b\n}   # c\n'));
});
