import {
  EffectRefRangId,
  getSheetCommandTarget,
  handleDefaultRangeChangeWithEffectRefCommands,
  SheetInterceptorService,
} from '@univerjs/preset-sheets-core';
import {
  CommandType,
  ICommandService,
  IUndoRedoService,
  IUniverInstanceService,
  type ICommandInfo,
  type IMutationInfo,
  type Worksheet,
} from '@univerjs/presets';
import { formatAddress, parseAddress } from '../../presentation/workbook/address';
import type { ChartPlan, Picture } from '../../presentation/workbook/workbook';
import { areaOfRange, rangeOf } from './cells';
import type { Spreadsheet } from './spreadsheet';

/** A chart or picture over a sheet. Univer's open edition has neither, so they are kept in the sheet's custom data. */
export interface Drawing {
  /** The cell that it moves with. The other measures are pixels, `left` and `top` from that cell's corner. */
  at: string;
  left: number;
  top: number;
  width: number;
  height: number;
  content: ChartPlan | Picture;
}

interface DrawingChange {
  unitId: string;
  subUnitId: string;
  figures: readonly Drawing[];
}

const setFigures = 'pension-alm.mutation.set-figures';

export const figuresOf = (sheet: Worksheet): readonly Drawing[] => sheet.getCustomMetadata()?.figures ?? [];

export function pictureFigure(at: string, content: Picture): Drawing {
  return { at, left: 0, top: 0, width: content.width, height: content.height, content };
}

function mutation(sheet: Worksheet, figures: readonly Drawing[]): IMutationInfo<DrawingChange> {
  return { id: setFigures, params: { unitId: sheet.getUnitId(), subUnitId: sheet.getSheetId(), figures } };
}

/** Replaces a sheet's figures, as one step that can be undone. */
export function changeFigures({ injector }: Spreadsheet, sheet: Worksheet, figures: readonly Drawing[]): void {
  const [undo, redo] = [mutation(sheet, figuresOf(sheet)), mutation(sheet, figures)];
  injector.get(ICommandService).syncExecuteCommand(redo.id, redo.params);
  injector
    .get(IUndoRedoService)
    .pushUndoRedo({ unitID: sheet.getUnitId(), undoMutations: [undo], redoMutations: [redo] });
}

/** Lets figures be changed, and makes them follow their cells when rows or columns are inserted, deleted or moved. */
export function registerFigures({ injector }: Spreadsheet): void {
  const sheetOf = (params?: object): Worksheet | undefined =>
    getSheetCommandTarget(injector.get(IUniverInstanceService), params)?.worksheet;
  injector.get(ICommandService).registerCommand({
    id: setFigures,
    type: CommandType.MUTATION,
    handler: (_, change?: object) => {
      sheetOf(change)?.setCustomMetadata({ figures: (change as DrawingChange).figures });
      return true;
    },
  });
  const moves: string[] = Object.values(EffectRefRangId).filter((id) => id !== EffectRefRangId.ReorderRangeCommandId);
  injector.get(SheetInterceptorService).interceptCommand({
    getMutations(command) {
      const sheet = moves.includes(command.id) && sheetOf(command.params);
      if (!sheet || figuresOf(sheet).length === 0) return { undos: [], redos: [] };
      const after = figuresOf(sheet).map((figure) => follow(figure, command));
      return { undos: [mutation(sheet, figuresOf(sheet))], redos: [mutation(sheet, after)] };
    },
  });
}

function follow(figure: Drawing, command: ICommandInfo): Drawing {
  const moved = (address: string): string | undefined => {
    const range = handleDefaultRangeChangeWithEffectRefCommands(rangeOf(parseAddress(address)), command);
    return range ? formatAddress(areaOfRange('', range)) : undefined;
  };
  const at = moved(figure.at) ?? figure.at;
  if (!('series' in figure.content)) return { ...figure, at };
  // A series goes with its cells.
  const series = figure.content.series.flatMap((each) => {
    const [x, y] = [moved(each.x), moved(each.y)];
    return x && y ? [{ ...each, x, y }] : [];
  });
  return { ...figure, at, content: { ...figure.content, series } };
}
