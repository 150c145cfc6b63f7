import { type Fault, listed, notAmong, quote, type Reporter } from '../diagnostics';
import { limits } from '../limits';
import type { Kind } from '../settings/declare';
import { type SectionDeclaration, sections } from '../settings/sections';
import { positionOf, type Span, textOf } from '../source';
import type { Assignment, Layer, Name, RuleBlock, SectionBlock } from '../syntax/tree';
import { spelling } from './describe';
import { declarationOf, homesOf, sectionNames, titleOf } from './lookup';

/** A section as the layers so far have left it. Its values are not checked yet. */
export interface SectionDraft {
  section: string;
  /** What its settings' dotted names start with: `funding`, or `basis.buy_out`. */
  path: string;
  /** Undefined where the kind is unknown, so that nothing in it can be checked. */
  kind?: Kind;
  /** Where the user first wrote of it. */
  span?: Span;
  given: Map<string, Assignment>;
  /** For each given setting, the settings that were written with it, in one section or one layer's lines. */
  givenWith: Map<string, ReadonlyMap<string, Name>>;
  /** Settings that were probably meant by a misspelt name. */
  misspelt: Set<string>;
  rules: RuleBlock[];
}

/** A value that a later one has overridden. It is still checked. */
interface Superseded extends Assignment {
  kind: Kind;
  setting: string;
}

/** The name of a basis that is given none. */
const unnamed = 'funding';

/** Lays sections, dotted lines, a variant and pairs over one another, and checks their names. */
export class Drafts {
  readonly byPath = new Map<string, SectionDraft>();
  readonly superseded: Superseded[] = [];

  /** `implied` holds the scheme's defaults, among which may be another section's kind. */
  constructor(
    private readonly report: Reporter,
    private readonly implied: Kind['implies'] = {},
  ) {}

  empty(section: string, path = section, span?: Span): SectionDraft {
    const kinds = declarationOf(section)?.kinds;
    const kind = kinds?.find(({ name }) => name === this.implied?.[`${section}.kind`]) ?? kinds?.[0];
    return { section, path, kind, span, given: new Map(), givenWith: new Map(), misspelt: new Set(), rules: [] };
  }

  apply({ sections: blocks, lines }: Layer): void {
    const written = new Map<string, Name>();
    for (const block of blocks) this.addSection(block, written);
    // A change of kind comes first, because it decides which settings there are.
    const changesKind = ({ name }: Assignment): boolean => name.key.endsWith('.kind');
    const set = new Map<string, Name>();
    for (const line of [...lines.filter(changesKind), ...lines.filter((line) => !changesKind(line))])
      this.addLine(line, set);
  }

  bases(): SectionDraft[] {
    return [...this.byPath.values()].filter(({ section }) => declarationOf(section)?.named);
  }

  private addSection({ name, label, settings, rules }: SectionBlock, written: Map<string, Name>): void {
    const section = this.sectionCalled(name);
    const declaration = section && declarationOf(section);
    if (!declaration) return;
    const path = declaration.named ? `${section}.${label?.key ?? unnamed}` : section;
    if (declaration.named && !this.byPath.has(path) && this.bases().length >= limits.bases) {
      return this.report.overLimit(name.span, 'The scenario', limits.bases, 'bases', 'Remove some.');
    }
    const first = written.get(path);
    if (first) {
      this.report.add(name.span, 'repeated_section', {
        message: `${path} is given twice${onLine(first)}.`,
        fix: declaration.named ? 'Give each basis its own name.' : 'Join the two, or put one in a variant.',
      });
    }
    written.set(path, name);
    const draft = this.empty(section, path, name.span);
    if (label && !declaration.named) draft.kind = this.kindCalled(section, declaration, label.text, label.span);
    const replaced = this.byPath.get(path);
    for (const setting of [...(replaced?.given.keys() ?? [])]) this.supersede(replaced as SectionDraft, setting);
    this.byPath.set(path, draft);

    const set = new Map<string, Name>();
    for (const setting of settings) this.set(draft, setting, setting.name, set);
    if (rules.length > limits.rules) this.report.overLimit(name.span, section, limits.rules, 'rules', 'Remove some.');
    else if (declaration.rules) draft.rules = rules;
    else {
      const takers = sectionNames.filter((other) => declarationOf(other)?.rules);
      for (const { span } of rules)
        this.report.add(span, 'misplaced', {
          message: `${section} takes no rules.`,
          fix: `Move the rule to ${listed(takers)}.`,
        });
    }
  }

  /** The section of that name or, once the mistake is reported, the one that was probably meant. */
  private sectionCalled({ text, key, span }: Name): string | undefined {
    if (declarationOf(key)) return key;
    const fault = notAmong(text, `There is no section ${quote(text)}`, sectionNames);
    this.report.add(span, 'unknown_section', fault);
    return fault.replacement;
  }

  private kindCalled(section: string, { kinds }: SectionDeclaration, text: string, span: Span): Kind | undefined {
    const names = kinds.map((kind) => kind.name);
    let name = spelling(text, names);
    if (names[0] === '') {
      this.report.add(span, 'unknown_kind', { message: `${section} has no kinds.`, fix: `Remove ${quote(text)}.` });
      return kinds[0];
    }
    if (name === undefined) {
      const fault = notAmong(text, `There is no kind of ${section} called ${quote(text)}`, names);
      this.report.add(span, 'unknown_kind', fault);
      name = fault.replacement;
    }
    return kinds.find((kind) => kind.name === name);
  }

  private addLine(line: Assignment, set: Map<string, Name>): void {
    const [head, ...rest] = partsOf(line.name);
    if (rest.length === 0) return this.report.add(line.name.span, 'unknown_setting', this.lacksSection(line.name));
    const section = this.sectionCalled(head);
    if (section === undefined) return;
    const { named } = declarationOf(section) as SectionDeclaration;
    if (rest.length > (named ? 2 : 1)) {
      const fix = `Write ${named ? `${section}.NAME` : section}.SETTING.`;
      return this.report.add(line.name.span, 'unknown_setting', {
        message: `${quote(line.name.text)} has too many parts.`,
        fix,
      });
    }
    const setting = rest[rest.length - 1];
    const draft = named
      ? this.basisCalled(section, rest.length > 1 ? rest[0] : undefined, head.span)
      : this.draftAt(section, section, head.span);
    if (!draft) return;
    if (setting.key !== 'kind' || named) this.set(draft, line, setting, set);
    else if (this.isFirst(`${section}.kind`, line.name, set)) this.changeKind(draft, line);
  }

  private draftAt(section: string, path: string, span: Span): SectionDraft {
    const draft = this.byPath.get(path) ?? this.empty(section, path, span);
    this.byPath.set(path, draft);
    return draft;
  }

  private basisCalled(section: string, name: Name | undefined, span: Span): SectionDraft | undefined {
    const bases = this.bases();
    if (!name || (bases.length === 0 && name.key === unnamed))
      return bases[0] ?? this.draftAt(section, `${section}.${unnamed}`, span);
    const draft = this.byPath.get(`${section}.${name.key}`);
    if (draft) return draft;
    const names = bases.map(({ path }) => path.slice(section.length + 1));
    return this.report.add(name.span, 'unknown_basis', unknownBasis(name.text, names));
  }

  private changeKind(draft: SectionDraft, { value }: Assignment): void {
    const text = value.node === 'text' ? value.text : textOf(value.span);
    const declaration = declarationOf(draft.section) as SectionDeclaration;
    const kind = value.node === 'broken' ? undefined : this.kindCalled(draft.section, declaration, text, value.span);
    const dropped = [...draft.given.keys()].filter((setting) => !kind || !Object.hasOwn(kind.settings, setting));
    for (const setting of dropped) this.supersede(draft, setting);
    draft.kind = kind;
    if (!kind || dropped.length === 0) return;
    this.report.add(value.span, 'dropped_setting', {
      message: `${titleOf(draft.section, kind)} has no ${listed(dropped)}, so what was given for ${dropped.length > 1 ? 'them' : 'it'} is not used.`,
      fix: 'Check that it is what you meant.',
    });
  }

  private set(draft: SectionDraft, assignment: Assignment, name: Name, set: Map<string, Name>): void {
    if (!draft.kind) return;
    const setting = spelling(name.text, Object.keys(draft.kind.settings));
    if (setting === undefined) {
      const fault = unknownSetting(draft.section, draft.kind, name);
      if (fault.replacement) draft.misspelt.add(fault.replacement);
      return this.report.add(name.span, 'unknown_setting', fault);
    }
    this.isFirst(`${draft.path}.${setting}`, assignment.name, set);
    this.supersede(draft, setting);
    draft.given.set(setting, assignment);
    draft.givenWith.set(setting, set);
  }

  private isFirst(path: string, name: Name, set: Map<string, Name>): boolean {
    const first = set.get(path);
    if (first)
      this.report.add(name.span, 'repeated_setting', {
        message: `${path} is given twice${onLine(first)}.`,
        fix: 'Remove one of them.',
      });
    else set.set(path, name);
    return !first;
  }

  private supersede({ kind, given }: SectionDraft, setting: string): void {
    const earlier = given.get(setting);
    if (earlier && kind) this.superseded.push({ ...earlier, kind, setting });
    given.delete(setting);
  }

  private lacksSection({ text, key }: Name): Fault {
    if (Object.hasOwn(sections, key)) {
      return {
        message: `${key} is a section, not a setting.`,
        fix: `Write ${key}.SETTING, or ${key}.kind to change its kind.`,
      };
    }
    const homes = homesOf(text);
    const message = `${quote(text)} is not in a section.`;
    if (homes.length === 0) return { message, fix: 'Write the section and the setting, as in funding.period.' };
    return { message, fix: `Write ${listed(homes)}.`, replacement: homes.length === 1 ? homes[0] : undefined };
  }
}

export function unknownBasis(written: string, names: readonly string[]): Fault {
  const message = `There is no basis called ${quote(written)}`;
  return names.length > 0
    ? notAmong(written, message, names)
    : { message: `${message}.`, fix: `Add basis ${written} { }.` };
}

export function onLine({ span }: Name): string {
  const { line } = positionOf(span);
  return line > 0 ? `, first on line ${line}` : '';
}

function partsOf({ text, span }: Name): Name[] {
  let from = span.from;
  return text.split('.').map((part) => {
    const name = { text: part, key: part.toLowerCase(), span: { ...span, from, to: from + part.length } };
    from += part.length + 1;
    return name;
  });
}

function unknownSetting(section: string, kind: Kind, { text }: Name): Fault {
  const message = `${titleOf(section, kind)} has no setting ${quote(text)}`;
  if (text.includes('.')) {
    return { message: `${message}.`, fix: 'Put a dotted line after the closing brace of the section.' };
  }
  const fault = notAmong(text, message, Object.keys(kind.settings));
  const bySex = Object.keys(kind.settings).filter((name) => name.replace(/^(fe)?male_/, '') === text.toLowerCase());
  if (bySex.length > 0) return { message: `${message}.`, fix: `Give one for each sex: ${listed(bySex, 'and')}.` };
  const kinds = (declarationOf(section)?.kinds ?? []).filter((other) => spelling(text, Object.keys(other.settings)));
  if (kinds.length > 0) {
    const owners = listed(
      kinds.map((other) => other.name),
      'and',
    );
    return { message: `${message}, which belongs to ${section} ${owners}.`, fix: 'Remove it, or change the kind.' };
  }
  const homes = homesOf(text);
  if (homes.length === 0 || fault.replacement) return fault;
  return { message: `${message}.`, fix: `Move it to its own section: ${listed(homes)}.` };
}
