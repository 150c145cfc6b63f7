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

/** Whether the text is a number and nothing more, such as 70%, -0.5 or £1,200k. */
export const isFigure = (text: string): boolean => /^[-+−]?[£$€]?\.?\d[\d,.]*\s?(?:%|k|m|bn)?$/i.test(text.trim());

/**
 * The first cell in a body that starts a comment, but more likely starts a reference such as #2, since figures follow
 * that fit the table. After # and a space, a comment was surely meant.
 */
export function findLostCells(body: string): { from: number; to: number; rows: number } | undefined {
  if (!/#[^\s#]/.test(body)) return undefined;
  const [quotes, landmarks] = [new RegExp(quoted, 'g'), new RegExp(`${quoted}|(${comment})`, 'g')];
  const commentIn = (line: string): number =>
    [...line.matchAll(landmarks)].find((found) => found[1])?.index ?? line.length;
  const lines = [...body.matchAll(/[^\r\n↵]+/g)];
  const sample = lines.slice(0, 50).map(([line]) => line.slice(0, commentIn(line)));
  const delimited = sample.some((line) => /[,;\t|]/.test(line.trim()));
  const separator = delimited ? /[,;\t|]/ : /\s+/;
  const cellsOf = (text: string): string[] =>
    text
      .replace(quotes, (cell) => cell.slice(1, -1).replace(/[\s,;|]/g, ''))
      .trim()
      .split(separator);
  const width = Math.max(...sample.map((line) => cellsOf(line).length));

  const lost = lines.flatMap(({ 0: line, index }) => {
    const at = line.includes('#') ? commentIn(line) : line.length;
    if (!/^#[^\s#]/.test(line.slice(at, at + 2))) return [];
    const [, ...rest] = cellsOf(line.slice(at));
    const count = cellsOf(line).length;
    const fits = delimited
      ? count >= Math.min(width, 3) && (count <= width || !line.slice(0, at).trim())
      : count === width;
    if (!fits || !rest.some(isFigure)) return [];
    const [cell] = line.slice(at).split(separator);
    return [{ from: index + at, to: index + at + cell.trimEnd().length }];
  });
  return lost.length > 0 ? { ...lost[0], rows: lost.length } : undefined;
}
