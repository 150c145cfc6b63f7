import { basis } from './basis';
import type { Kind } from './declare';
import { economies } from './economies';
import { fundingKinds } from './funding';
import { investment } from './investment';
import { schemes } from './schemes';
import { logistic } from './sponsor';
import { study } from './study';

export interface SectionDeclaration {
  help: string;
  /** The first is used where the section, or its kind, is left out. */
  kinds: readonly Kind[];
  required?: boolean;
  /** It takes a name in place of a kind, and may repeat. */
  named?: boolean;
  rules?: boolean;
}

export const sections = {
  scheme: { help: 'The benefits, and the fund at the start.', kinds: Object.values(schemes), required: true },
  economy: {
    help: 'The model of inflation, yields and asset returns.',
    kinds: Object.values(economies),
    required: true,
  },
  basis: { help: basis.help, kinds: [basis], named: true },
  funding: { help: 'How contributions are set.', kinds: Object.values(fundingKinds), rules: true },
  investment: { help: investment.help, kinds: [investment], rules: true },
  sponsor: { help: 'How likely the sponsor is to fail. Only default risk uses it.', kinds: [logistic] },
  study: { help: study.help, kinds: [study] },
} as const satisfies Record<string, SectionDeclaration>;

/** What a rule may read, beside its own section's numeric settings. */
export const ruleVariables = {
  year: 'Years since the start.',
  funding_level: 'The fund over the liability, now.',
  initial_funding_level: 'The fund over the liability at the start.',
  inflation: 'Price inflation over the past year.',
  real_yield: 'The long real yield.',
  nominal_yield: 'The long nominal yield.',
  short_rate: 'The one-year interest rate.',
  dividend_yield: 'The dividend yield on equities.',
} as const;
