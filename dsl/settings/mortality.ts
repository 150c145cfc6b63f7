import type { Form, TableSource } from '../scenario';
import type { FormDeclaration } from './declare';

/** The forms that a mortality setting takes, beside a table. */
export const mortalityForms = {
  gompertz: {
    help: "Gompertz's law, by the modal age at death and its dispersion.",
    parameters: [
      { name: 'modal_age', unit: 'years', min: 20, max: 120, plausible: [60, 120] },
      { name: 'dispersion', unit: 'years', min: 1, max: 50, plausible: [1, 20] },
    ],
  },
  makeham: {
    help: "Makeham's law: the force of mortality is A + B c^age.",
    parameters: [
      { name: 'A', unit: 'number', min: 0, max: 1, plausible: [0, 0.02] },
      { name: 'B', unit: 'number', min: 0, max: 1, plausible: [0, 0.001] },
      { name: 'c', unit: 'number', above: 1, max: 2, plausible: [1.03, 1.2] },
    ],
  },
  ons_uk_male: { help: 'The UK national life table for males, 2022 to 2024.', parameters: [] },
  ons_uk_female: { help: 'The UK national life table for females, 2022 to 2024.', parameters: [] },
} as const satisfies Record<string, FormDeclaration>;

export const isBuiltIn = (source: Form | TableSource): boolean => 'form' in source && source.form.startsWith('ons_');
