export type Sex = 'males' | 'females';

/** The sex that a cell such as `F` or `male` names. */
export function sexOf(word: string): Sex | undefined {
  if (/^(?:m|males?|m[ae]n)$/i.test(word)) return 'males';
  return /^(?:f|females?|wom[ae]n)$/i.test(word) ? 'females' : undefined;
}

/** The one sex that a title mentions. */
export function sexIn(title: string): Sex | undefined {
  const sexes = new Set(title.split(/[^a-z]+/i).flatMap((word) => (word.length > 1 && sexOf(word)) || []));
  return sexes.size === 1 ? [...sexes][0] : undefined;
}
