import { diffArrays } from 'diff';

/** Past this many differences, two texts are taken to share only their ends. It keeps a save quick. */
const MAX_EDITS = 2_000;

/** Where a new line came from. */
export interface Origin {
  row: number;
  /** Whether it has changed places with other lines. */
  moved: boolean;
}

/** Pairs of indices of the items that two lists share, in order. */
function shared(before: string[], after: string[]): [number, number][] {
  const limit = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (head < limit && before[head] === after[head]) head++;
  while (head + tail < limit && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  const [from, to] = [before, after].map((list) => list.slice(head, list.length - tail));
  const pairs: [number, number][] = [];
  const pair = (i: number, j: number, count: number): void => {
    for (let k = 0; k < count; k++) pairs.push([i + k, j + k]);
  };
  pair(0, 0, head);
  let [i, j] = [head, head];
  for (const { added, removed, count } of diffArrays(from, to, { maxEditLength: MAX_EDITS }) ?? []) {
    if (!added && !removed) pair(i, j, count);
    if (!added) i += count;
    if (!removed) j += count;
  }
  pair(before.length - tail, after.length - tail, tail);
  return pairs;
}

/** What an edited line still has: a setting's name, or the first field of a table's row. */
const keyOf = (line: string): string => line.split(/[:=,]/)[0].trim().toLowerCase();

/** What a renamed setting still has. */
const afterKey = (line: string): string => line.replace(/^[^:=,]*[:=,]/, ':').trim();

type Likeness = (line: string) => string;

const whole: Likeness = (line) => line.trim();

/** Pairs lines in order by the first likeness, then those left between the pairs by the next. */
function align(before: string[], after: string[], [likeness, ...others]: Likeness[]): [number, number][] {
  if (!likeness || before.length === 0 || after.length === 0) return [];
  const pairs: [number, number][] = [];
  let [i, j] = [0, 0];
  for (const [row, line] of [...shared(before.map(likeness), after.map(likeness)), [before.length, after.length]]) {
    for (const [a, b] of align(before.slice(i, row), after.slice(j, line), others)) pairs.push([i + a, j + b]);
    if (row < before.length) pairs.push([row, line]);
    [i, j] = [row + 1, line + 1];
  }
  return pairs;
}

/** For each new line, the old line that it is: unchanged, edited in place, or moved. */
export function originsOf(before: string[], after: string[]): (Origin | undefined)[] {
  const origins = after.map((): Origin | undefined => undefined);
  for (const [row, line] of align(before, after, [whole, keyOf, afterKey])) origins[line] = { row, moved: false };

  for (const likeness of [whole, keyOf]) {
    const used = new Set(origins.map((origin) => origin?.row));
    const free = new Map(before.flatMap((line, row) => (used.has(row) ? [] : [[likeness(line), row] as const])));
    after.forEach((line, at) => {
      const row = free.get(likeness(line));
      if (origins[at] || row === undefined) return;
      origins[at] = { row, moved: true };
      free.delete(likeness(line));
    });
  }
  return origins;
}
