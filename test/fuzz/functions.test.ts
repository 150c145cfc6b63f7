import fc from 'fast-check';
import { sections } from '../../dsl/settings/sections';
import { InputError } from '../../src/errors';
import { examples } from '../../dsl/examples';
import { catalogue } from '../../src/functions/catalogue';
import { testEngine } from '../support/engine';
import { parseFormula, withPaths } from '../support/formula';

const { call } = testEngine();
const numRuns = Number(process.env.FUZZ_RUNS ?? 200);
const timeout = 60_000 + 1000 * numRuns;
const PATHS = 9;

const numbers = fc.constantFrom(
  0,
  1,
  -1,
  2,
  3,
  0.5,
  0.05,
  -0.05,
  0.99,
  20,
  65,
  120,
  1e-300,
  1e-9,
  1e9,
  1e300,
  -1e300,
  1 - 1e-16,
  NaN,
  Infinity,
);
const words = fc.constantFrom(
  '',
  ' ',
  'none',
  'auto',
  'infinite',
  'spread',
  'mean_excess_loss',
  'funding_variance',
  '5%',
  '1,5',
  '=1',
  '__proto__',
  '{',
  'cash',
);
const cell = fc.oneof({ weight: 6, arbitrary: numbers }, words, fc.constantFrom(null, true, { error: '#REF!' }));
const value = fc.oneof({ weight: 4, arbitrary: cell }, fc.array(fc.array(cell, { maxLength: 3 }), { maxLength: 3 }));

/** A result is a full rectangle with no NaN, and a refusal is a sentence with none. */
async function expectSound(name, args) {
  const outcome = await call(name, args).catch((error) => error);
  if (outcome instanceof InputError) return expect(outcome.message).not.toMatch(/\bNaN\b|undefined|\[object|^$/);
  if (!Array.isArray(outcome)) throw outcome;
  const isSound = (each) =>
    Number.isFinite(each) || typeof each === 'boolean' || !/\bNaN\b|undefined|^$/.test(each.message ?? `.${each}`);
  expect(outcome.filter((row) => row.length === 0 || row.length !== outcome[0].length || !row.every(isSound))).toEqual(
    [],
  );
}

test(
  'no argument of any function gives a crash or a NaN',
  async () => {
    const changes = fc.array(fc.tuple(fc.nat(40), value), { minLength: 1, maxLength: 2 });
    const property = fc.asyncProperty(
      fc.constantFrom(...catalogue.map(({ name }) => name)),
      changes,
      async (name, changed) => {
        const declared = catalogue.find((each) => each.name === name);
        const { parameters, pairs, example } = declared;
        const given = parseFormula(example).args;
        const args = [...parameters.map((_, slot) => given[slot] ?? null), ...given.slice(parameters.length)];
        const names = Array.isArray(pairs) ? pairs.map((pair) => pair.name) : [];
        for (const [choice, replacement] of changed) {
          const slot = choice % (parameters.length + names.length);
          const pair = names[slot - parameters.length];
          if (pair === undefined) args[slot] = replacement;
          else if (args.includes(pair)) args[args.indexOf(pair) + 1] = replacement;
          else args.push(pair, replacement);
        }
        await expectSound(name, withPaths(declared, args, PATHS));
      },
    );
    await fc.assert(property, { seed: 1, numRuns });
  },
  timeout,
);

/** Pairs that set one of a section's numbers to an edge of what it allows, or change the section's kind. */
function edges(section) {
  return sections[section].kinds.flatMap(({ name: kind, settings }) =>
    Object.entries(settings).flatMap(([name, { type, min, max, above, below, words = [], choices = [] }]) => {
      if (['paths', 'long_run_years', 'allocations', 'normal_rates'].includes(name)) return [];
      const limits =
        type === 'number' ? [min ?? (above ?? -1e12) + 1e-12, max ?? (below ?? 1e12) - 1e-12, 0, 1, ...words] : choices;
      return limits.map((limit) => ({ section, kind, pair: [`${section}.${name}`, limit] }));
    }),
  );
}

test(
  'no setting at the edge of its range gives a crash or a NaN',
  async () => {
    const all = Object.keys(sections).flatMap(edges);
    const studies = catalogue.filter(({ pairs }) => pairs === 'scenario');
    const picks = [
      fc.nat(studies.length - 1),
      fc.nat(examples.length - 1),
      fc.uniqueArray(fc.nat(all.length - 1), { minLength: 1, maxLength: 3 }),
    ];
    const property = fc.asyncProperty(...picks.map(fc.noBias), async (study, example, chosen) => {
      const declared = studies[study];
      const pairs = new Map([
        ['study.allocations', '[0%, 50%, 100%]'],
        ['study.long_run_years', 500],
      ]);
      for (const { section, kind, pair } of chosen.map((index) => all[index])) {
        if (sections[section].kinds.length > 1) pairs.set(`${section}.kind`, kind);
        pairs.set(...pair);
      }
      const given = parseFormula(declared.example).args;
      const slots = declared.parameters.map((parameter, slot) =>
        slot === 0 ? examples[example].text : parameter.optional ? null : given[slot],
      );
      await expectSound(declared.name, [...slots, ...[...pairs].flat(), 'study.paths', PATHS]);
    });
    await fc.assert(property, { seed: 1, numRuns });
  },
  timeout,
);
