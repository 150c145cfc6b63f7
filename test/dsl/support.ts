import { readScenario } from '../../dsl';

export const base = 'scheme final_salary { }\neconomy wilkie { }\n';
export const closed = 'scheme cashflows { cashflows: file("a.csv") }\neconomy wilkie { }\n';

const pairsOf = (pairs) =>
  Object.entries(pairs).map(([name, value]) => [name, Array.isArray(value) || value?.table ? value : [[value]]]);

/** The scenario, which must have no diagnostics. */
export function read(source, pairs = {}) {
  const { scenario, diagnostics } = readScenario(source, pairsOf(pairs));
  expect(diagnostics).toEqual([]);
  return scenario;
}

export const diagnose = (source, pairs = {}) => readScenario(source, pairsOf(pairs)).diagnostics;

/** The only diagnostic. */
export function fault(source, pairs = {}) {
  const diagnostics = diagnose(source, pairs);
  expect(diagnostics).toHaveLength(1);
  return diagnostics[0];
}

/** The value that a dotted line gives its setting. */
export function valueOf(line, before = base) {
  const [section, setting] = line.split(':')[0].split('.');
  return read(before + line)[section].settings[setting];
}

/** The text with a diagnostic's quick fix applied. */
export function mend(text, { line, column, text: old, replacement }) {
  const from = text.split('\n', line - 1).reduce((sum, one) => sum + one.length + 1, 0) + column - 1;
  expect(text.slice(from, from + old.length)).toBe(old);
  return text.slice(0, from) + replacement + text.slice(from + old.length);
}

/** What a scenario means, without where it was written. */
export const meaning = (scenario) =>
  JSON.parse(
    JSON.stringify(scenario, (key, value) =>
      ['places', 'lets', 'numbers', 'variants', 'line', 'firstLine'].includes(key) ? undefined : value,
    ),
  );
