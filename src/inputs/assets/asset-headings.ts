// The words in which providers state their assumptions.
import { snakeCase } from '../tables/headings';
import { withoutAsides } from '../tables/surrounding-text';

export type Mean = 'arithmetic' | 'geometric';
/** What a return is on top of. */
export type Over = 'nothing' | 'cash' | 'gilts' | 'inflation';

/** Each is absent where nothing is said, or where more than one thing is. */
export interface ReturnConventions {
  mean?: Mean;
  over?: Over;
}

const words = (pattern: string): RegExp => new RegExp(`\\b(?:${pattern})\\b`, 'g');
const plain = (text: string): string => snakeCase(text).replaceAll('_', ' ');
const has = (text: string, pattern: RegExp): boolean => text.search(pattern) >= 0;

const above = (base: string): string =>
  `(?:over|above|vs|versus|relative to|in excess of|net of) (?:the )?(?:${base})|(?:${base}) plus`;

const means: Record<Mean, RegExp> = {
  arithmetic: words('arithmetic|arith'),
  geometric: words('geometric|geom?|median|compound(?:ed)?|cagr'),
};
const bases: Record<Over, RegExp> = {
  gilts: words(above('gilts?|government bonds|liabilities')),
  cash: words(above('cash|sonia|libor|sofr|risk free(?: rate)?')),
  inflation: words(`${above('inflation|cpi|rpi')}|real(?! (?:world|estate|assets?|time))`),
  nothing: words('nominal|absolute'),
};
const excess = words('(?:risk )?premi(?:um|ums|a)|excess|outperformance|erp');
const fillers = words(
  'expected|exp|expectations?|assumed|assumptions?|best estimate|central|forecast|projected|estimated?|equilibrium|' +
    'long (?:term|run)|total|annual(?:i[sz]ed)?|yearly|ann|p a|pa|per (?:annum|year|cent)|a year|percent|pct|' +
    '(?:net|gross)(?: of fees)?|after fees|gbp|usd|eur|sterling|(?:un)?hedged|asset|' +
    '(?:over )?(?:the )?(?:next )?(?:\\d+ )?(?:\\d+|one|five|ten|twenty|thirty) ?(?:years?|yrs?|y)|20\\d\\d|horizon|in|of|the',
);

/** The words of each kind of column, of which the first must be there. */
const columns = {
  volatility: [
    words('volatilit(?:y|ies)|vol|(?:standard|std?) ?dev(?:iations?)?|stdev|std|sd|s d|sigma|σ|risk'),
    words('returns?'),
  ],
  return: [
    new RegExp(
      [words('returns?|mean|cagr|mu|μ'), excess, ...Object.values(means)].map(({ source }) => source).join('|'),
      'g',
    ),
    words('average|avg|rate|growth'),
  ],
  spread_duration: [words('(?:credit spread|spread|credit) dur(?:ation)?'), words('years|yrs')],
  duration: [words('dur(?:ation)?'), words('modified|mod|effective|macaulay|interest|rates?|years|yrs')],
} as const;

export type AssumptionColumn = keyof typeof columns;

/** What a column holds, if its heading is wholly in the words of assumptions. `Return on equity` is not. */
export function assumptionColumn(heading: string): AssumptionColumn | undefined {
  const text = [...Object.values(bases), fillers].reduce((left, known) => left.replace(known, ''), plain(heading));
  const kinds = Object.keys(columns) as AssumptionColumn[];
  return kinds.find((kind) => {
    const [telling, others] = columns[kind];
    return has(text, telling) && text.replace(telling, '').replace(others, '').trim() === '';
  });
}

function named<T extends string>(vocabulary: Record<T, RegExp>, text: string): T[] {
  return (Object.keys(vocabulary) as T[]).filter((key) => has(text, vocabulary[key]));
}

export function headingConventions(heading: string): ReturnConventions {
  const text = plain(heading);
  const [over] = named(bases, text).filter((base) => base !== 'nothing' || !has(text, excess));
  // A return over several years is annualised by taking its root.
  const [mean = /\bannuali[sz]ed\b/.test(text) && !/\b(?:mean|average)\b/.test(text) ? 'geometric' : undefined] = named(
    means,
    text,
  );
  return { mean, over: over ?? (has(text, excess) ? 'cash' : undefined) };
}

/** Every convention that the sentences about returns mention. */
export function conventionsInText(lines: readonly string[]): { means: Mean[]; bases: Over[] } {
  const text = lines
    .flatMap((line) => withoutAsides(line).split(/[.;] /))
    .map(plain)
    .filter((sentence) => /\b(?:returns?|means?|medians?|terms|basis|figures|assumptions)\b/.test(sentence))
    .join(' | ')
    .replace(/\b(?:real|nominal) (?:yields?|gilts?|bonds?|rates?)\b/g, '');
  const over = named(bases, text);
  return { means: named(means, text), bases: over.length === 0 && /\bexcess returns?\b/.test(text) ? ['cash'] : over };
}
