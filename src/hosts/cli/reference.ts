import { closestName } from '../../../dsl';
import { examples } from '../../../dsl/examples';
import { catalogue } from '../../functions/catalogue';
import type { FunctionDescription, Parameter } from '../../functions/declare';
import { signature } from '../../functions/signature';
import { resultText } from './results';
import { UsageError } from './usage-error';

function find<T extends { name: string }>(kind: 'function' | 'example', items: readonly T[], name: string): T {
  const found = items.find((item) => item.name.toLowerCase() === name.toLowerCase());
  if (found) return found;
  const closest = closestName(
    name,
    items.map((item) => item.name),
  );
  const guess = closest ? `; did you mean ${closest}?` : '.';
  throw new UsageError(`There is no ${kind} "${name}"${guess} "alm ${kind}s" lists them all.`);
}

export const findFunction = (name: string): FunctionDescription => find('function', catalogue, name);

export function showExamples(name?: string): string {
  if (name !== undefined) return find('example', examples, name).text.trimEnd();
  return resultText(examples.map((example) => [example.name, example.title]));
}

export function showFunctions(name?: string): string {
  if (name !== undefined) return describe(findFunction(name));
  const families = new Set(catalogue.map(({ family }) => family));
  return [...families]
    .map((family) =>
      section(
        family,
        catalogue.filter((item) => item.family === family).map((item) => [item.name, item.help]),
      ),
    )
    .join('\n\n');
}

const section = (heading: string, rows: string[][]): string =>
  `${heading}\n${resultText(rows.map((row) => ['', ...row]))}`;

function describe(description: FunctionDescription): string {
  const { help, parameters, pairs, columns, example } = description;
  return [
    `${signature(description)}\n${help}`,
    section('Arguments', parameters.map(describeParameter)),
    pairs === 'scenario' && '… is any number of setting, value pairs that override the scenario.',
    typeof pairs === 'object' &&
      pairs.length > 0 &&
      section('Settings, as setting, value pairs', pairs.map(describeParameter)),
    columns && `Columns: ${columns.join(', ')}`,
    `Example: =${example}`,
  ]
    .filter(Boolean)
    .join('\n\n');
}

function describeParameter(parameter: Parameter): string[] {
  const choices = parameter.type === 'choice' ? ` One of ${parameter.choices.join(', ')}.` : '';
  const fallback = parameter.default === undefined ? '' : ` Default: ${parameter.default}.`;
  return [parameter.name, parameter.help + choices + fallback];
}
