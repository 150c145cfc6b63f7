import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { codes } from '../../dsl/diagnostics';
import { limits, grouped } from '../../dsl/limits';
import { scripts } from '../../package.json';
import { read } from './support';

const root = join(__dirname, '../..');
const manual = readFileSync(join(root, 'docs/language.md'), 'utf8');
const rowsUnder = (heading) =>
  [
    ...manual
      .split(`# ${heading}\n`)[1]
      .split('\n#')[0]
      .matchAll(/^\|(.*)\|$/gm),
  ]
    .slice(2)
    .map((row) => row[1].split('|').map((cell) => cell.trim().replaceAll('`', '')));

test.each([...manual.matchAll(/```alm\n(.*?)```/gs)].map((block) => block[1]))(
  'example %# is a whole scenario',
  (text) => {
    read(text);
  },
);

test('the example in cells is a whole scenario', () => {
  const rows = rowsUnder('Scenarios in cells')
    .filter(([number]) => /^\d+$/.test(number))
    .map((row) => row.slice(1).map((cell) => (/^\d+$/.test(cell) ? Number(cell) : cell)));
  expect(read(rows).scheme.settings).toMatchObject({ funding_level: 0.95, cashflows: { firstLine: 4 } });
});

test('the manual lists every code and every limit', () => {
  expect(rowsUnder('Diagnostics').map(([code]) => code)).toEqual(Object.keys(codes));
  expect(rowsUnder('Limits').map(([, limit]) => limit)).toEqual(Object.values(limits).map(grouped));
});

test('the references are as the declarations would write them', () => {
  const args = [
    join(root, 'node_modules/tsx/dist/cli.mjs'),
    ...scripts['docs:reference'].split(' ').slice(1),
    '--check',
  ];
  expect(spawnSync(process.execPath, args, { cwd: root, encoding: 'utf8' })).toMatchObject({ stderr: '', status: 0 });
});
