import type { ExampleSheet } from '../sheet';
import { hedgeSheet } from './hedge';
import { historySheet } from './history';
import { optimalControlSheet } from './optimal-control';
import { portfoliosSheet } from './portfolios';
import { shareholdersSheet } from './shareholders';
import { spreadPeriodSheet } from './spread-period';
import { spreadSensitivitySheet } from './spread-sensitivity';

/** A sheet for each family of closed-form and one-period models. */
export const analyticSheets: readonly ExampleSheet[] = [
  spreadPeriodSheet,
  spreadSensitivitySheet,
  portfoliosSheet,
  historySheet,
  shareholdersSheet,
  hedgeSheet,
  optimalControlSheet,
];
