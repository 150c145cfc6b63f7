import { type Form, formatDiagnostic, readSetting, type TableSource, withFix } from '../../dsl';
import { form, isDoubt, mortalityForms } from '../../dsl/settings';
import { InputError } from '../errors';
import { type LifeTable, loadLifeTable, readLifeTable } from '../inputs/mortality/life-table';
import { ageFault, survival } from '../models/scheme/survival';
import type { OpenTable } from '../inputs/tables';
import { ChoiceNeeded } from '../inputs/tables/read-context';
import type { Arguments } from './arguments';
import { broadcast } from './broadcast';
import type { WorksheetFunction } from './declare';
import { checkResultSize } from './result';
import { family } from './simulation/valuation';

const help = 'A table of age with qx or lx, or text such as "ons_uk_male" or "gompertz(88, 8)".';
const yearlyRate = { type: 'number', unit: 'rate', min: -0.5, below: 1, plausible: [-0.05, 0.15] } as const;
const wholeYears = { type: 'number', unit: 'years', min: 0, max: 130, whole: true } as const;

export const lifeAnnuity: WorksheetFunction = {
  name: 'LIFEANNUITY',
  family,
  help: 'The value of 1 a year for life, paid yearly in advance. A column of ages by a row of rates spills a table.',
  parameters: [
    { name: 'mortality', type: 'table', help },
    { name: 'age', ...wholeYears, type: 'numbers', help: 'The age now.' },
    { name: 'rate', ...yearlyRate, type: 'numbers', help: 'The yearly rate of interest.' },
  ],
  pairs: [
    {
      name: 'scaling',
      type: 'number',
      unit: 'rate',
      above: 0,
      max: 10,
      plausible: [0.3, 3],
      default: 1,
      help: 'Multiplies the rates.',
    },
    {
      name: 'age_rating',
      ...wholeYears,
      min: -15,
      max: 15,
      default: 0,
      help: 'Added to the age before the table is read.',
    },
    { name: 'increases', ...yearlyRate, default: 0, help: 'The yearly rise in the payment, after the first.' },
    { name: 'deferral', ...wholeYears, default: 0, help: 'The years until the first payment.' },
    {
      name: 'term',
      ...wholeYears,
      optional: true,
      help: 'The most payments that are made. By default there is no limit.',
    },
    {
      name: 'choose',
      type: 'table',
      optional: true,
      help: 'Words that pick one of several tables, as in "2018-2020, males".',
    },
  ],
  example: 'LIFEANNUITY("ons_uk_female", 65, 4%, "increases", 2.5%)',
  async run(args) {
    const table = await tableOf(args);
    const mortality = { table, scaling: args.number('scaling'), ageRating: args.number('age_rating') };
    const { result, places } = broadcast({ age: args.matrix('age'), rate: args.matrix('rate') }, checkResultSize);
    const chances = new Map<number, number[]>();
    for (const age of new Set(args.matrix('age').flat())) {
      const outside = ageFault(mortality, age);
      if (outside) throw new InputError(`age ${outside}`);
      chances.set(age, survival(mortality, age));
    }
    for (const { row, column, values } of places)
      result[row][column] = annuity(chances.get(values[0])!, values[1], args);
    return result;
  },
};

function annuity(chances: readonly number[], rate: number, args: Arguments): number {
  const [growth, deferral] = [1 + args.number('increases'), args.number('deferral')];
  const end = deferral + (args.optionalNumber('term') ?? Infinity);
  let [value, payment] = [0, 1];
  chances.forEach((alive, t) => {
    if (t >= deferral && t < end) value += alive * payment;
    payment *= (t < deferral ? 1 : growth) / (1 + rate);
  });
  return value;
}

async function tableOf(args: Arguments): Promise<LifeTable> {
  const given = args.has('choose') ? args.cells('choose') : [];
  const cells = Array.isArray(given) ? given.flat().filter(Boolean) : [given.name];
  const choose = cells.flatMap((cell) => String(cell).split(',')).map((word) => word.trim());
  const open: OpenTable = (source) => {
    if (source.table !== 'file') return { name: 'mortality', choose, ...source, onNote: args.onNote };
    throw new InputError(
      'mortality cannot use file("…"). Give the cells of the table, or on the command line its path.',
    );
  };
  try {
    const input = args.table('mortality');
    const value = 'rows' in input ? languageValue(input.rows.flat().filter(Boolean), args) : undefined;
    if (value && 'form' in value && choose.length > 0)
      throw new InputError(`${value.form} is one table. Leave out choose.`);
    return value ? await loadLifeTable(value, 'mortality', open) : readLifeTable({ ...input, choose });
  } catch (error) {
    if (!(error instanceof ChoiceNeeded)) throw error;
    const pair = `"choose", "${[...choose, error.choices[0]].join(', ')}"`;
    throw new InputError(`${error.problem} Choose one of ${error.choices.join(', ')}, with a pair such as ${pair}.`);
  }
}

/** A lone cell is in the scenario's language, unless it holds the rows of a pasted table. */
function languageValue(cells: unknown[], args: Arguments): Form | TableSource | undefined {
  const text = String(cells[0]).trim();
  if (cells.length !== 1 || (/[\r\n;]/.test(text) && !/^table\s*\{/i.test(text))) return undefined;
  const { value, diagnostics } = readSetting('mortality', form({ help, forms: mortalityForms, orTable: true }), [
    [text],
  ]);
  if (value === undefined) throw new InputError(diagnostics.map((fault) => formatDiagnostic(fault)).join('\n'));
  for (const each of diagnostics) args.onNote(withFix(each), isDoubt(each.code) ? each.code : undefined);
  return value as Form | TableSource;
}
