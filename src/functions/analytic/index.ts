import type { WorksheetFunction } from '../declare';
import { fundingFunctions } from './funding';

/** The closed-form and one-period models. */
export const analyticFunctions: readonly WorksheetFunction[] = [...fundingFunctions];
