import { examples } from '../../../dsl/examples';
import type { SheetPlan } from '../workbook/workbook';
import { analyticSheets } from './analytic';
import { reflow } from './reflow';
import type { GallerySheet } from './sheet';
import { studySheet } from './study-sheet';

export type { GallerySheet } from './sheet';

const studies = examples.map(reflow).map(studySheet);

export const gallery: readonly { heading: string; sheets: readonly GallerySheet[] }[] = [
  { heading: 'Simulated studies', sheets: studies },
  { heading: 'Closed-form models', sheets: analyticSheets },
];

/** The case study. */
export const openingSheet = (): SheetPlan => studies[0].plan;
