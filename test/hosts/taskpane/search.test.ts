import { offersIn } from '../../../src/hosts/taskpane/scenario/search-offers';
import { readForm, withAnswer, withForm, withVariant } from '../../../src/hosts/taskpane/scenario/search-text';
import { findAnswer } from '../../../src/presentation/search-answer';
import { StudyClient } from '../../../src/presentation/study-client';
import { searching } from '../../presentation/charts/scenarios';
import { testEngine } from '../../support/engine';

const engine = testEngine();
const line = (name: string, value: string, sign = ':') => ({ name, sign, value });

test('the answer, applied or as a variant, gives the measure that the search reported', async () => {
  const { decided, changes } = await findAnswer(new StudyClient(engine, searching, [], () => ({})));
  const applied = withAnswer(searching, decided);
  expect(applied.match(/let response = .*/g)).toEqual([`let response = ${decided[2].value}`]);
  expect(await engine.call('MEANSHORTFALL', [applied])).toEqual([[changes[0].to]]);

  const { name, text } = withVariant(`${searching}variant best { }`, decided);
  expect(name).toBe('best_2');
  expect(await engine.call('MEANSHORTFALL', [text, null, null, null, 'variant', name])).toEqual([[changes[0].to]]);
  expect(await engine.call('MEANSHORTFALL', [text])).toEqual([[changes[0].from]]);
});

test('a basis with no name is the first', () => {
  const decided = [{ decision: { name: 'basis.margin', isRate: true }, value: 0.005, written: 0.01 }] as never;
  expect(withAnswer('basis a { margin: 1% }\nbasis b { margin: 2% }', decided)).toBe(
    'basis a { margin: 0.5% }\nbasis b { margin: 2% }',
  );
});

test('the form changes only the lines that differ', () => {
  const text =
    'decide {\n  a: 0 to top # why\n  b: [1, 2]\n  c: 1 to 3 # note\n}\ngoal { minimise: x; y <= 1%; z >= 2 }';
  const { decide, goal } = readForm(text);
  expect(withForm(text, { decide, goal })).toBe(text);
  const form = {
    decide: [decide[0], line('c', '1 to 5'), line('d', '[7]')],
    goal: [goal[0], goal[2], line('w', '3%', '<=')],
  };
  expect(withForm(text, form)).toBe(
    'decide {\n  a: 0 to top # why\n  c: 1 to 5 # note\n  d: [7]\n}\ngoal { minimise: x; z >= 2\n  w <= 3%\n}',
  );
  expect(() => withForm(text, { decide: [line('a', ' ')], goal })).toThrow('a has no value');
});

test('no assumption is offered, and every suggested range is legal', async () => {
  const text = `let premium = 0\n${searching.slice(0, searching.indexOf('decide'))}economy.DMU: premium`;
  const offers = offersIn((await engine.audit(text)).scenario, await engine.outline(text));
  const names = offers.map(({ name }) => name);
  expect(names.filter((name) => !/^(funding|investment)\./.test(name))).toEqual(['response']);
  const decide = offers.filter(({ choices }) => choices).map(({ name, choices }) => line(name, choices));
  const { search } = await engine.outline(withForm(text, { decide, goal: [line('minimise', 'mean_shortfall')] }));
  expect(search.decisions).toHaveLength(decide.length);
  expect(search.decisions).toContainEqual(
    expect.objectContaining({ name: 'funding.normal_rate', low: 0.1, high: 0.2 }),
  );
});
