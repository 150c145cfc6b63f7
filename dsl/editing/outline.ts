import { type Span, textOf } from '../source';
import type { Assignment, Body } from '../syntax/tree';
import { ParsedText } from './parsed-text';

interface Extent {
  from: number;
  to: number;
}

export interface OutlineItem extends Extent {
  kind: Body['of'] | 'setting' | 'let';
  /** A block's heading, or the name of a setting or a `let`. */
  name: string;
  /** The start of a value. */
  detail: string;
  /** Where the name is written. */
  head: Extent;
  children: OutlineItem[];
}

const DETAIL_LENGTH = 60;

const brief = (span: Span): string =>
  textOf(span)
    .slice(0, DETAIL_LENGTH)
    .split(/[\r\n]/)[0];

/** The blocks, settings and `let` names of a text, however broken, nested as they are written. */
export function outline(text: string): OutlineItem[] {
  const reading = new ParsedText(text);
  if (!reading.parsed) return [];
  const { document, bodies } = reading.parsed;
  const items = [
    ...bodies.flatMap((body) => blockItem(body, reading, text)),
    ...[document, ...bodies.map(({ block }) => block)].flatMap((block) => [
      ...('settings' in block ? block.settings : []).map((each) => lineItem('setting', each)),
      ...('lines' in block ? block.lines : []).map((each) => lineItem('setting', each)),
      ...('lets' in block ? block.lets : []).map((each) => lineItem('let', each)),
    ]),
  ];
  return nested(items.filter(({ name }) => name !== ''));
}

function blockItem({ of, from, to }: Body, reading: ParsedText, text: string): OutlineItem[] {
  // A block that lacks its brace starts where its heading ends.
  const heading = reading.around(text[from - 1] === '{' ? from - 1 : from).before;
  if (heading.length === 0) return [];
  const head = { from: heading[0].span.from, to: heading[heading.length - 1].span.to };
  const name = text.slice(head.from, head.to).replace(/\s+/g, ' ');
  return [{ kind: of, name, detail: '', head, from: head.from, to: text[to] === '}' ? to + 1 : to, children: [] }];
}

function lineItem(kind: 'setting' | 'let', { name, value }: Assignment): OutlineItem {
  const { from, to } = name.span;
  const head = { from, to };
  return {
    kind,
    name: name.text,
    detail: brief(value.span),
    head,
    from,
    to: Math.max(to, value.span.to),
    children: [],
  };
}

function nested(items: OutlineItem[]): OutlineItem[] {
  const top: OutlineItem[] = [];
  let open: OutlineItem[] = [];
  for (const item of items.sort((a, b) => a.from - b.from)) {
    open = open.filter(({ to }) => item.to <= to);
    (open.at(-1)?.children ?? top).push(item);
    open.push(item);
  }
  return top;
}
