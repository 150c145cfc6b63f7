import { examples } from '../../../dsl/examples';
import type { SheetPlan } from '../workbook/workbook';
import { analyticSheets } from './analytic';
import { reflow } from './reflow';
import type { ExampleSheet } from './sheet';
import { studySheet } from './study-sheet';

export type { ExampleSheet } from './sheet';

const studies = examples.map(reflow).map(studySheet);

export const exampleSheets: readonly { heading: string; sheets: readonly ExampleSheet[] }[] = [
  { heading: 'Simulated studies', sheets: studies },
  { heading: 'Closed-form models', sheets: analyticSheets },
];

/** The case study. */
export const openingSheet = (): SheetPlan => studies[0].plan;
