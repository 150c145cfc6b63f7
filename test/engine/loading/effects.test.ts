// Each setting is changed in turn. Either a result moves, or it is doubted as having no effect, and never both.
import { listSections, printValue, readScenario } from '../../../dsl';
import { doubtCodes, sections, withinBounds } from '../../../dsl/settings';
import { InputError } from '../../../src/errors';
import { testEngine } from '../../support/engine';
import { bases, samples } from './effects-bases';

const engine = testEngine();
const small = [
  'study.paths: 12',
  'study.horizon: 6',
  'study.allocations: [0%, 50%, 100%]',
  `study.accept: [${doubtCodes}]`,
];

/** These have one choice, are no part of the model, or cannot change unless other settings or tables do. */
const untested = ['parameters', 'accept', 'values', 'first_year', 'inflation_model', 'wage_model'];

const of =
  (name, ...args) =>
  (text, pairs) =>
    engine.call(name, [text, ...args, ...pairs]);

async function exported(text, pairs) {
  let all = '';
  for await (const part of engine.exportEconomy(text, pairs)) all += part;
  return all.split(/[,\n]/).map(Number);
}

/** The engine keeps the results of functions, but not this. */
const economies = new Map();
function economy(text, pairs) {
  if (!economies.has(text + pairs)) economies.set(text + pairs, exported(text, pairs));
  return economies.get(text + pairs);
}

const summary = of('STRATEGYSUMMARY', null, null, null);
const others = ['SCHEMEVALUATION', 'SCHEMECASHFLOWS', 'MEMBEROUTCOME', 'FUNDINGSTRESS', 'JOURNEYPLAN'].map((name) =>
  of(name),
);

/** What a setting might move, likeliest and quickest first. The slow functions are tried only on their own options. */
function resultsOf(name) {
  if (/^study\.(allocations|normal_rates|region)/.test(name)) return [of('EFFICIENTREGION', null)];
  if (name.startsWith('study.release')) return [of('SURPLUSRELEASE')];
  if (name === 'study.long_run_years') return [of('LONGRUNMOMENTS')];
  const first = name.startsWith('economy') ? economy : of('MEANSHORTFALL', null, null, null);
  return [first, ...others, summary];
}

function ifRefused(error) {
  if (!(error instanceof InputError)) throw error;
  return [];
}

async function moves(text, pair) {
  for (const result of resultsOf(pair[0])) {
    const [before, after] = await Promise.all(
      [[], pair].map(async (pairs) => (await result(text, pairs).catch(ifRefused)).flat().filter(Number.isFinite)),
    );
    const differs = (value, i) => !(Math.abs(value - after[i]) <= 1e-9 * (Math.abs(value) + 1e-6));
    if (after.length > 0 && (before.length !== after.length || before.some(differs))) return true;
  }
  return false;
}

/** Another usual value for a setting, in the language's words. */
function another(kind, { name, declared, value }) {
  if (declared.type === 'choice') return declared.choices.find((choice) => choice !== (value ?? declared.choices[0]));
  const sample = samples[`${kind} ${name}`] ?? samples[name];
  if (sample !== undefined) return sample;
  if (declared.type !== 'number') throw new Error(`Add a sample of ${name}.`);
  const [low, high] = declared.plausible ?? [declared.min ?? 0, declared.max ?? 0.5];
  const isSet = typeof value === 'number';
  const near = !isSet ? [] : declared.whole ? [value - 1, value + 1] : [value * 0.9, value * 1.1];
  const other = [...near, low + 0.45 * (high - low), low].find(
    (each) => each !== value && each >= low && withinBounds(each, declared),
  );
  return printValue(other, declared);
}

const seen = { moves: new Set(), doubted: new Set() };

test.each(Object.entries(bases))('in %s, a setting moves a result or is doubted', async (_, [base, chosen]) => {
  const text = ['format 2', base, ...small.filter((line) => !base.includes(line.split(':')[0]))].join('\n');
  expect((await engine.check(text)).filter(({ code }) => code !== 'note')).toEqual([]);
  const faults = [];
  for (const { name: section, path, label, settings } of listSections(readScenario(text).scenario)) {
    const kind = section === 'basis' ? '' : label;
    for (const setting of settings.filter(({ name }) => chosen.test(`${path}.${name}`) && !untested.includes(name))) {
      const pair = [`${path}.${setting.name}`, another(kind, setting)];
      const diagnostics = await engine.check(text, pair);
      if (diagnostics.some(({ severity }) => severity === 'error')) continue;
      const [doubted, moved] = [diagnostics.some(({ code }) => code === 'no_effect'), await moves(text, pair)];
      if (doubted === moved)
        faults.push(`${pair.join(': ').slice(0, 60)} ${moved ? 'is doubted, but moves' : 'is silent'}`);
      seen[moved ? 'moves' : 'doubted'].add(`${section} ${kind} ${setting.name}`);
    }
  }
  expect(faults).toEqual([]);
});

test('every setting has moved a result somewhere, and each with conditions has been doubted somewhere', () => {
  // A goal steers a search, and is no part of the model.
  const modelled = Object.entries(sections).filter(([section]) => section !== 'goal');
  const all = modelled.flatMap(([section, { kinds }]) =>
    kinds.flatMap((kind) =>
      Object.entries(kind.settings)
        .filter(([name]) => !untested.includes(name))
        .map(([name, { usedIf }]) => ({ key: `${section} ${kind.name} ${name}`, usedIf })),
    ),
  );
  expect(all.filter(({ key }) => !seen.moves.has(key)).map(({ key }) => key)).toEqual([]);
  // Kinds that share a declaration need show it only once.
  const doubted = new Set(all.filter(({ key }) => seen.doubted.has(key)).map(({ usedIf }) => usedIf));
  expect(all.filter(({ usedIf }) => usedIf && !doubted.has(usedIf)).map(({ key }) => key)).toEqual([]);
});
