import { listed } from '../diagnostics';
import { describeBounds } from '../settings/bounds';
import type { FormDeclaration, Setting } from '../settings/declare';

export const formSignature = (name: string, { parameters }: FormDeclaration): string =>
  parameters.length > 0 ? `${name}(${parameters.map((parameter) => parameter.name).join(', ')})` : name;

/** What a setting takes, as a phrase for messages, hover help and the reference. */
export function describeSetting(setting: Setting): string {
  switch (setting.type) {
    case 'number': {
      const number =
        setting.unit === 'contribution' ? 'a share of payroll or a yearly amount' : describeBounds(setting);
      const others = [...(setting.words ?? []), ...(setting.orTable ? ['a table'] : [])];
      return others.length > 0 ? `${number}, or ${listed(others)}` : number;
    }
    case 'numbers':
      return `a list or range, each value ${describeSetting({ ...setting, type: 'number' })}`;
    case 'choice':
      return listed(setting.choices);
    case 'choices':
      return `a list from ${listed(setting.choices, 'and')}`;
    case 'name':
      return 'a name';
    case 'date':
      return 'a date, such as 2026-03-31';
    case 'mix':
      return 'an asset, or a mix such as 70% equities + 30% cash';
    case 'form': {
      const forms = Object.entries(setting.forms).map(([name, form]) => formSignature(name, form));
      return listed(setting.orTable ? [...forms, 'a table'] : forms);
    }
    case 'table':
      return 'a table';
  }
}

/** The bare words that a setting takes. */
export function wordsOf(setting: Setting): string[] {
  const words =
    'choices' in setting
      ? setting.choices
      : 'forms' in setting
        ? Object.keys(setting.forms)
        : 'words' in setting
          ? setting.words
          : [];
  return [...(words ?? []), ...(setting.auto === undefined ? [] : ['auto'])];
}

export const takesTable = (setting: Setting): boolean =>
  setting.type === 'table' || ('orTable' in setting && !!setting.orTable);

/** The declared spelling of a name that was written in any case. */
export function spelling(word: string, names: readonly string[]): string | undefined {
  const key = word.toLowerCase();
  return names.includes(word) ? word : names.find((name) => name.toLowerCase() === key);
}
