import type { FunctionDescription, Parameter } from './declare';

export const isOptional = (parameter: Parameter): boolean =>
  parameter.optional === true || parameter.default !== undefined;

export const slot = (parameter: Parameter): string => (isOptional(parameter) ? `[${parameter.name}]` : parameter.name);

/** `MEANSHORTFALL(scenario, [allocation], [normal_rate], [horizon], …)` */
export function signature({ name, parameters, pairs }: FunctionDescription): string {
  return `${name}(${[...parameters.map(slot), ...(pairs ? ['…'] : [])].join(', ')})`;
}
