export const open = `
scheme final_salary { }
economy wilkie { }
study { paths: 256; horizon: 9; allocations: 0% to 100% step 10%; normal_rates: 0% to 32% step 8% }
`;

export const withVariants = `${open}
variant low_premium { economy.DMU: 0 }
variant other_seed { study.seed: 2 }
`;

const payments = Array.from({ length: 16 }, (_, year) => `${year}, ${(16 - year) * 1e6}, 4000000`);
export const cashflows = ['year, fixed, indexed', ...payments].join('\n');

export const closedWith = (table: string) => `
scheme cashflows {
  funding_level: 112%
  longevity_sd: 1%
  cashflows: ${table}
}
economy market { }
basis ongoing { margin: 0.5% }
basis buy_out { margin: -0.5%; loading: 10% }
funding spread { normal_rate: 1m }
investment { matching: liability_hedge; allocation: 40% }
study { paths: 256; horizon: 6; basis: buy_out; allocations: 0% to 100% step 25%; normal_rates: 0 to 4m step 2m }
`;

export const closed = closedWith(`table {\n${cashflows}\n}`);

export const member = `
scheme defined_contribution { }
economy cairns_1994 { }
funding schedule { normal_rate: 12% }
investment { matching: index_linked }
study { paths: 256; horizon: 20 }
`;

export const searching = `
let response = 0
scheme final_salary { }
economy wilkie { }
funding spread { normal_rate: 5% }
investment {
  always { allocation: allocation - response * (funding_level - initial_funding_level) }
}
study { paths: 200; horizon: 9; allocations: 0% to 100% step 25%; normal_rates: [10%, 20%] }
decide {
  investment.allocation: [20%, 60%, 100%]
  funding.normal_rate: [5%, 15%, 25%]
  response: [0.5, 1]
}
goal {
  minimise: mean_shortfall
  average_contribution <= 16%
}
`;
