import type { Form, TableSource } from '../../../dsl';
import { InputError } from '../../errors';
import type { OpenTable } from '../../inputs/tables';
import { ReadContext } from '../../inputs/tables/read-context';
import { openSheets } from '../../inputs/tables/sheets';
import { improvementAt, type ImprovementScale, readScale } from '../../inputs/mortality/improvements';
import type { LifeTable } from '../../inputs/mortality/life-table';

/** A table, and the adjustments that fit it to some lives. */
export interface Mortality {
  table: LifeTable;
  /** Multiplies every rate but the last. */
  scaling: number;
  /** Years added to a life's age before the table is read. */
  ageRating: number;
  /** The table's rates are those of `baseYear`, and year 0 is `startYear`. */
  improvements?: { scale: ImprovementScale; baseYear: number; startYear: number };
}

/** The scale that an improvements setting names, if any. */
export function loadScale(
  value: Form | TableSource,
  setting: string,
  openTable: OpenTable,
): ImprovementScale | undefined {
  if ('form' in value) {
    return value.form === 'flat' ? { name: setting, firstAge: 0, rates: [Float64Array.from(value.args)] } : undefined;
  }
  const reading = new ReadContext(openTable(value, setting));
  return readScale(reading, openSheets(reading));
}

/** Refuses years for which a scale has no rates. */
export function checkImprovements(
  { scale, baseYear, startYear }: NonNullable<Mortality['improvements']>,
  setting?: string,
): void {
  if (baseYear > startYear) {
    throw new InputError(`base_year is ${baseYear}, but the first year is ${startYear}. Give an earlier one.`, {
      setting,
    });
  }
  if (scale.firstYear === undefined || scale.firstYear <= baseYear + 1) return;
  const problem = `${scale.name} starts in ${scale.firstYear}, but a base_year of ${baseYear} needs rates from ${baseYear + 1}.`;
  throw new InputError(`${problem} Add the years between, or correct base_year.`, { setting });
}

/** The youngest and oldest ages that the rated table covers. */
export function agesCovered({ table, ageRating }: Mortality): [number, number] {
  return [table.firstAge - ageRating, table.firstAge + table.q.length - 1 - ageRating];
}

/** Why a life of this age cannot be valued, if it cannot. */
export function ageFault(mortality: Mortality, age: number): string | undefined {
  const [youngest, oldest] = agesCovered(mortality);
  if (age >= youngest && age <= oldest) return undefined;
  const rated = mortality.ageRating === 0 ? '' : ' with its age rating';
  const covers = `${mortality.table.name}, which${rated} covers ages ${Math.max(youngest, 0)} to ${oldest}`;
  return `${age} is outside ${covers}. Correct the age, or give a table that covers it.`;
}

/** The chance that a life now aged `age` is alive in 0, 1, … years, up to the table's end. */
export function survival({ table, scaling, ageRating, improvements }: Mortality, age: number): number[] {
  const alive = [1];
  for (let t = 0, index = age + ageRating - table.firstAge; index < table.q.length - 1; t++, index++) {
    let q = scaling * table.q[index];
    if (improvements) {
      const { scale, baseYear, startYear } = improvements;
      for (let year = baseYear + 1; year <= startYear + t; year++) q *= 1 - improvementAt(scale, age + t, year);
    }
    alive.push(alive[t] * (1 - Math.min(q, 1)));
  }
  return alive;
}
