// How docs/validation.md writes its tables and figures.
export const table = (header, rows) =>
  [header, header.map(() => '---'), ...rows].map((row) => `| ${row.join(' | ')} |`).join('\n');
export const percent = (share, digits = 1) => `${(100 * share).toFixed(digits)}%`;
export const count = (number) => number.toLocaleString('en-GB');
