// Adds what is new in the public interface to test/compatibility, and changes nothing that is there.
// With --check it only says whether anything is new.
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { examples } from '../dsl/examples';
import { catalogue } from '../src/functions/catalogue';
import { currentFacts } from '../test/compatibility/interface';
import { parseFormula, withPaths } from '../test/support/formula';

const PATHS = 200;
const ROWS = 13;

/** One entry a line, so that a change to the record is plain to see. */
async function extend(name, entries) {
  const file = path.join(__dirname, `../test/compatibility/${name}.json`);
  const record = JSON.parse(readFileSync(file, 'utf8'));
  const added = Object.entries(entries).filter(([key]) => !Object.hasOwn(record, key));
  if (added.length === 0) return record;
  if (process.argv.includes('--check'))
    throw new Error(`"${added[0][0]}" is public but not recorded. Run: npm run record`);
  for (const [key, value] of added) record[key] = typeof value === 'function' ? await value() : value;
  const lines = Object.entries(record).map(([key, value]) => `  ${JSON.stringify(key)}: ${JSON.stringify(value)}`);
  writeFileSync(file, `{\n${lines.join(',\n')}\n}\n`);
  return record;
}

async function main() {
  const { call } = (await import('../dist/index.js')).openEngine();
  await extend('facts', currentFacts());
  const scenarios = await extend(
    'scenarios',
    Object.fromEntries(examples.map(({ name, text }) => [name, text.split('\n')])),
  );

  const result = (formula, scenario) => async () => {
    const { name, args: written } = parseFormula(formula, () => ({ scenario }));
    const args = withPaths(
      catalogue.find((each) => each.name === name),
      written,
      PATHS,
    );
    const rows = await call(
      name,
      args.map((argument) => (argument?.scenario ? scenarios[scenario].join('\n') : argument)),
    );
    return { name, args, rows: rows.slice(0, ROWS).map((row) => row.map((cell) => cell.error ?? cell)) };
  };
  // An audit names the version, and grows with each new setting.
  const functions = catalogue.filter(({ name }) => name !== 'SCENARIOAUDIT');
  await extend('results', {
    ...Object.fromEntries(functions.map(({ name, example }) => [name, result(example, 'case_study')])),
    ...Object.fromEntries(examples.map(({ name }) => [name, result('SCENARIOCOMPARE(A1:A40)', name)])),
  });
}

main().catch((error) => {
  console.error(error.message);
  process.exitCode = 1;
});
