/** A yearly force of growth that follows a first-order autoregression from a known start. */
export interface Force {
  persistence: number;
  sd: number;
}

/** The economy of the appendix to Cairns (1994). The means do not enter a variance. */
export interface MemberEconomy {
  prices: Force;
  realSalary: Force;
  realIndexLinked: Force;
  /** Of independent equity returns over salary. */
  equitySd: number;
}

/** Summing each shock's effect, unlike the paper's closed form, also holds for a persistence of 1. */
function varianceOfSum({ persistence, sd }: Force, years: number): number {
  let effect = 0;
  let variance = 0;
  for (let year = 0; year < years; year++) {
    effect = sd + persistence * effect;
    variance += effect * effect;
  }
  return variance;
}

/** The variance of the log of a lump sum over final salary, for each way of investing it. */
export function lumpSumVariances(
  economy: MemberEconomy,
  years: number,
): { fixed: number; indexLinked: number; equities: number } {
  const salary = varianceOfSum(economy.realSalary, years);
  return {
    fixed: salary + varianceOfSum(economy.prices, years),
    indexLinked: salary + varianceOfSum(economy.realIndexLinked, years),
    equities: years * economy.equitySd * economy.equitySd,
  };
}
