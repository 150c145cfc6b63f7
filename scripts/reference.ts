// Writes the references of the settings and the functions from their declarations. With --check, it fails if they are stale.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { format, resolveConfig } from 'prettier';
import { describeSetting, formSignature } from '../dsl/checking/describe';
import { titleOf } from '../dsl/checking/lookup';
import { describeBounds, showNumber } from '../dsl/settings/bounds';
import type { Bounds, Kind, Setting } from '../dsl/settings/declare';
import { doubts } from '../dsl/settings/doubts';
import { newDefaults } from '../dsl/settings/formats';
import { measures } from '../dsl/settings/measures';
import { ruleReadings } from '../dsl/settings/quantities';
import { type SectionDeclaration, sections } from '../dsl/settings/sections';
import { signature } from '../src/functions/signature';
import { catalogue } from '../src/functions/catalogue';
import type { FunctionDescription, Parameter } from '../src/functions/declare';
import { doubtPairs } from '../src/functions/doubts';

const code = (text: string): string => `\`${text}\``;
const link = (heading: string): string => `[${heading}](#${heading.toLowerCase().replaceAll(' ', '-')})`;
const prose = (text: string): string => text.replace(/[|*<]/g, '\\$&');

function table(header: string[], rows: string[][]): string {
  return [header, header.map(() => '---'), ...rows].map((row) => `| ${row.join(' | ')} |`).join('\n');
}

const glossary = (heading: string, entries: Record<string, string>): string =>
  table(
    [heading, 'Meaning'],
    Object.entries(entries).map(([name, help]) => [code(name), prose(help)]),
  );

const mapped = <T>(entries: Record<string, T>, text: (entry: T) => string): Record<string, string> =>
  Object.fromEntries(Object.entries(entries).map(([name, entry]) => [name, text(entry)]));

function whenUnusual({ unit, plausible, smallest, harmless }: Bounds): string {
  const show = (value: number): string => showNumber(value, unit === 'contribution' ? 'rate' : unit);
  const ranges = [
    plausible && `outside ${plausible.map(show).join(' to ')}`,
    smallest && `within ${show(smallest)} of 0 and not 0`,
  ];
  return ranges.some(Boolean) ? `It is a ${harmless ? 'note' : 'doubt'} ${ranges.filter(Boolean).join(', or ')}.` : '';
}

function settingRow([name, setting]: [string, Setting]): string[] {
  const auto = setting.auto && `${code('auto')}: ${prose(setting.auto)}`;
  const fallback = setting.default === undefined ? (auto ?? 'Required') : code(setting.default);
  const notes = [
    prose(setting.help),
    setting.default !== undefined && auto && `${auto}.`,
    'unit' in setting && whenUnusual(setting),
    ...(setting.usedIf ?? []).map(({ otherwise }) => `It has no effect ${prose(otherwise)}.`),
    setting.byRule && 'A rule may set it.',
  ];
  return [code(name), prose(describeSetting(setting)), fallback, notes.filter(Boolean).join(' ')];
}

const contributions = {
  share: 'Contributions are shares of payroll.',
  amount: 'Contributions are yearly amounts.',
  either: 'Contributions may be percentages or plain numbers.',
};

function kindText(kind: Kind): string[] {
  const implied = Object.entries(kind.implies ?? {}).map(([name, value]) => code(`${name}: ${value}`));
  const notes = [
    kind.name && prose(kind.help),
    kind.contributions && contributions[kind.contributions],
    implied.length > 0 && `It changes these defaults: ${implied.join(', ')}.`,
  ];
  return [
    notes.filter(Boolean).join(' '),
    table(['Setting', 'Takes', 'Default', 'Meaning'], Object.entries(kind.settings).map(settingRow)),
  ];
}

function formRows(settings: Setting[]): string[][] {
  const forms = settings.flatMap((setting) => (setting.type === 'form' ? Object.entries(setting.forms) : []));
  const rows = forms.map(([name, form]) => [
    code(formSignature(name, form)),
    prose(form.help),
    form.parameters.map((parameter) => `${code(parameter.name)}: ${describeBounds(parameter)}`).join('; '),
  ]);
  return [...new Map(rows.map((row) => [row.join(), row])).values()];
}

function settingsPage(): string[] {
  const declared: [string, SectionDeclaration][] = Object.entries(sections);
  const all = declared.flatMap(([, { kinds }]) => kinds.flatMap((kind) => Object.values(kind.settings)));
  return [
    '# Settings',
    'Every section and setting of [the scenario language](language.md). Where a kind is left out, the first is used. `npm run docs:reference` writes this page from `dsl/settings`.',
    table(
      ['Section', 'Kinds'],
      declared.map(([name, { kinds }]) => [
        link(name),
        kinds.flatMap((kind) => (kind.name ? link(titleOf(name, kind)) : [])).join(', '),
      ]),
    ),
    ...declared.flatMap(([name, { help, kinds, required, rules }]) => [
      `## ${name}`,
      [prose(help), required && 'Every scenario needs it.', rules && 'It takes rules.'].filter(Boolean).join(' '),
      ...kinds.flatMap((kind) => [kind.name && `### ${titleOf(name, kind)}`, ...kindText(kind)]),
    ]),
    '## Defaults of format 2',
    'The defaults above are those of format 1. These take their place in [format 2](doubts.md).',
    table(
      ['Setting', 'Where', 'Default', 'So that'],
      newDefaults.map(({ setting, where, value, effect }) => [code(setting), where, code(value), prose(effect)]),
    ),
    '## Doubts',
    'The codes that `study.accept` takes.',
    glossary('Code', doubts),
    '## Forms',
    table(['Form', 'Meaning', 'Numbers'], formRows(all)),
    '## What rules read',
    "A rule may also read its own section's numeric settings, which come first where a name is both. From `liability` on, these are also the series of `FUNDPROJECTION`, and the columns of `SCENARIOPATH`. Of one that the year's decisions set, a rule sees last year's value.",
    glossary(
      'Name',
      mapped(ruleReadings, ({ help, takesBasis }) => help + (takesBasis ? ' A basis may follow in brackets.' : '')),
    ),
    '## Measures',
    'Less is better, unless it says otherwise.',
    glossary(
      'Measure',
      mapped(measures, ({ help, moreIsBetter }) => help + (moreIsBetter ? ' More is better.' : '')),
    ),
  ];
}

function takes(parameter: Parameter): string {
  if (parameter.type === 'choice') return parameter.choices.map(code).join(', ');
  if (parameter.type === 'table') return 'one value or a range';
  if (parameter.type === 'scenario') return 'a scenario';
  const one = [
    describeSetting({ ...parameter, type: 'number', default: undefined, words: undefined }),
    ...(parameter.words ?? []).map(code),
  ].join(', or ');
  return parameter.type === 'numbers' ? `one or a range, each ${one}` : one;
}

function parameterTable(heading: string, parameters: readonly Parameter[]): string {
  const rows = parameters.map((parameter) => {
    const given = parameter.default;
    const fallback =
      typeof given === 'number' ? showNumber(given, 'unit' in parameter ? parameter.unit : undefined) : given;
    return [
      code(parameter.name),
      takes(parameter),
      fallback === undefined ? '' : code(fallback),
      `${prose(parameter.help)} ${'unit' in parameter ? whenUnusual(parameter) : ''}`,
    ];
  });
  return rows.length > 0 ? table([heading, 'Takes', 'Default', 'Meaning'], rows) : '';
}

function functionText(description: FunctionDescription): string[] {
  const { name, help, parameters, pairs, columns, example } = description;
  return [
    `### ${name}`,
    code(signature(description)),
    prose(help),
    parameterTable('Argument', parameters),
    typeof pairs === 'object'
      ? parameterTable(
          'Pair',
          pairs.filter((pair) => !doubtPairs.includes(pair)),
        )
      : '',
    `Example: ${code(`=${example}`)}${columns ? ` gives the columns ${columns.map(code).join(', ')}.` : ''}`,
  ];
}

function functionsPage(): string[] {
  const families = [...new Set(catalogue.map(({ family }) => family))];
  const members = (family: string): FunctionDescription[] => catalogue.filter((one) => one.family === family);
  return [
    '# Functions',
    'Every worksheet function. `alm call` runs the same ones. `npm run docs:reference` writes this page from `src/functions/catalogue.ts`.',
    'An argument in square brackets may be left out. `…` stands for any number of `name, value` pairs: in a function of a scenario they [override its settings](language.md#overrides), and in any other they are the pairs listed, or [`format` and `accept`](doubts.md#functions-with-no-scenario). In the examples, `A1:A40` holds the case study.',
    table(
      ['Family', 'Functions'],
      families.map((family) => [
        family,
        members(family)
          .map(({ name }) => link(name))
          .join(', '),
      ]),
    ),
    ...families.flatMap((family) => [`## ${family}`, ...members(family).flatMap(functionText)]),
  ];
}

async function main(checking: boolean): Promise<void> {
  for (const [name, blocks] of Object.entries({ settings: settingsPage(), functions: functionsPage() })) {
    const filepath = join(__dirname, '..', 'docs', `${name}.md`);
    const text = await format(blocks.filter(Boolean).join('\n\n'), { ...(await resolveConfig(filepath)), filepath });
    if (!checking) writeFileSync(filepath, text);
    else if (!existsSync(filepath) || readFileSync(filepath, 'utf8') !== text) {
      console.error(`docs/${name}.md is stale. Run npm run docs:reference.`);
      process.exitCode = 1;
    }
  }
}

void main(process.argv.includes('--check'));
