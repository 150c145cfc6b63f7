// A linked table that is too large for a cell is passed to each function as a pair. Its row holds only its place.
import { pairMark } from '../../../../dsl';
import type { FunctionDescription } from '../../../functions/declare';
import { formatAddress, overlap, parseAddress } from '../../../presentation/workbook/address';
import type { Area, Cell, Workbook } from '../../../presentation/workbook/workbook';

export interface TablePair {
  setting: string;
  area: Area;
}

/** The part of a sheet that is searched for formulas on the scenario. */
export const SEARCHED = { row: 0, column: 0, rows: 200, columns: 40 };

export const reference = (area: Area): string => formatAddress(area, { sheet: true, absolute: true });

function areaIn(text: string, sheet: string): Area | undefined {
  try {
    return parseAddress(text, sheet);
  } catch {
    return undefined;
  }
}

/** The table that a link's formula passes as a pair. The spreadsheet keeps the address in the formula up to date. */
export function pairIn({ formula = '' }: Cell, sheet: string): TablePair | undefined {
  const [, setting, address] = new RegExp(`${pairMark} ([\\w.]+) .*\\)=COUNTA\\((.+)\\),""`).exec(formula) ?? [];
  const area = address === undefined ? undefined : areaIn(address, sheet);
  return area && { setting, area };
}

/** A call's arguments with a setting's pair at the end, or with none if there is no table. */
export function withPair(args: string[], { parameters }: FunctionDescription, setting: string, table?: Area): string[] {
  const pairs = args.slice(parameters.length);
  const isReplaced = (at: number): boolean => pairs[at - (at % 2)].trim().toLowerCase() === `"${setting}"`;
  if (!table && !pairs.some((_, at) => isReplaced(at))) return args;
  const all = [
    ...parameters.map((_, slot) => args[slot] ?? ''),
    ...pairs.filter((_, at) => !isReplaced(at)),
    ...(table ? [`"${setting}"`, reference(table)] : []),
  ];
  return all.slice(0, all.findLastIndex((arg) => arg.trim() !== '') + 1);
}

/** Text and quoted sheets are single tokens, since they may hold commas and brackets. */
const TOKEN = /"[^"]*"|'[^']*'|[\w.]+\(|[^]/g;

/** Passes the arguments of every call in a formula through `edit`, innermost first. */
export function editCalls(formula: string, edit: (name: string, args: string[]) => string[]): string {
  const open = [{ opening: '', args: [''] }];
  const append = (text: string): void => {
    const { args } = open[open.length - 1];
    args[args.length - 1] += text;
  };
  for (const [token] of formula.matchAll(TOKEN)) {
    const { opening, args } = open[open.length - 1];
    if (/^(?:[\w.]*\(|[{[])$/.test(token)) open.push({ opening: token, args: [''] });
    else if (token === ',') args.push('');
    else if (/^[)}\]]$/.test(token) && open.length > 1) {
      open.pop();
      append(opening + edit(opening.slice(0, -1).toUpperCase(), args).join(',') + token);
    } else append(token);
  }
  return open.map(({ opening, args }) => opening + args.join(',')).join('');
}

/** Gives a setting's pair to the formulas on the scenario, or with no table takes it away. Returns how many changed. */
export async function rewriteFormulas(
  workbook: Workbook,
  functions: readonly FunctionDescription[],
  scenario: Area,
  setting: string,
  table?: Area,
): Promise<number> {
  const sheets = await workbook.sheets();
  const grids = await Promise.all(sheets.map((sheet) => workbook.read({ sheet, ...SEARCHED })));
  const changes = sheets.flatMap((sheet, at) =>
    grids[at].flatMap((cells, row) =>
      cells.flatMap(({ formula: old = '' }, column) => {
        const formula = editCalls(old, (name, args) => {
          const called = functions.find((each) => each.name === name && each.pairs === 'scenario');
          const range = called && areaIn(args[0], sheet);
          return called && range && overlap(range, scenario) ? withPair(args, called, setting, table) : args;
        });
        return formula === old ? [] : [{ sheet, row, column, formula }];
      }),
    ),
  );
  await Promise.all(changes.map(({ formula, ...place }) => workbook.write(place, [[{ formula }]])));
  return changes.length;
}
