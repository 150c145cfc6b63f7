import type { Chart } from '../charts';
import { type Notation, write } from '../wording/notation';

/** A number at full precision, and how to show it. */
export interface FormattedNumber {
  value: number;
  notation: Notation;
}

export type ReportCell = string | FormattedNumber;

export interface ReportTable {
  kind: 'table';
  caption: string;
  header: string[];
  rows: ReportCell[][];
}

/** One conclusion: a sentence that can stand alone, then the figures behind it. */
export interface Finding {
  kind: 'finding';
  lead: string;
  text: string;
  /** Whether it casts doubt on the rest of the report. */
  warning?: boolean;
}

export type ReportBlock =
  | ReportTable
  | Finding
  | { kind: 'text' | 'note'; text: string }
  | { kind: 'list'; items: string[] }
  /** Terms and what they mean. */
  | { kind: 'glossary'; entries: [term: string, meaning: string][] }
  | { kind: 'code'; lines: string[] }
  | { kind: 'chart'; id: string };

export interface ReportSection {
  /** At most 31 characters, since it names a sheet. */
  heading: string;
  blocks: ReportBlock[];
  /** Reference matter, which the terminal leaves out. */
  appendix?: boolean;
}

export interface Report {
  title: string;
  subtitle: string;
  sections: ReportSection[];
  /** By the id of the view. A chart block whose chart was not loaded shows nothing. */
  charts: Record<string, Chart & { title: string; explanation: string }>;
}

export const text = (content: string): ReportBlock => ({ kind: 'text', text: content });
export const note = (content: string): ReportBlock => ({ kind: 'note', text: content });
export const chart = (id: string): ReportBlock => ({ kind: 'chart', id });

export const finding = (lead: string, ...sentences: string[]): Finding => ({
  kind: 'finding',
  lead,
  text: sentences.filter(Boolean).join(' '),
});

export const table = (caption: string, header: string[], rows: ReportCell[][]): ReportTable => ({
  kind: 'table',
  caption,
  header,
  rows,
});

export const missing = 'n/a';

export const cellText = (cell: ReportCell): string =>
  typeof cell === 'string' ? cell : write(cell.value, cell.notation);

/** Which columns hold figures, and so are set to the right. */
export const figureColumns = ({ header, rows }: ReportTable): boolean[] =>
  header.map((_, column) => rows.some((row) => typeof row[column] !== 'string' || row[column] === missing));

/** Users' text without the characters that would drive a terminal or reverse the text around it. Tabs stay. */
export const printable = (content: string): string =>
  content.replace(/[^\P{Cc}\t\n]|[\u202a-\u202e\u2066-\u2069]/gu, '\ufffd');

/** Lines of at most `width` characters, but for a longer word. */
export function wrapWords(content: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of printable(content).split(/\s+/)) {
    const last = lines.length - 1;
    if (last >= 0 && lines[last].length + word.length < width) lines[last] += ` ${word}`;
    else lines.push(word);
  }
  return lines;
}
