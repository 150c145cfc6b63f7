/* closed.alm in C that the compiler can vectorise, on one thread. It prints one line of JSON. */
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <time.h>

enum { WIDTH = 64, BLOCKS = 157, PATHS = WIDTH * BLOCKS, YEARS = 15, TERMS = 70, STRATEGIES = 13 * 11 };
#define LANES for (int i = 0; i < WIDTH; i++)
typedef double Column[WIDTH];

static double fixed[TERMS], linked[TERMS];
/* By term: how the log prices move with the two factors, their variances, and the mean forces accumulated. */
static double rate_loading[TERMS], fading[TERMS], rate_variance[TERMS], price_variance[TERMS], interest[TERMS], prices[TERMS];
static Column liability[YEARS + 1], outgo[YEARS + 1], hedge[YEARS + 1], premium[YEARS + 1];
static double deficits[STRATEGIES][PATHS];

static void tabulate(void) {
  for (int n = 0; n < TERMS; n++) {
    fixed[n] = round(300000 * exp(-n * n / 484.0)) / 1000;
    linked[n] = round(700000 * exp(-(n - 12) * (n - 12) / 484.0)) / 1000;
    rate_loading[n] = (1 - pow(0.95, n)) / 0.05;
    fading[n] = pow(0.9, n);
    if (n == 0) continue;
    rate_variance[n] = rate_variance[n - 1] + pow(0.01 * rate_loading[n - 1], 2);
    price_variance[n] = price_variance[n - 1] + 0.008 * 0.008 * (pow((1 - fading[n]) / 0.1, 2) + 1);
    interest[n] = n * log(1.045) + rate_variance[n] / 2;
    prices[n] = n * log(1.03) - price_variance[n] / 2;
  }
}

/* Box and Muller's pairs, from the two halves of a SplitMix64 word. */
static void normals(double *restrict first, double *restrict second) {
  static uint64_t drawn;
  Column u, v;
  LANES {
    uint64_t word = (drawn + i + 1) * 0x9e3779b97f4a7c15u;
    word = (word ^ (word >> 30)) * 0xbf58476d1ce4e5b9u;
    word = (word ^ (word >> 27)) * 0x94d049bb133111ebu;
    word ^= word >> 31;
    u[i] = ((int32_t)(word >> 33) + 0.5) / 0x1p31;
    v[i] = (int32_t)(word & 0x7fffffff) * (2 * M_PI / 0x1p31);
  }
  drawn += WIDTH;
  LANES {
    double radius = sqrt(-2 * log(u[i]));
    first[i] = radius * cos(v[i]);
    second[i] = radius * cos(v[i] + M_PI / 2);
  }
}

static inline double increase(double force) { return fmin(1.05, fmax(1, exp(force))); }

static void markets(void) {
  Column rates = {0}, inflation = {0}, index, shocks[4], cash, invested;
  LANES index[i] = 1;
  for (int t = 0; t <= YEARS; t++) {
    Column expected, at_market = {0}, one_year;
    if (t > 0) {
      normals(shocks[0], shocks[1]);
      normals(shocks[2], shocks[3]);
      LANES {
        rates[i] = 0.95 * rates[i] + 0.01 * shocks[0][i];
        inflation[i] = 0.9 * inflation[i] + 0.008 * shocks[1][i];
        index[i] *= increase(prices[t] - prices[t - 1] + inflation[i] + 0.008 * shocks[2][i]);
      }
    }
    LANES liability[t][i] = outgo[t][i] = fixed[t] + linked[t] * (expected[i] = index[i]);
    for (int n = 1; t + n < TERMS; n++) {
      double force = interest[t + n] - interest[t] - rate_variance[n] / 2;
      double central = prices[t + n] - prices[t + n - 1] + (price_variance[n] - price_variance[n - 1]) / 2;
      Column market, funding, market_power, funding_power;
      LANES {
        expected[i] *= increase(central + fading[n] * inflation[i]);
        market[i] = exp((force + rate_loading[n] * rates[i]) / n);
        funding[i] = market[i] + 0.005;
        market_power[i] = funding_power[i] = 1;
      }
      if (n == 1) LANES one_year[i] = market[i];
      for (int left = n; left > 0; left /= 2) {
        if (left % 2) LANES market_power[i] *= market[i], funding_power[i] *= funding[i];
        if (left > 1) LANES market[i] *= market[i], funding[i] *= funding[i];
      }
      LANES {
        double due = fixed[t + n] + linked[t + n] * expected[i];
        liability[t][i] += due / funding_power[i];
        at_market[i] += due / market_power[i];
      }
    }
    if (t > 0) LANES {
      hedge[t][i] = cash[i] + 1.1 * ((at_market[i] + outgo[t][i]) / invested[i] - cash[i]);
      premium[t][i] = cash[i] * 1.04 * exp(0.17 * shocks[3][i] - 0.17 * 0.17 / 2) - hedge[t][i];
    }
    LANES cash[i] = one_year[i], invested[i] = at_market[i];
  }
}

static void project(double allocation, double contribution, double *restrict out) {
  double opening = 0.95 * liability[0][0];
  Column fund, held;
  LANES fund[i] = opening, held[i] = allocation;
  for (int t = 0; t < YEARS; t++) {
    double paid = t < 6 ? contribution : 0;
    LANES {
      held[i] = fmin(held[i], fund[i] >= 1.05 * liability[t][i] ? 0.15 : 1);
      held[i] = fmin(held[i], fund[i] >= 1.12 * liability[t][i] ? 0.05 : 1);
      fund[i] = (fund[i] + paid - outgo[t][i]) * (hedge[t + 1][i] + held[i] * premium[t + 1][i]);
    }
  }
  LANES out[i] = (liability[YEARS][i] - fund[i]) / opening;
}

/* Hoare's selection leaves the largest twentieth first. */
static double tail_expectation(double *values) {
  const int worst = PATHS / 20;
  for (int from = 0, to = PATHS - 1; from < to;) {
    int left = from, right = to;
    for (double pivot = values[worst]; left <= right; left++, right--) {
      while (values[left] > pivot) left++;
      while (values[right] < pivot) right--;
      if (left > right) break;
      double held = values[left];
      values[left] = values[right];
      values[right] = held;
    }
    if (right < worst) from = left;
    if (worst < left) to = right;
  }
  double total = 0;
  for (int path = 0; path < worst; path++) total += values[path];
  return total / worst;
}

int main(void) {
  struct timespec start, end;
  double shortfalls[STRATEGIES] = {0}, tails[STRATEGIES], all = 0;
  clock_gettime(CLOCK_MONOTONIC, &start);
  tabulate();
  for (int block = 0; block < BLOCKS; block++) {
    markets();
    for (int s = 0; s < STRATEGIES; s++) project(0.05 * (s / 11), 20 * (s % 11), deficits[s] + block * WIDTH);
  }
  for (int s = 0; s < STRATEGIES; s++) {
    for (int path = 0; path < PATHS; path++) shortfalls[s] += fmax(deficits[s][path], 0) / PATHS;
    all += shortfalls[s] + (tails[s] = tail_expectation(deficits[s]));
  }
  clock_gettime(CLOCK_MONOTONIC, &end);
  /* The total is printed so that no strategy is optimised away. */
  printf("{\"seconds\": %g, \"checked\": [%g, %g], \"total\": %g}\n",
         end.tv_sec - start.tv_sec + (end.tv_nsec - start.tv_nsec) / 1e9, shortfalls[60], tails[60], all);
}
