// The production add-in under Microsoft's office.js, in a real browser.
import caseStudy from '../../dsl/examples/case_study.alm';
import { range } from '../support/arithmetic';
import { ExcelRuntime } from '../support/excel-runtime';

const allocations = range(21).map((step) => step / 20);
const rates = range(17).map((step) => step / 50);
const median = (values) => values.sort((a, b) => a - b)[values.length >> 1];

/** Milliseconds, each the median of seven runs with a new seed. */
export async function throughExcelRuntime() {
  const excel = await ExcelRuntime.open();
  let seed = 1;
  const scenario = () =>
    caseStudy
      .replace('seed: 1', `seed: ${++seed}`)
      .split('\n')
      .map((line) => [line]);
  const time = async (formulas, span = 'milliseconds') => {
    const { outcomes, [span]: milliseconds } = await excel.recalculate(formulas);
    const failed = outcomes.find(({ error }) => error);
    if (failed) throw new Error(failed.message);
    return milliseconds;
  };
  try {
    const times = { spilled: [], cells: [], repeated: [] };
    await excel.longTasks();
    for (const run of range(8)) {
      const [first, second] = [scenario(), scenario()];
      const spilled = await time([['MEANSHORTFALL', first, [allocations], rates.map((rate) => [rate])]]);
      const cells = await time(
        rates.flatMap((rate) => allocations.map((allocation) => ['MEANSHORTFALL', second, allocation, rate])),
      );
      const repeated = await time([['MEANSHORTFALL', second, 0.6, 0.14]], 'ownMilliseconds');
      if (run > 0) Object.entries({ spilled, cells, repeated }).forEach(([name, value]) => times[name].push(value));
    }
    const [spilled, cells, repeated] = Object.values(times).map(median);
    return { spilled, cells, repeated, longTasks: await excel.longTasks() };
  } finally {
    await excel.close();
  }
}
