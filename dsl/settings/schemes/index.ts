import { kindsByName } from '../declare';
import { cashflows } from './cashflows';
import { definedContribution } from './defined-contribution';
import { finalSalary } from './final-salary';
import { members } from './members';
import { stationary } from './stationary';

export const schemes = kindsByName(finalSalary, stationary, cashflows, members, definedContribution);

export type Schemes = typeof schemes;
