// A function with no scenario has no `format` line and no `study.accept`, so it takes both as pairs.
import { notAmong, quote, withFix } from '../../dsl';
import { type DoubtCode, doubtCodes, isDoubt } from '../../dsl/settings';
import { InputError } from '../errors';
import type { Arguments } from './arguments';
import type { Parameter, WorksheetFunction } from './declare';

/** These gave their numbers before there were doubts, so a call to one is in format 1 unless it says otherwise. */
const olderThanDoubts = new Set([
  'LIFEANNUITY',
  'FUNDINGMOMENTS',
  'OPTIMALSPREAD',
  'SPREADFRONTIER',
  'LUMPSUMVARIANCE',
  'VALUATIONFRONTIER',
  'OPTIMALMIX',
  'AVERAGELIABILITY',
  'SURPLUSFRONTIER',
  'CONTRIBUTIONFRONTIER',
  'ASSETLIABILITYFRONTIER',
  'FUNDINGTAIL',
  'BANKRUPTCYGAIN',
  'BANKRUPTCYUTILITY',
  'TRUSTEEINDIFFERENCE',
  'SHORTFALLINSURANCE',
  'OPTIMALHEDGE',
  'ACCEPTABLEODDS',
  'RISKAVERSION',
  'OPTIMALCONTROL',
]);

export const doubtPairs: readonly Parameter[] = [
  {
    name: 'format',
    type: 'number',
    unit: 'number',
    min: 1,
    max: 2,
    whole: true,
    optional: true,
    help: 'In format 2 a doubt about an argument stops the call.',
  },
  { name: 'accept', type: 'table', optional: true, help: 'The kinds of doubt that should not stop it, by code.' },
];

/** From a range of codes, or one text of them. Blank cells, which may arrive as 0, are passed over. */
function acceptedCodes(args: Arguments): DoubtCode[] {
  const given = args.has('accept') ? args.cells('accept') : [];
  const cells = Array.isArray(given) ? given.flat().filter(Boolean) : [given.name];
  const words = cells.flatMap(
    (cell) =>
      String(cell)
        .toLowerCase()
        .match(/[^\s,;[\]]+/g) ?? [],
  );
  return words.map((word) => {
    if (isDoubt(word)) return word;
    throw new InputError(withFix(notAmong(word, `accept cannot be ${quote(word)}`, doubtCodes)));
  });
}

function stopForDoubts(name: string, args: Arguments): void {
  const accepted = acceptedCodes(args);
  const format = args.optionalNumber('format') ?? (olderThanDoubts.has(name) && !args.has('accept') ? 1 : 2);
  for (const { message, doubt } of args.remarks) {
    // Impossible correlations have never given a number, so no format need repair them unasked.
    if (!doubt || accepted.includes(doubt) || (format < 2 && doubt !== 'impossible_correlations')) continue;
    throw new InputError(`${message} If it is right, give the pair "accept", "${[...accepted, doubt].join(', ')}".`);
  }
}

/** A function with no scenario, made to stop at a doubt about its numbers before it runs, or about its tables after. */
export function withDoubts(declared: WorksheetFunction): WorksheetFunction {
  const { name, pairs, run } = declared;
  if (pairs === 'scenario') return declared;
  return {
    ...declared,
    pairs: pairs ? [...pairs, ...doubtPairs] : doubtPairs,
    async run(args, context) {
      stopForDoubts(name, args);
      const result = await run(args, context);
      stopForDoubts(name, args);
      return result;
    },
  };
}
