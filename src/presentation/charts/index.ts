import type { StudyOutline } from '../../functions/outline';
import { numericDecisions, tradedLimit } from '../search-answer';
import { shareProgress, StudyClient } from '../study-client';
import type { ChartView, ChartLoader } from './view';
import type * as Loaders from './views';

export type { GridPoint } from '../study-client';
export type { Chart, ChartRequest, ChartView, DrawOptions } from './view';

/** Plot is large, so it is fetched with the first chart. `calls` is about how many functions the chart needs. */
function lazily(name: keyof typeof Loaders, calls: number): ChartView['load'] {
  return async (engine, { scenario, pairs, outline, picked }, options = {}) => {
    const load: ChartLoader = (await import('./views'))[name];
    const chart = await load(new StudyClient(engine, scenario, pairs, shareProgress(options, calls)), outline, picked);
    options.onProgress?.(1);
    return chart;
  };
}

const definedBenefit = ({ scheme }: StudyOutline): boolean => scheme !== 'defined_contribution';
const hasMixes = (outline: StudyOutline): boolean =>
  definedBenefit(outline) && outline.allocations.length > 1 && outline.growth !== outline.matching;
const hasGrid = (outline: StudyOutline): boolean => hasMixes(outline) && outline.normalRates.length > 0;
const hasSurface = (outline: StudyOutline): boolean => hasMixes(outline) && outline.normalRates.length > 1;

/** Every chart, in the order of the pane. */
export const chartViews: readonly ChartView[] = [
  {
    id: 'region',
    title: 'Efficient region',
    explanation:
      'Each curve joins strategies that are equal on one measure; moving sideways towards the shaded region improves the measures together, and inside it they must be traded off.',
    suits: hasGrid,
    load: lazily('region', 2),
  },
  {
    id: 'frontier',
    title: 'Pareto frontier',
    explanation:
      'Each point is an asset mix at the same normal contribution; a mix is efficient if no other is as good on both measures and better on one.',
    suits: hasMixes,
    load: lazily('frontier', 2),
  },
  {
    id: 'funding',
    title: 'Funding level',
    explanation:
      'In each year, half of the simulated funding levels lie in the inner band, and nine in ten within the outer one.',
    suits: () => true,
    load: lazily('funding', 1),
  },
  {
    id: 'contributions',
    title: 'Contributions',
    explanation:
      'In each year, half of the simulated contributions lie in the inner band, and nine in ten within the outer one.',
    suits: definedBenefit,
    load: lazily('contributions', 1),
  },
  {
    id: 'variants',
    title: 'Variants compared',
    explanation:
      'Each band is the efficient region under one set of assumptions; a strategy where bands overlap is efficient under each of them.',
    suits: (outline) => hasGrid(outline) && outline.variants.length > 0,
    load: lazily('variants', 2),
  },
  {
    id: 'curves-by-variant',
    title: 'Risk curves by variant',
    explanation:
      'Each curve joins strategies of equal risk; of two curves with the same label, the lower one reaches that risk with a smaller contribution.',
    suits: (outline) => hasSurface(outline) && outline.variants.length > 0,
    load: lazily('curvesByVariant', 1),
  },
  {
    id: 'curves-by-horizon',
    title: 'Risk curves by horizon',
    explanation:
      'Each curve joins strategies of equal risk; where curves with the same label cross, the horizon decides which strategy is safer.',
    suits: (outline) => hasSurface(outline) && outline.horizon > 1,
    load: lazily('curvesByHorizon', 1),
  },
  {
    id: 'frontiers-by-variant',
    title: 'Frontiers by variant',
    explanation:
      'Each curve runs through the asset mixes under one variant; a variant beats another where its curve is better on both measures.',
    suits: (outline) => hasMixes(outline) && outline.variants.length > 0,
    load: lazily('frontiersByVariant', 1),
  },
  {
    id: 'frontiers-by-rate',
    title: 'Frontiers by contribution',
    explanation:
      'Each curve runs through the asset mixes at one normal contribution, and shows how the trade-off moves as more is paid.',
    suits: hasSurface,
    load: lazily('frontiersByRate', 1),
  },
  {
    id: 'sponsor',
    title: "Sponsor's failure",
    explanation:
      'The chance that the sponsor fails is at the top of the bands in the years when markets have fallen furthest.',
    suits: (outline) => definedBenefit(outline) && outline.sponsor,
    load: lazily('sponsor', 1),
  },
  {
    id: 'journey',
    title: 'Journey plan',
    explanation:
      'The bands show where the funding level may be each year, and the figures above them the chance of having reached the target by then.',
    suits: ({ closed }) => closed,
    load: lazily('journey', 1),
  },
  {
    id: 'sources',
    title: 'Risk by source',
    explanation:
      'Each bar is how far one risk alone could raise the deficit in a bad year; diversification allows for the risks not all striking at once.',
    suits: ({ closed }) => closed,
    load: lazily('sources', 1),
  },
  {
    id: 'tornado',
    title: 'Sensitivity to assumptions',
    explanation:
      'Each pair of bars is the effect of moving one assumption down and up; a longer bar matters more, but is no more likely.',
    suits: definedBenefit,
    load: lazily('tornado', 1),
  },
  {
    id: 'answer',
    title: 'Before and after the search',
    explanation:
      'Each pair of bars is one measure in the goal, for the strategy as written and for the best that the search found.',
    suits: ({ search }) => search !== undefined,
    load: lazily('answer', 2),
  },
  {
    id: 'trade-off',
    title: 'Strategy frontier',
    explanation:
      'Each point is the best strategy found under one limit; the slope is what easing the limit would gain.',
    suits: ({ search }) => search !== undefined && tradedLimit(search.goal) !== undefined,
    load: lazily('tradeOff', 2),
  },
  {
    id: 'heat-map',
    title: 'Heat map of two decisions',
    explanation: "Each cell is the goal's first measure at one value of each of two decisions.",
    suits: ({ search }) => numericDecisions(search?.decisions ?? []).length > 1,
    load: lazily('heatMap', 2),
  },
];
