import fc from 'fast-check';
import { formatDiagnostic, inlineTable, printScenario, readScenario } from '../../dsl';
import { completions, highlight, hover, rowsToLines } from '../../dsl/editing';
import caseStudy from '../../dsl/examples/case_study.alm';
import { sections } from '../../dsl/settings/sections';
import { base, meaning } from '../dsl/support';

const numRuns = Number(process.env.FUZZ_RUNS ?? 60);
const check = (...parts) => fc.assert(fc.property(...parts), { seed: 2004, numRuns });
const pick = (items) => fc.constantFrom(...items);
const joined = (...parts) =>
  fc.tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part))).map((all) => all.join(''));

const dottedNames = Object.entries(sections).flatMap(([section, { kinds }]) =>
  ['kind', ...Object.keys(kinds[0].settings)].map((setting) => `${section}.${setting}`),
);
const fragment = fc.oneof(
  pick([...'{}()[]:;,=+-*/<>"\'#%.£“−↵\n\n\n\r\t\0\ud800', '//', 'table {', 'file(', 'min(', 'lpi(', 'variant v {']),
  pick(
    'let format variant when once always to step and or not auto none year kind __proto__ constructor equities'.split(
      ' ',
    ),
  ),
  pick('0 1 60% 1,5% 1e999 1e-999 5m .5 2026-03-31 2026-13-45'.split(' ')),
  pick(
    Object.entries(sections).flatMap(([name, { kinds }]) => [name, ...kinds.map((kind) => `${name} ${kind.name} {`)]),
  ),
  pick(dottedNames.flatMap((name) => [`\n${name}:`, `${name.split('.')[1]}:`])),
  fc.string({ unit: 'binary', maxLength: 3 }),
);
const soup = fc.array(fragment, { maxLength: 25, size: 'max' }).map((parts) => parts.join(' '));
const phrase = fc.array(fragment, { maxLength: 4 }).map((parts) => parts.join(' '));
const damaged = fc
  .array(fc.tuple(fc.nat(caseStudy.length), fc.nat(12), phrase), { maxLength: 4 })
  .map((edits) =>
    edits.reduce((text, [at, cut, added]) => text.slice(0, at) + added + text.slice(at + cut), caseStudy),
  );
const text = fc.oneof(soup, joined(base, soup), damaged);
const cell = fc.oneof(phrase, fragment, pick([0, 0, null, '', true, '}', 'scheme.mortality: table {']), fc.double());
const grid = fc.array(fc.array(cell, { maxLength: 4 }), { maxLength: 8 });
const pairs = fc.array(
  fc.tuple(
    fc.oneof(pick([...dottedNames, 'variant']), phrase),
    fc.oneof(
      cell.map((one) => [[one]]),
      grid,
    ),
  ),
  { maxLength: 2 },
);

function expectSound({ scenario, diagnostics }) {
  expect(scenario === undefined).toBe(diagnostics.some(({ severity }) => severity === 'error'));
  for (const diagnostic of diagnostics) expect(formatDiagnostic(diagnostic)).not.toMatch(/[\r\n]|undefined|\[object/);
  JSON.stringify(scenario, (_, value) => {
    if (typeof value === 'number') expect(Number.isFinite(value)).toBe(true);
    return value;
  });
}

test('any text gives a scenario or errors, each of which points at its own text', () =>
  check(text, (source) => {
    const result = readScenario(source);
    expectSound(result);
    const lines = source.replace(/^\ufeff/, '').split(/\r\n?|\n/);
    for (const { line, column, text: written } of result.diagnostics) {
      expect(lines[line - 1].slice(column - 1).startsWith(written.split(/[\r\n]/)[0])).toBe(true);
    }
  }));

test('any pairs give a scenario or errors', () =>
  check(pairs, (overrides) => expectSound(readScenario(base, overrides))));

test('any range gives a scenario or errors, and so do its lines', () =>
  check(grid, (extra) => {
    const rows = [['scheme final_salary { }'], ['economy wilkie { }'], ...extra];
    expectSound(readScenario(rows));
    const lines = rowsToLines(rows);
    expect(lines).toHaveLength(rows.length);
    expect(lines.join('')).not.toMatch(/[\r\n]/);
    expectSound(readScenario(lines.join('\n')));
  }));

test('the editor copes with any text', () =>
  check(text, fc.nat(), (source, place) => {
    const offset = place % (source.length + 1);
    const ends = highlight(source).flatMap(({ from, to }) => [from, to]);
    expect([0, ...ends, source.length]).toEqual([0, ...ends, source.length].sort((a, b) => a - b));
    expect(completions(source, offset).from).toBeLessThanOrEqual(offset);
    expect(hover(source, offset)?.to ?? offset).toBeGreaterThanOrEqual(offset);
  }));

function numberWithin({ min, max, above, below, whole }) {
  const [low, high] = [min ?? above ?? -0.9, max ?? below ?? 0.9];
  return (whole ? fc.integer({ min: low, max: high }) : fc.double({ min: low, max: high, noNaN: true })).map(String);
}

const table = pick(['file("a b.csv", "male")', 'table {\n  age, qx # note\n\n  60, "1}"\n}']);

function valueFor(setting) {
  const list = (item) => fc.array(item, { minLength: 1, maxLength: 3 }).map((items) => `[${items.join(', ')}]`);
  const forms = Object.entries(setting.forms ?? {}).map(([name, { parameters }]) =>
    fc.tuple(...parameters.map(numberWithin)).map((args) => `${name}(${args.join(', ')})`),
  );
  const own = {
    number: () => fc.oneof(numberWithin(setting), ...(setting.words ?? []).map(fc.constant)),
    numbers: () => list(numberWithin(setting)),
    choice: () => pick(setting.choices),
    choices: () => list(pick(setting.choices)),
    name: () => pick(['a', '"auto"', '"two words"']),
    date: () => pick(['2026-03-31', '45000']),
    mix: () => fc.double({ min: -1, max: 2, noNaN: true }).map((w) => `${w} "to" + (1 - ${w}) cash`),
    form: () => fc.oneof(...forms, ...(setting.orTable ? [table] : [])),
    table: () => table,
  }[setting.type]();
  return setting.auto ? fc.oneof({ arbitrary: own, weight: 4 }, fc.constant('auto')) : own;
}

const { amount, condition } = fc.letrec((tie) => ({
  amount: fc.oneof(
    { maxDepth: 3 },
    pick(['year', 'funding_level', 'inflation', '0.1', '-3', '9000%', '1.1%']),
    joined('(', tie('amount'), pick([' + ', ' - ', ' * ', ' / ']), tie('amount'), ')'),
    joined(pick(['min(', 'max(']), tie('amount'), ', ', tie('amount'), ')'),
    joined('-', tie('amount')),
  ),
  condition: fc.oneof(
    { maxDepth: 2 },
    joined(tie('amount'), pick([' < ', ' >= ', ' = ', ' <> ']), tie('amount')),
    joined('(', tie('condition'), pick([' and ', ' or ']), tie('condition'), ')'),
    joined('not ', tie('condition')),
  ),
}));

function sectionOf(name, { named, rules }, kind) {
  const all = Object.entries(kind.settings);
  const line = ([setting, declared]) => joined(`${setting}: `, valueFor(declared), '\n');
  const isRequired = ([, declared]) => !declared.default && !declared.auto;
  const settable = all.filter(([, declared]) => declared.byRule).map(([setting]) => setting);
  const trigger = fc.oneof(fc.constant('always'), joined(pick(['when ', 'once ']), condition));
  return joined(
    `${name} ${named ? 'first' : kind.name} {\n`,
    ...all.filter(isRequired).map(line),
    fc.oneof(fc.constant(''), ...all.filter((one) => !isRequired(one)).map(line)),
    rules ? joined(trigger, ' { ', pick(settable), ': year * 0 + ', amount, ' }') : '',
    '}\n',
  );
}

test('a printed scenario reads back the same', () => {
  const scenarios = joined(
    // These two hold measures and decisions, not settings.
    ...Object.entries(sections)
      .filter(([name]) => name !== 'decide' && name !== 'goal')
      .map(([name, declared]) => fc.oneof(...declared.kinds.map((kind) => sectionOf(name, declared, kind)))),
  );
  check(scenarios, (source) => {
    const { scenario } = readScenario(source);
    fc.pre(scenario !== undefined);
    const again = readScenario(printScenario(scenario, inlineTable).join('\n'));
    expect(again.diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
    expect(meaning(again.scenario)).toEqual(meaning(scenario));
  });
});
