import { calendarOf, endOfMonth, toIso, type Day } from '../case/days';
import { tidy } from '../case/problem';
import type { StorageProblem } from '../engines/storage/problem/problem';
import type { TypicalFlows } from '../engines/storage/problem/typical-flows';
import { lotVolume, type Lot } from '../market/conventions/lots';
import type { Conventions } from '../market/conventions/markets';
import { clamp } from '../math/interpolation';
import type { Settlement } from './settlements';
import type { HedgeTrade } from './types';

/**
 * A month is re-hedged when its hedge is out by more than a share of what the contract can move in that month. The share is
 * `slope` times the spread over the futures' daily move, within bounds. docs/backtest.md has the simulation that chose them.
 */
const BAND = { slope: 1.6, least: 0.05, most: 0.3 };
/** The daily move is the root mean square of the nearest month's, over about this many trade dates. */
const MOVE_DATES = 20;
/** Of the contract's daily rate. Under a larger smallest trade, the hedges are not traded in lots. */
const LARGEST_STEP = 0.25;
/** Of the band's volume. A smaller trade is rounding. */
const ROUNDING = 1e-9;

export type Lots = Pick<Conventions, 'lot' | 'smallestTrade'>;

/** A delivery month, as far as it lies within the contract's open days. */
interface HedgedMonth {
  firstDate: number;
  days: number;
  /** The sum of its days' discount factors. */
  discount: number;
  /** These three are volumes for each day. */
  held: number;
  reach: number;
  lot?: number;
}

/** What one lot of a day's month delivers on each day. */
function dailyLot(lot: Lot, day: Day): number {
  const lastDay = endOfMonth(day);
  const days = calendarOf(lastDay).dayOfMonth;
  return lotVolume(lot, { firstDay: lastDay + 1 - days, lastDay }) / days;
}

/** The most that the contract can move on each day of a month, evenly. */
function dailyReach({ width, injection, withdrawal }: TypicalFlows, days: number): number {
  return Math.min(width / days, Math.max(injection, withdrawal));
}

function hedgedMonths(
  { months, monthIndex, flows, process }: StorageProblem,
  discounts: number[],
  { lot }: Lots,
): HedgedMonth[] {
  return months.map((_, month) => {
    const firstDate = monthIndex.indexOf(month);
    const days = monthIndex.lastIndexOf(month) + 1 - firstDate;
    return {
      firstDate,
      days,
      discount: discounts.slice(firstDate, firstDate + days).reduce((sum, factor) => sum + factor, 0),
      held: 0,
      reach: dailyReach(flows, days),
      lot: lot && dailyLot(lot, process.days[firstDate]),
    };
  });
}

/** Whether the exchange's smallest trade is small enough to hedge this contract with. */
export function fitsLots({ schedule, band, process }: StorageProblem, { lot, smallestTrade }: Lots): boolean {
  const fastest = Math.max(
    ...schedule.days.flatMap(({ rates, firmSale }) =>
      rates.map((row) => Math.max(row.injection, row.withdrawal) + firmSale),
    ),
  );
  return (
    lot !== undefined && smallestTrade * dailyLot(lot, process.days[0]) <= LARGEST_STEP * Math.min(fastest, band.volume)
  );
}

/** Futures by delivery month. Each delivers evenly over the contract's days in its month, and is paid for as the gas is. */
export class Hedges {
  readonly trades: HedgeTrade[] = [];
  /** Half the spread on every trade so far, discounted. */
  spreadPaid = 0;
  /** What the trades so far cost at their settlement prices, discounted. */
  private paid = 0;
  private lastPrices?: Float64Array;
  private readonly moves = { count: 0, meanSquare: 0 };
  private readonly months: HedgedMonth[];
  private readonly discounts: number[];

  constructor(
    private readonly problem: StorageProblem,
    private readonly spot: Float64Array,
    private readonly lots: Lots,
  ) {
    this.discounts = problem.schedule.days.map(({ settlementDay }) =>
      problem.process.discounting.factor(settlementDay),
    );
    this.months = hedgedMonths(problem, this.discounts, lots);
  }

  /** Takes in a trade date's prices. */
  private bandShare(prices: Float64Array, firstDate: number): number {
    const { moves, lastPrices } = this;
    this.lastPrices = prices;
    const square = (prices[firstDate] - (lastPrices?.[firstDate] ?? NaN)) ** 2;
    if (square >= 0) moves.meanSquare += (square - moves.meanSquare) / Math.min(++moves.count, MOVE_DATES);
    const share = (BAND.slope * 2 * this.problem.halfSpread) / Math.sqrt(moves.meanSquare);
    return clamp(share || 0, BAND.least, BAND.most);
  }

  /** Offsets the deltas of the months from `firstDate` on, where they are far enough out. The first hedge offsets all. */
  adjust({ day, prices }: Settlement, firstDate: number, deltas: number[]): void {
    const { process, halfSpread, band } = this.problem;
    const isFirst = !this.lastPrices;
    const share = this.bandShare(prices, firstDate);
    this.months.forEach((month, at) => {
      const gap = -deltas[at] / month.discount - month.held;
      if (month.firstDate < firstDate || (!isFirst && Math.abs(gap) <= share * month.reach)) return;
      const step = month.lot && month.lot * this.lots.smallestTrade;
      const daily = step ? step * Math.round(gap / step) : gap;
      if (Math.abs(daily) <= ROUNDING * band.volume) return;
      const price = prices[month.firstDate];
      const cost = Math.abs(daily) * month.discount * halfSpread;
      month.held += daily;
      this.paid += daily * month.discount * price;
      this.spreadPaid += cost;
      this.trades.push({
        tradeDate: toIso(day),
        firstDay: toIso(process.days[month.firstDate]),
        lastDay: toIso(process.days[month.firstDate + month.days - 1]),
        volume: tidy(daily * month.days),
        ...(month.lot && { lots: Math.round(daily / month.lot) }),
        price: tidy(price),
        cost: tidy(cost),
      });
    });
  }

  /** After the spread, with the days up to `through` delivered against the spot price, and the rest marked on the curve. */
  profit(through: number, curve: Float64Array): number {
    return this.problem.monthIndex.reduce(
      (sum, month, date) =>
        sum + this.months[month].held * this.discounts[date] * (date <= through ? this.spot : curve)[date],
      -this.paid - this.spreadPaid,
    );
  }
}
