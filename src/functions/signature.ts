import type { FunctionDescription, Parameter } from './declare';

export const isOptional = (parameter: Parameter): boolean =>
  parameter.optional === true || parameter.default !== undefined;

/** `MEANSHORTFALL(scenario, [allocation], [normal_rate], [horizon], …)` */
export function signature({ name, parameters, pairs }: FunctionDescription): string {
  const slots = parameters.map((parameter) => (isOptional(parameter) ? `[${parameter.name}]` : parameter.name));
  return `${name}(${[...slots, ...(pairs ? ['…'] : [])].join(', ')})`;
}
