import { CancelledError, InputError } from '../../errors';
import { step } from '../../engine/scheduling/progress';
import { type Owed, surprises, yearOfExperience } from '../../engine/simulation/experience';
import { overflow } from '../../engine/simulation/limits';
import { ROUNDING } from '../../models/fund/fund';
import { family, onePath, pathParameter } from './projections';
import { studyFunction } from './study-function';

const parts = ['interest', 'contributions', 'returns', ...surprises, 'other'];
const columns = ['year', 'opening_surplus', ...parts, 'total', 'closing_surplus'];

const accounts = ['fund', 'contribution', 'outgo', 'release', 'fund_return', 'ended', 'insured_share'];

export const gainAndLoss = studyFunction({
  name: 'GAINANDLOSS',
  family,
  help: "Each year's change in the surplus on one path, split by its source. A loss is negative.",
  parameters: [pathParameter],
  columns,
  example: 'GAINANDLOSS(A1:A40, 1)',
  async run(loaded, args, context) {
    const { scenario, study } = loaded;
    if (scenario.scheme.kind === 'defined_contribution') {
      const message = 'A defined_contribution member has no surplus to analyse. Use SCENARIOPATH instead.';
      throw new InputError(message, { setting: 'scheme' });
    }
    const path = args.number('path');
    const { years } = study.spec;
    const [fund, contribution, outgo, release, returns, ended, insured] = await onePath(
      loaded,
      path,
      accounts.map((name) => ({ name })),
      { ...context, ...step(context, 0, years + 1) },
    );
    /** What falls to the fund, once a year's buy-in or buy-out is done. */
    const borne = (year: number, { liability, reserve }: Owed): number =>
      year < 0 ? liability : (1 - ended[year]) * liability - (insured[year] - ended[year]) * (liability - reserve);
    const noise = ROUNDING * study.opening.liability;

    const rows: number[][] = [];
    for (let year = 0; year < years; year++) {
      // A long run-off takes seconds, so other calls and a cancellation must get their turn.
      await new Promise((resolve) => setTimeout(resolve));
      if (context.signal.aborted) throw new CancelledError();
      const experience = yearOfExperience(study, path - 1, year);
      const opening = fund[year] - borne(year - 1, experience.opening);
      const invested = fund[year] + contribution[year] - outgo[year] - release[year];
      const owed = borne(year, experience.afterPayments);
      const closing = experience.closing.map((each) => borne(year, each));
      // Nothing accrues in a closed scheme, so its liability's own expected growth is the interest.
      const unwinds = loaded.scheme.runOff && year < study.lastYear && owed > noise;
      const growth = unwinds ? closing[0] / owed : experience.valuationGrowth;
      const accrual = loaded.scheme.runOff ? 0 : closing[0] / growth - owed;
      const gains = [
        invested * (growth - 1) - (closing[0] - owed - accrual),
        contribution[year] - accrual,
        invested * (1 + returns[year + 1] - growth),
        ...surprises.map((_, index) => closing[index] - closing[index + 1]),
        invested - contribution[year] - owed - opening,
      ];
      const surplus = fund[year + 1] - closing[surprises.length];
      const figures = [opening, ...gains, surplus - opening, surplus];
      if (!figures.every(Number.isFinite)) throw overflow();
      rows.push([year + 1, ...figures.map((each) => (Math.abs(each) < 1e-3 * noise ? 0 : each))]);
      context.onProgress((year + 2) / (years + 1));
    }
    return [columns, ...rows];
  },
});
