import { InputError } from '../../errors';
import { isDateLike, toDate } from '../tables/dates';
import { listed, quote } from '../tables/grid';
import type { ReadContext } from '../tables/read-context';

/** The one of some ISO dates that the user has chosen, or else the latest. */
export function chooseDate(reading: ReadContext, given: readonly string[]): string {
  const { name, choose } = reading.input;
  const dates = [...new Set(given)].sort();
  const [first, latest] = [dates[0], dates[dates.length - 1]];
  const word = reading.chosen(choose.filter(isDateLike));
  if (word === undefined) {
    const how = 'bytes' in reading.input ? `add it after the path, as in "${first}"` : 'give only its rates';
    const note = `${name}: The curve is that of ${latest}, the latest of ${dates.length} dates. For another, ${how}.`;
    if (dates.length > 1) reading.warn(note);
    else reading.remark(`The curve is that of ${latest}.`);
    return latest;
  }
  const date = toDate(word, 'day first');
  const other = toDate(word, 'month first');
  if ((date && other && date !== other) || (date ?? other)!.length < 10) {
    throw new InputError(`${name}: ${quote(word)} could be more than one date. Write it like "${latest}".`);
  }
  const wanted = (date ?? other)!;
  if (dates.includes(wanted)) return wanted;
  const after = dates.filter((each) => each < wanted).length;
  const nearest = listed(dates.slice(Math.max(after - 3, 0), after + 3).map(quote));
  throw new InputError(
    `${name} has no curve for ${wanted}. Its dates run from ${first} to ${latest}. Choose one, such as the nearest: ${nearest}.`,
  );
}
