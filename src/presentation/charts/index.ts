import type { StudyOutline } from '../../functions/outline';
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
];
