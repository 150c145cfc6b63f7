import type { FundingKinds } from '../../../dsl/settings';
import { aggregate } from './aggregate';
import { amortiseLosses } from './amortise-losses';
import { capped } from './capped';
import type { FundingModel } from './funding';
import { payAsYouGo } from './pay-as-you-go';
import { schedule } from './schedule';
import { spread } from './spread';

export const fundingModels: Record<keyof FundingKinds, FundingModel> = {
  spread: capped(spread),
  amortise_losses: capped(amortiseLosses),
  aggregate: capped(aggregate),
  pay_as_you_go: payAsYouGo,
  schedule,
};
