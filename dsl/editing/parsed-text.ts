import { declarationOf, kindOf, sectionNames } from '../checking/lookup';
import { Reporter } from '../diagnostics';
import type { Kind } from '../settings/declare';
import { defaultsOfFormat, type SectionKinds } from '../settings/formats';
import { markKeywords } from '../syntax/keywords';
import { tokenise } from '../syntax/lexer';
import { parse, type Parsed } from '../syntax/parser';
import * as t from '../syntax/tokens';
import { is, type Token } from '../syntax/tokens';
import type { Document, Layer, SectionBlock } from '../syntax/tree';

/** What surrounds a place in the text. */
export interface Surroundings {
  /** The section that the place is in, with its kind if that is known. */
  section?: { name: string; kind?: Kind };
  inRule: boolean;
  inVariant: boolean;
  /** In a `columns` block, the dotted name of the setting that it is for. */
  columnsOf?: string;
  /** The tokens of the statement that end at or before the place. */
  before: Token[];
}

/** A scenario's text as an editor sees it, however broken. */
export class ParsedText {
  readonly tokens: Token[];
  readonly parsed?: Parsed;

  constructor(text: string) {
    const source = { text };
    this.tokens = tokenise(source, new Reporter()) ?? [];
    this.parsed = parse(source, new Reporter());
  }

  around(offset: number): Surroundings {
    const bodies = this.parsed?.bodies.filter(({ from, to }) => from <= offset && offset <= to) ?? [];
    const block = bodies.find((body) => body.of === 'section')?.block;
    const columns = bodies.find((body) => body.of === 'columns')?.block.setting.key;
    const earlier = this.tokens.filter((token) => token.span.to <= offset && !is(token, t.Comment));
    const start = earlier.findLastIndex((token) => is(token, t.LineBreak, t.Semicolon, t.OpenBrace, t.CloseBrace));
    return {
      section: block && { name: block.name.key, kind: kindOfBlock(block) },
      inRule: bodies.some(({ of }) => of === 'rule'),
      inVariant: bodies.some(({ of }) => of === 'variant'),
      columnsOf: block && columns?.includes('.') === false ? `${block.name.key}.${columns}` : columns,
      before: markKeywords(earlier.slice(start + 1)),
    };
  }

  /** The kind that a dotted line at the offset addresses. */
  kindAt(section: string, offset: number): Kind | undefined {
    let kind = kindOf(section);
    for (const { sections, lines } of this.layersAt(offset)) {
      const block = sections.find(({ name }) => name.key === section);
      if (block) kind = kindOfBlock(block);
      const change = lines.find(({ name }) => name.key === `${section}.kind`)?.value;
      if (change?.node === 'name') kind = kindOf(section, change.name.key);
    }
    return kind;
  }

  /** The defaults that the format and the kinds in force at the offset put in place of the declared ones. */
  defaultsAt(offset: number): Record<string, string> {
    const kinds = sectionNames.map((section) => [section, this.kindAt(section, offset)] as const);
    const names = Object.fromEntries(kinds.map(([section, kind]) => [section, kind?.name])) as SectionKinds;
    const ofFormat = defaultsOfFormat(this.parsed?.document.format ?? 1, names);
    return Object.assign({}, ...kinds.map(([, kind]) => kind?.implies), ofFormat);
  }

  basisNames(offset: number): string[] {
    const blocks = this.layersAt(offset).flatMap(({ sections }) => sections);
    return blocks.flatMap(({ name, label }) => (declarationOf(name.key)?.named && label ? [label.key] : []));
  }

  get document(): Document | undefined {
    return this.parsed?.document;
  }

  layersAt(offset: number): Layer[] {
    if (!this.parsed) return [];
    const variants = this.parsed.bodies.flatMap((body) =>
      body.of === 'variant' && body.from <= offset && offset <= body.to ? [body.block] : [],
    );
    return [this.parsed.document, ...variants];
  }
}

const kindOfBlock = ({ name, label }: SectionBlock): Kind | undefined => kindOf(name.key, label?.key);
