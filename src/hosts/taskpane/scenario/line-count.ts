// A scenario that the pane writes counts its own lines, so that a formula with too short a range gives an error.
import { lineCountMark } from '../../../../dsl';
import { type ExampleSheet, offset } from '../../../presentation/example-sheets/sheet';
import { formatAddress, parseAddress } from '../../../presentation/workbook/address';
import type { Cell, SheetPlan } from '../../../presentation/workbook/workbook';

const start = (): string => `="${lineCountMark}"&`;

export const isLineCount = ({ formula }: Cell): boolean => formula?.startsWith(start()) ?? false;

/** The sheet, with the count beside its scenario's format line. */
export function withLineCount({ plan, scenario }: ExampleSheet): SheetPlan {
  if (!scenario) return plan;
  const area = parseAddress(scenario);
  const blocks = plan.blocks.map((block) => {
    if (block.at !== offset(scenario, 0, 0)) return block;
    const at = block.rows.findIndex((row) => row.length === 1 && /^format \d+$/.test(String(row[0])));
    const counted = formatAddress(
      { ...area, row: area.row + at, rows: area.rows - at, columns: 1 },
      { absolute: true },
    );
    const formula = `${start()}COUNTIF(${counted},"?*")`;
    return { ...block, rows: block.rows.map((row, down) => (down === at ? [...row, { formula }] : row)) };
  });
  return { ...plan, blocks };
}
