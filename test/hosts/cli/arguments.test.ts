import path from 'node:path';
import { readArgument } from '../../../src/hosts/cli/arguments';
import { readInput } from '../../../src/hosts/node/read';
import { scratchFolder } from '../../support/scratch';

const read = (word: string) => readArgument(word, readInput);

test.each([
  ['_', null],
  ['60%', 0.6],
  ['1.1%', 0.011],
  ['-5%', -0.05],
  ['-.5e-1', -0.05],
  ['15', 15],
  ['[[0.2,0.4]]', [[0.2, 0.4]]],
  ['[[20%], [.4]]', [[0.2], [0.4]]],
  ['[20%, 40%]', [[0.2, 0.4]]],
  ['[["5%",null,true]]', [['5%', null, true]]],
])('%s is %j', async (word, value) => expect(await read(word)).toEqual(value));

test.each([
  '',
  '0x10',
  'Infinity',
  '1e999',
  '1,5%',
  'economy.DMU',
  'gompertz(88, 8)',
  '[mean_shortfall, default_risk]',
  'file("a.csv")',
  '.',
])('%j stays text', async (word) => expect(await read(word)).toBe(word));

test.each(['[[1,2],[3]]', '[[1,2]', '[[]]', '[[a]]', '[[{"bytes":1}]]'])('%s is refused', (word) =>
  expect(read(word)).rejects.toThrow('is not an array'),
);

test('a file is read whatever its name, and a missing one is not taken for text', async () => {
  const name = path.join(scratchFolder({ table: 'age' }), 'table');
  expect(await read(name)).toEqual({ name, bytes: Buffer.from('age') });
  await expect(read('studdy.alm')).rejects.toThrow('Cannot read studdy.alm: there is no such file');
});
