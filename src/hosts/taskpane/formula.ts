import { InputError } from '../../errors';
import type { FunctionDescription } from '../../functions/declare';
import { formatAddress, overlap } from '../../presentation/workbook/address';
import type { Place } from '../../presentation/workbook/workbook';
import type { Ask } from './question';
import type { Binding, BoundRange } from './scenario/binding';
import { editCalls, reference, withPair } from './scenario/pairs';

/** What stands for the scenario in a function's example. */
const EXAMPLE_RANGE = /\bA1:A40\b/g;

export const takesScenario = ({ parameters }: FunctionDescription): boolean => parameters[0]?.type === 'scenario';

/** The function's example. On a scenario of the user's own, its optional arguments are left to that scenario. */
export function formulaFor(description: FunctionDescription, scenario?: BoundRange): string {
  const { name, example, parameters } = description;
  if (!scenario || !takesScenario(description)) return `=${example}`;
  const range = reference(scenario.area);
  const needsMore = parameters.slice(1).some((parameter) => !parameter.optional && parameter.default === undefined);
  const formula = needsMore ? `=${example.replace(EXAMPLE_RANGE, () => range)}` : `=${name}(${range})`;
  return editCalls(formula, (called, args) =>
    called === name && description.pairs === 'scenario'
      ? scenario.tables.reduce((all, { setting, area }) => withPair(all, description, setting, area), args)
      : args,
  );
}

/** Writes a formula in the active cell, and returns that cell unless the user declines to overwrite it. */
export async function insertFormula(binding: Binding, ask: Ask, text: string): Promise<Place | undefined> {
  const { workbook } = binding;
  const [{ active }] = await Promise.all([workbook.selection(), binding.refresh()]);
  const target = { ...active, rows: 1, columns: 1 };
  const address = formatAddress(active);
  const scenario = binding.bound.value?.area;
  if (scenario && overlap(target, scenario)) {
    throw new InputError(
      `${address} is part of the scenario. Select an empty cell outside ${formatAddress(scenario)}.`,
    );
  }
  const [[{ value, formula }]] = await workbook.read(target);
  if (formula !== undefined || value !== null) {
    const content = formula ?? (typeof value === 'object' ? value?.error : value);
    const question = { title: `Overwrite ${address}?`, details: [`It holds: ${content}`], action: 'Overwrite' };
    if (!(await ask(question))) return undefined;
  }
  await workbook.write(active, [[{ formula: text.trim().replace(/^=?/, '=') }]]);
  return active;
}
