import { definedContribution } from './defined-contribution';
import { finalSalary } from './final-salary';
import { cashflows, members } from './run-off';
import type { SchemeModel } from './scheme';
import { stationary } from './stationary';

export const schemeModels: readonly SchemeModel[] = [finalSalary, stationary, cashflows, members, definedContribution];
