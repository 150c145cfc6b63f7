import { tableDoubts } from './table-doubts';

/**
 * A doubt is input that is legal, is probably a slip, and would move the answer. These are its kinds, by code. Ordinary
 * input must raise none, or users learn to accept them all.
 */
export const doubts = {
  implausible: 'A rate or an amount is far outside its usual range, as when its unit has slipped',
  no_effect: 'A setting or a name is given, but nothing in this scenario reads it',
  defaults_disagree: 'A default does not suit the rest of the scenario, and moves the result',
  rule_never_applies: 'A rule can never fire, or a later one always undoes it',
  sponsor_defaults: "Default risk is asked for with sponsor constants that were fitted to Wilkie's economy",
  hedge_not_met: 'The hedge cannot meet its ratio within max_leverage, or bonds alone exceed it',
  buy_in_not_met: 'On some paths the fund can afford only part of the buy-in',
  ...tableDoubts,
  cleared_input: "The cell beside a setting's name is blank, so a cell further along is taken as its value",
  setting_as_note: 'A cell looks like a setting, but is read as a note on the value before it',
} as const;

export type DoubtCode = keyof typeof doubts;

export const doubtCodes = Object.keys(doubts) as DoubtCode[];

export const isDoubt = (code: string): code is DoubtCode => Object.hasOwn(doubts, code);
