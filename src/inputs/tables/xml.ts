// eslint-disable-next-line @typescript-eslint/triple-slash-reference
/// <reference path="./saxen.d.ts" />
import { decode, Parser } from 'saxen';
import { InputError } from '../../errors';

interface Visitor {
  open?(tag: string, attribute: (name: string) => string | undefined): void;
  /** `text` is what stands since the last tag. */
  close?(tag: string, text: string): void;
}

const withoutPrefix = (name: string): string => name.slice(name.indexOf(':') + 1);

/** Visits each element in order, without building a tree. Names lose their namespace's prefix. */
export function walkXml(xml: string, name: string, { open, close }: Visitor): void {
  const parser = new Parser();
  let text = '';
  parser.on('openTag', (tag, attributes) => {
    text = '';
    open?.(withoutPrefix(tag), (wanted) => {
      const all = attributes();
      const value = all[wanted] ?? Object.entries(all).find(([key]) => key.endsWith(`:${wanted}`))?.[1];
      return value && decode(value);
    });
  });
  parser.on('text', (more) => (text += decode(more)));
  parser.on('cdata', (more) => (text += more));
  parser.on('closeTag', (tag) => {
    close?.(withoutPrefix(tag), text);
    text = '';
  });
  parser.on('error', (error) => {
    throw new InputError(`${name} is damaged or cut short (${error.message}). Save or download it again.`);
  });
  parser.parse(xml);
}
