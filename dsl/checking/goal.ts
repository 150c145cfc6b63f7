import { notAmong, quote } from '../diagnostics';
import type { Goal } from '../scenario';
import type { Bounds } from '../settings/declare';
import { type Measure, type MeasureDeclaration, measureNames, measures } from '../settings/measures';
import { goal } from '../settings/search';
import { type Span, textOf } from '../source';
import type { Assignment } from '../syntax/tree';
import { spelling } from './describe';
import { checkNumber } from './numbers';
import type { SectionContext } from './section';
import { asQuantity, evaluate } from './terms';
import { checkValue } from './values';

/** What a limit on a measure may be. */
export const limitBounds: Record<MeasureDeclaration['unit'], Bounds> = {
  chance: { unit: 'rate', min: 0, max: 1 },
  fund: { unit: 'rate', plausible: [-1, 1.5] },
  level: { unit: 'rate', min: 0, max: 10 },
  contribution: { unit: 'contribution' },
  square: { unit: 'number', min: 0 },
  amount: { unit: 'amount' },
  years: { unit: 'years', min: 0, max: 120 },
};

const directions: Readonly<Record<string, Goal['direction']>> = {
  minimise: 'minimise',
  minimize: 'minimise',
  maximise: 'maximise',
  maximize: 'maximise',
};

function measureCalled(
  text: string,
  span: Span,
  { report }: SectionContext,
  others: string[] = [],
): Measure | undefined {
  const measure = spelling(text, measureNames) as Measure | undefined;
  return (
    measure ??
    report.add(span, 'unknown_name', notAmong(text, `There is no measure ${quote(text)}`, [...measureNames, ...others]))
  );
}

/** A sponsor may want to pay more as well as less, but nobody wants more risk. */
function doubtWrongWay(
  measure: Measure,
  wantsMore: boolean,
  span: Span,
  fix: string,
  { report }: SectionContext,
): void {
  const { moreIsBetter = false } = measures[measure];
  if (wantsMore === moreIsBetter || measure === 'average_contribution' || measure === 'contribution_value') return;
  report.add(span, 'implausible', {
    message: `This asks for ${wantsMore ? 'more' : 'less'} ${measure}, which is worse.`,
    fix,
  });
}

function objective({ value }: Assignment, direction: Goal['direction'], context: SectionContext): Goal['objective'] {
  const term = evaluate(value, context);
  if (!term) return [];
  const parts =
    term.term === 'mix' ? term.holdings : 'text' in term ? [{ asset: term.text, weight: 1, span: term.span }] : [];
  if (!parts.some(({ weight }) => weight !== 0)) {
    const message = `${quote(textOf(value.span))} is not a measure, or a weighted sum of measures.`;
    context.report.add(value.span, 'wrong_type', {
      message,
      fix: 'Write it as in mean_shortfall + 2 * excess_contribution.',
    });
  }
  return parts.flatMap(({ asset, weight, span }) => {
    const measure = measureCalled(asset, span, context);
    if (!measure || weight === 0) return [];
    const fix = parts.length > 1 ? 'Change its sign.' : `Write ${direction === 'minimise' ? 'maximise' : 'minimise'}.`;
    doubtWrongWay(measure, weight > 0 === (direction === 'maximise'), span, fix, context);
    return { measure, weight };
  });
}

/** With a colon, as in a pair, it is on the measure's worse side. */
function limit({ name, sign: written, value }: Assignment, context: SectionContext): Goal['limits'] {
  const measure = measureCalled(name.text, name.span, context, Object.keys(goal.settings));
  const quantity = measure && asQuantity(evaluate(value, context), context);
  if (!quantity) return [];
  const { unit, moreIsBetter } = measures[measure];
  if (written && !/^[<≤>≥]=?$/.test(written.text)) {
    context.report.add(written.span, 'syntax', {
      message: `A limit cannot use ${written.text}.`,
      fix: 'Write <= or >=.',
    });
    return [];
  }
  const sign = (written ? /[>≥]/.test(written.text) : moreIsBetter) ? '>=' : '<=';
  if (written) doubtWrongWay(measure, sign === '>=', written.span, `Write ${sign === '>=' ? '<=' : '>='}.`, context);
  const bound = checkNumber(`The limit on ${measure}`, quantity, limitBounds[unit], context.scheme, context.report);
  return bound === undefined ? [] : [{ measure, sign, value: bound }];
}

export function checkGoal(written: readonly Assignment[], span: Span, context: SectionContext): Goal | undefined {
  const { report } = context;
  const isAim = ({ name }: Assignment): boolean => Object.hasOwn(directions, name.key);
  const [aim, second] = written.filter(isAim);
  const across = written.find(({ name }) => name.key === 'across');
  const limits = written.filter((each) => !isAim(each) && each !== across).flatMap((each) => limit(each, context));
  if (!aim) {
    const fix = 'Add a line such as minimise: mean_shortfall.';
    return report.add(span, 'missing_setting', { message: 'The goal has nothing to minimise or maximise.', fix });
  }
  if (second) {
    const fix = 'Keep one, and make the other a limit or part of a weighted sum.';
    return report.add(second.name.span, 'conflict', { message: 'The goal has two things to aim for.', fix });
  }
  const direction = directions[aim.name.key];
  const judged = across && checkValue('across', goal.settings.across, across.value, context)?.value;
  return {
    direction,
    objective: objective(aim, direction, context),
    limits,
    across: (judged ?? 'base') as Goal['across'],
  };
}
