// The build writes this as functions.json, from which Excel learns the functions.
import type { FunctionDescription, Parameter } from '../../functions/declare';
import { isOptional } from '../../functions/signature';

interface ParameterMetadata {
  name: string;
  description: string;
  type: 'any' | 'string';
  dimensionality: 'scalar' | 'matrix';
  optional?: true;
  repeating?: true;
  customEnumId?: string;
}

interface Metadata {
  allowErrorForDataTypeAny: true;
  enums: { id: string; type: 'string'; values: { name: string; stringValue: string; tooltip: string }[] }[];
  functions: {
    id: string;
    name: string;
    description: string;
    helpUrl: string;
    parameters: ParameterMetadata[];
    result: { type: 'any'; dimensionality: 'matrix' };
    options: { cancelable: true; requiresAddress: true };
  }[];
}

const PAIRS: ParameterMetadata = {
  name: 'setting_or_value',
  description: 'A setting’s name in quotes and then its value, as many times as needed.',
  type: 'any',
  dimensionality: 'matrix',
  optional: true,
  repeating: true,
};

/** `address` is that of the folder from which the add-in is served. */
export function describeFunctions(catalogue: readonly FunctionDescription[], address: string): Metadata {
  const enums: Metadata['enums'] = [];

  function describeParameter(owner: string, parameters: readonly Parameter[], index: number): ParameterMetadata {
    const parameter = parameters[index];
    // One required parameter after an optional one stops Excel from loading any function. The engine still asks for it.
    const optional = parameters.slice(0, index + 1).some(isOptional) || undefined;
    const described = { name: parameter.name, description: parameter.help, optional };
    // Excel would refuse anything but the declared type with a bare #VALUE!; the engine says what to fix.
    const names = parameter.type === 'choice' ? parameter.choices : parameter.type === 'table' && parameter.suggestions;
    if (!names) return { ...described, type: 'any', dimensionality: 'matrix' };

    // Excel completes only a parameter of its enum's own type.
    const id = `${owner}_${parameter.name}`;
    const values = names.map((name) => ({ name, stringValue: name, tooltip: '' }));
    enums.push({ id, type: 'string', values });
    return { ...described, type: 'string', dimensionality: 'scalar', customEnumId: id };
  }

  const functions = catalogue.map(({ name, help, parameters, pairs }): Metadata['functions'][number] => ({
    id: name,
    name,
    description: help,
    helpUrl: `${address}help.html#${name}`,
    parameters: [
      ...parameters.map((_, index) => describeParameter(name, parameters, index)),
      ...(pairs ? [PAIRS] : []),
    ],
    result: { type: 'any', dimensionality: 'matrix' },
    options: { cancelable: true, requiresAddress: true },
  }));
  return { allowErrorForDataTypeAny: true, enums, functions };
}
