import { kernels } from '../../kernels/instance';
import type { FundingModel } from './funding';
import { heldRate } from './held-rate';

export const spread: FundingModel = (context) => {
  const { scheme, perPayroll, fund, terms } = context;
  const [normal, minimum, share] = ['normal_rate', 'minimum_rate', 'share_spread'].map(
    (name) => terms.column(name).byteOffset,
  );
  return heldRate(context, (out, year) =>
    kernels.spreadRate(
      out.byteOffset,
      normal,
      minimum,
      share,
      scheme.liability[year].byteOffset,
      fund.byteOffset,
      perPayroll[year].byteOffset,
      out.length,
    ),
  );
};
