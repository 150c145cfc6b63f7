import { type Diagnostic, formatDiagnostic, judgeDoubt, type Scenario } from '../../../dsl';
import type { DoubtCode } from '../../../dsl/settings';
import { InputError } from '../../errors';

/** The error for a scenario's mistakes. A cell has room for only the first. */
export function refusal(diagnostics: Diagnostic[]): InputError {
  const errors = diagnostics.filter(({ severity }) => severity === 'error');
  const more = errors.length > 1 ? ` SCENARIOCHECK lists ${errors.length - 1} more.` : '';
  return new InputError(formatDiagnostic(errors[0]) + more, { diagnostics });
}

/** What a model or a table reader says of a setting, placed where the user wrote that setting or its section. */
export function placed(
  { places }: Scenario,
  setting: string | undefined,
  message: string,
  code: 'model' | 'note' | DoubtCode,
): Diagnostic {
  const given = [setting, setting?.split('.')[0]].find((name) => name !== undefined && Object.hasOwn(places, name));
  // These messages end with the fix, as a sentence of its own.
  const [, fault = message, fix = ''] = (code !== 'note' && /^(.*[.?]) ([A-Z].*)$/s.exec(message)) || [];
  return {
    code,
    severity: code === 'model' ? 'error' : 'warning',
    ...(given ? places[given] : { line: 0, column: 0 }),
    text: '',
    message: fault,
    fix: fix || (code === 'model' ? '' : 'Check that this is what you meant.'),
  };
}

/** The same error with its line, if it names a setting. */
export function withLine(error: unknown, scenario: Scenario): unknown {
  if (!(error instanceof InputError) || error.diagnostics || !error.setting) return error;
  return refusal([placed(scenario, error.setting, error.message, 'model')]);
}

/** The message with which a doubt about one call stops it. Under format 1, or once accepted, there is none. */
export function stoppingDoubt(scenario: Scenario, code: DoubtCode, message: string | undefined): string | undefined {
  const judged = message === undefined ? undefined : judgeDoubt(placed(scenario, undefined, message, code), scenario);
  return judged?.severity === 'error' ? `${judged.message} ${judged.fix}` : undefined;
}

export function stopForDoubt(scenario: Scenario, code: DoubtCode, message: string | undefined): void {
  const stopping = stoppingDoubt(scenario, code, message);
  if (stopping) throw new InputError(stopping);
}
