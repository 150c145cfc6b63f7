import { type ReportedFault, notAmong, quote, Reporter } from '../diagnostics';
import { limits } from '../limits';
import { type Span, textOf } from '../source';
import type { Parsed } from '../syntax/parser';
import type { Layer, VariantBlock } from '../syntax/tree';
import { onLine } from './drafts';
import { resolve } from './resolve';

/** The variant that a pair names. A blank, or `base`, is the scenario as it stands. */
export function chooseVariant(variants: VariantBlock[], span: Span, report: Reporter): VariantBlock | undefined {
  const text = textOf(span).trim();
  const chosen = variants.find(({ name }) => name.key === text.toLowerCase());
  if (chosen || /^(base|0|)$/i.test(text)) return chosen;
  const message = `There is no variant called ${quote(text)}`;
  const names = variants.map(({ name }) => name.key);
  const fault =
    names.length > 0
      ? notAmong(text, message, names)
      : { message: `${message}.`, fix: 'Add it to the scenario, as variant NAME { }.' };
  return report.add(span, 'unknown_variant', fault);
}

/**
 * Reports the mistakes that choosing each other variant would bring. Pairs are left out, because they are meant for
 * the chosen one, but a setting that they give is not called missing.
 */
export function checkOtherVariants(
  { document, bodies }: Parsed,
  chosen: VariantBlock | undefined,
  pairs: Layer,
  start: Span,
  report: Reporter,
): void {
  const { variants } = document;
  if (variants.length > limits.variants) {
    return report.overLimit(
      variants[limits.variants].name.span,
      'The scenario',
      limits.variants,
      'variants',
      'Remove some.',
    );
  }
  const findings = (layers: Parameters<typeof resolve>[0], rechecks: (span: Span) => boolean): ReportedFault[] => {
    const own = new Reporter();
    resolve(layers, { format: document.format, report: own, start, rechecks });
    return own.findings;
  };
  const identity = ({ span, code }: ReportedFault): string => `${span.from} ${code}`;
  const supplied = ({ code, message }: ReportedFault): boolean =>
    code === 'missing_setting' && pairs.lines.some(({ name }) => message.toLowerCase().includes(`${name.key},`));
  let known: Set<string> | undefined;

  for (const body of bodies) {
    if (body.of !== 'variant') continue;
    const { name } = body.block;
    const first = variants.find((variant) => variant.name.key === name.key) as VariantBlock;
    if (first !== body.block) {
      report.add(name.span, 'repeated_name', {
        message: `There are two variants called ${name.text}${onLine(first.name)}.`,
        fix: 'Rename one of them.',
      });
    }
    if (name.key === 'base') {
      report.add(name.span, 'repeated_name', {
        message: 'base is the name of the scenario with no variant.',
        fix: 'Give this variant another name.',
      });
    }
    if (body.block === chosen || report.full) continue;
    known ??= new Set(findings([document], () => true).map(identity));
    const inside = ({ from }: Span): boolean => from >= body.from && from < body.to;
    for (const finding of findings([document, body.block], inside)) {
      if (supplied(finding)) continue;
      const { span, code, message, fix } = finding;
      if (inside(span)) report.add(span, code, { ...finding, unused: true });
      else if (!known.has(identity(finding)))
        report.add(name.span, code, { message: `With variant ${name.text}: ${message}`, fix, unused: true });
    }
  }
}
