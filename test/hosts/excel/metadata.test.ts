import { readFileSync } from 'node:fs';
import { describeFunctions } from '../../../src/hosts/excel/metadata';
import { catalogue } from '../../../src/functions/catalogue';
import released from './released-parameters.json';

const { functions, enums, allowErrorForDataTypeAny } = describeFunctions(catalogue, 'https://example.com/');
const named = (name: string) => functions.find(({ id }) => id === name)!;

test('MEANSHORTFALL takes anything in each slot, then optional pairs, and can be cancelled', () => {
  const slot = { type: 'any', dimensionality: 'matrix' };
  expect(allowErrorForDataTypeAny).toBe(true);
  expect(named('MEANSHORTFALL')).toMatchObject({
    parameters: [
      { ...slot, name: 'scenario', optional: undefined },
      { ...slot, name: 'allocation', optional: true },
      { ...slot, name: 'normal_rate', optional: true },
      { ...slot, name: 'horizon', optional: true },
      { ...slot, optional: true, repeating: true },
    ],
    result: { dimensionality: 'matrix' },
    options: { cancelable: true },
  });
});

/** The worksheet functions that Microsoft's typings name. The add-in's have no namespace to keep them apart. */
const builtIn = [
  ...readFileSync(require.resolve('@types/office-js/index.d.ts'), 'utf8').matchAll(
    /^ {8}(\w+)\(.*\): FunctionResult</gm,
  ),
].map(([, name]) => name.toUpperCase());

/** Excel's rules for a function, from Microsoft's reference and issue tracker. One breach can stop them all loading. */
const rules: Record<string, (described: (typeof functions)[number]) => boolean> = {
  'a name of 3 to 128 capitals, digits and dots': ({ id, name }) => id === name && /^[A-Z][A-Z\d.]{2,127}$/.test(id),
  'a name that is not a cell': ({ name }) => !/^([A-Z]{1,3}\d+|R\d+C\d+)$/.test(name),
  "a name that is not Excel's or another's": ({ name }) =>
    !builtIn.includes(name) && functions.filter((other) => other.name === name).length === 1,
  'distinct parameters of one word': ({ parameters }) =>
    new Set(parameters.map(({ name }) => /^[a-z]\w*$/i.exec(name)?.[0].toLowerCase()).filter(Boolean)).size ===
    parameters.length,
  'no required parameter after an optional one': ({ parameters }) =>
    parameters.every(({ optional }, at) => optional || !parameters[at - 1]?.optional),
  'only the last parameter repeats, and it is optional': ({ parameters }) =>
    parameters.every(({ repeating, optional }, at) => !repeating || (optional && at === parameters.length - 1)),
  'an enum only on a parameter of its type': ({ parameters }) =>
    parameters.every(
      ({ customEnumId, type }) => !customEnumId || enums.find(({ id }) => id === customEnumId)?.type === type,
    ),
  'a description and a help link': ({ name, description, helpUrl }) =>
    description.length > 0 && helpUrl === `https://example.com/help.html#${name}`,
};

test.each(Object.entries(rules))('every function has %s', (_, holds) => {
  expect(functions.filter((described) => !holds(described)).map(({ id }) => id)).toEqual([]);
});

test('the names of built-in functions were found', () => expect(builtIn).toContain('DURATION'));

test('a later function that needs an argument after an optional one cannot stop the add-in loading', () => {
  const parameters = [{ name: 'a' }, { name: 'b', default: 1 }, { name: 'c' }].map((each) => ({
    ...each,
    type: 'number',
  }));
  const [later] = describeFunctions([{ name: 'LATER', parameters, pairs: 'scenario' }], '').functions;
  expect(later.parameters.map(({ optional }) => optional)).toEqual([undefined, true, true, true]);
});

test('the file is under the megabyte beyond which desktop Excel ignores it', () => {
  expect(Buffer.byteLength(JSON.stringify(describeFunctions(catalogue, 'https://example.com/')))).toBeLessThan(
    1_000_000,
  );
});

test('every released function takes its arguments in the same places', () => {
  const now = Object.entries(released).map(([name, slots]) => {
    const names = named(name)?.parameters.map((parameter) => (parameter.repeating ? '…' : parameter.name));
    return [name, names?.slice(0, slots.split(' ').length).join(' ')];
  });
  expect(Object.fromEntries(now)).toEqual(released);
});

test('a choice is completed from its enum', () => {
  const { customEnumId } = named('REQUIREDCONTRIBUTION').parameters[1];
  expect(enums.find(({ id }) => id === customEnumId)!.values).toContainEqual(
    expect.objectContaining({ stringValue: 'mean_shortfall' }),
  );
  expect(functions.flatMap(({ parameters }) => parameters.flatMap((item) => item.customEnumId ?? []))).toEqual(
    enums.map(({ id }) => id),
  );
});
