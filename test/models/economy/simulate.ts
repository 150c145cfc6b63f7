import { readScenario } from '../../../dsl';
import { InputError } from '../../../src/errors';
import { Block, BLOCK_PATHS } from '../../../src/numerics/kernels/block';
import { economyModels } from '../../../src/models/economy';
import { economicRisks } from '../../../src/models/economy/economy';

const seed = 1;

/** Prepares `economy ${text}`. A `file("name")` is looked up in `files`. */
export async function prepare(text, files = {}, onNote = undefined) {
  const { scenario, diagnostics } = readScenario(`scheme stationary { }\neconomy ${text}`);
  if (!scenario) throw new InputError(diagnostics.map(({ message, fix }) => `${message} ${fix}`).join('\n'));
  const model = economyModels[scenario.economy.kind];
  const openTable = (source, setting) =>
    source.table === 'file'
      ? { name: source.path, choose: [], bytes: new TextEncoder().encode(files[source.path]), onNote }
      : { name: setting, choose: [], ...source };
  return { model, prepared: await model.prepare(scenario.economy.settings, openTable) };
}

/** Gives `series[name][year][path]`, and `spots[curve][term][year][path]` for each of `terms`. */
export async function simulate(text, { paths, years, risks = economicRisks, terms = [], files = {} }) {
  const { model, prepared } = await prepare(text, files);
  const outline = model.outline(prepared);
  const each = (keys, make) => Object.fromEntries(keys.map((key) => [key, make()]));
  const whole = () => Array.from({ length: years + 1 }, () => new Float64Array(paths));
  const names = [...outline.rates, ...outline.assets];
  const [series, spots] = [each(names, whole), each(['nominal', 'real'], () => each(terms, whole))];
  for (let firstPath = 0; firstPath < paths; firstPath += BLOCK_PATHS) {
    const block = new Block({ seed, firstPath, paths: Math.min(BLOCK_PATHS, paths - firstPath), years });
    const columns = each(names, () => block.columns(years + 1, NaN));
    const curves = model.project(prepared, block, columns, risks)?.spot;
    const out = block.column();
    for (let year = 0; year <= years; year++) {
      for (const name of names) series[name][year].set(columns[name][year].subarray(0, block.paths), firstPath);
      for (const term of terms) {
        for (const curve of ['nominal', 'real']) {
          curves(curve, year, term, out);
          spots[curve][term][year].set(out.subarray(0, block.paths), firstPath);
        }
      }
    }
  }
  return { outline, series, spots };
}

/** One path's normal draws, by year from 1 and by factor. */
export function draws(path, years, factors) {
  const block = new Block({ seed, firstPath: path - (path % 8), paths: 8, years });
  const out = block.column();
  return Array.from({ length: years }, (_, year) =>
    Array.from({ length: factors }, (_, factor) => block.normals(year + 1, factor, out)[path % 8]),
  );
}

/** The message of the `InputError` with which `work` fails. */
export async function refusal(work) {
  const error = await work.catch((reason) => reason);
  expect(error).toBeInstanceOf(InputError);
  return error.message;
}

export const mean = (x) => x.reduce((sum, value) => sum + value, 0) / x.length;

function covariance(x, y) {
  const [mx, my] = [mean(x), mean(y)];
  return mean(x.map((value, i) => (value - mx) * (y[i] - my)));
}

export const sd = (x) => Math.sqrt(covariance(x, x));
export const correlation = (x, y) => covariance(x, y) / (sd(x) * sd(y));

/** Within four standard errors. */
export function expectMean(sample, expected) {
  expect(Math.abs(mean(sample) - expected)).toBeLessThan((4 * sd(sample)) / Math.sqrt(sample.length));
}

export function expectVariance(sample, expected) {
  const centre = mean(sample);
  expectMean(
    sample.map((value) => (value - centre) ** 2),
    expected,
  );
}
