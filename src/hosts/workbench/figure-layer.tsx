import { ILayoutService, IRenderManagerService, SHEET_VIEWPORT_KEY, type IRender } from '@univerjs/preset-sheets-core';
import { UniverInstanceType, type Nullable } from '@univerjs/presets';
import { render } from 'preact';
import { parseAddress } from '../../presentation/workbook/address';
import type { Calls } from './calls';
import { pointsOf } from './chart';
import { FigureView } from './figure-view';
import { changeFigures, figuresOf } from './figures';
import type { Spreadsheet } from './spreadsheet';
import type { UniverWorkbook } from './univer-workbook';

const scrollBar = 12;

/**
 * Draws the showing sheet's charts and pictures over its cells, and keeps them there as it scrolls and changes.
 * `layer` lies outside Univer's own elements, which would take a figure's keys and clicks for the cells'.
 */
export function showFigures(
  layer: HTMLElement,
  spreadsheet: Spreadsheet,
  workbook: UniverWorkbook,
  calls: Calls,
): void {
  const views = spreadsheet.injector.get(IRenderManagerService);
  const view = (): Nullable<IRender> => {
    // There is no workbook for a moment while one takes the place of another.
    const book = spreadsheet.api.getActiveWorkbook();
    return book && views.getRenderUnitById(book.getId());
  };

  function scroll(event: WheelEvent): void {
    event.preventDefault();
    view()?.engine.getCanvasElement().dispatchEvent(new WheelEvent('wheel', event));
  }

  function draw(): void {
    const { engine, scene } = view() ?? {};
    if (!engine || !scene) return;
    const sheet = spreadsheet.book().getActiveSheet();
    const skeleton = sheet.getSkeleton();
    const cells = scene.getViewport(SHEET_VIEWPORT_KEY.VIEW_MAIN);
    if (!skeleton || !cells) return;
    const model = sheet.getSheet();
    const figures = figuresOf(model);
    const zoom = scene.scaleX;
    const box = engine.getCanvasElement().getBoundingClientRect();
    const [left, top] = [cells.left, cells.top];
    Object.assign(layer.style, {
      left: `${box.left + left}px`,
      top: `${box.top + top}px`,
      width: `${box.width - left - scrollBar}px`,
      height: `${box.height - top - scrollBar}px`,
    });
    const [x, y] = [
      skeleton.rowHeaderWidthAndMarginLeft - cells.viewportScrollX,
      skeleton.columnHeaderHeightAndMarginTop - cells.viewportScrollY,
    ];
    render(
      <div
        key={sheet.getSheetId()}
        style={{ transform: `translate(${-left}px, ${-top}px) scale(${zoom}) translate(${x}px, ${y}px)` }}
      >
        {figures.map((figure, index) => {
          const { row, column } = parseAddress(figure.at);
          const { startX, startY } = skeleton.getNoMergeCellWithCoordByIndex(row, column, false);
          const read = (address: string): ReturnType<UniverWorkbook['cells']> =>
            workbook.cells(parseAddress(address, sheet.getSheetName()));
          return (
            <FigureView
              figure={figure}
              corner={{ x: startX, y: startY }}
              zoom={zoom}
              points={'series' in figure.content ? pointsOf(figure.content, read) : []}
              calculating={calls.running}
              onChange={(changed) => {
                changeFigures(spreadsheet, model, figures.toSpliced(index, 1, ...(changed ? [changed] : [])));
                // The keyboard goes back to the sheet, where Undo restores the figure.
                if (!changed) spreadsheet.injector.get(ILayoutService).focus();
              }}
            />
          );
        })}
      </div>,
      layer,
    );
  }

  layer.addEventListener('wheel', scroll, { passive: false });
  // Univer redraws its canvas for every scroll, zoom, resize and change of sheet.
  const follow = ({ type, scene }: IRender): void => {
    if (type === UniverInstanceType.UNIVER_SHEET) scene.afterRender$.subscribe(draw);
  };
  views.getRenderAll().forEach(follow);
  views.created$.subscribe(follow);
  workbook.onChange(draw);
}
