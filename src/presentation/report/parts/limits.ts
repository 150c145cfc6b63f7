import type { StudyOutline } from '../../../functions/outline';
import { SettingReader } from '../inputs';
import type { PartWriter } from './part';

const runOff =
  "Members' choices, such as transfers and cash at retirement, count only as far as the projected payments already allow for them.";

/** By the kind of scheme or economy. */
const particular: Record<string, string | undefined> = {
  final_salary:
    'The membership is a stable model population, not a list of real members. Pensions that follow prices are valued as fully indexed, which overstates the liability where the cap is low.',
  stationary: 'The liability, outgo and payroll are constant in real terms, so only investment returns are uncertain.',
  cashflows: runOff,
  members: runOff,
  defined_contribution: 'The price of a pension at retirement is fixed, so the risk that it changes is left out.',
  wilkie:
    "The Wilkie model's standard parameters were published in 1995. Unless they are changed, its yields and inflation are not today's.",
  smith_southall: "The Smith and Southall model's parameters date from 2001, and are not fitted to today's markets.",
  imported: 'The economic futures were supplied from outside, and their quality was not assessed.',
};

/** By `scheme.timing`. A scheme with no such setting pays at the start. */
const timings: Record<string, string | undefined> = {
  start: 'at the start of each year',
  mid_year: 'in the middle of each year',
  monthly: 'monthly',
};

function limitsOf({ scheme, economy, endgame, buysIn }: StudyOutline, timing: string): string[] {
  return [
    'The figures show what follows from the assumptions. They are not a forecast, and another reasonable set of assumptions may give a different answer.',
    particular[scheme],
    particular[economy],
    endgame === 'buy_out' || buysIn
      ? "An insurer's price is taken to be the liability on the stated basis, and a deal to be done at once. A real quotation, and the time to get one, will differ."
      : undefined,
    `Time moves a year at a step, with benefits paid ${timings[timing] ?? 'as the assumptions say'}. The fund is rebalanced yearly, with no dealing costs or tax.`,
    scheme === 'defined_contribution'
      ? undefined
      : 'The sponsor is assumed to pay every contribution, however large. Only default risk allows for its failure.',
    'This is not an actuarial valuation or advice, and it claims no compliance with any law, regulation, code of practice or actuarial standard.',
  ].filter((limit) => limit !== undefined);
}

export const limits: PartWriter = async (_, outline, { base }) => ({
  findings: [],
  blocks: [{ kind: 'list', items: limitsOf(outline, new SettingReader(base, 'scheme').text('timing') || 'start') }],
});
