import { type Schemes, settingsOf } from '../../../dsl/settings';
import { InputError } from '../../errors';
import { scramblesOf } from '../../engine/simulation/study';
import { errorOfMean } from '../../numerics/batches';
import { exp, log, pow } from '../../numerics/elementary';
import { Moments } from '../../numerics/moments';
import { ROUNDING } from '../../models/fund/fund';
import { namedValues, notAvailable } from '../declare';
import { Distribution, eachChunk, percentileName, usualPercentiles } from './distributions';
import { family } from './projections';
import { errorCell } from './measure-values';
import { studyFunction } from './study-function';

export const memberOutcome = studyFunction({
  name: 'MEMBEROUTCOME',
  family,
  help: "A defined-contribution member's pension over final salary: its spread, the chance of missing the target, and its utility.",
  parameters: [],
  columns: ['name', 'value'],
  example:
    'MEMBEROUTCOME("scheme defined_contribution { }; economy wilkie { }", "study.horizon", 40, "investment.lifestyle_years", 10)',
  async run({ scenario, study, strategy }, _args, context) {
    if (scenario.scheme.kind !== 'defined_contribution') {
      const message = `MEMBEROUTCOME is for one member's pot, not a ${scenario.scheme.kind} scheme. Write scheme defined_contribution.`;
      throw new InputError(message, { setting: 'scheme' });
    }
    const { target, risk_aversion: aversion } = settingsOf<Schemes['defined_contribution']>(scenario.scheme);
    const pensions = new Distribution();
    const [logs, utilities] = [new Moments(), new Moments()];
    const spread = errorOfMean(study.paths, scramblesOf(study));
    let missed = 0;
    await eachChunk(study, strategy, [{ name: 'funding_level' }], context, (read) => {
      const levels = read(0, study.spec.years);
      const pension = levels.map((level) => level * target);
      pensions.add(pension);
      spread.add(pension);
      missed += levels.filter((level) => level < 1 - ROUNDING).length;
      logs.add(pension.map(log));
      if (aversion !== 1) utilities.add(pension.map((each) => pow(each, 1 - aversion) / (1 - aversion)));
    });

    const utility = aversion === 1 ? logs.mean : utilities.mean;
    const certain = aversion === 1 ? exp(utility) : pow((1 - aversion) * utility, 1 / (1 - aversion));
    const positive = Number.isFinite(logs.mean + utility);
    const none = notAvailable('Some paths end with no pension. Give the member a fund or a contribution.');
    const percentiles = pensions.quantiles
      .at(usualPercentiles)
      .map((value, index) => [percentileName(usualPercentiles[index]), value]);
    return namedValues({
      mean: pensions.moments.mean,
      standard_error: errorCell(spread.standardError()),
      variance: pensions.moments.variance,
      log_variance: positive ? logs.variance : none,
      probability_missed: missed / study.paths,
      expected_utility: positive ? utility : none,
      certainty_equivalent: positive ? certain : none,
      ...Object.fromEntries(percentiles),
    });
  },
});
