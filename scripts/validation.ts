// Writes docs/validation.md. With --check it only says whether the page is current.
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { format, resolveConfig } from 'prettier';
import { analyticFigures } from '../test/validation/analytic';
import { endgameComparisons } from '../test/validation/endgame';
import { furtherFindings } from '../test/validation/findings';
import * as simulation from '../test/validation/simulation';
import { valuationComparisons } from '../test/validation/valuation';
import { paperSections } from './validation-papers';
import { count, percent, table } from './validation-text';

const file = path.join(__dirname, '../docs/validation.md');

const brief = (value) => (typeof value === 'number' ? String(Number(value.toPrecision(6))) : value);

async function thesis(call) {
  const { compared, rootMeanSquare, worst } = await simulation.thesisFigures(call);
  const rows = compared.map((each) => [
    each.section,
    each.dividendGrowth,
    each.horizon,
    percent(each.allocation),
    percent(each.normalRate),
    each.measure,
    each.published,
    each.ours.toFixed(4),
    percent(each.error),
  ]);
  return `## The case study of Ngwira (2004)

The thesis quotes ${compared.length} risk figures, from 1,000 paths and read off its charts. Ours, from ${count(simulation.THESIS_PATHS)} paths, differ from them by
**${percent(rootMeanSquare)}** in root mean square, and by ${percent(worst)} at worst. Several conventions were chosen for their fit to these same figures
([methods](methods.md#conventions-that-the-thesis-leaves-open)), so this is not an independent test of those conventions.

${table(['Section', 'DMU', 'Horizon', 'Allocation', 'Normal rate', 'Measure', 'Published', 'Ours', 'Difference'], rows)}`;
}

async function findings(call) {
  const rows = [...(await simulation.findings(call)), ...(await furtherFindings(call))].map(
    ({ finding, shown, figures }) => [
      finding,
      shown,
      figures.map((figure) => figure.toFixed(4)).join(', '),
      figures.every((figure, index) => index === 0 || figure > figures[index - 1]) ? 'Yes' : '**No**',
    ],
  );
  return `### Its findings

From ${count(simulation.FINDING_PATHS)} paths. The strategies start from the defaults; best allocations are at a normal rate of 18%, over 15 years unless stated.

${table(['Finding', 'Figures', 'Ours', 'Holds'], rows)}`;
}

async function independent(call) {
  const rows = [];
  for (const each of simulation.referenceCases) {
    for (const { measure, reference, ours, standardError } of await simulation.referenceFigures(call, each)) {
      rows.push([each.name, measure, reference, ours.toFixed(4), standardError.toFixed(4)]);
    }
  }
  const best = (await simulation.bestAllocations(call)).map((each) => [
    each.measure,
    each.horizon,
    percent(each.normalRate, 0),
    each.dividendGrowth,
    percent(each.reference, 0),
    percent(each.ours),
  ]);
  return `## An independent implementation

The reference is a separate program for the same model, with its own random numbers and 400,000 paths (200,000 under Smith-Southall). Ours has ${count(simulation.REFERENCE_PATHS)}.

${table(['Case', 'Measure', 'Reference', 'Ours', 'Standard error of the difference'], rows)}

Its best allocations are on a grid of 5%. Ours are refined between the points of that grid.

${table(['Least of', 'Horizon', 'Normal rate', 'DMU', 'Reference', 'Ours'], best)}`;
}

function valuation() {
  const rows = simulation.serviceCosts().map(({ published, ours }, year) => [year + 1, published, ours.toFixed(2)]);
  return `## The projected unit method

The service costs of the example in IAS 19: 1% of final salary a year, from a salary of 10,000 that rises by 7%, at 10% interest.

${table(['Year', 'Exact', 'Ours'], rows)}`;
}

async function compared(call, heading, comparisons) {
  const sections = [`## ${heading}`];
  for (const { title, about, figures } of comparisons) {
    const rows = (await figures(call)).map(({ figure, reference, ours }) => [figure, brief(reference), brief(ours)]);
    sections.push(`### ${title}`, about, table(['Figure', 'Reference', 'Ours'], rows));
  }
  return sections.join('\n\n');
}

async function closedForms(call) {
  const sections = (await analyticFigures(call)).map(({ title, rows }) => {
    const cells = rows.map(({ figure, published, ours, note = '' }) => [figure, brief(published), brief(ours), note]);
    return `### ${title}\n\n${table(['Figure', 'Published', 'Ours', 'Note'], cells)}`;
  });
  return ['## The closed-form and one-period models', ...sections].join('\n\n');
}

async function main() {
  const { call } = (await import('../dist/index.js')).openEngine();
  const introduction = `# Validation

Published figures beside ours. \`npm run docs:validation\` writes this page, and the tests check the same figures. The [bibliography](bibliography.md) cites the papers in full.`;
  const papers = await paperSections(call);
  const parts = [
    introduction,
    papers.first,
    await thesis(call),
    await findings(call),
    papers.thesis,
    await independent(call),
    valuation(),
    papers.smoothing,
    await compared(call, 'Closed schemes and the market', valuationComparisons),
    await compared(call, 'The endgame', endgameComparisons),
    await closedForms(call),
  ];
  const page = await format(parts.join('\n\n'), { ...(await resolveConfig(file)), filepath: file });
  if (!process.argv.includes('--check')) writeFileSync(file, page);
  else if (page !== readFileSync(file, 'utf8'))
    throw new Error('docs/validation.md is stale. Run: npm run docs:validation');
}

main().catch((error) => {
  console.error(error.message);
  process.exitCode = 1;
});
