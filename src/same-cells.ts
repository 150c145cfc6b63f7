/** Whether two arguments hold the same plain cells. Hundreds of calls ask, so it allocates nothing. */
export function sameCells(a: unknown, b: unknown): boolean {
  if (!Array.isArray(a) || !Array.isArray(b)) return a === b;
  if (a.length !== b.length) return false;
  for (let at = 0; at < a.length; at++) if (!sameCells(a[at], b[at])) return false;
  return true;
}
