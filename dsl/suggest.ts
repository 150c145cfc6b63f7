import { distance } from 'fastest-levenshtein';

const plain = (name: string): string => name.toLowerCase().replace(/[\s_-]/g, '');

/** Swapping two neighbouring letters is one slip, though Levenshtein counts two. */
function slips(a: string, b: string): number {
  if (Math.abs(a.length - b.length) > 3) return Infinity;
  const edits = distance(a, b);
  return edits === 2 && [...a].sort().join() === [...b].sort().join() ? 1 : edits;
}

/** The candidate that `word` is most likely a misspelling or a shortening of, if any is near enough. */
export function closestName(word: string, candidates: Iterable<string>): string | undefined {
  const typed = plain(word);
  const names = [...candidates];
  let closest: string | undefined;
  let fewest = Math.min(3, Math.max(1, Math.floor(typed.length / 3)), typed.length - 1) + 1;
  for (const name of names) {
    const count = slips(typed, plain(name));
    if (count < fewest) [closest, fewest] = [name, count];
  }
  if (closest !== undefined || typed.length < 4) return closest;
  const longer = names.filter((name) => plain(name).includes(typed));
  return longer.length === 1 ? longer[0] : undefined;
}
