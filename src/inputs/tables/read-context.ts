import type { DoubtCode } from '../../../dsl/settings';
import { InputError } from '../../errors';
import { listed, quote } from './grid';
import type { TableInput } from './input';

/** The table can be read in several ways, and one of `choices` must be added to `choose`. */
export class ChoiceNeeded extends InputError {
  constructor(
    readonly problem: string,
    readonly choices: string[],
    fix: string,
  ) {
    super(`${problem} ${fix}`);
  }
}

export const dateOrders = ['day first', 'month first'] as const;
export const decimalMarks = ['decimal point', 'decimal comma'] as const;

const maxNotes = 40;

export const fileName = (path: string): string => path.split(/[\\/]/).at(-1)!;

const maxDoubtsOfKind = 10;

const squash = (word: string): string =>
  word
    .toLowerCase()
    .replace(/[\s_\-–]/g, '')
    .replace(/^((fe)?male)s$/, '$1');

/** One reading of one input: the user's choices, and the notes on what was done. */
export class ReadContext {
  readonly notes: string[] = [];
  private readonly unused: Set<string>;
  private readonly doubts = new Map<DoubtCode, number>();
  private readonly offered: string[] = [];

  constructor(readonly input: TableInput) {
    this.unused = new Set(input.choose);
  }

  /** How the input was read. */
  remark(text: string): void {
    if (!this.notes.includes(text)) this.notes.push(text);
  }

  /** Something that was left out or assumed, which the user should be able to see. */
  warn(text: string): void {
    if (this.notes.length > maxNotes || this.notes.includes(text)) return;
    const note = this.notes.length < maxNotes ? text : `${this.input.name}: There are more notes like these.`;
    this.notes.push(note);
    this.input.onNote?.(note);
  }

  /** Something that is probably a slip and would move the answer. `text` ends with the fix, as a sentence of its own. */
  doubt(code: DoubtCode, text: string): void {
    const earlier = this.doubts.get(code) ?? 0;
    if (this.notes.includes(text) || earlier === maxDoubtsOfKind) return;
    this.doubts.set(code, earlier + 1);
    this.notes.push(text);
    this.input.onNote?.(text, code);
  }

  /** The option that the user has named, if any. */
  chosen<T extends string>(options: readonly T[]): T | undefined {
    const named = options.filter((option) => this.input.choose.some((word) => squash(word) === squash(option)));
    if (new Set(named.map(squash)).size > 1) {
      throw new InputError(`${this.input.name}: ${listed(named.map(quote))} cannot all be chosen. Keep one.`);
    }
    for (const word of this.unused) if (named.length > 0 && squash(word) === squash(named[0])) this.unused.delete(word);
    for (const option of options) this.offered.push(option);
    return named[0];
  }

  /** The user's choice, or the only option, or else the one that the caller prefers. */
  choose(what: string, options: string[], preferred?: string): string {
    const choice = this.chosen(options) ?? (options.length === 1 ? options[0] : options.find((o) => o === preferred));
    if (choice !== undefined) return choice;
    throw this.ask(
      `${this.input.name} holds several ${what}.`,
      options,
      `Give only the cells of one of ${listed(options.map(quote))}.`,
    );
  }

  /** Only a file can be given choices; `otherwise` is the fix for any other table. */
  ask(problem: string, options: readonly string[], otherwise: string): ChoiceNeeded {
    if (!('bytes' in this.input)) return new ChoiceNeeded(problem, [...options], otherwise);
    const example = this.example([options[0]]);
    return new ChoiceNeeded(problem, [...options], `Choose one of ${listed(options.map(quote))}, as in ${example}.`);
  }

  /** The file as a scenario gives it, with further words. */
  example(words: readonly string[]): string {
    const kept = this.input.choose.filter((word) => !this.unused.has(word));
    return `file(${[fileName(this.input.name), ...kept, ...words].map((word) => `"${word}"`).join(', ')})`;
  }

  /** A word that chose nothing is a mistake, and the table may not be the one that was meant. */
  refuseUnusedChoices(): void {
    this.chosen(dateOrders);
    this.chosen(decimalMarks);
    const [word] = this.unused;
    if (word === undefined) return;
    const choices = listed([...new Set(this.offered)].map(quote));
    throw new InputError(`${this.input.name} has no ${quote(word)} to choose. Remove it, or choose from ${choices}.`);
  }
}
