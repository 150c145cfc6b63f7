const longest = 31;

/** The name nearest to `wanted` that Excel allows and no sheet has: `Study`, then `Study (2)`. `ending` is kept whole. */
export function freeSheetName(wanted: string, taken: readonly string[], ending = ''): string {
  // Excel keeps History for itself, and compares names without case.
  const used = new Set(['history', ...taken.map((name) => name.toLowerCase())]);
  const allowed = trim(wanted.replace(/[\\/?*[\]:\p{Cc}\s]+/gu, ' ')) || 'Sheet';
  for (let copy = 1; ; copy++) {
    const suffix = copy === 1 ? ending : `${ending} (${copy})`;
    const name = trim(allowed.slice(0, longest - suffix.length)) + suffix;
    if (!used.has(name.toLowerCase())) return name;
  }
}

/** A name may not start or end with an apostrophe, nor end in half a character. */
const trim = (name: string): string => name.replace(/^[' ]+|[' \p{Cs}]+$/gu, '');
