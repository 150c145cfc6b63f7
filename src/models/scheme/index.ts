import type { Schemes } from '../../../dsl/settings';
import { definedContribution } from './defined-contribution';
import { finalSalary } from './final-salary';
import { cashflows, members } from './run-off';
import type { SchemeModel } from './scheme';
import { stationary } from './stationary';

export const schemeModels: { [Name in keyof Schemes]: SchemeModel<Schemes[Name]> } = {
  final_salary: finalSalary,
  stationary,
  cashflows,
  members,
  defined_contribution: definedContribution,
};
