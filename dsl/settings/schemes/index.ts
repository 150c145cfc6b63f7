import { cashflows } from './cashflows';
import { definedContribution } from './defined-contribution';
import { finalSalary } from './final-salary';
import { stationary } from './stationary';

export const schemes = [finalSalary, stationary, cashflows, definedContribution];
