import { Moments } from '../../numerics/moments';
import { MIN_DURATION } from '../../models/investment/hedge';
import { whyNoHedgeRatio } from '../../engine/simulation/requirements';
import { withSpec } from '../../engine/simulation/study';
import { trialRun } from '../../engine/simulation/task';
import { namedValues, notAvailable, type ResultCell } from '../declare';
import { eachChunk } from './distributions';
import { studyFunction } from './study-function';
import { family } from './valuation';

const named = (...names: string[]): { name: string }[] => names.map((name) => ({ name }));

const hedgeRows = ['interest_hedge_ratio', 'inflation_hedge_ratio', 'leverage', 'collateral_headroom'];

export const portfolioSummary = studyFunction({
  name: 'PORTFOLIOSUMMARY',
  family,
  help: "The opening portfolio's return and risk over the first year, its hedge ratios, and the hedge's gearing and headroom.",
  parameters: [],
  columns: ['name', 'value'],
  example: 'PORTFOLIOSUMMARY(A1:A40)',
  async run({ study: whole, strategy }, _args, context) {
    // A scheme that could buy out today still has a portfolio until it does.
    const study = { ...withSpec(whole, { years: 1 }), events: { ...whole.events, endgame: undefined } };
    const noHedge = study.lastYear < 1 ? 'No later payment is left to hedge.' : whyNoHedgeRatio(study);

    const [returns, excess] = [new Moments(), new Moments()];
    const series = named('nominal_growth', ...(noHedge ? [] : ['liability_growth']));
    await eachChunk(study, strategy, series, context, (read) => {
      returns.add(read(0, 0).map((growth) => growth - 1));
      if (!noHedge) excess.add(read(0, 0).map((growth, path) => growth - read(1, 0)[path]));
    });

    const missing = notAvailable(noHedge ?? '');
    let hedge: ResultCell[] = hedgeRows.map(() => missing);
    if (!noHedge) {
      const first = trialRun(study, strategy, named(...hedgeRows, 'inflation_duration', 'insured_share'));
      const [interest, inflation, leverage, headroom, inflationDuration, insured] = first.map((years) => years[0][0]);
      const allInsured = insured === 1 && notAvailable('Every benefit is insured, so there is nothing to hedge.');
      hedge = [
        allInsured || interest,
        allInsured ||
          (inflationDuration > MIN_DURATION ? inflation : notAvailable('The liabilities have no inflation risk.')),
        leverage,
        headroom < 1
          ? headroom
          : notAvailable('No rise in yields would exhaust the hedge, which is geared little or not at all.'),
      ];
    }
    return namedValues({
      expected_return: returns.mean,
      expected_excess_return: noHedge ? missing : excess.mean,
      volatility: Math.sqrt(returns.variance),
      ...Object.fromEntries(hedgeRows.map((name, index) => [name, hedge[index]])),
    });
  },
});
