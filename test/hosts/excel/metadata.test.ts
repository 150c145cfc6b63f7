import { describeFunctions } from '../../../src/hosts/excel/metadata';
import { catalogue } from '../../../src/functions/catalogue';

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

test('every function is one that Excel will register', () => {
  for (const { id, parameters } of functions) {
    const names = parameters.map(({ name }) => name);
    expect({
      id,
      distinctNames: new Set(names).size === names.length,
      repeatsOnlyLast: parameters.slice(0, -1).every(({ repeating }) => !repeating),
    }).toEqual({ id: expect.stringMatching(/^[A-Z][A-Z\d.]{2,127}$/), distinctNames: true, repeatsOnlyLast: true });
  }
  expect(new Set(functions.map(({ id }) => id)).size).toBe(functions.length);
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
