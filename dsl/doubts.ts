import type { Diagnostic, Scenario } from './scenario';
import { isDoubt } from './settings/doubts';

type Policy = Pick<Scenario, 'format' | 'study'>;

export const acceptedCodes = ({ study }: Policy): string[] => (study.settings.accept as string[] | undefined) ?? [];

/**
 * Under format 2 a doubt is an error until it is accepted. An accepted one stays a warning, since its code also covers
 * any later slip of the same kind. Other diagnostics are returned as they are.
 */
export function judgeDoubt(diagnostic: Diagnostic, scenario: Policy): Diagnostic {
  const { code, fix } = diagnostic;
  if (!isDoubt(code)) return diagnostic;
  const accepted = acceptedCodes(scenario);
  if (accepted.includes(code)) return { ...diagnostic, fix: `${fix} It is accepted, by study.accept.`.trim() };
  if (scenario.format < 2) return diagnostic;
  const accept = `If it is right, write study.accept: [${[...accepted, code].join(', ')}].`;
  return { ...diagnostic, severity: 'error', fix: `${fix} ${accept}`.trim() };
}
