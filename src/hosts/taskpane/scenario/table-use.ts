// What the import must ask about a table, and the settings that the answers come to.
import type { Mapping } from '../../../inputs/preview/mapping';
import { valueOf } from './edits';
import type { LinkTarget } from './link';

const AMOUNTS = 'scheme.amounts';
const CURVES = ['nominal', 'inflation', 'real'].map((meaning) => ({ meaning, setting: `economy.${meaning}_curve` }));

/** What the user has said so far. */
export interface Replies {
  answer?: string;
  /** The inflation that projected amounts hold, as typed. */
  inflation?: string;
  /** Whether to leave the file's other curve unlinked. */
  oneCurve?: boolean;
}

/** The market's other curve, where the table holds that too. */
export function otherCurve(setting: string, mapping?: Mapping): string | undefined {
  const held = CURVES.filter(({ meaning }) => mapping?.columns.some((column) => column.meaning === meaning));
  const [first, ...others] = held.map((curve) => curve.setting);
  if (first !== CURVES[0].setting) return undefined;
  return setting === first ? others[0] : others.includes(setting) ? first : undefined;
}

/** `3` and `3%` are both 3%. */
const percentage = (typed = ''): string | undefined => /^\s*(-?\d+(?:\.\d+)?)\s*%?\s*$/.exec(typed)?.[1].concat('%');

/** Undefined until every column and the question have an answer. */
export function useFor(
  text: string,
  setting: string,
  mapping: Mapping | undefined,
  replies: Replies,
): LinkTarget | undefined {
  if (mapping?.columns.some(({ meaning }) => meaning === undefined) || mapping?.missing.length) return undefined;
  const other = !replies.oneCurve && otherCurve(setting, mapping);
  const use = { settings: other ? [setting, other] : [setting], block: mapping?.block };
  if (!mapping?.question) return use;
  const { setting: asked, said } = mapping.question;
  const answer = replies.answer ?? said;
  if (answer === undefined) return undefined;
  if (asked !== AMOUNTS) {
    // A curve's own heading is enough, and the setting would apply to the other curve too.
    return answer === said && !valueOf(text, asked) ? use : { ...use, answers: { [asked]: answer } };
  }
  const inflation = answer === 'projected' ? percentage(replies.inflation) : undefined;
  if (answer === 'projected' && !inflation) return undefined;
  return { ...use, answers: { [asked]: answer, 'scheme.projected_inflation': inflation } };
}

/** A curve in the scenario that stays, but would be read as another kind of rate. */
export function curveReread(text: string, { settings, answers = {} }: LinkTarget): string | undefined {
  const rates = answers['economy.curve_rates'];
  if (settings.length > 1 || !rates || rates === (valueOf(text, 'economy.curve_rates') ?? 'spot')) return undefined;
  const [nominal, ...others] = CURVES.map(({ setting }) => setting);
  return (settings[0] === nominal ? others : [nominal]).find((setting) => valueOf(text, setting));
}
