import { printNumber } from '../../../../dsl';
import type { GridPoint } from '../../../presentation/charts';
import type { StudyOutline } from '../../../functions/outline';
import type { Ask } from '../question';
import type { Binding } from './binding';
import { withValue } from './edits';
import { textOf } from './lines';
import { save } from './save';

/** Makes a strategy the scenario's own. False if the user declines. */
export async function adopt(binding: Binding, ask: Ask, strategy: GridPoint, outline: StudyOutline): Promise<boolean> {
  const base = textOf((await binding.saved()).cells);
  let text = base;
  if (strategy.allocation !== outline.allocation) {
    text = withValue(text, 'investment.allocation', printNumber(strategy.allocation, 'rate'));
  }
  if (strategy.normalRate !== outline.normalRate) {
    const unit = outline.contributions === 'share' ? 'rate' : 'amount';
    text = withValue(text, 'funding.normal_rate', printNumber(strategy.normalRate, unit));
  }
  return save(binding, ask, { base, text });
}
