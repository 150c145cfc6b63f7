import { basis } from './basis';
import type { Kind } from './declare';
import { economies } from './economies';
import { buyIn, endgames } from './endgame';
import { fundingKinds } from './funding';
import { investment } from './investment';
import { schemes } from './schemes';
import { decide, goal } from './search';
import { logistic } from './sponsor';
import { study } from './study';

export interface SectionDeclaration {
  help: string;
  /** The first is used where the section, or its kind, is left out. */
  kinds: readonly Kind[];
  required?: boolean;
  /** Left out, it is absent, where any other section stands at its defaults. */
  optional?: boolean;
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
  endgame: {
    help: 'How a closed scheme finishes: by buying out, or by running on.',
    kinds: Object.values(endgames),
    optional: true,
  },
  buy_in: { help: buyIn.help, kinds: [buyIn], optional: true },
  sponsor: { help: 'How likely the sponsor is to fail. Only default risk uses it.', kinds: [logistic] },
  study: { help: study.help, kinds: [study] },
  decide: { help: decide.help, kinds: [decide], optional: true },
  goal: { help: goal.help, kinds: [goal], optional: true },
} as const satisfies Record<string, SectionDeclaration>;
