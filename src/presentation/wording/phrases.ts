import { listed } from '../../../dsl';
import type { Measure } from '../../../dsl/settings';
import type { StudyOutline } from '../../functions/outline';
import { measureWording, moreIsBetter } from './measures';
import { count, exact, type DisplayUnit } from './notation';
import type { GridPoint } from '../study-client';

/** A snake_case name as words. */
export const words = (name: string): string => name.replaceAll('_', ' ');

export const capital = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

export const heading = (name: string): string => capital(words(name));

export const listOf = (items: readonly string[]): string => listed(items, 'and');

export const contributionUnit = ({ contributions }: StudyOutline): DisplayUnit =>
  contributions === 'share' ? 'percent' : 'amount';

/** The words that follow a contribution. */
function contributionBase({ contributions, scheme }: StudyOutline): string {
  if (contributions === 'amount') return 'a year';
  return scheme === 'defined_contribution' ? 'of salary' : 'of payroll';
}

export const contributionText = (rate: number, outline: StudyOutline): string =>
  `${exact(rate, contributionUnit(outline))} ${contributionBase(outline)}`;

export const measureName = (measure: Measure): string => measureWording[measure].name ?? words(measure);

export const measureHeading = (measure: Measure): string => capital(measureName(measure));

export function measureUnit(measure: Measure, outline: StudyOutline): DisplayUnit {
  const { scale } = measureWording[measure];
  if (scale === 'contribution') return contributionUnit(outline);
  return scale === 'fund' ? 'percent' : scale;
}

/** The words that follow a measure's value, if any. */
export function measureBase(measure: Measure, outline: StudyOutline): string {
  const { scale } = measureWording[measure];
  if (scale === 'contribution') return contributionBase(outline);
  return scale === 'fund' ? 'of opening fund' : '';
}

/** A name with its unit, for an axis or a column. */
function withUnit(name: string, unit: DisplayUnit, base: string): string {
  return base ? `${name} (${unit === 'percent' ? '%' : 'amount'} ${base})` : name;
}

/** Nearly every measure is a risk or a cost, so one that is not says so wherever it heads figures. */
export function measureTitle(measure: Measure, outline: StudyOutline): string {
  const title = withUnit(measureHeading(measure), measureUnit(measure, outline), measureBase(measure, outline));
  return moreIsBetter(measure) ? `${title} (more is better)` : title;
}

export const contributionTitle = (name: string, outline: StudyOutline): string =>
  withUnit(name, contributionUnit(outline), contributionBase(outline));

export const strategyText = ({ allocation, normalRate }: GridPoint, outline: StudyOutline): string =>
  `${exact(allocation, 'percent')} in growth, paying ${contributionText(normalRate, outline)}`;

export const sampleText = ({ horizon, paths }: StudyOutline): string =>
  `${count(paths, 'simulated future')} over ${count(horizon, 'year')}.`;

const sourceNames: Record<string, string | undefined> = { rates: 'interest rates', spread: 'credit spreads' };

export const sourceName = (source: string): string => sourceNames[source] ?? words(source);

/** What the `funding_level` series stands for. */
export function fundingLevelTitle({ scheme, closed, bases }: StudyOutline): string {
  if (scheme === 'defined_contribution') return 'Fund as a share of the price of the target pension';
  return closed || bases.length > 1 ? `Funding level on ${basisText(bases[0])}` : 'Funding level';
}

/** What a reader must know of funding levels over the years, where the scheme has an endgame or a buy-in. */
export function levelNotes({ endgame, buysIn }: StudyOutline): string[] {
  return [
    endgame === 'buy_out' && 'A future that has bought out is shown at the funding level that it had then.',
    endgame === 'run_on' && "Each funding level is before that year's surplus is paid out.",
    buysIn && 'The buy-in counts as an asset, so a fund that has run out is still shown at the insured share.',
  ].filter((note) => note !== false);
}

export const basisText = (name: string): string => `the ${words(name)} basis`;
