import { quote, type Reporter } from '../diagnostics';
import { limits } from '../limits';
import { reservedReadings } from '../settings/quantities';
import type { Assignment, Layer } from '../syntax/tree';
import { spelling } from './describe';
import { onLine, type SectionDraft } from './drafts';
import { evaluate, type Term } from './terms';

/** The values of the `let` names, by lower-case name. It notes which settings use each. */
export class Lets extends Map<string, Term | undefined> {
  /** The assignment in force for each name. */
  readonly assignments = new Map<string, Assignment>();
  /** For each name, the settings and other names whose values read it. */
  private readonly readers = new Map<string, Set<string>>();
  private reader?: string;

  override get(key: string): Term | undefined {
    if (this.reader !== undefined) this.readers.set(key, (this.readers.get(key) ?? new Set()).add(this.reader));
    return super.get(key);
  }

  /** Runs `check`, and counts every name that it looks up as read by `reader`. */
  readBy<T>(reader: string, check: () => T): T {
    this.reader = reader;
    const result = check();
    this.reader = undefined;
    return result;
  }

  numbers(): Record<string, number> {
    return Object.fromEntries([...this].flatMap(([key, term]) => (term?.term === 'number' ? [[key, term.value]] : [])));
  }

  /** For each name, the dotted settings that read it, directly or through other names. */
  users(): Record<string, string[]> {
    const users = new Map<string, string[]>();
    // A name is read only by those below it, so theirs are known by the time it comes.
    for (const key of [...this.keys()].reverse()) {
      const readers = [...(this.readers.get(key) ?? [])];
      users.set(key, [
        ...new Set(readers.flatMap((reader) => (this.has(reader) ? (users.get(reader) ?? []) : reader))),
      ]);
    }
    return Object.fromEntries(users);
  }
}

/** Each name may use those above it. A variant's or a pair's value takes the place of the scenario's own. */
export function evaluateLets(layers: Layer[], drafts: SectionDraft[], report: Reporter): Lets {
  const names = new Lets();
  const winners = names.assignments;
  for (const { lets } of layers) {
    const seen = new Map<string, Assignment>();
    for (const assignment of lets) {
      const { name } = assignment;
      if (winners.size === limits.names && !winners.has(name.key)) {
        report.overLimit(name.span, 'The scenario', limits.names, 'let names', 'Remove some.');
        break;
      }
      const first = seen.get(name.key);
      if (first) {
        report.add(name.span, 'repeated_name', {
          message: `${name.text} is given a value twice${onLine(first.name)}.`,
          fix: 'Remove or rename one of them.',
        });
      }
      const shadowed = winners.has(name.key) ? undefined : shadowedBy(name.key, drafts);
      if (shadowed) {
        report.add(name.span, 'shadowed_setting', {
          message: `let cannot use the name ${quote(name.text)}, which is ${shadowed}.`,
          fix: `Choose another name, such as my_${name.text}.`,
        });
      }
      seen.set(name.key, assignment);
      winners.set(name.key, assignment);
    }
  }
  for (const [key, { value }] of winners)
    names.set(
      key,
      names.readBy(key, () => evaluate(value, { names, report })),
    );
  return names;
}

/**
 * A basis's settings are always reached through its name, so `let margin` hides nothing. Names that came after format 1
 * are left free, since a scenario may be using them already.
 */
function shadowedBy(key: string, drafts: SectionDraft[]): string | undefined {
  const owner = drafts.find(({ kind }) => {
    const name = spelling(key, Object.keys(kind?.settings ?? {}));
    return name !== undefined && !kind?.settings[name].since;
  });
  if (owner) return `a setting of ${owner.section}`;
  if (reservedReadings.includes(key)) return 'a name that rules read';
  return key === 'auto' || key === 'variant' ? 'a word of the language' : undefined;
}
