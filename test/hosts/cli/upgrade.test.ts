import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { print, say } from '../../../src/hosts/cli/terminal';
import { upgrade } from '../../../src/hosts/cli/upgrade';

jest.mock('../../../src/hosts/cli/terminal', () => ({
  ...jest.requireActual('../../../src/hosts/cli/terminal'),
  print: jest.fn(),
  say: jest.fn(),
}));

const folder = mkdtempSync(join(tmpdir(), 'alm-upgrade-'));
const file = (name, content) => {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
};
afterAll(() => rmSync(folder, { recursive: true }));

test('a file is upgraded once, its doubts are listed on their new lines, and a faulty one is left alone', async () => {
  file('flows.csv', 'year,fixed\n0,100\n1,50\n2,1');
  const text = 'economy wilkie { } # £\nscheme cashflows { cashflows: file("flows.csv"); funding_level: 25% }\n';
  const [broken, sound] = [file('a.alm', 'scheme cashflows { }'), file('b.alm', Buffer.from(text, 'latin1'))];
  await upgrade([broken, sound, sound], {});
  expect(process.exitCode).toBe(1);
  process.exitCode = 0;

  expect(say).toHaveBeenCalledWith(expect.stringMatching(/a\.alm:1:1: error.*a\.alm is unchanged/s));
  expect(readFileSync(broken, 'utf8')).toBe('scheme cashflows { }');
  const after = readFileSync(sound, 'latin1');
  expect([after.startsWith('format 2\n'), after.endsWith(text)]).toEqual([true, true]);
  const printed = print.mock.calls.join('\n');
  expect(printed).toContain(`b.alm:${after.split('\n').length - 1}:`);
  expect(printed).toMatch(/scheme.timing: start .*\[implausible\].*is already in format 2/s);
});
