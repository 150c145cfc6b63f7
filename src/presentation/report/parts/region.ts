import { exact, exactNotation, wholePercent, write } from '../../wording/notation';
import { reasonsIn, type ResultRow, rowsOf, type StudyClient } from '../../study-client';
import { contributionText, contributionTitle, contributionUnit, listOf, measureName } from '../../wording/phrases';
import type { StudyOutline } from '../../../functions/outline';
import type { MeasureChange } from '../../../functions/simulation/compare';
import { type ReportBlock, chart, type Finding, finding, note, table, text } from '../document';
import { aims, changesText, verdictNote } from './changes';
import { type Move, moveBlocks, moveTo } from './moves';
import { figure, missingNotes, numbersIn, type PartWriter } from './part';

/** The region at the scenario's own normal contribution, which need not be on its grid. */
export async function ownRegion(study: StudyClient, outline: StudyOutline): Promise<ResultRow> {
  return rowsOf(await study.trying({ 'study.normal_rates': outline.normalRate }).call('EFFICIENTREGION', null))[0];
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

/** A best allocation at the end of a grid that stops short of 0% or 100% may only be the best that was tried. */
function gridCaution(edges: number[], { allocations }: StudyOutline): string {
  const ends = [allocations[0], allocations[allocations.length - 1]];
  const cramped = ends.some((end) => end > 0 && end < 1 && edges.some((edge) => Math.abs(edge - end) < 1e-9));
  const tried = `${exact(ends[0], 'percent')} to ${exact(ends[1], 'percent')}`;
  return cramped ? `Only mixes from ${tried} were tried, and a better one may lie beyond them.` : '';
}

function regionFinding({ low, high }: ResultRow, moves: Move[], outline: StudyOutline): Finding {
  const paying = `At a normal contribution of ${contributionText(outline.normalRate, outline)}`;
  const holding = `the strategy holds ${exact(outline.allocation, 'percent')}`;

  if (typeof low !== 'number' || typeof high !== 'number') {
    return finding('There is no efficient region at this contribution.', ...reasonsIn([low, high]));
  }
  const where = standing(outline.allocation, low, high);
  const told = ({ measure }: MeasureChange): boolean =>
    where === 'outside' || [...outline.regionMeasures, ...aims].includes(measure);
  return finding(
    `The strategy is ${where} the efficient region.`,
    `${paying}, the region is ${spanText(low, high)}, and ${holding}.`,
    ...moves
      .slice(0, where === 'outside' ? 1 : 2)
      .flatMap(({ allocation, changes, cautions }) => [
        changesText(`Moving to ${share(allocation)}`, changes.filter(told), outline),
        ...cautions,
      ]),
    gridCaution([low, high], outline),
  );
}

const columns: Record<string, string> = {
  low: 'Region from',
  high: 'Region to',
  least_shortfall: 'Least shortfall',
  least_excess: 'Least excess',
  least_cost: 'Least cost',
};

function regionTable(rows: ResultRow[], outline: StudyOutline): ReportBlock[] {
  // A schedule has no excess, so no mix can have the least.
  const isEmpty = (name: string): boolean =>
    name === 'least_excess' && outline.funding === 'schedule' && rows.every((row) => typeof row[name] !== 'number');
  const names = Object.keys(columns).filter((name) => !isEmpty(name));
  const rate = exactNotation(contributionUnit(outline), numbersIn(rows.map((row) => row.normal_rate)));
  const cells = rows.flatMap((row) => names.map((name) => row[name]));
  const caution = gridCaution(numbersIn(cells), outline);
  return [
    table(
      'The efficient region, and the share in growth assets that is best for each measure',
      [contributionTitle('Normal contribution', outline), ...names.map((name) => columns[name])],
      rows.map((row) => [figure(row.normal_rate, rate), ...names.map((name) => figure(row[name], wholePercent))]),
    ),
    ...(caution ? [note(caution)] : []),
    ...missingNotes(cells),
  ];
}

export const region: PartWriter = async (study, outline) => {
  if (outline.allocations.length < 2) {
    const reason = 'The study tries only one asset mix, so it has no efficient region. List more in study.allocations.';
    return { findings: [], blocks: [text(reason)] };
  }
  if (outline.growth === outline.matching) {
    return {
      findings: [],
      blocks: [text('The growth and matching assets are the same, so there is no mix to choose.')],
    };
  }
  const hasGrid = outline.normalRates.length > 0;
  const [row, grid] = await Promise.all([ownRegion(study, outline), hasGrid && study.call('EFFICIENTREGION', null)]);
  const distance = (allocation: number): number => Math.abs(allocation - outline.allocation);
  const edges = [...new Set(numbersIn([row.low, row.high]).map(whole))].filter((edge) => distance(edge) > 0);
  const nearestFirst = edges.sort((a, b) => distance(a) - distance(b));
  const moves = await Promise.all(nearestFirst.map((allocation) => moveTo(allocation, study, outline)));
  const noGrid = 'The study lists no contributions to try, so only its own is shown. List some in study.normal_rates.';
  return {
    findings: [regionFinding(row, moves, outline)],
    blocks: [
      text(
        `For each normal contribution, the efficient region runs between the asset mixes that are best for ${listOf(outline.regionMeasures.map(measureName))}. Where to stand within it is a judgement about whose risk matters more. Its edges carry sampling error too, most where the risks change little with the mix.`,
      ),
      chart('region'),
      ...regionTable(grid ? rowsOf(grid) : [row], outline),
      ...(hasGrid ? [] : [note(noGrid)]),
      chart('frontier'),
      ...moves.flatMap((move) => moveBlocks(move, outline)),
      ...(moves.length > 0 ? [verdictNote] : []),
    ],
  };
};
