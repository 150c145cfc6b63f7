import { chmodSync, linkSync, readdirSync, readFileSync, statSync, symlinkSync, truncateSync } from 'node:fs';
import path from 'node:path';
import { Files } from '../../../src/hosts/cli/files';
import { scratchFolder } from '../../support/scratch';

async function afterReading() {
  const folder = scratchFolder({ 'study.alm': 'scenario', 'old.html': 'old' });
  const at = (name: string) => path.join(folder, name);
  const files = new Files();
  await files.read(at('study.alm'));
  return {
    at,
    files,
    listing: () => readdirSync(folder).sort(),
    text: (name: string) => readFileSync(at(name), 'utf8'),
  };
}

test('an input is never replaced, by its own name or through a link', async () => {
  const { at, files, text } = await afterReading();
  linkSync(at('study.alm'), at('hard.html'));
  symlinkSync(at('.'), at('folder'), 'junction');
  const names = ['study.alm', 'hard.html', 'folder/study.alm'];
  // Windows lets only administrators link to a file.
  if (process.platform !== 'win32') symlinkSync(at('study.alm'), at(names[names.push('soft.html') - 1]));
  for (const name of names) {
    await expect(files.write([{ name: at(name), content: 'report' }])).rejects.toThrow('would replace the input');
  }
  expect(text('study.alm')).toBe('scenario');
});

test('a failure part of the way leaves every file as it was', async () => {
  const { at, files, listing, text } = await afterReading();
  async function* failing() {
    yield 'half';
    throw new Error('It broke.');
  }
  const outputs = [
    { name: at('old.html'), content: 'new' },
    { name: at('paths.csv'), content: failing() },
  ];
  await expect(files.write(outputs)).rejects.toThrow('It broke.');
  expect([listing(), text('old.html')]).toEqual([['old.html', 'study.alm'], 'old']);
});

test('a file that is replaced keeps its permissions', async () => {
  const { at, files, listing, text } = await afterReading();
  chmodSync(at('old.html'), 0o600);
  const { mode } = statSync(at('old.html'));
  await files.write([{ name: at('old.html'), content: 'new' }]);
  expect([listing(), text('old.html'), statSync(at('old.html')).mode]).toEqual([
    ['old.html', 'study.alm'],
    'new',
    mode,
  ]);
});

test('an output that cannot be written is found before the work', async () => {
  const { at, files } = await afterReading();
  await expect(files.checkOutputs([at('none/a.html')])).rejects.toThrow('its folder does not exist');
  await expect(files.checkOutputs([at('.')])).rejects.toThrow('not an ordinary file');
  await expect(files.checkOutputs([''])).rejects.toThrow('not an ordinary file');
  await expect(files.checkOutputs([at('a'), at('a')])).rejects.toThrow('two outputs');
});

test('a folder and an oversized file are refused as inputs', async () => {
  const { at, files } = await afterReading();
  await expect(files.read(at('.'))).rejects.toThrow('it is a folder');
  truncateSync(at('old.html'), 200_000_001);
  await expect(files.read(at('old.html'))).rejects.toThrow('limit of 200,000,000 bytes');
});
