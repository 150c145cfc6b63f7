import type { ChartView } from './view';

export { type Picture, pictureOf } from './picture';
export type { Chart, ChartRequest, ChartView, DrawOptions, Strategy } from './view';

/** Every chart, in the order of the pane. Plot is fetched when the first is loaded. */
export const chartViews: readonly ChartView[] = [];
