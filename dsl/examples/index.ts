import bestRoute from './best_route.alm';
import bestStrategy from './best_strategy.alm';
import buyOut from './buy_out.alm';
import caseStudy from './case_study.alm';
import corridor from './corridor.alm';
import derisking from './derisking.alm';
import dynamicStrategies from './dynamic_strategies.alm';
import equityPremium from './equity_premium.alm';
import indexLinked from './index_linked.alm';
import lifestyle from './lifestyle.alm';
import lowInflation from './low_inflation.alm';
import modelRisk from './model_risk.alm';
import openingFunding from './opening_funding.alm';
import runOn from './run_on.alm';
import smallScheme from './small_scheme.alm';
import smoothing from './smoothing.alm';
import sponsorDefault from './sponsor_default.alm';
import spreadPeriod from './spread_period.alm';
import threeEconomies from './three_economies.alm';
import valuationFrequency from './valuation_frequency.alm';

export interface Example {
  name: string;
  title: string;
  /** The question that it answers. */
  description: string;
  text: string;
}

export const examples: readonly Example[] = [
  {
    name: 'case_study',
    title: 'The case study',
    description: 'Which contribution rates and asset mixes cannot be improved on, for an open final-salary scheme?',
    text: caseStudy,
  },
  {
    name: 'buy_out',
    title: 'On the way to buy-out',
    description: 'When might a closed, hedged scheme with de-risking triggers afford a buy-out? The data is made up.',
    text: buyOut,
  },
  {
    name: 'run_on',
    title: 'Running on',
    description: 'What do the sponsor and members gain, and risk, by not buying out today? The data is made up.',
    text: runOn,
  },
  {
    name: 'small_scheme',
    title: 'A small scheme from member data',
    description: 'What do a list of members and a mortality table imply for funding? The data is made up.',
    text: smallScheme,
  },
  {
    name: 'best_strategy',
    title: 'The best dynamic strategy',
    description: 'How much risk goes, at the same cost, when the period, a rule and the bonds are chosen too?',
    text: bestStrategy,
  },
  {
    name: 'best_route',
    title: 'The best route to buy-out',
    description: 'Which portfolio, hedge, triggers and contributions make buy-out likeliest? The data is made up.',
    text: `${buyOut}\n${bestRoute}`,
  },
  {
    name: 'three_economies',
    title: 'Three economies',
    description: 'Which strategy is best when it is judged by the worst of three economies?',
    text: threeEconomies,
  },
  {
    name: 'spread_period',
    title: 'Spread period',
    description: 'What is gained and lost by making good a deficit more slowly?',
    text: spreadPeriod,
  },
  {
    name: 'dynamic_strategies',
    title: 'Dynamic strategies',
    description: 'Is it better to sell or to buy equities as the funding level rises?',
    text: dynamicStrategies,
  },
  {
    name: 'opening_funding',
    title: 'Opening funding level',
    description: 'How does starting in deficit or in surplus change the best mix?',
    text: openingFunding,
  },
  {
    name: 'index_linked',
    title: 'Index-linked gilts',
    description: 'How much risk does a closer match to the liabilities remove?',
    text: indexLinked,
  },
  {
    name: 'equity_premium',
    title: 'Equity premium',
    description: 'How much of the case for equities rests on their assumed reward?',
    text: equityPremium,
  },
  {
    name: 'low_inflation',
    title: 'Low inflation',
    description: 'What changes when inflation is lower, steadier, or both?',
    text: lowInflation,
  },
  {
    name: 'model_risk',
    title: 'Model risk',
    description: 'Does the decision survive a second model of the economy?',
    text: modelRisk,
  },
  {
    name: 'sponsor_default',
    title: 'Sponsor default',
    description: 'How does the chance that the sponsor fails change the best mix?',
    text: sponsorDefault,
  },
  {
    name: 'valuation_frequency',
    title: 'Valuation frequency',
    description: 'What do yearly valuations gain, and what does a delay cost?',
    text: valuationFrequency,
  },
  {
    name: 'corridor',
    title: 'A statutory corridor',
    description: 'What do quick recovery below a floor and refunds above a ceiling do to contributions?',
    text: corridor,
  },
  {
    name: 'derisking',
    title: 'De-risking triggers',
    description: 'What does it cost, and save, to move into bonds for good after strong years?',
    text: derisking,
  },
  {
    name: 'smoothing',
    title: 'Smoothed assets and a cap',
    description: 'What do smoothed assets, or a cap on the contribution, do to its swings and to the deficit?',
    text: smoothing,
  },
  {
    name: 'lifestyle',
    title: 'A defined-contribution member',
    description: 'What pension can one member expect, with a switch into bonds before retirement?',
    text: lifestyle,
  },
];
