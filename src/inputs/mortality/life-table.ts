import type { Form, TableSource } from '../../../dsl';
import onsFemale from './ons-uk-2022-2024-female.csv';
import onsMale from './ons-uk-2022-2024-male.csv';
import { exp, expm1, log } from '../../numerics/elementary';
import type { OpenTable, TableInput } from '../tables';
import { ReadContext } from '../tables/read-context';
import { openSheets } from '../tables/sheets';
import { findRates } from './rate-columns';
import { type LifeTable, toLifeTable } from './read-life-table';
import type { Sex } from './sex';

export type { LifeTable };

const lastAgeOfLaws = 120;

/** The table that a mortality setting names. Where a file has both sexes and chooses neither, `sex` is taken. */
export async function loadLifeTable(
  value: Form | TableSource,
  setting: string,
  openTable: OpenTable,
  sex?: Sex,
): Promise<LifeTable> {
  return 'table' in value ? readLifeTable(openTable(value, setting), sex) : namedLifeTable(value);
}

export function readLifeTable(input: TableInput, sex?: Sex): LifeTable {
  const reading = new ReadContext(input);
  return toLifeTable(findRates(reading, openSheets(reading), sex));
}

function namedLifeTable({ form, args }: Form): LifeTable {
  if (form === 'gompertz') {
    const [mode, dispersion] = args;
    return law(form, (age) => exp((age - mode) / dispersion) * expm1(1 / dispersion));
  }
  if (form === 'makeham') {
    const [A, B, c] = args;
    return law(form, (age) => A + (B * exp(age * log(c)) * (c - 1)) / log(c));
  }
  return readLifeTable({ name: form, choose: [], text: form === 'ons_uk_male' ? onsMale : onsFemale, firstLine: 1 });
}

/** `hazard` is the force of mortality summed over the year of age. */
function law(name: string, hazard: (age: number) => number): LifeTable {
  const q = Array.from({ length: lastAgeOfLaws }, (_, age) => 0 - expm1(-hazard(age)));
  return { name, firstAge: 0, q: [...q, 1] };
}
