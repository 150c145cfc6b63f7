import { printNumber } from '../../../../dsl';
import { ParsedText } from '../../../../dsl/editing';
import type { GridPoint } from '../../../presentation/charts';
import { InputError } from '../../../errors';
import type { StudyOutline } from '../../../functions/outline';
import type { Ask } from '../question';
import type { Binding } from './binding';
import { textOf } from './lines';
import { save } from './save';

/** The text before and after the value that is in force for a dotted name. A setting that is absent is added. */
export function around(text: string, dotted: string): [before: string, after: string] {
  const [section, setting] = dotted.toLowerCase().split('.');
  const document = new ParsedText(text).layersAt(0).at(0);
  const block = document?.sections.findLast(({ name }) => name.key === section);
  const given =
    document?.lines.findLast(({ name }) => name.key === `${section}.${setting}`) ??
    block?.settings.findLast(({ name }) => name.key === setting);
  if (!given) return [`${text.trimEnd()}\n${dotted}: `, ''];
  const { node, span } = given.value;
  if (node === 'broken')
    throw new InputError(`The value of ${dotted} has a mistake. Mend it in the Scenario tab first.`);
  return [text.slice(0, span.from), text.slice(span.to)];
}

/** Makes a strategy the scenario's own. False if the user declines. */
export async function adopt(binding: Binding, ask: Ask, strategy: GridPoint, outline: StudyOutline): Promise<boolean> {
  const base = textOf((await binding.saved()).cells);
  let text = base;
  if (strategy.allocation !== outline.allocation) {
    text = around(text, 'investment.allocation').join(printNumber(strategy.allocation, 'rate'));
  }
  if (strategy.normalRate !== outline.normalRate) {
    const unit = outline.contributions === 'share' ? 'rate' : 'amount';
    text = around(text, 'funding.normal_rate').join(printNumber(strategy.normalRate, unit));
  }
  return save(binding, ask, { base, text });
}
