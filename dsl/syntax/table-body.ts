/** Inside a table, `#N/A`, a cell of hashes and a column headed `#` are data, not comments. */
const comment = String.raw`(?<![^\s{↵])(?:#(?![,;\t]|N\/A|[A-Z\/0]+[!?]|##+(?:[,;\t\r\n]|$))|\/\/)[^\r\n↵]*`;
const quoted = String.raw`"[^"\r\n↵]*"`;

/**
 * Finds the end of the table whose body starts at `from`. A table with no closing brace is taken to stop before the
 * next line that opens a block.
 */
export function tableEnd(text: string, from: number): { end: number; closed: boolean } {
  const landmark = new RegExp(`${quoted}|${comment}|[{}]`, 'g');
  landmark.lastIndex = from;
  for (let found; (found = landmark.exec(text));) {
    if (found[0] === '}') return { end: found.index, closed: true };
    if (found[0] === '{')
      return { end: from + Math.max(0, text.slice(from, found.index).lastIndexOf('\n')), closed: false };
  }
  return { end: text.length, closed: false };
}

/** A body without its comments and its blank ends, and the number of lines that came off its start. */
export function tidyBody(body: string): { text: string; skipped: number } {
  const lines = body.replace(/\r\n?|↵/g, '\n');
  // A table of one row is no table, so within one line a semicolon can only end a row.
  const rows = lines.includes('\n') ? lines : lines.replace(/"[^"]*"|;/g, (found) => (found === ';' ? '\n' : found));
  const text = rows.replace(new RegExp(`(${quoted})|${comment}`, 'g'), '$1').trimEnd();
  const start = text.lastIndexOf('\n', text.length - text.trimStart().length) + 1;
  return { text: text.slice(start), skipped: countLines(text.slice(0, start)) - 1 };
}

export function countLines(text: string): number {
  let lines = 1;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) lines++;
  return lines;
}
