import type { ExampleSheet } from '../sheet';
import { hedgeSheet } from './hedge';
import { optimalControlSheet } from './optimal-control';
import { portfoliosSheet } from './portfolios';
import { shareholdersSheet } from './shareholders';
import { spreadPeriodSheet } from './spread-period';

/** A sheet for each family of closed-form and one-period models. */
export const analyticSheets: readonly ExampleSheet[] = [
  spreadPeriodSheet,
  portfoliosSheet,
  shareholdersSheet,
  hedgeSheet,
  optimalControlSheet,
];
