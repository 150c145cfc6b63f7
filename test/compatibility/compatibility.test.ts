import { testEngine } from '../support/engine';
import facts from './facts.json';
import { brokenFacts, changedCells, currentFacts } from './interface';
import results from './results.json';
import scenarios from './scenarios.json';

const { call } = testEngine();

test('everything recorded of the functions, the language, the command and the library still holds', () => {
  expect(brokenFacts(facts, currentFacts())).toEqual([]);
});

test.each(Object.entries(results))('%s gives its recorded result', async (_, { name, args, rows }) => {
  const given = args.map((argument) => (argument?.scenario ? scenarios[argument.scenario].join('\n') : argument));
  expect(changedCells(rows, await call(name, given))).toEqual([]);
});

test('a rename, a new default, a narrower range or a moved cell is caught, and an addition is not', () => {
  const changed = {
    ...facts,
    'MEANSHORTFALL argument 2': 'share',
    'funding spread period default': '4',
    'study horizon highest': 50,
  };
  expect(brokenFacts(facts, changed)).toHaveLength(3);
  expect(brokenFacts(facts, { ...facts, 'study horizon highest': 500, 'NEWFUNCTION argument 1': 'scenario' })).toEqual(
    [],
  );
  expect(changedCells([['a', 1]], [['a', 'b', 1]])).toHaveLength(1);
  expect(
    changedCells(
      [['a', 1]],
      [
        ['a', 1, 'b'],
        ['c', 2, 'd'],
      ],
    ),
  ).toEqual([]);
});
