import { tableDoubts } from './table-doubts';

/**
 * A doubt is input that is legal, is probably a slip, and would move the answer. These are its kinds, by code. Ordinary
 * input must raise none, or users learn to accept them all.
 */
export const doubts = {
  implausible: 'A rate or an amount is far outside its usual range, as when its unit has slipped',
  no_effect: 'A setting or a name is given, but nothing in this scenario reads it',
  defaults_disagree: 'A default does not suit the rest of the scenario, and moves the result',
  ...tableDoubts,
  cleared_input: "The cell beside a setting's name is blank, so a cell further along is taken as its value",
  setting_as_note: 'A cell looks like a setting, but is read as a note on the value before it',
} as const;

export type DoubtCode = keyof typeof doubts;

export const doubtCodes = Object.keys(doubts) as DoubtCode[];

export const isDoubt = (code: string): code is DoubtCode => Object.hasOwn(doubts, code);
