import type { JSX } from 'preact';
import { type Measure, measureNames } from '../../../../dsl/settings';
import { moreIsBetter } from '../../../presentation/wording/measures';
import { measureHeading, measureName } from '../../../presentation/wording/phrases';
import type { Offer } from '../scenario/search-offers';
import type { SearchLine } from '../scenario/search-text';
import { Checkbox } from '../shell/controls';

interface Lines {
  lines: SearchLine[];
  set(lines: SearchLine[]): void;
}

const EXAMPLES = 'such as 0 to 2, [1, 2, 3] or weights(gilts, cash)';

/** `written` names the decisions that the scenario has already. */
export function Decisions({
  offers,
  written,
  lines,
  set,
}: Lines & { offers: Offer[]; written: string[] }): JSX.Element {
  function row({ name, help, now, choices }: Offer): JSX.Element {
    const at = lines.findIndex((line) => line.name === name);
    return (
      <div key={name}>
        <Checkbox
          checked={at >= 0}
          set={(on) => set(on ? [...lines, { name, sign: ':', value: choices }] : lines.toSpliced(at, 1))}
          hint={at >= 0 ? `${now && `Now ${now}. `}${help}` : undefined}
        >
          {name}
        </Checkbox>
        {at >= 0 && (
          <input
            aria-label={`Values of ${name}`}
            placeholder={EXAMPLES}
            value={lines[at].value}
            onInput={(event) => set(lines.with(at, { ...lines[at], value: event.currentTarget.value }))}
          />
        )}
      </div>
    );
  }
  const unlisted = written
    .filter((name) => !offers.some((offer) => offer.name === name))
    .map((name): Offer => ({ name, help: '', now: '', choices: '', isUsual: true }));
  const isFirst = ({ name, isUsual }: Offer): boolean => isUsual || written.includes(name);
  return (
    <>
      <h3>What may change</h3>
      {[...offers, ...unlisted].filter(isFirst).map(row)}
      <details>
        <summary>More settings</summary>
        <div class="tool">{offers.filter((offer) => !isFirst(offer)).map(row)}</div>
      </details>
    </>
  );
}

export const isAim = ({ name }: SearchLine): boolean => /^m(in|ax)imi[sz]e$/.test(name);
const isLimit = (line: SearchLine): boolean => !isAim(line) && line.name !== 'across';

export const aimAt = (measure: Measure): SearchLine => ({
  name: moreIsBetter(measure) ? 'maximise' : 'minimise',
  sign: ':',
  value: measure,
});

const limitOn = (measure: Measure): SearchLine => ({
  name: measure,
  sign: moreIsBetter(measure) ? '>=' : '<=',
  value: '',
});

/** With a colon, a limit is on the measure's worse side. */
const boundOf = ({ name, sign }: SearchLine): string =>
  /[>≥]/.test(sign === ':' ? limitOn(name as Measure).sign : sign) ? 'at least' : 'at most';

export function GoalFields({ lines, set, hasVariants }: Lines & { hasVariants: boolean }): JSX.Element {
  const aim = lines.find(isAim)!;
  const across = lines.find(({ name }) => name === 'across');
  const change = (old: SearchLine | undefined, ...now: SearchLine[]): void =>
    set(old ? lines.toSpliced(lines.indexOf(old), 1, ...now) : [...lines, ...now]);
  const listed = measureNames.find((measure) => aimAt(measure).name === aim.name && measure === aim.value);
  return (
    <>
      <h3>The goal</h3>
      <select
        aria-label="Aim"
        value={listed ?? ''}
        onChange={(event) => change(aim, aimAt(event.currentTarget.value as Measure))}
      >
        {!listed && <option value="">{`${aim.name}: ${aim.value}`}</option>}
        {measureNames.map((measure) => (
          <option value={measure}>{`${moreIsBetter(measure) ? 'Highest' : 'Lowest'} ${measureName(measure)}`}</option>
        ))}
      </select>
      {lines.filter(isLimit).map((limit) => (
        <div key={limit.name + limit.sign}>
          <Checkbox checked set={() => change(limit)}>
            {measureHeading(limit.name as Measure)} {boundOf(limit)}
          </Checkbox>
          <input
            aria-label={`Limit on ${measureName(limit.name as Measure)}`}
            placeholder="such as 11% or 2m"
            value={limit.value}
            onInput={(event) => change(limit, { ...limit, value: event.currentTarget.value })}
          />
        </div>
      ))}
      <select
        aria-label="Add a limit"
        value=""
        onChange={({ currentTarget }) => {
          change(undefined, limitOn(currentTarget.value as Measure));
          currentTarget.value = '';
        }}
      >
        <option value="">Add a limit…</option>
        {measureNames
          .filter((measure) => !lines.some(({ name }) => name === measure))
          .map((measure) => (
            <option value={measure}>{measureHeading(measure)}</option>
          ))}
      </select>
      {!lines.some(isLimit) && <p class="hint">With no limit, the search pays any price for its aim.</p>}
      {(hasVariants || across) && (
        <Checkbox
          checked={across?.value.toLowerCase() === 'variants'}
          set={(on) => change(across, ...(on ? [{ name: 'across', sign: ':', value: 'variants' }] : []))}
        >
          Judge by the worst of the base and its variants
        </Checkbox>
      )}
    </>
  );
}
