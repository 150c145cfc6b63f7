import type { Measure } from '../../../dsl/settings/measures';
import { exact, exactNotation, notationFor, wholePercent, write } from '../../charts/notation';
import { reasonsIn, type Row, rowsOf, type Study } from '../../charts/study';
import {
  contributionText,
  contributionTitle,
  contributionUnit,
  listOf,
  measureTitle,
  measureUnit,
  words,
} from '../../charts/wording';
import type { StudyOutline } from '../../functions/outline';
import { type Block, chart, type Finding, finding, note, table, text } from '../document';
import { type Change, changesText, mainMeasures, type Summary, summaryOf } from './measures';
import { errorFigure, figure, missingNotes, numbersIn, type Writer } from './part';

/** The region at the scenario's own normal contribution, which need not be on its grid. */
export async function ownRegion(study: Study, outline: StudyOutline): Promise<Row> {
  return rowsOf(await study.with({ 'study.normal_rates': outline.normalRate }).call('EFFICIENTREGION', null))[0];
}

const whole = (allocation: number): number => Math.round(allocation * 100) / 100;
const share = (allocation: number): string => write(allocation, wholePercent);

export const spanText = (low: number, high: number): string =>
  share(low) === share(high)
    ? `a single mix, ${share(low)} in growth assets`
    : `${share(low)} to ${share(high)} in growth assets`;

/** The edges are shown to the nearest percentage point, so a smaller miss is at the edge. */
export function standing(allocation: number, low: number, high: number): 'inside' | 'at the edge of' | 'outside' {
  if (allocation < Math.min(low, whole(low)) || allocation > Math.max(high, whole(high))) return 'outside';
  return allocation > Math.max(low, whole(low)) && allocation < Math.min(high, whole(high))
    ? 'inside'
    : 'at the edge of';
}

/** The tail is among them because a mix that is better on average can be worse in the worst futures. */
const weighed = (outline: StudyOutline): Measure[] => [
  ...new Set<Measure>([...mainMeasures(outline), 'tail_expectation']),
];

/** Another allocation, with its measures. */
interface Option {
  allocation: number;
  summary: Summary;
}

/** The errors are added as if independent. Strategies share their futures, so this errs towards caution. */
function changesBetween(own: Summary, other: Summary, names: Measure[]): Change[] {
  return names.flatMap((measure) => {
    const values = numbersIn([own[measure]?.value, other[measure]?.value]);
    const errors = numbersIn([own[measure]?.standard_error, other[measure]?.standard_error]);
    const standardError = errors.length === 2 ? Math.sqrt(errors[0] * errors[0] + errors[1] * errors[1]) : undefined;
    return values.length === 2 ? [{ measure, from: values[0], to: values[1], standardError }] : [];
  });
}

/** A best allocation at the end of a grid that stops short of 0% or 100% may only be the best that was tried. */
function gridCaution(edges: number[], { allocations }: StudyOutline): string {
  const ends = [allocations[0], allocations[allocations.length - 1]];
  const cramped = ends.some((end) => end > 0 && end < 1 && edges.some((edge) => Math.abs(edge - end) < 1e-9));
  const tried = `${exact(ends[0], 'percent')} to ${exact(ends[1], 'percent')}`;
  return cramped ? `Only mixes from ${tried} were tried, and a better one may lie beyond them.` : '';
}

function regionFinding({ low, high }: Row, [own, ...others]: Option[], outline: StudyOutline): Finding {
  const move = (names: Measure[]) => (option: Option) =>
    changesText(`Moving to ${share(option.allocation)}`, changesBetween(own.summary, option.summary, names), outline);
  const paying = `At a normal contribution of ${contributionText(outline.normalRate, outline)}`;
  const holding = `the strategy holds ${exact(outline.allocation, 'percent')}`;

  if (typeof low !== 'number' || typeof high !== 'number') {
    return finding('There is no efficient region at this contribution.', ...reasonsIn([low, high]));
  }
  const where = standing(outline.allocation, low, high);
  const distance = ({ allocation }: Option): number => Math.abs(allocation - outline.allocation);
  const nearest = others.toSorted((a, b) => distance(a) - distance(b)).slice(0, 1);
  return finding(
    `The strategy is ${where} the efficient region.`,
    `${paying}, the region is ${spanText(low, high)}, and ${holding}.`,
    ...(where === 'outside' ? nearest.map(move(weighed(outline))) : others.map(move(outline.regionMeasures))),
    gridCaution([low, high], outline),
  );
}

function optionsTable(options: Option[], outline: StudyOutline): Block {
  const rows = weighed(outline).map((measure) => {
    const cells = options.map(({ summary }) => summary[measure]);
    const notation = notationFor(measureUnit(measure, outline), numbersIn(cells.map((cell) => cell?.value)));
    const errors = numbersIn(cells.map((cell) => cell?.standard_error));
    return [
      measureTitle(measure, outline),
      ...cells.map((cell) => figure(cell?.value, notation)),
      errorFigure(errors.length > 0 ? Math.max(...errors) : undefined, notation),
    ];
  });
  const names = options.map(({ allocation }, index) => `${exact(allocation, 'percent')}${index === 0 ? ' (now)' : ''}`);
  const caption = `The risks and cost by share in growth assets, at a normal contribution of ${contributionText(outline.normalRate, outline)}`;
  return table(caption, ['Measure', ...names, 'Largest standard error'], rows);
}

const cautious =
  'The findings call a move clear only where it is well beyond these standard errors. That is cautious, since every mix is tried on the same futures.';

const columns = {
  low: 'Region from',
  high: 'Region to',
  least_shortfall: 'Least shortfall',
  least_excess: 'Least excess',
  least_cost: 'Least cost',
};

function regionTable(rows: Row[], outline: StudyOutline): Block[] {
  const names = Object.keys(columns);
  const rate = exactNotation(contributionUnit(outline), numbersIn(rows.map((row) => row.normal_rate)));
  return [
    table(
      'The efficient region, and the share in growth assets that is best for each measure',
      [contributionTitle('Normal contribution', outline), ...Object.values(columns)],
      rows.map((row) => [figure(row.normal_rate, rate), ...names.map((name) => figure(row[name], wholePercent))]),
    ),
    ...missingNotes(rows.flatMap((row) => names.map((name) => row[name]))),
  ];
}

export const region: Writer = async (study, outline) => {
  if (outline.allocations.length < 2) {
    const reason = 'The study tries only one asset mix, so it has no efficient region. List more in study.allocations.';
    return { findings: [], blocks: [text(reason)] };
  }
  const hasGrid = outline.normalRates.length > 0;
  const [row, grid] = await Promise.all([ownRegion(study, outline), hasGrid && study.call('EFFICIENTREGION', null)]);
  const edges = numbersIn([row.low, row.high]);
  const options = await Promise.all(
    [...new Set([outline.allocation, ...edges.map(whole)])].map(async (allocation, index) => ({
      allocation,
      summary: await summaryOf(index === 0 ? study : study.with({ 'investment.allocation': allocation })),
    })),
  );
  const noGrid = 'The study lists no contributions to try, so only its own is shown. List some in study.normal_rates.';
  return {
    findings: [regionFinding(row, options, outline)],
    blocks: [
      text(
        `For each normal contribution, the efficient region runs between the asset mixes that are best for ${listOf(outline.regionMeasures.map(words))}. Where to stand within it is a judgement about whose risk matters more. Its edges carry sampling error too, most where the risks change little with the mix.`,
      ),
      chart('region'),
      ...regionTable(grid ? rowsOf(grid) : [row], outline),
      ...(hasGrid ? [] : [note(noGrid)]),
      chart('frontier'),
      ...(options.length > 1 ? [optionsTable(options, outline), note(cautious)] : []),
    ],
  };
};
