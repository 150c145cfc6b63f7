import { fundingMoments, type StationaryScheme } from '../funding/moments';

/** One portfolio and the scheme that holds it (Board and Sutcliffe 2007, equations 7 to 20). Rates are nominal. */
export interface PortfolioReturns {
  assetReturn: number;
  surplusSd: number;
  salaryGrowth: number;
  /** Haberman (1992) discounts at the asset return. */
  discountRate: number;
  standardRate: number;
  activeToPayroll: number;
}

export interface FundingOutcome {
  meanContribution: number;
  sdContribution: number;
  meanFunding: number;
  sdFunding: number;
}

/** Net of salary growth, Haberman's model is the spread method with a delay of one year. */
export function deflated({ assetReturn, surplusSd, salaryGrowth, discountRate }: PortfolioReturns): StationaryScheme {
  const real = (rate: number): number => (rate - salaryGrowth) / (1 + salaryGrowth);
  return {
    meanReturn: real(assetReturn),
    sdReturn: surplusSd / (1 + salaryGrowth),
    valuationRate: real(discountRate),
    method: 'spread',
    delay: 1,
    valuationEvery: 1,
  };
}

/** Undefined where the long-run moments do not exist. */
export function outcomeOf(holding: PortfolioReturns, period: number): FundingOutcome | undefined {
  const moments = fundingMoments(deflated(holding), period);
  return (
    moments && {
      meanContribution: holding.standardRate + holding.activeToPayroll * moments.meanAdjustment,
      sdContribution: holding.activeToPayroll * Math.sqrt(moments.varianceContribution),
      meanFunding: moments.meanFund,
      sdFunding: Math.sqrt(moments.varianceFund),
    }
  );
}

/** Whether `a` has a contribution no higher and no riskier than `b`, and is better in one by more than rounding. */
export function dominates(a: FundingOutcome, b: FundingOutcome): boolean {
  const gains = [b.meanContribution - a.meanContribution, b.sdContribution - a.sdContribution];
  return Math.min(...gains) > -1e-12 && Math.max(...gains) > 1e-12;
}
