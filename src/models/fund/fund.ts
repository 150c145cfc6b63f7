import type { Block, Column } from '../../numerics/kernels/block';
import {
  greatest,
  isAtMost,
  least,
  minus,
  over,
  type PathValue,
  plus,
  times,
} from '../../numerics/kernels/path-values';
import type { Program } from '../../numerics/kernels/program';
import type { SchemeColumns, Valuation } from '../scheme/scheme';

/** A difference smaller than this share of the liability is rounding, not a deficit. */
export const ROUNDING = 1e-10;

export interface Endgame {
  kind: 'buy_out' | 'run_on';
  basis: string;
  /** The funding level on that basis at which the scheme buys out, or above which it pays out surplus. */
  level: number;
  membersShare: number;
  /** On the sponsor's share. */
  tax: number;
}

export interface BuyIn {
  year: number;
  share: number;
  basis: string;
}

/** What can happen to a fund beside contributions, outgo and returns. */
export interface FundEvents {
  endgame?: Endgame;
  buyIn?: BuyIn;
  /** Whether a fund that runs out stays at 0, rather than borrowing. */
  stopsAtZero: boolean;
}

export const hasEvents = ({ endgame, buyIn, stopsAtZero }: FundEvents): boolean =>
  Boolean(endgame ?? buyIn ?? stopsAtZero);

export interface FundContext {
  block: Block;
  program: Program;
  scheme: SchemeColumns;
  firstBasis: string;
  /** The last year with any liability. */
  lastYear: number;
}

/** A column where the study can change it, and otherwise its constant value. */
type Account = Column | number;

/**
 * The fund's accounts on a block of paths. Each year calls `testBuyOut`, `transfer`, `pay` and `grow`, in that order.
 * A basis is given by its name, or left out for the first.
 */
export class Fund {
  /** The invested assets, before the year's contribution and outgo. */
  readonly balance: Column;
  /** The same after them. */
  readonly invested: Column;
  /** 1 until the scheme is bought out: after this year's test, and before it. */
  readonly running: Account;
  readonly wasRunning: Account;
  /** The share of the benefits that a buy-in pays. */
  readonly insured: Account;
  /** What the sponsor pays this year to complete a buy-out. */
  readonly topUp: Account;
  /** What is paid to an insurer this year. */
  readonly premium: Account;
  /** Surplus paid out this year: by the endgame, and by `funding.release_above`. */
  readonly surplus: Account;
  readonly refund: Account;
  /** This year's contribution over payroll, with any top-up. */
  readonly rate: Column;
  /** What is due this year and not paid, and all such amounts of earlier years with interest. */
  readonly unpaid: Account;
  readonly arrears: Account;

  constructor(
    private readonly context: FundContext,
    private readonly events: FundEvents,
    refunds: boolean,
  ) {
    const { block } = context;
    const { endgame, buyIn, stopsAtZero } = events;
    const buysOut = endgame?.kind === 'buy_out';
    const entry = (changes: unknown, constant = 0): Account => (changes ? block.column() : constant);
    [this.balance, this.invested, this.rate] = block.columns(3);
    this.running = entry(buysOut, 1);
    this.wasRunning = entry(buysOut, 1);
    this.insured = entry(buyIn);
    this.topUp = entry(buysOut && endgame.level < 1);
    this.premium = entry(buysOut || buyIn);
    this.surplus = entry(endgame);
    this.refund = entry(refunds);
    this.unpaid = entry(stopsAtZero);
    this.arrears = entry(stopsAtZero);
  }

  start(opening: number): void {
    this.set(this.balance, opening);
    this.set(this.running, 1);
    for (const entry of [this.insured, this.arrears]) this.set(entry, 0);
  }

  liability(year: number, basis?: string): Column {
    return this.valuation(basis).liability[year];
  }

  /** The fund and any buy-in policy, which is worth what the benefits that it pays are. */
  assets(year: number, basis?: string): PathValue {
    return plus(this.balance, times(this.insured, this.benefits(year, basis)));
  }

  /** The part of the liability that no policy covers. */
  uninsured(year: number, basis?: string): PathValue {
    return minus(this.liability(year, basis), times(this.insured, this.benefits(year, basis)));
  }

  /** Benefits left unpaid count as deficit, or running out early would look like a way of avoiding one. */
  deficit(year: number, basis?: string, running: PathValue = this.running): PathValue {
    return plus(times(running, minus(this.uninsured(year, basis), this.balance)), this.arrears);
  }

  /** The benefits and expenses that fall to the fund. */
  due(year: number): PathValue {
    const { outgo, expenses } = this.context.scheme;
    return times(this.running, minus(outgo[year], times(this.insured, minus(outgo[year], expenses?.[year] ?? 0))));
  }

  /** Ends the paths that can buy out. No money moves until `transfer`. */
  testBuyOut(year: number): void {
    const { endgame } = this.events;
    if (endgame?.kind !== 'buy_out') return;
    const { basis, level } = endgame;
    this.set(this.wasRunning, this.running);
    if (year <= this.context.lastYear) {
      const affords = isAtMost(times(level - ROUNDING, this.liability(year, basis)), this.assets(year, basis));
      this.set(this.running, greatest(0, minus(this.running, affords)));
    }
    this.set(this.topUp, times(this.ending, greatest(0, minus(this.uninsured(year, basis), this.balance))));
  }

  /** Pays insurers, then surplus. `refundAbove` is the level above which the sponsor is refunded this year, if any. */
  transfer(year: number, refundAbove?: Column): void {
    const { balance, premium, surplus, refund } = this;
    const { endgame, buyIn } = this.events;
    if (endgame?.kind === 'buy_out') {
      this.set(premium, times(this.ending, this.uninsured(year, endgame.basis)));
      this.set(surplus, times(this.ending, greatest(0, minus(balance, premium))));
      this.set(balance, times(this.running, balance));
    } else this.set(premium, 0);
    if (buyIn?.year === year) {
      const price = this.benefits(year, buyIn.basis);
      this.set(this.insured, least(buyIn.share, over(greatest(0, balance), price)));
      this.set(premium, plus(premium, times(this.insured, price)));
      this.set(balance, minus(balance, least(greatest(0, balance), times(this.insured, price))));
    }
    if (endgame?.kind === 'run_on') this.release(surplus, year, endgame.level, endgame.basis);
    if (refundAbove) this.release(refund, year, refundAbove);
    else this.set(refund, 0);
  }

  /** Takes the contribution, at this share of payroll, and pays the outgo. */
  pay(year: number, rate: PathValue): void {
    const { balance, invested } = this;
    const payroll = this.context.scheme.payroll[year];
    const { stopsAtZero } = this.events;
    // A negative contribution cannot take more than the fund holds.
    const paid = stopsAtZero ? greatest(over(minus(0, balance), payroll), rate) : rate;
    this.set(this.rate, times(this.running, paid));
    this.set(invested, plus(balance, minus(times(this.rate, payroll), this.due(year))));
    this.set(this.rate, plus(this.rate, over(this.topUp, payroll)));
    if (!stopsAtZero) return;
    this.set(this.unpaid, greatest(0, minus(0, invested)));
    this.set(invested, greatest(0, invested));
  }

  /** What a pound in the fund grows to, given its portfolio's growth. A geared portfolio can lose more than it holds. */
  growthOf(portfolio: PathValue): PathValue {
    return this.events.stopsAtZero ? greatest(0, portfolio) : portfolio;
  }

  /** `interest` is what a pound of arrears grows to. */
  grow(portfolio: PathValue, interest: PathValue): void {
    this.set(this.balance, times(this.invested, this.growthOf(portfolio)));
    this.set(this.arrears, times(plus(this.arrears, this.unpaid), interest));
  }

  private get ending(): PathValue {
    return minus(this.wasRunning, this.running);
  }

  private release(amount: Account, year: number, level: PathValue, basis?: string): void {
    const excess = minus(this.assets(year, basis), times(level, this.liability(year, basis)));
    // A policy counts towards the surplus, but cannot be paid out.
    this.set(amount, this.events.buyIn ? least(greatest(0, this.balance), greatest(0, excess)) : greatest(0, excess));
    this.set(this.balance, minus(this.balance, amount));
  }

  /** The liability without any reserve for expenses. */
  private benefits(year: number, basis?: string): PathValue {
    const { liability, reserve } = this.valuation(basis);
    return minus(liability[year], reserve?.[year] ?? 0);
  }

  private valuation(basis?: string): Pick<Valuation, 'liability' | 'reserve'> {
    const { scheme, firstBasis } = this.context;
    return (basis ?? firstBasis) === firstBasis ? scheme : scheme.valuations.find((each) => each.basis.name === basis)!;
  }

  private set(entry: Account, value: PathValue): void {
    if (typeof entry !== 'number') this.context.program.assign(entry, value);
  }
}
