import type { Kind } from '../declare';
import { autoregressive } from './autoregressive';
import { cairns1994 } from './cairns-1994';
import { imported } from './imported';
import { jumpDiffusion } from './jump-diffusion';
import { lognormal } from './lognormal';
import { market } from './market';
import { smithSouthall } from './smith-southall';
import { wilkie } from './wilkie';

export const economies: Kind[] = [
  wilkie,
  smithSouthall,
  lognormal,
  autoregressive,
  jumpDiffusion,
  cairns1994,
  market,
  imported,
];
