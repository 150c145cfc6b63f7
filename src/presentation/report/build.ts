import { formatDiagnostic } from '../../../dsl';
import { chartViews } from '../charts';
import { orRefusal, shareProgress, StudyClient } from '../study-client';
import { sampleText } from '../wording/phrases';
import type { CallOptions, EngineApi } from '../../functions/engine-api';
import { InputError } from '../../errors';
import type { Argument } from '../../functions/declare';
import type { StudyOutline } from '../../functions/outline';

import { type ReportBlock, finding, note, type Report, type ReportSection, text } from './document';
import { assumptions, auditRecord } from './parts/assumptions';
import { journey } from './parts/journey';
import { limits } from './parts/limits';
import { measures } from './parts/measures';
import { member } from './parts/member';
import type { ReportPart, PartWriter } from './parts/part';
import { surplusRelease, valuation } from './parts/position';
import { projection } from './parts/projection';
import { region } from './parts/region';
import { riskSources, stresses } from './parts/shocks';
import { strategyParagraph } from './parts/strategy';
import { variants } from './parts/variants';

export interface ReportOptions extends CallOptions {
  title?: string;
  /** Pass false where only `reportText` or `reportXlsx` will be used, which show no chart: it is quicker. */
  charts?: boolean;
}

interface Topic {
  heading: string;
  write: PartWriter;
  applies?(outline: StudyOutline): boolean;
  /** Without it there is no study, so its refusal is the report's. */
  essential?: boolean;
  appendix?: boolean;
}

const isClosed = ({ closed }: StudyOutline): boolean => closed;
const isMember = ({ scheme }: StudyOutline): boolean => scheme === 'defined_contribution';
const isScheme = (outline: StudyOutline): boolean => !isMember(outline);

const topics: Topic[] = [
  { heading: 'Valuation', write: valuation, applies: isClosed },
  { heading: 'Journey plan', write: journey, applies: isClosed },
  { heading: 'The pension', write: member, applies: isMember, essential: true },

  { heading: 'Risks and cost', write: measures, applies: isScheme, essential: true },
  { heading: 'Efficient region', write: region, applies: isScheme },
  { heading: 'The years ahead', write: projection },
  { heading: 'Risk by source', write: riskSources, applies: isClosed },
  { heading: 'Stresses', write: stresses, applies: isClosed },
  { heading: 'Surplus release', write: surplusRelease, applies: isClosed },
  { heading: 'Variants', write: variants, applies: (outline) => outline.variants.length > 0 },
  { heading: 'Limits of the model', write: limits, appendix: true },
  { heading: 'Assumptions', write: assumptions, appendix: true },
  { heading: 'Audit record', write: auditRecord, appendix: true },
];

async function partFor(
  { heading, write, essential }: Topic,
  study: StudyClient,
  outline: StudyOutline,
): Promise<ReportPart> {
  const part = essential ? await write(study, outline) : await orRefusal(write(study, outline));
  if (!(part instanceof InputError)) return part;
  return {
    findings: [finding(`The section "${heading}" could not be worked out.`, part.message)],
    blocks: [text(`This could not be worked out. ${part.message}`)],
  };
}

/** Loads the charts that the sections show. One that is refused gives way to its reason. */
async function loadCharts(
  sections: ReportSection[],
  study: StudyClient,
  outline: StudyOutline,
): Promise<Report['charts']> {
  const charts: Report['charts'] = {};
  const load = async (block: ReportBlock): Promise<ReportBlock> => {
    const view = chartViews.find(({ id }) => block.kind === 'chart' && block.id === id);
    if (!view?.suits(outline)) return block;
    const { engine, scenario, pairs } = study;
    const chart = await orRefusal(view.load(engine, { scenario, pairs, outline }, study.nextOptions()));
    if (chart instanceof InputError) return note(`The chart "${view.title}" could not be drawn. ${chart.message}`);
    charts[view.id] = { ...chart, title: view.title, explanation: view.explanation };
    return block;
  };
  await Promise.all(sections.map(async (section) => (section.blocks = await Promise.all(section.blocks.map(load)))));
  return charts;
}

function warningBlocks({ warnings }: StudyOutline): ReportBlock[] {
  if (warnings.length === 0) return [];
  return [
    finding('Some inputs look unusual, and should be checked.'),
    { kind: 'list', items: warnings.map(formatDiagnostic) },
  ];
}

/** Runs a study and sets out what it shows. A fault in the scenario rejects with an `InputError`. */
export async function buildReport(
  engine: EngineApi,
  scenario: Argument,
  pairs: readonly Argument[] = [],
  { title = 'Funding and investment study', charts = true, ...options }: ReportOptions = {},
): Promise<Report> {
  const study = new StudyClient(engine, scenario, pairs, shareProgress(options, charts ? 20 : 14));

  // A report on one chosen variant has no base to compare the others with.
  const outline = { ...(await study.outline()), ...(study.variant && { variants: [] }) };
  const chosen = topics.filter(({ applies }) => applies?.(outline) ?? true);
  const [opening, ...parts] = await Promise.all([
    strategyParagraph(study, outline),
    ...chosen.map((topic) => partFor(topic, study, outline)),
  ]);

  const sections: ReportSection[] = [
    { heading: 'Findings', blocks: [opening, ...warningBlocks(outline), ...parts.flatMap(({ findings }) => findings)] },
    ...chosen.map(({ heading, appendix }, index) => ({ heading, appendix, blocks: parts[index].blocks })),
  ];
  const subtitle = `${study.variant ? `The variant ${study.variant}. ` : ''}Pension ALM: ${sampleText(outline)}`;
  const report = { title, subtitle, sections, charts: charts ? await loadCharts(sections, study, outline) : {} };
  options.onProgress?.(1);
  return report;
}
