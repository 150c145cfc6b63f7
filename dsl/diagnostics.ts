import { limits, grouped } from './limits';
import type { Diagnostic } from './scenario';
import { type DoubtCode, isDoubt } from './settings/doubts';
import { positionOf, type Span, textOf } from './source';
import { closestName } from './suggest';

/** Every diagnostic's code but the doubts'. They are public: one may be added, but never renamed. */
export const codes = {
  syntax: 'error',
  unknown_character: 'error',
  unclosed_quote: 'error',
  missing_brace: 'error',
  extra_brace: 'error',
  missing_colon: 'error',
  missing_separator: 'error',
  missing_value: 'error',
  comma_in_number: 'error',
  misplaced: 'error',
  unsupported_format: 'error',
  missing_section: 'error',
  unknown_section: 'error',
  repeated_section: 'error',
  unknown_kind: 'error',
  unknown_basis: 'error',
  unknown_variant: 'error',
  missing_setting: 'error',
  unknown_setting: 'error',
  repeated_setting: 'error',
  unknown_name: 'error',
  repeated_name: 'error',
  shadowed_setting: 'error',
  wrong_type: 'error',
  unknown_choice: 'error',
  wrong_arguments: 'error',
  out_of_bounds: 'error',
  percentage_for_amount: 'error',
  division_by_zero: 'error',
  bad_range: 'error',
  bad_date: 'error',
  bad_mix: 'error',
  not_set_by_rule: 'error',
  conflict: 'error',
  over_limit: 'error',
  model: 'error',
  uneven_range: 'warning',
  dropped_setting: 'warning',
  note: 'warning',
} as const;

type Code = keyof typeof codes | DoubtCode;

/** A doubt starts as a warning. Whether it stops the scenario is judged once that is read. */
const severityOf = (code: Code): Diagnostic['severity'] => (isDoubt(code) ? 'warning' : codes[code]);

export interface Fault {
  message: string;
  fix: string;
  replacement?: string;
}

export interface ReportedFault extends Fault {
  span: Span;
  code: Code;
  /** Set where it is about a value that this call does not use, so that as a doubt it stops nothing. */
  unused?: boolean;
}

/** Collects mistakes, so that reading can carry on past each. */
export class Reporter {
  readonly findings: ReportedFault[] = [];

  /** Returns undefined, which the checks pass on to mean "already reported". */
  add(span: Span, code: Code, fault: Fault & Pick<ReportedFault, 'unused'>): undefined {
    this.findings.push({ ...fault, span, code });
  }

  overLimit(span: Span, subject: string, limit: number, things: string, fix: string): undefined {
    this.add(span, 'over_limit', {
      message: `${subject} has more than the limit of ${grouped(limit)} ${things}.`,
      fix,
    });
  }

  get failed(): boolean {
    return this.findings.some(({ code }) => severityOf(code) === 'error');
  }

  /** Whether there are already more mistakes than will be shown. */
  get full(): boolean {
    return this.findings.length > limits.diagnostics && this.failed;
  }

  /** In the order of the text, then those about pairs. `judge` may make a doubt an error. */
  diagnostics(judge = (diagnostic: Diagnostic): Diagnostic => diagnostic): Diagnostic[] {
    const distinct = new Map<string, { diagnostic: Diagnostic; position: number }>();
    for (const finding of this.findings) {
      const { source, from } = finding.span;
      const key = `${source.argument} ${from} ${finding.message}`;
      if (finding.unused && distinct.has(key)) continue;
      const diagnostic = finding.unused ? toDiagnostic(finding) : judge(toDiagnostic(finding));
      distinct.set(key, { diagnostic, position: source.argument === undefined ? from : limits.characters });
    }
    // Errors take the places first, so that a refused scenario always shows why.
    const isWarning = ({ severity }: Diagnostic): number => Number(severity === 'warning');
    return [...distinct.values()]
      .sort((a, b) => isWarning(a.diagnostic) - isWarning(b.diagnostic) || a.position - b.position)
      .slice(0, limits.diagnostics)
      .sort((a, b) => a.position - b.position)
      .map(({ diagnostic }) => diagnostic);
  }
}

const oneLine = (text: string): string => text.replace(/\s+/g, ' ');

function toDiagnostic({ span, code, message, fix, replacement }: ReportedFault): Diagnostic {
  const { argument } = span.source;
  const text = textOf(span);
  return {
    code,
    severity: severityOf(code),
    ...positionOf(span),
    text: replacement === undefined ? text.slice(0, 200).split(/[\r\n]/)[0] : text,
    message: oneLine(argument === undefined ? message : `In ${argument}: ${message}`),
    fix: oneLine(fix),
    ...(replacement !== undefined && { replacement }),
  };
}

/** One line, for a cell's error. */
export function formatDiagnostic(diagnostic: Diagnostic): string {
  return `${diagnostic.line > 0 ? `Line ${diagnostic.line}: ` : ''}${withFix(diagnostic)}`;
}

/** A fault and its fix as one text, which does not offer the same correction twice. */
export const withFix = ({ message, fix, replacement }: Fault): string =>
  message.endsWith(`did you mean ${replacement}?`) && fix === `Write ${replacement}.` ? message : `${message} ${fix}`;

/** The user's text, cut short enough for a message. */
export function quote(text: string): string {
  const line = oneLine(text.slice(0, 200));
  return `"${line.length > 60 ? `${line.slice(0, 59)}…` : line}"`;
}

export function listed(names: readonly string[], conjunction = 'or'): string {
  return names.length < 2 ? names.join('') : `${names.slice(0, -1).join(', ')} ${conjunction} ${names.at(-1)}`;
}

/** The fault of a word that is none of `choices`: it offers the closest, or failing that lists them. */
export function notAmong(word: string, statement: string, choices: readonly string[]): Fault {
  const replacement = closestName(word, choices);
  if (replacement === undefined) return { message: `${statement}.`, fix: `Write ${listed(choices)}.` };
  return { message: `${statement}; did you mean ${replacement}?`, fix: `Write ${replacement}.`, replacement };
}
