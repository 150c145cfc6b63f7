import type { WorksheetFunction } from '../declare';
import { bankruptcyFunctions } from './bankruptcy';
import { controlFunctions } from './control';
import { frontierFunctions } from './frontier';
import { fundingFunctions } from './funding';
import { designFunctions } from './funding-design';
import { hedgeFunctions } from './hedge';

/** The closed-form and one-period models. */
export const analyticFunctions: readonly WorksheetFunction[] = [
  ...fundingFunctions,
  ...designFunctions,
  ...frontierFunctions,
  ...bankruptcyFunctions,
  ...hedgeFunctions,
  ...controlFunctions,
];
