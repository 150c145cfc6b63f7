// Large made-up inputs, each written as a scenario file with its table beside it.
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import released from '../compatibility/scenarios.json';
import { range } from '../support/arithmetic';

/** Evenly spread numbers between 0 and 1 that follow no column's pattern. */
const scatter = (index) => (index * index * 0.6180339887 + index * 0.4142135623) % 1;

function write(folder, name, scenario, rows) {
  writeFileSync(path.join(folder, `${name}.csv`), rows.join('\n'));
  writeFileSync(path.join(folder, `${name}.alm`), scenario.replace('TABLE', `file("${name}.csv")`));
  return path.join(folder, `${name}.alm`);
}

/** The buy-out example, with its curves, two bases, hedge and triggers, on 100 years of cash flows for 30 years. */
export function cashflows(folder, paths) {
  const rows = range(100).map((year) => [
    year,
    ...[9, 7, 21, 5].map((size) => Math.round(size * 1e6 * Math.exp(-year / 25))),
  ]);
  const scenario = `${released.buy_out.join('\n')}\nscheme.cashflows: TABLE\nstudy.horizon: 30\nstudy.paths: ${paths}`;
  return write(folder, `cashflows-${paths}`, scenario, ['year,fixed,indexed,lpi_0_5,lpi_0_2.5', ...rows]);
}

export function members(folder, count) {
  const rows = range(count).map((member) => {
    const age = 30 + Math.floor(65 * scatter(member));
    const born = `${2025 - age}-0${1 + (member % 9)}-${10 + (member % 19)}`;
    const amount = Math.round(2000 + 20_000 * scatter(member + 7));
    const benefit =
      age >= 65
        ? ['pensioner', amount, '', '']
        : member % 3
          ? ['deferred', amount, '', '']
          : ['active', '', 3 * amount, 8];
    return [member % 2 ? 'M' : 'F', born, ...benefit, '50%'];
  });
  const scenario = `scheme members { members: TABLE; valuation_date: 2026-03-31; male_improvements: flat(1%); female_improvements: flat(1%) }
economy market { }`;
  return write(folder, `members-${count}`, scenario, [
    'sex,date_of_birth,status,pension,salary,service,spouse_fraction',
    ...rows,
  ]);
}

/** Six series for 50 years, to eight decimals. */
export function imported(folder, paths) {
  const centres = [0.03, 0.04, 0.015, 0.045, 0.07, 0.045];
  const rows = range(paths * 51).map((row) => {
    const year = row % 51;
    const values = centres.map((centre, series) =>
      (centre * (year === 0 ? 1 : 2 * scatter(6 * row + series))).toFixed(8),
    );
    return `${1 + Math.floor(row / 51)},${year},${values}`;
  });
  const scenario = 'scheme final_salary { }\neconomy imported { values: returns; scenarios: TABLE }\nstudy.horizon: 50';
  return write(
    folder,
    `imported-${paths}`,
    scenario,
    ['path,year,inflation,wage_growth,real_yield,nominal_yield,equities,gilts'].concat(rows),
  );
}

/** A frontier of many assets and one liability, which share one factor. */
export function frontier(assets) {
  const classes = range(assets + 1);
  const loading = (index) => 0.2 + 0.7 * scatter(index + 3);
  const means = classes.map((index) => 0.02 + 0.06 * scatter(index + 1));
  const sds = means.map((mean, index) => 2 * mean + 0.05 * scatter(index + 11));
  const correlations = classes.map((row) =>
    classes.map((column) => (row === column ? 1 : loading(row) * loading(column))),
  );
  return { name: 'SURPLUSFRONTIER', args: [[means], [sds], correlations, -1] };
}
