// The search works in the unit cube. These turn its coordinates into a decision's value, and back.
import { type Decision, type Mix, printMix, printNumber, type Section, type Value } from '../../../dsl';
import type { LoadedScenario } from '../../engine/loading/loader';
import type { Point } from '../../engine/decisions/population';
import { gridAxes } from '../../engine/simulation/strategy';

/** A number, or text in the language's own words. */
export type Choice = number | string;

type Weights = Extract<Decision, { over: 'weights' }>;

/** For each of a decision's coordinates, how many values it stands for. The last weight follows from the others. */
export function countsOf(decision: Decision): number[] {
  if (decision.over === 'list') return [decision.values.length];
  if (decision.over === 'weights') return decision.assets.slice(1).map(() => Infinity);
  return [decision.whole ? decision.high - decision.low + 1 : Infinity];
}

/** To about a thousandth of the range: more figures would only be noise. */
function rounded(value: number, range: number): number {
  const power = Number((range / 1000).toExponential().split('e')[1]);
  return Number(`${Math.round(value / Number(`1e${power}`))}e${power}`);
}

/** What the asset at `index` may hold, so that the later ones can take the rest of what is `left`. */
function room({ assets }: Weights, index: number, left: number): [number, number] {
  const later = (bound: 'least' | 'most'): number =>
    assets.slice(index + 1).reduce((sum, each) => sum + each[bound], 0);
  return [Math.max(assets[index].least, left - later('most')), Math.min(assets[index].most, left - later('least'))];
}

export function weightsAt(decision: Weights, coordinates: Point): number[] {
  let left = 1;
  return decision.assets.map((_, index) => {
    const [low, high] = room(decision, index, left);
    const weight = Math.min(Math.max(rounded(low + (coordinates[index] ?? 0) * (high - low), 1), low), high);
    left -= weight;
    return Number(weight.toFixed(12)) + 0;
  });
}

export function choiceAt(decision: Decision, coordinates: Point): Choice {
  if (decision.over === 'weights') {
    const holdings = weightsAt(decision, coordinates).map((weight, index) => ({
      asset: decision.assets[index].asset,
      weight,
    }));
    return printMix({ holdings: holdings.filter(({ weight }) => weight > 0) });
  }
  const [[x], [count]] = [coordinates, countsOf(decision)];
  const index = Math.min(Math.floor(x * count), count - 1);
  if (decision.over === 'list') return decision.values[index];
  const { low, high, whole } = decision;
  if (whole) return low + index;
  return x === 0 ? low : x === 1 ? high : Math.min(Math.max(rounded(low + x * (high - low), high - low), low), high);
}

const isMix = (value: Value | undefined): value is Mix => typeof value === 'object' && 'holdings' in value;

/** A setting's or a `let` name's value in the scenario. Undefined for `auto`, and for a name that is not a number. */
export function writtenValue({ scenario, study, strategy }: LoadedScenario, name: string): Value | undefined {
  const [section, ...rest] = name.split('.');
  if (rest.length === 0) return Object.hasOwn(scenario.numbers, name) ? scenario.numbers[name] : undefined;
  const axis = gridAxes.findIndex((each) => each === name);
  if (axis >= 0) return strategy[axis];
  const setting = rest.at(-1)!;
  if (name === 'investment.growth' || name === 'investment.matching')
    return study.investment.portfolios[0][setting as 'growth'];
  const own: Section | undefined =
    section === 'basis'
      ? scenario.bases.find((basis) => rest.length === 1 || basis.name === rest[0])
      : scenario[section as 'funding'];
  if (setting === 'kind') return own?.kind;
  return Object.entries(own?.settings ?? {}).find(([key]) => key.toLowerCase() === setting.toLowerCase())?.[1];
}

export const asChoice = (value: Value | undefined): Choice =>
  isMix(value) ? printMix(value) : typeof value === 'number' || typeof value === 'string' ? value : 'auto';

/** The coordinates of a value, if the decision allows it. */
export function coordinatesOf(decision: Decision, value: Value | undefined): number[] | undefined {
  if (decision.over === 'weights') {
    if (!isMix(value)) return undefined;
    let left = 1;
    const coordinates = decision.assets.map(({ asset }, index) => {
      const [low, high] = room(decision, index, left);
      const weight = value.holdings.find((each) => each.asset === asset)?.weight ?? 0;
      left -= weight;
      return weight < low - 1e-9 || weight > high + 1e-9
        ? NaN
        : high > low
          ? Math.min(Math.max((weight - low) / (high - low), 0), 1)
          : 0;
    });
    return coordinates.includes(NaN) ? undefined : coordinates.slice(0, -1);
  }
  const [count] = countsOf(decision);
  const plain = (choice: Choice): string => String(choice).toLowerCase().replace(/\s/g, '');
  if (decision.over === 'list') {
    const index = decision.values.findIndex((each) => plain(each) === plain(asChoice(value)));
    return index < 0 ? undefined : [(index + 0.5) / count];
  }
  const { low, high, whole } = decision;
  if (typeof value !== 'number' || value < low || value > high) return undefined;
  return [whole ? (value - low + 0.5) / count : (value - low) / (high - low)];
}

export const showChoice = ({ isRate }: Decision, choice: Choice): string =>
  typeof choice === 'string' ? choice : printNumber(choice, isRate ? 'rate' : 'number');

/** A fraction in a cell may have been a percentage, so it is refused as an amount. As text it is not. */
export function choiceCell({ scenario }: LoadedScenario, { name, isRate }: Decision, choice: Choice): Choice {
  const users = name.includes('.') ? [name] : scenario.lets[name];
  const isAmount = !isRate && users.some((user) => /^funding\.(normal_rate|minimum_rate)$/.test(user));
  return isAmount && choice !== 0 && Math.abs(Number(choice)) < 1 ? String(choice) : choice;
}
