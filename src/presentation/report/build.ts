import { chartViews } from '../charts';
import { orRefusal, shareProgress, StudyClient } from '../study-client';
import { sampleText } from '../wording/phrases';
import type { CallOptions, EngineApi } from '../../functions/engine-api';
import { InputError } from '../../errors';
import type { Argument } from '../../functions/declare';
import type { StudyOutline } from '../../functions/outline';

import { type ReportBlock, finding, note, type Report, type ReportSection, text } from './document';
import { readInputs, type StudyInputs } from './inputs';
import { assumptions } from './parts/assumptions';
import { acceptedDoubts, dataAndNotes, openDoubts } from './parts/data';
import { buyOut, runOn } from './parts/endgame';
import { journey } from './parts/journey';
import { limits } from './parts/limits';
import { measures } from './parts/measures';
import { member } from './parts/member';
import type { ReportPart, PartWriter } from './parts/part';
import { portfolio } from './parts/portfolio';
import { surplusRelease, valuation } from './parts/position';
import { projection } from './parts/projection';
import { auditRecord } from './parts/record';
import { region } from './parts/region';
import { search } from './parts/search';
import { riskSources, stresses } from './parts/shocks';
import { strategyParagraph } from './parts/strategy';
import { variants } from './parts/variants';

export interface ReportOptions extends CallOptions {
  title?: string;
  /** Pass false where only `reportText` or `reportXlsx` will be used, which show no chart: it is quicker. */
  charts?: boolean;
  /** Whether the audit record holds the members' rows, in the columns that were read. By default it does not. */
  memberRows?: boolean;
}

interface Topic {
  heading: string;
  write: PartWriter;
  applies?(outline: StudyOutline): boolean;
  /** If it cannot be worked out, the whole report fails. */
  essential?: boolean;
  appendix?: boolean;
}

const isClosed = ({ closed }: StudyOutline): boolean => closed;
const isMember = ({ scheme }: StudyOutline): boolean => scheme === 'defined_contribution';
const isScheme = (outline: StudyOutline): boolean => !isMember(outline);

const topics: Topic[] = [
  { heading: 'Valuation', write: valuation, applies: isClosed },
  { heading: 'Journey plan', write: journey, applies: isClosed },
  { heading: 'Buy-out', write: buyOut, applies: ({ endgame }) => endgame === 'buy_out' },
  { heading: 'Running on', write: runOn, applies: ({ endgame }) => endgame === 'run_on' },
  { heading: 'The pension', write: member, applies: isMember, essential: true },
  { heading: 'Risks and cost', write: measures, applies: isScheme, essential: true },
  { heading: 'Efficient region', write: region, applies: isScheme },
  { heading: 'The best strategy found', write: search, applies: (outline) => outline.search !== undefined },
  { heading: 'The years ahead', write: projection },
  { heading: 'Portfolio and hedge', write: portfolio, applies: isClosed },
  { heading: 'Risk by source', write: riskSources, applies: isClosed },
  { heading: 'Stresses', write: stresses, applies: isClosed },
  { heading: 'Surplus release', write: surplusRelease, applies: isClosed },
  { heading: 'Variants', write: variants, applies: (outline) => outline.variants.length > 0 },
  { heading: 'Data and notes', write: dataAndNotes },
  { heading: 'Limits of the model', write: limits, appendix: true },
  { heading: 'Assumptions', write: assumptions, appendix: true },
  { heading: 'Audit record', write: auditRecord, appendix: true },
];

async function partFor(
  { heading, write, essential }: Topic,
  study: StudyClient,
  outline: StudyOutline,
  inputs: StudyInputs,
): Promise<ReportPart> {
  const writing = write(study, outline, inputs);
  const part = await (essential ? writing : orRefusal(writing));
  if (!(part instanceof InputError)) return part;
  return {
    findings: [finding(`The section "${heading}" could not be worked out.`, part.message)],
    blocks: [text(`This could not be worked out. ${part.message}`)],
  };
}

/** Loads the charts that the sections show. One that cannot be drawn is replaced by the reason. */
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

/** Runs a study and sets out what it shows. A fault in the scenario rejects with an `InputError`. */
export async function buildReport(
  engine: EngineApi,
  scenario: Argument,
  pairs: readonly Argument[] = [],
  { title = 'Funding and investment study', charts = true, memberRows, ...options }: ReportOptions = {},
): Promise<Report> {
  const study = new StudyClient(engine, scenario, pairs, shareProgress(options, charts ? 20 : 14));

  // A report on one chosen variant has no base to compare the others with.
  const outline = { ...(await engine.outline(scenario, pairs)), ...(study.variant && { variants: [] }) };
  const inputs = await readInputs(study, outline.variants, { memberRows });
  const chosen = topics.filter(({ applies }) => applies?.(outline) ?? true);
  const [opening, ...parts] = await Promise.all([
    strategyParagraph(study, outline, inputs.base),
    ...chosen.map((topic) => partFor(topic, study, outline, inputs)),
  ]);

  const sections: ReportSection[] = [
    {
      heading: 'Findings',
      blocks: [...openDoubts(inputs), opening, ...acceptedDoubts(inputs), ...parts.flatMap(({ findings }) => findings)],
    },
    ...chosen.map(({ heading, appendix }, index) => ({ heading, appendix, blocks: parts[index].blocks })),
  ].filter(({ blocks }) => blocks.length > 0);
  const subtitle = `${study.variant ? `The variant ${study.variant}. ` : ''}Pension ALM: ${sampleText(outline)}`;
  const report = { title, subtitle, sections, charts: charts ? await loadCharts(sections, study, outline) : {} };
  options.onProgress?.(1);
  return report;
}
