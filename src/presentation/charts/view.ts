import type { CallOptions, EngineApi } from '../../functions/engine-api';
import type { Argument, Result } from '../../functions/declare';
import type { StudyOutline } from '../../functions/outline';
import type { GridPoint, StudyClient } from '../study-client';

export interface ChartRequest {
  scenario: Argument;
  pairs: readonly Argument[];
  /** The outline of that scenario with those pairs. */
  outline: StudyOutline;
  /** The strategy to mark and to project, in place of the scenario's own. */
  picked?: GridPoint;
}

export interface DrawOptions {
  document: Document;
  /** In pixels, from 290 up. The height follows from it. */
  width: number;
  /** Shows the figures under the pointer, or under the arrow keys. It needs a browser. */
  hover?: boolean;
  /** Told of a strategy that is clicked, or chosen with Enter, on the charts that show strategies. */
  onPick?: (strategy: GridPoint) => void;
}

/** A chart with its data in hand. */
export interface Chart {
  /** What it shows, for a sheet: a header row, then the data. Rates are fractions. */
  table: Result;
  /** A complete picture, legend included. Text and axes take the colour of the text around it. */
  draw(options: DrawOptions): SVGSVGElement;
}

export interface ChartView {
  id: string;
  title: string;
  /** One sentence, for a trustee. */
  explanation: string;
  suits(outline: StudyOutline): boolean;
  load(engine: EngineApi, request: ChartRequest, options?: CallOptions): Promise<Chart>;
}

export type ChartLoader = (study: StudyClient, outline: StudyOutline, picked?: GridPoint) => Promise<Chart>;
