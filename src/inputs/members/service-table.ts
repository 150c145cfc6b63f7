import type { Schemes, SettingsOf } from '../../../dsl/settings';
import thesisTable from './service-table.csv';
import { InputError } from '../../errors';
import { inSequence, type OpenTable, readTable, type TableInput } from '../tables';

/** A member's working life, by years since entry. Salaries are at today's general level. */
export interface Career {
  /** Paid at the start of each working year. */
  salary: readonly number[];
  /** What the pension is based on for one who leaves after 0, 1, … years; the last is for retirement. */
  pensionable: readonly number[];
  /** The chances of staying for each year, and of leaving at its end with a deferred pension. */
  stay: readonly number[];
  leave: readonly number[];
}

export const serviceColumns = {
  required: ['age', 'lx', 'withdrawals', 'deaths', 'salary_scale'],
  // Early retirements are ignored, so their column is only recognised.
  optional: ['ill_health', 'retirements'],
  aliases: {
    age: ['x'],
    withdrawals: ['wx'],
    deaths: ['dx'],
    ill_health: ['ix'],
    retirements: ['rx'],
    salary_scale: ['sx'],
  },
  others: 'refuse',
} as const;

const builtIn: TableInput = { name: 'the built-in service table', choose: [], text: thesisTable, firstLine: 1 };

export async function loadCareer(settings: SettingsOf<Schemes['final_salary']>, openTable: OpenTable): Promise<Career> {
  const { entry_age, retirement_age, service_table } = settings;
  const input = service_table ? openTable(service_table, 'scheme.service_table') : builtIn;
  const { first, table: whole } = inSequence(await readTable(input, serviceColumns), 'age');
  const last = first + whole.rowCount - 1;
  if (entry_age < first || retirement_age > last) {
    const setting = entry_age < first ? 'entry_age' : 'retirement_age';
    const message = `${setting} is ${settings[setting]}, but ${whole.name} covers ages ${first} to ${last}. Change it, or give a service_table that covers it.`;
    throw new InputError(message, { setting: `scheme.${setting}` });
  }

  const years = retirement_age - entry_age;
  const rows = Array.from({ length: years + 1 }, (_, year) => entry_age - first + year);
  const pensionable = [...whole.subset(rows).numbers('salary_scale', { bounds: { unit: 'number', above: 0 } })];
  const table = whole.subset(rows.slice(0, years));
  const lives = table.numbers('lx', { bounds: { unit: 'number', above: 0 } });
  const [withdrawals, deaths, illHealth] = ['withdrawals', 'deaths', 'ill_health'].map((name) =>
    table.has(name) ? table.numbers(name, { blank: 0, bounds: { unit: 'number', min: 0 } }) : new Float64Array(years),
  );
  const leave = [...lives].map((alive, year) => withdrawals[year] / alive);
  const stay = [...lives].map((alive, year) => 1 - (deaths[year] + illHealth[year]) / alive - leave[year]);
  if (
    lives[0] > 100 &&
    stay.every((chance, year) => (1 - chance) * lives[year] < 1) &&
    stay.some((chance) => chance < 1)
  ) {
    const problem = 'Its withdrawals and deaths are all below 1, as rates are, but are read as numbers of lives.';
    table.doubt('heading_mismatch', `${problem} Multiply each by lx.`);
  }
  const emptied = stay.findIndex((chance) => chance <= 0);
  if (emptied >= 0) {
    throw table.fault(
      emptied,
      'lx',
      'Withdrawals, deaths and ill health leave no one to retire. Give them as numbers out of lx.',
    );
  }
  return { salary: pensionable.slice(0, years), pensionable, stay, leave };
}
