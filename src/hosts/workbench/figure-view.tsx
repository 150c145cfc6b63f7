import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { seriesColour } from '../../presentation/workbook/look';
import type { ChartPlan } from '../../presentation/workbook/workbook';
import { drawChart, type DataPoint } from './chart';
import type { Drawing } from './figures';

interface Props {
  figure: Drawing;
  /** Where its cell's corner is, in the sheet's pixels. */
  corner: { x: number; y: number };
  zoom: number;
  points: DataPoint[];
  calculating: boolean;
  /** Undefined removes it. */
  onChange(figure?: Drawing): void;
}

const keyStep = 10;
const arrows: Record<string, [number, number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** A chart or picture, which the pointer or the arrow keys move and Delete removes. */
export function FigureView({ figure, corner, zoom, points, calculating, onChange }: Props): JSX.Element {
  const { content, left, top, width, height } = figure;
  const [drag, setDrag] = useState<{ fromX: number; fromY: number; x: number; y: number }>();
  const name = 'series' in content ? content.title : content.description;
  const move = (x: number, y: number): void =>
    onChange({ ...figure, left: Math.max(left + x, -corner.x), top: Math.max(top + y, -corner.y) });

  return (
    <figure
      class="workbench-figure"
      aria-label={name}
      tabIndex={0}
      style={{
        left: `${corner.x + left + (drag?.x ?? 0)}px`,
        top: `${corner.y + top + (drag?.y ?? 0)}px`,
        width: `${width}px`,
        height: `${height}px`,
      }}
      onPointerDown={(event) => {
        if (event.button !== 0 || event.target instanceof HTMLButtonElement) return;
        event.currentTarget.setPointerCapture(event.pointerId);
        setDrag({ fromX: event.clientX, fromY: event.clientY, x: 0, y: 0 });
      }}
      onPointerMove={({ clientX, clientY }) =>
        drag && setDrag({ ...drag, x: (clientX - drag.fromX) / zoom, y: (clientY - drag.fromY) / zoom })
      }
      onLostPointerCapture={() => {
        if (drag && (drag.x !== 0 || drag.y !== 0)) move(drag.x, drag.y);
        setDrag(undefined);
      }}
      onKeyDown={({ key }) => {
        if (key === 'Delete') onChange();
        else if (arrows[key]) move(arrows[key][0] * keyStep, arrows[key][1] * keyStep);
      }}
    >
      {'series' in content ? (
        <ChartView plan={content} points={points} calculating={calculating} width={width} height={height} />
      ) : (
        <img src={`data:image/png;base64,${content.png}`} alt={name} draggable={false} />
      )}
      <button type="button" aria-label={`Remove ${name}`} title="Remove" onClick={() => onChange()}>
        ×
      </button>
    </figure>
  );
}

interface ChartProps extends Pick<Props, 'points' | 'calculating'> {
  plan: ChartPlan;
  width: number;
  height: number;
}

/** The room that the title and the legend take. */
const captionHeight = 60;

function ChartView({ plan, points, calculating, width, height }: ChartProps): JSX.Element {
  const plot = useRef<HTMLDivElement>(null);
  // A formula's table vanishes while it is worked out again, so the last drawing stays, dimmed.
  const last = useRef(points);
  const stale = calculating && points.length < last.current.length;
  if (!stale) last.current = points;
  const shown = last.current;
  const empty = shown.every(({ y }) => y === null);

  useLayoutEffect(() => {
    plot.current?.replaceChildren(...(empty ? [] : [drawChart(plan, shown, width - 8, height - captionHeight)]));
  }, [JSON.stringify([plan, shown]), width, height]);

  return (
    <>
      <figcaption>{plan.title}</figcaption>
      <div ref={plot} class="workbench-plot" aria-busy={stale} />
      {empty && <p>{calculating ? 'Calculating…' : 'Its cells hold no numbers to draw.'}</p>}
      {plan.series.length > 1 && (
        <ul>
          {plan.series.map(({ name }, index) => (
            <li style={{ '--series': seriesColour(index) }}>{name}</li>
          ))}
        </ul>
      )}
    </>
  );
}
