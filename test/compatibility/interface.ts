// The public interface as a flat list of facts, none of which a later release may change.
import { codes } from '../../dsl/diagnostics';
import { doubtCodes, ruleReadings } from '../../dsl/settings';
import { sections } from '../../dsl/settings/sections';
import { createProgram } from '../../src/hosts/cli/program';
import { examples } from '../../dsl/examples';
import { catalogue } from '../../src/functions/catalogue';
import * as library from '../../src';

const isRequired = (each) => !each.optional && each.default === undefined && each.auto === undefined;
const requiredNames = (named) =>
  named
    .filter(([, each]) => isRequired(each))
    .map(([name]) => name)
    .join(' ');

/** What a setting or an argument takes. Its bounds are marked, since they may widen. */
function* accepts(subject, { unit, min, above, max, below, choices = [], words = [], forms = {}, ...rest }) {
  if (unit) {
    yield [`${subject} lowest`, min ?? above ?? -Number.MAX_VALUE];
    yield [`${subject} highest`, max ?? below ?? Number.MAX_VALUE];
  }
  yield [`${subject} default`, rest.default ?? (rest.auto ? 'auto' : 'none')];
  if (rest.byRule) yield [`${subject} is set by rules`, true];
  for (const word of [...choices, ...words]) yield [`${subject} takes ${word}`, true];
  for (const [form, { parameters }] of Object.entries(forms))
    yield [`${subject} takes ${form}`, parameters.map(({ name }) => name).join(' ')];
}

function* functionFacts() {
  for (const { name, parameters, pairs, columns = [] } of catalogue) {
    yield [`${name} requires`, requiredNames(parameters.map((each) => [each.name, each]))];
    if (pairs) yield [`${name} takes pairs after argument`, parameters.length];
    for (const [slot, parameter] of parameters.entries()) yield [`${name} argument ${slot + 1}`, parameter.name];
    for (const parameter of [...parameters, ...(Array.isArray(pairs) ? pairs : [])])
      yield* accepts(`${name} ${parameter.name}`, parameter);
    for (const [index, column] of columns.entries()) yield [`${name} column ${index + 1}`, column];
  }
}

function* languageFacts() {
  for (const [section, { kinds }] of Object.entries(sections)) {
    yield [`${section} is by default`, kinds[0].name];
    for (const { name, settings, implies = {} } of kinds) {
      const title = `${section} ${name}`.trim();
      yield [`${title} requires`, requiredNames(Object.entries(settings))];
      yield [`${title} implies`, JSON.stringify(implies)];
      for (const [setting, declared] of Object.entries(settings)) yield* accepts(`${title} ${setting}`, declared);
    }
  }
  for (const name of Object.keys(ruleReadings)) yield [`rules read ${name}`, true];
  for (const code of [...Object.keys(codes), ...doubtCodes]) yield [`diagnostic ${code}`, true];
}

function* hostFacts() {
  for (const command of createProgram().commands) {
    yield [`alm ${command.name()}`, true];
    for (const { long } of command.options) yield [`alm ${command.name()} ${long}`, true];
  }
  for (const { name } of examples) yield [`alm examples ${name}`, true];
  for (const name of Object.keys(library)) yield [`library ${name}`, true];
}

export const currentFacts = () => Object.fromEntries([...functionFacts(), ...languageFacts(), ...hostFacts()]);

/** The recorded facts that no longer hold. */
export function brokenFacts(recorded, current) {
  const holds = (fact, was, now) =>
    fact.endsWith(' lowest') ? now <= was : fact.endsWith(' highest') ? now >= was : now === was;
  return Object.entries(recorded)
    .filter(([fact, was]) => !holds(fact, was, current[fact]))
    .map(([fact, was]) => `${fact}: was ${was}, is now ${current[fact]}`);
}

/** The cells of a recorded result that differ by more than rounding. Later rows and columns are additions. */
export function changedCells(recorded, current) {
  const same = (was, now) =>
    typeof was === 'number' ? Math.abs(now - was) <= 1e-9 * Math.max(1, Math.abs(was)) : (now?.error ?? now) === was;
  return recorded.flatMap((row, r) =>
    row.flatMap((was, c) =>
      same(was, current[r]?.[c])
        ? []
        : [`row ${r + 1}, column ${c + 1}: was ${was}, is now ${JSON.stringify(current[r]?.[c])}`],
    ),
  );
}
