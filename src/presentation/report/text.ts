import {
  type ReportBlock,
  cellText,
  figureColumns,
  printable,
  type Report,
  type ReportTable,
  wrapWords,
} from './document';

const width = 80;

function tableLines(table: ReportTable): string[] {
  const right = figureColumns(table);
  const rows = table.rows.map((row) => row.map((cell) => printable(cellText(cell)).replace(/\s/g, ' ')));
  const widest = (texts: string[]): number => texts.reduce((most, { length }) => Math.max(most, length), 0);

  // Headers break into shorter and shorter lines until the table fits the terminal.
  const needed = table.header.map((_, column) => widest(rows.map((row) => row[column])));
  const broken = [24, 14, 10, 7].map((most) =>
    table.header.map((name, column) => wrapWords(name, Math.max(needed[column], most))),
  );
  const fits = (names: string[][]): boolean =>
    names.reduce((sum, lines, column) => sum + Math.max(widest(lines), needed[column]) + 2, -2) <= width;
  const fitting = broken.find(fits);
  const headers = fitting ?? broken[broken.length - 1];
  const depth = Math.max(...headers.map(({ length }) => length));
  const head = Array.from({ length: depth }, (_, line) =>
    headers.map((lines) => lines[line - depth + lines.length] ?? ''),
  );
  const widths = headers.map((_, column) => widest([...head, ...rows].map((row) => row[column])));
  const line = (cells: string[]): string =>
    cells
      .map((cell, column) => (right[column] ? cell.padStart(widths[column]) : cell.padEnd(widths[column])))
      .join(fitting ? '  ' : ' ');
  return [
    ...wrapWords(table.caption, width),
    '',
    ...[...head, widths.map((size) => '-'.repeat(size)), ...rows].map(line),
  ];
}

const bullet = (item: string): string[] =>
  wrapWords(item, width - 2).map((line, index) => `${index === 0 ? '*' : ' '} ${line}`);

function blockLines(block: ReportBlock): string[] {
  switch (block.kind) {
    case 'table':
      return tableLines(block);
    case 'finding':
      return bullet(`${block.lead} ${block.text}`);
    case 'list':
      return block.items.flatMap(bullet);
    case 'text':
    case 'note':
      return wrapWords(block.text, width);
    default:
      return [];
  }
}

function underlined(heading: string, rule: string): string[] {
  const lines = wrapWords(heading, width);
  return [...lines, rule.repeat(Math.min(lines.join(' ').length, width))];
}

/** The findings and their tables, for a terminal. It ends with a line break. */
export function reportText({ title, subtitle, sections }: Report): string {
  const paragraphs = [[...underlined(title, '='), ...wrapWords(subtitle, width)]];
  for (const { heading, blocks, appendix } of sections) {
    const body = blocks.map(blockLines).filter((lines) => lines.length > 0);
    if (!appendix && body.length > 0) paragraphs.push(['', ...underlined(heading, '=')], ...body);
  }
  return `${paragraphs.map((lines) => lines.map((line) => line.trimEnd()).join('\n')).join('\n\n')}\n`;
}
