import { listed, Reporter } from '../diagnostics';
import type { Position, Scenario, Section, Sections } from '../scenario';
import { defaultsOfFormat, type SectionKinds } from '../settings/formats';
import { positionOf, type Span } from '../source';
import type { Document, Layer } from '../syntax/tree';
import { Drafts, type SectionDraft } from './drafts';
import { type GivenSetting, ineffectiveSettings, reportUnusedLets } from './effects';
import { evaluateLets } from './lets';
import { declarationOf, sectionNames } from './lookup';
import { checkSearch, withoutSearch } from './search';
import { checkSection, defaultValue, type SectionContext } from './section';
import { checkValue } from './values';

interface Resolving {
  format: number;
  report: Reporter;
  /** The start of the text, for a mistake that has no place of its own. */
  start: Span;
  /** Whether the value at this span is checked even though a later layer overrides it. */
  rechecks(span: Span): boolean;
  skipsDoubts?: boolean;
}

type Resolved = Omit<Scenario, 'variants'>;

/** Checks the layers as one scenario, the later winning. What it returns is whole only if nothing was reported. */
export function resolve(layers: [Document, ...Layer[]], resolving: Resolving): Resolved {
  const { report } = resolving;
  const { scenario, given, context } = checkLayers(layers, resolving);
  if (report.failed || resolving.skipsDoubts) return scenario;

  // What matters in the base or in any variant was written for a reason, even if it does nothing in this call.
  const [document] = layers;
  let others: ReturnType<typeof checkLayers>[] | undefined;
  const otherVersions = (): NonNullable<typeof others> =>
    (others ??= [[document], ...document.variants.map((variant) => [document, variant])].map((each) =>
      checkLayers(each, { ...resolving, report: new Reporter(), rechecks: () => false }),
    ));
  for (const { span, fault } of ineffectiveSettings(given, scenario, otherVersions))
    report.add(span, 'no_effect', fault);
  reportUnusedLets(context.names, scenario.lets, otherVersions, report);
  return scenario;
}

function checkLayers(
  layers: Layer[],
  { format, report, start, rechecks }: Resolving,
): { scenario: Resolved; given: GivenSetting[]; context: SectionContext } {
  // The scheme may decide another section's kind, and may come last, so a first pass finds it.
  const scheme = layered(layers, new Drafts(new Reporter())).byPath.get('scheme')?.kind;
  const drafts = layered(layers, new Drafts(report, scheme?.implies));
  const singles = sectionNames
    .filter((section) => !declarationOf(section)?.named)
    .flatMap((section) => drafts.byPath.get(section) ?? absent(drafts.empty(section), start, report));
  const basisName = ({ path, section }: SectionDraft): string => path.slice(section.length + 1);

  const kinds = Object.fromEntries(singles.map(({ section, kind }) => [section, kind?.name])) as SectionKinds;
  const context: SectionContext = {
    report,
    scheme,
    names: evaluateLets(layers, singles, report),
    bases: drafts.bases().map(basisName),
    implied: Object.assign({}, ...singles.map(({ kind }) => kind?.implies), defaultsOfFormat(format, kinds)),
  };
  for (const { kind, setting, value } of drafts.superseded.filter((each) => rechecks(each.value.span))) {
    const own = new Reporter();
    // The scheme may have changed since, and with it what a contribution is.
    checkValue(setting, kind.settings[setting], value, { ...context, report: own, scheme: undefined });
    for (const finding of own.findings) report.add(finding.span, finding.code, { ...finding, unused: true });
  }

  const given: GivenSetting[] = [];
  const places: Record<string, Position> = {};
  const check = (draft: SectionDraft): Section => {
    if (draft.span) places[draft.path] = positionOf(draft.span);
    draft.rules.forEach(({ span }, index) => (places[`${draft.path}.rules.${index}`] = positionOf(span)));
    const section = checkSection(draft, draft.span ?? start, context);
    for (const [name, { name: written }] of draft.given) {
      places[`${draft.path}.${name}`] = positionOf(written.span);
      const setting = draft.kind?.settings[name];
      if (!setting) continue;
      const fallback = defaultValue(name, setting, context.implied[`${draft.section}.${name}`]);
      given.push({ name, setting, span: written.span, value: section.settings[name], fallback });
    }
    return section;
  };
  const checked = Object.fromEntries(singles.map((draft) => [draft.section, check(draft)]));
  const bases = drafts.bases().map((draft) => ({ name: basisName(draft), ...check(draft) }));
  const sections = { ...(checked as Omit<Sections, 'bases'>), bases };
  const search = checkSearch(layers, sections, places, context);
  const { names } = context;
  const scenario = {
    ...sections,
    format,
    places,
    lets: names.users(),
    numbers: names.numbers(),
    ...(search && { search }),
  };
  return { scenario, given, context };
}

function layered(layers: Layer[], drafts: Drafts): Drafts {
  for (const layer of layers) drafts.apply(withoutSearch(layer));
  return drafts;
}

/** What stands for a section that the text does not have. */
function absent(draft: SectionDraft, start: Span, report: Reporter): SectionDraft[] {
  const { section } = draft;
  const declaration = declarationOf(section);
  if (!declaration?.required) return declaration?.optional ? [] : [draft];
  const kinds = declaration.kinds.map((kind) => kind.name);
  report.add(start, 'missing_section', {
    message: `The scenario has no ${section} section.`,
    fix: `Add one, such as ${section} ${kinds[0]} { }. The kinds are ${listed(kinds, 'and')}.`,
  });
  return [{ ...draft, kind: undefined }];
}
