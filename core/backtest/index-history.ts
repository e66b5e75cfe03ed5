/** A swing's indexed strike as it moved and fixed in a past year. */
import { toDay, toIso, type IsoDay } from '../case/days';
import type { Contract, Market } from '../case/schema';
import { expectedIndex, indexMonths, withFixings, type FuturesPrices } from '../contracts/swing/strike-index';
import type { DaySpan } from '../contracts/term';
import { periodPrice } from '../market/conventions/month-prices';
import { countUpTo } from '../math/interpolation';
import { mean } from '../math/statistics';
import type { IndexedHistory } from './history';
import type { Settlement } from './settlements';

/** The strikes at the end of a trade date. */
export interface StrikeState {
  /** For each open day, how far its strike has risen since the valuation date. A replay takes that off the day's price. */
  rises: Float64Array;
  /** For each month, the share of a move in its future that its strike still follows. */
  follows: number[];
}

export interface PastStrikes {
  /** With what had fixed by the valuation date. */
  contract: Contract;
  /** Only with an index: one for each settlement, and the last once all has fixed. */
  states?: StrikeState[];
  warnings: string[];
}

export function isIndexed(contract: Contract): boolean {
  return contract.type === 'swing' && contract.index !== undefined;
}

function futuresIn({ curves, tradeDays }: IndexedHistory): FuturesPrices {
  return (tradeDate, month) => {
    const curve = curves[countUpTo(tradeDays, toDay(tradeDate)) - 1];
    return curve?.tradeDate === tradeDate ? periodPrice(curve.quotes, month) : undefined;
  };
}

/** Throws if a month's index has no price at all. */
export function pastStrikes(
  contract: Contract,
  calendar: Market['calendar'],
  open: DaySpan,
  settlements: Settlement[],
  history: IndexedHistory,
): PastStrikes {
  if (contract.type !== 'swing' || !contract.index) return { contract, warnings: [] };
  const fixedBy = (date: IsoDay): typeof contract => withFixings(contract, calendar, date, futuresIn(history));
  const { index = contract.index } = fixedBy(contract.lastDay);
  const { factor = 1 } = index;
  const last = { ...settlements[settlements.length - 1], day: open.lastDay };
  const standing = [...settlements, last].map(({ day, curve }) => {
    const months = indexMonths(index, open, calendar, toIso(day));
    const strikes = new Float64Array(curve.length);
    for (const month of months) {
      const [first, end] = [Math.max(0, month.firstDay - open.firstDay), month.lastDay + 1 - open.firstDay];
      strikes.fill(factor * expectedIndex(month, () => mean(curve.subarray(first, end))), first, end);
    }
    return { months, strikes };
  });
  return {
    contract: fixedBy(toIso(settlements[0].day)),
    states: standing.map(({ months, strikes }) => ({
      rises: strikes.map((strike, date) => strike - standing[0].strikes[date]),
      follows: months.map(({ openShare }) => factor * openShare),
    })),
    warnings: standing[standing.length - 1].months.flatMap(({ warnings }) => warnings),
  };
}

/** The prices less the rise of their days' strikes, from a date on. */
export function netOfStrikes(prices: Float64Array, state: StrikeState | undefined, firstDate = 0): Float64Array {
  return state ? prices.map((price, at) => price - state.rises[firstDate + at]) : prices;
}
