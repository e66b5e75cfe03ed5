/** The one answer to: what was the price of this gas day, as known on that trade date? */
import { toDay, toIso, type Day, type IsoDay } from '../../case/days';
import { countUpTo } from '../../math/interpolation';
import type { Period } from '../periods';
import type { SpotDating, SpotPrice } from '../prices';
import type { Calendar } from './calendar';
import { businessDaysOf, type Conventions } from './markets';
import { packageOf, tradeDayOf } from './packages';

/** A price without a kind is for its own date, and stands for this many days more: a weekend and two holidays. */
export const UNDATED_STANDS_DAYS = 4;

/** A spot price with both of its dates. */
export interface DatedSpot extends SpotPrice, Period {
  tradeDay: Day;
}

export interface GasDayPrice {
  price: number;
  tradeDay: Day;
  /** Absent if the price is the day's own. `day-ahead` stands in for Weekend; `earlier` for a price that is missing. */
  standIn?: 'day-ahead' | 'earlier';
}

/** Gives the prices that have no kind the one that the dating says. A price that has its kind already wins. */
export function withDating(spot: SpotPrice[], dating: SpotDating | undefined): SpotPrice[] {
  if (!dating) return spot;
  const kind = dating === 'trade' ? 'day-ahead' : 'gas-day';
  const taken = new Set(spot.flatMap((price) => (price.kind === kind ? [price.date] : [])));
  return spot.flatMap((price) => (price.kind ? [price] : taken.has(price.date) ? [] : [{ ...price, kind }]));
}

/** The market's calendar, and the days on which the prices show that it traded all the same. */
export function tradingDaysOf(spot: SpotPrice[], conventions: Conventions): Calendar {
  const usual = businessDaysOf(conventions);
  const traded = new Set(spot.flatMap(({ date, kind }) => (kind === 'day-ahead' ? [toDay(date)] : [])));
  return (day) => traded.has(day) || usual(day);
}

export function datesOf(price: SpotPrice, conventions: Conventions, trades = businessDaysOf(conventions)): DatedSpot {
  const day = toDay(price.date);
  const ownDay = { firstDay: day, lastDay: day };
  if (price.kind === 'gas-day') return { ...price, ...ownDay, tradeDay: tradeDayOf(day, conventions, trades) };
  if (price.kind === 'day-ahead') return { ...price, ...packageOf(day, conventions, trades).dayAhead, tradeDay: day };
  if (price.kind !== 'weekend') return { ...price, ...ownDay, tradeDay: day };
  // Weekend is quoted all through the week, for the break to come.
  let eve = day;
  while (trades(eve + 1)) eve++;
  const none = { firstDay: eve + 1, lastDay: eve };
  return { ...price, ...(packageOf(eve, conventions, trades).weekend ?? none), tradeDay: day };
}

/** Where several prices are for one gas day, a higher rank wins, and then the later trade date. */
const RANKS = { undated: 0, 'within-day': 1, standIn: 2, 'day-ahead': 3, weekend: 4, 'gas-day': 5 };

export class GasDayPrices {
  readonly trades: Calendar;
  private readonly byDay = new Map<Day, GasDayPrice & { rank: number }>();
  private readonly days: Day[];

  /** With `knownOn`, later trade dates' prices are not seen. `trades` replaces the market's calendar. */
  constructor(
    spot: SpotPrice[],
    private readonly conventions: Conventions,
    { knownOn, trades }: { knownOn?: IsoDay; trades?: Calendar } = {},
  ) {
    const known = knownOn ? spot.filter(({ date, kind }) => kind === 'gas-day' || date <= knownOn) : spot;
    const lastTradeDay = knownOn ? toDay(knownOn) : Infinity;
    this.trades = trades ?? tradingDaysOf(known, conventions);
    for (const each of known) {
      const { kind = 'undated', price, tradeDay, ...days } = datesOf(each, conventions, this.trades);
      if (tradeDay > lastTradeDay) continue;
      // An earlier quote for the weekend is a forward price: the last business day's is the spot price.
      if (kind === 'weekend' && tradeDay < tradeDayOf(days.firstDay, conventions, this.trades)) continue;
      this.offer(days, { price, tradeDay }, RANKS[kind]);
      const weekend = kind === 'day-ahead' && packageOf(tradeDay, conventions, this.trades).weekend;
      if (weekend) this.offer(weekend, { price, tradeDay, standIn: 'day-ahead' }, RANKS.standIn);
    }
    this.days = [...this.byDay.keys()].sort((a, b) => a - b);
  }

  /** The last gas day that has a price. */
  get lastDay(): Day | undefined {
    return this.days.at(-1);
  }

  /** Undefined only before the first price. */
  on(gasDay: Day): GasDayPrice | undefined {
    const day = this.days[countUpTo(this.days, gasDay) - 1];
    const found = this.byDay.get(day);
    if (!found) return undefined;
    const { rank, ...price } = found;
    const stands = day === gasDay || (rank === RANKS.undated && gasDay - day <= UNDATED_STANDS_DAYS);
    return stands ? price : { ...price, standIn: 'earlier' };
  }

  /** Each day of a period that has a price of its own, or day-ahead for its weekend. */
  within({ firstDay, lastDay }: Period): SpotPrice[] {
    const prices: SpotPrice[] = [];
    for (let day = firstDay; day <= lastDay; day++) {
      const found = this.on(day);
      if (found && found.standIn !== 'earlier') prices.push({ date: toIso(day), price: found.price });
    }
    return prices;
  }

  packageOf(tradeDay: Day): ReturnType<typeof packageOf> {
    return packageOf(tradeDay, this.conventions, this.trades);
  }

  private offer({ firstDay, lastDay }: Period, price: GasDayPrice, rank: number): void {
    for (let day = firstDay; day <= lastDay; day++) {
      const held = this.byDay.get(day);
      const wins = !held || rank > held.rank || (rank === held.rank && price.tradeDay >= held.tradeDay);
      if (wins) this.byDay.set(day, { ...price, rank });
    }
  }
}
