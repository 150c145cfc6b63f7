import { ExportSize } from '../../../src/hosts/cli/export-size';

// 15 bytes and a row, and then 16 bytes and two rows for each path.
const parts = ['path,year,cash\n', ...[1, 2, 3].map((path) => `${path},0,0.0\n${path},1,0.1\n`)];
const whole = { bytes: 63, rows: 7, cells: 21 };

test.each([
  [{}, undefined],
  [{ bytes: 62 }, expect.stringMatching(/^warning: out.csv has 3 paths.*study.paths=2\.$/)],
  [{ rows: 4 }, expect.stringContaining('study.paths=1.')],
  [{ cells: 20 }, expect.stringContaining('study.paths=2.')],
])('an export under limits of %j says how many paths could be imported', async (less, warning) => {
  const size = new ExportSize({ ...whole, ...less });
  const passed = [];
  for await (const part of size.count(parts)) passed.push(part);
  expect([passed, size.warning('out.csv')]).toEqual([parts, warning]);
});
