import { InputError } from '../../../errors';
import type { StudyOutline } from '../../../functions/outline';
import { type ChartSpec, frame } from '../frame';
import type { Spot } from '../hover';
import { write, wholePercent } from '../../wording/notation';
import { numericRows, orRefusal, reasonsIn, type ResultRow, rowsOf, type StudyClient } from '../../study-client';
import { penFor } from '../svg';
import type { ChartLoader } from '../view';
import { strategyText } from '../../wording/phrases';
import { allocationAxis, normalRateAxis, regionMarks, strategyKey } from './plane';

interface Band {
  name: string;
  rows: ResultRow[];
  /** Why some or all of it is not drawn. */
  reasons: string[];
}

async function loadBand(name: string, study: StudyClient, base: StudyOutline): Promise<Band> {
  const { contributions } = await study.outline();
  if (contributions !== base.contributions) {
    return { name, rows: [], reasons: ['Its contributions are not in the units of this chart.'] };
  }
  const rows = rowsOf(await study.call('EFFICIENTREGION', null));
  return { name, rows, reasons: reasonsIn(rows.map(({ low }) => low)) };
}

const drawn = ({ rows }: Band): Record<'normal_rate' | 'low' | 'high', number>[] =>
  numericRows(rows, ['normal_rate', 'low', 'high']);

function spotsFor(bands: Band[], outline: StudyOutline): Spot[] {
  const rangesAt = (normalRate: number): string[] =>
    bands.flatMap((band) =>
      drawn(band)
        .filter((row) => row.normal_rate === normalRate)
        .map(({ low, high }) => `${band.name}: ${write(low, wholePercent)} to ${write(high, wholePercent)}`),
    );
  return outline.normalRates.flatMap((normalRate) =>
    outline.allocations.map((allocation) => ({
      at: [allocation, normalRate] as const,
      strategy: { allocation, normalRate },
      describe: () => [strategyText({ allocation, normalRate }, outline), ...rangesAt(normalRate)],
    })),
  );
}

export const variants: ChartLoader = async (study, outline, picked) => {
  const strategy = picked ?? outline;
  const bands = await Promise.all([
    loadBand('Base', study.variant ? study.with({ variant: 'base' }) : study, outline),
    ...outline.variants.map(async (name) => {
      const band = await orRefusal(loadBand(name, study.with({ variant: name }), outline));
      return band instanceof InputError ? { name, rows: [], reasons: [band.message] } : band;
    }),
  ]);
  const shown = bands.filter((band) => drawn(band).length > 0);
  const rows = shown.flatMap(drawn);
  const opacity = shown.length > 3 ? 0.1 : 0.16;

  const figure: ChartSpec = {
    name: 'The efficient region of the base scenario and of each variant',
    x: allocationAxis([...outline.allocations, ...rows.flatMap(({ low, high }) => [low, high]), strategy.allocation]),
    y: normalRateAxis([...outline.normalRates, ...rows.map((row) => row.normal_rate), strategy.normalRate], outline),
    marks: shown.map((band, index) => regionMarks(band.rows, opacity, penFor(index).colour, penFor(index).dash)),
    marker: [strategy.allocation, strategy.normalRate],
    keys: [
      ...shown.map(({ name }, index) => ({ text: name, shape: 'band' as const, opacity, ...penFor(index) })),
      strategyKey(strategy, outline),
    ],
    notes: bands.flatMap(({ name, reasons }) => reasons.map((reason) => `Where ${name} is not shaded:  ${reason}`)),
    spots: spotsFor(shown, outline),
  };
  const table = bands.flatMap((band) => band.rows.map((row) => [band.name, row.normal_rate, row.low, row.high]));
  return { table: [['variant', 'normal_rate', 'low', 'high'], ...table], draw: (options) => frame(figure, options) };
};
