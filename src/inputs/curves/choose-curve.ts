// Which of a table's curves a setting means.
import { InputError } from '../../errors';
import { listed, quote } from '../tables/grid';
import { keyOf } from '../tables/headings';
import type { ReadContext } from '../tables/read-context';
import { columnsBlock } from '../tables/stated-columns';
import { type Conventions, type RateKind, readCurveHeading } from './conventions';
import type { CurveCells, CurveTable } from './curve-table';
import type { CurveName } from './tenors';

/** A meaning such as `rate` does not take away what the heading itself says, such as that they are forward rates. */
export function headingConventions({ rate }: CurveCells): Conventions | undefined {
  const said = readCurveHeading(rate.name);
  const written = rate.stated === undefined ? undefined : readCurveHeading(rate.label);
  return said && { ...said, kind: said.kind ?? written?.kind, compounding: said.compounding ?? written?.compounding };
}

const labels = (curves: readonly CurveCells[]): string => listed(curves.map(({ rate }) => quote(rate.label)));

/** The curves that could be the one wanted, narrowed by each preference in turn that any of them meets. */
function likeliest(curves: CurveCells[], wanted: CurveName, kind: RateKind | undefined): CurveCells[] {
  const plainly = (pattern: RegExp) => (curve: CurveCells) => pattern.test(keyOf(curve.rate.name));
  const preferences: ((curve: CurveCells, said: Conventions) => boolean)[] = [
    ({ rate }) => rate.stated !== undefined,
    // A column that names no curve is more likely nominal than real.
    (_, said) => wanted === 'nominal' || said.curve === wanted,
    (_, said) => kind !== undefined && said.kind === kind,
    (_, said) => (said.kind ?? 'spot') === 'spot',
    ({ rate }) => rate.name.includes('nominal'),
    plainly(/^(?:nominal|real|inflation|rpi|cpi|breakeven|impliedinflation)(?:rate|yield|spot|spotrate|curve)?$/),
    plainly(/^(?:rate|yield|spot(?:rate|yield)?|zerorate)$/),
  ];
  return preferences.reduce((left, prefer) => {
    const preferred = left.filter((curve) => prefer(curve, headingConventions(curve)!));
    return preferred.length > 0 ? preferred : left;
  }, curves);
}

/** A column that is plainly another curve, or this one in another form, is no slip. Any other may bear on the answer. */
function accountForOthers(reading: ReadContext, table: CurveTable, chosen: CurveCells, wanted: CurveName): void {
  const said = headingConventions(chosen)!;
  const others = table.curves.filter((curve) => curve !== chosen);
  const unread = others.filter((curve) => {
    const other = headingConventions(curve);
    if (!other) return true;
    const isRival = (other.curve ?? 'nominal') === (said.curve ?? 'nominal') || other.curve === wanted;
    return isRival && (other.kind ?? 'spot') === (said.kind ?? 'spot') && other.compounding === said.compounding;
  });
  if (unread.length > 0 && chosen.rate.stated === undefined) {
    const problem = `The ${wanted} curve is ${labels([chosen])}, and the figures of ${labels(unread)} are not read.`;
    const block = columnsBlock(reading.input, unread[0].rate.label, 'ignore');
    reading.doubt('unread_figures', `${table.name}: ${problem} Say what each holds, as in ${block}.`);
    return;
  }
  const unnamed = others.filter((curve) => !headingConventions(curve)?.curve);
  if (!said.curve && others.length > 0) reading.warn(`${table.name}: Ignored the columns ${labels(others)}.`);
  else if (unnamed.length > 0) {
    reading.warn(`${table.name}: The ${wanted} curve is the column ${labels([chosen])}, and not ${labels(unnamed)}.`);
  }
}

/** The curve that the words after the path name, if any. A word that has chosen the sheet chooses nothing more. */
export function namedCurve(reading: ReadContext, { curves, tab }: CurveTable): CurveCells | undefined {
  const names = curves.map(({ rate }) => rate.label).filter((label) => keyOf(label) !== keyOf(tab));
  const name = reading.chosen(names);
  return curves.find(({ rate }) => rate.label === name);
}

export function askForCurve(reading: ReadContext, { name, curves }: CurveTable, wanted = 'rate'): InputError {
  const names = curves.map(({ rate }) => rate.label);
  const fix = `Say which of ${labels(curves)} it is, as in ${columnsBlock(reading.input, names[0], wanted)}.`;
  return reading.ask(`${name} holds several curves.`, names, fix);
}

export function chooseCurve(reading: ReadContext, table: CurveTable, wanted: CurveName, kind?: RateKind): CurveCells {
  const { curves, publisher } = table;
  const named = namedCurve(reading, table) ?? (publisher && curves.length === 1 ? curves[0] : undefined);
  if (named) return named;
  const fitting = curves.filter((curve) => {
    const said = headingConventions(curve);
    return said && (said.curve ?? wanted) === wanted;
  });
  const [chosen, ...tied] = likeliest(fitting, wanted, kind);
  if (chosen && tied.length === 0) {
    accountForOthers(reading, table, chosen, wanted);
    return chosen;
  }
  const unknown = curves.filter((curve) => !headingConventions(curve));
  const options = chosen ? [chosen, ...tied] : unknown;
  if (options.length > 1) {
    reading.refuseUnusedChoices();
    throw askForCurve(reading, { ...table, curves: options }, wanted);
  }
  const block = columnsBlock(reading.input, unknown[0]?.rate.label ?? 2, wanted);
  const fix =
    unknown.length > 0 ? `If that is the ${wanted} curve, write ${block}.` : `Give a table with the ${wanted} curve.`;
  const found = curves.length > 0 ? labels(curves) : 'tenors';
  throw new InputError(`${table.name} has ${found}, but no rate or ${wanted}. ${fix}`);
}
