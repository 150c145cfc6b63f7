"""closed.alm in vectorised NumPy, on one thread. It prints one line of JSON."""
import json
import time

import numpy as np

PATHS, YEARS, TERMS = 10_000, 15, 70
# Paths at a time, so that a table of terms by paths stays in the cache.
AT_ONCE = 500

year = np.arange(TERMS)
FIXED = (300 * np.exp(-((year / 22) ** 2))).round(3)
LINKED = (700 * np.exp(-(((year - 12) / 22) ** 2))).round(3)

# By term: how the log prices move with the two factors, their variances, and the mean forces accumulated.
term = np.arange(TERMS + 1)
RATE_LOADING = (1 - 0.95**term) / 0.05
PRICE_LOADING = (1 - 0.9**term) / 0.1
RATE_VARIANCE = np.append(0, np.cumsum((0.01 * RATE_LOADING[:-1]) ** 2))
PRICE_VARIANCE = np.append(0, np.cumsum(0.008**2 * (PRICE_LOADING[1:] ** 2 + 1)))
INTEREST = term * np.log(1.045) + RATE_VARIANCE / 2
PRICES = term * np.log(1.03) - PRICE_VARIANCE / 2


def markets(rng, paths):
    """The liability, the outgo, the hedge's growth and equities' growth over it, each by year and path."""
    liability, outgo, hedge, premium = result = np.zeros((4, YEARS + 1, paths))
    rates, inflation, index = np.zeros(paths), np.zeros(paths), np.ones(paths)
    for t in range(YEARS + 1):
        if t > 0:
            shocks = rng.standard_normal((4, paths))
            rates = 0.95 * rates + 0.01 * shocks[0]
            inflation = 0.9 * inflation + 0.008 * shocks[1]
            index *= np.exp(PRICES[t] - PRICES[t - 1] + inflation + 0.008 * shocks[2]).clip(1, 1.05)
        n = term[1 : TERMS - t, None]
        force = INTEREST[t + n] - INTEREST[t] - RATE_VARIANCE[n] / 2 + RATE_LOADING[n] * rates
        central = PRICES[t + n] - PRICES[t + n - 1] + (PRICE_VARIANCE[n] - PRICE_VARIANCE[n - 1]) / 2
        increases = np.exp(central + 0.9**n * inflation).clip(1, 1.05)
        later = FIXED[t + n] + LINKED[t + n] * index * increases.cumprod(axis=0)
        outgo[t] = FIXED[t] + LINKED[t] * index
        liability[t] = outgo[t] + (later / (np.exp(force / n) + 0.005) ** n).sum(axis=0)
        at_market = (later * np.exp(-force)).sum(axis=0)
        if t > 0:
            hedge[t] = cash + 1.1 * ((at_market + outgo[t]) / invested - cash)
            premium[t] = cash * 1.04 * np.exp(0.17 * shocks[3] - 0.17**2 / 2) - hedge[t]
        cash, invested = np.exp(force[0]), at_market
    return result


def measure(liability, outgo, hedge, premium, allocation, contribution):
    opening = 0.95 * liability[0, 0]
    fund, held = np.full(PATHS, opening), np.full(PATHS, allocation)
    for t in range(YEARS):
        level = fund / liability[t]
        held = np.minimum(held, np.where(level >= 1.12, 0.05, np.where(level >= 1.05, 0.15, 1)))
        fund = (fund + (contribution if t < 6 else 0) - outgo[t]) * (hedge[t + 1] + held * premium[t + 1])
    deficits = (liability[YEARS] - fund) / opening
    worst = PATHS // 20
    return [deficits.clip(min=0).mean(), np.partition(deficits, -worst)[-worst:].mean()]


start = time.perf_counter()
rng = np.random.default_rng(1)
columns = np.concatenate([markets(rng, AT_ONCE) for _ in range(PATHS // AT_ONCE)], axis=2)
grid = {(a, c): measure(*columns, a / 100, c) for a in range(0, 61, 5) for c in range(0, 201, 20)}
print(json.dumps({"seconds": time.perf_counter() - start, "checked": grid[25, 100]}))
