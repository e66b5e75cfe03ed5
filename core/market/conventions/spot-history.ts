/**
 * A history's spot prices as a fit and a back-test read them. They go by the price of each gas day alone, and find the
 * trade dates from that, so that a history gives the same result whether it is dated by trade or by delivery.
 */
import { toDay, toIso, type Day } from '../../case/days';
import type { DatedCurve, MarketHistory, RollRule, SpotPrice } from '../prices';
import { calendarOfDates, CALENDARS, isWeekday, type Calendar } from './calendar';
import { frontMonth, mayBeExpiry } from './expiries';
import { GasDayPrices, type GasDayPrice } from './gas-days';
import { EXCHANGE_LOTS } from './lots';
import { businessDaysOf, conventionsByRoll, MARKETS, type Conventions } from './markets';
import { packageOf, tradeDayOf } from './packages';

/**
 * A history by gas day repeats a price over a publisher's own holidays, so a history by trade date does the same. But one
 * that lacks more than this share of its trade dates is thin, and a fit must not take its gaps for days without a move.
 */
const MOST_REPEATED = 0.01;

type Prices = Pick<MarketHistory, 'spot'> & Partial<MarketHistory>;

/** A gas day's price, and the trade date on which it was set. */
export interface PastPrice extends GasDayPrice {
  /** The history has no price on that trade date, so the one before it stands. */
  repeated?: boolean;
}

export interface SpotHistory {
  /** Undefined only before the first price. */
  on(gasDay: Day): PastPrice | undefined;
  lastDay: Day;
  /** Each trade date's day-ahead price, without a kind. */
  byTradeDate(): SpotPrice[];
}

/** The rule that explains on most days which month is the first to be quoted. */
function rollOf(curves: DatedCurve[]): RollRule | undefined {
  const late = curves.flatMap(({ tradeDate, quotes }) => {
    const day = toDay(tradeDate);
    const first = quotes.find(([from, to]) => from > day && to - from >= 27);
    return first && mayBeExpiry(day) ? [{ day, front: first[0] }] : [];
  });
  const [nymex, ice, monthEnd] = (['nymex', 'ice', 'month-end'] as const).map(
    (rule) => late.filter(({ day, front }) => frontMonth(day, rule) === front).length,
  );
  return nymex > Math.max(ice, monthEnd) ? 'nymex' : ice > Math.max(nymex, monthEnd) ? 'ice' : undefined;
}

/** What to assume of prices that belong to no hub. Without a sign in the futures, the unit tells the market. */
export function conventionsOfHistory(
  { curves = [] }: Prices,
  told: { roll?: RollRule; currency?: string; unit?: string } = {},
): Conventions {
  const markets = Object.values(MARKETS).filter(({ unit }) => unit === told.unit);
  const roll = told.roll ?? rollOf(curves) ?? markets[0]?.conventions.roll;
  const quotedElsewhere = told.unit !== EXCHANGE_LOTS.NYMEX.unit && roll !== 'nymex';
  const market = markets.find(({ conventions }) => conventions.roll === roll || quotedElsewhere);
  return market ? { ...market.conventions, roll: roll ?? market.conventions.roll } : conventionsByRoll(roll);
}

/** A history by gas day may give one day of each package, such as Monday for the weekend too. */
function withPackages(spot: SpotPrice[], conventions: Conventions, trades: Calendar): SpotPrice[] {
  const traded = spot.flatMap(({ date, price, kind }) =>
    kind === 'gas-day'
      ? { date: toIso(tradeDayOf(toDay(date), conventions, trades)), price, kind: 'day-ahead' as const }
      : [],
  );
  return [...traded, ...spot];
}

/** In a history, a weekday or two without prices is a holiday of the publisher's. */
function byGasDay(spot: SpotPrice[], conventions: Conventions): GasDayPrices {
  const tradeDays = spot.flatMap(({ date, kind }) => (kind === 'day-ahead' ? [toDay(date)] : []));
  const trades = calendarOfDates(tradeDays, businessDaysOf(conventions));
  return new GasDayPrices(withPackages(spot, conventions, trades), conventions, { trades });
}

/** The market's business days, and those of its holidays on which a new price must have been set. */
function tradeDaysOf(prices: GasDayPrices, conventions: Conventions, curves: DatedCurve[]): Calendar {
  const usual = businessDaysOf(conventions);
  const settled = new Set(curves.map(({ tradeDate }) => toDay(tradeDate)));
  const inOnePackage = (day: Day): boolean =>
    tradeDayOf(day, conventions, usual) === tradeDayOf(day + 1, conventions, usual);
  // Where Weekend has its own price, the first business day after a break differs from it without any new trade.
  const hasOnePrice = (day: Day): boolean => conventions.packages === 'single' || !usual(day + 1) || settled.has(day);
  const changes = (day: Day): boolean => prices.on(day + 1)?.price !== prices.on(day)?.price;
  // Where the market is not known, either exchange's holiday is one unless the price changed or the history ends on it.
  if (conventions.calendar === 'weekdays')
    return (day) =>
      usual(day) && ((CALENDARS.nymex(day) && CALENDARS.ice(day)) || changes(day) || day === prices.lastDay);
  return (day) =>
    usual(day) ||
    (isWeekday(day) && prices.on(day) !== undefined && changes(day) && inOnePackage(day) && hasOnePrice(day));
}

/** A price without a kind is for its own date, and known on that date. */
export function readSpotHistory({ spot, curves = [] }: Prices, conventions: Conventions): SpotHistory {
  const prices = byGasDay(spot, conventions);
  const lastDay = prices.lastDay ?? -Infinity;
  if (spot.every(({ kind }) => !kind)) return { on: (day) => prices.on(day), lastDay, byTradeDate: () => spot };

  const trades = tradeDaysOf(prices, conventions, curves);
  const on = (gasDay: Day): PastPrice | undefined => {
    const found = prices.on(gasDay);
    if (!found || found.standIn === 'earlier') return found;
    const tradeDay = tradeDayOf(gasDay, conventions, trades);
    return { ...found, tradeDay, repeated: !prices.trades(tradeDay) && tradeDay > found.tradeDay };
  };
  const byTradeDate = (): SpotPrice[] => {
    const series: (SpotPrice & { repeated: boolean })[] = [];
    for (let day = toDay(spot[0].date) - 7; day < lastDay; day++) {
      const found = trades(day) ? prices.on(packageOf(day, conventions, trades).dayAhead.firstDay) : undefined;
      if (found && found.standIn !== 'earlier')
        series.push({
          date: toIso(day),
          price: found.price,
          repeated: !prices.trades(day) && found.price === series.at(-1)?.price,
        });
    }
    const thin = series.filter(({ repeated }) => repeated).length > MOST_REPEATED * series.length;
    return series.flatMap(({ date, price, repeated }) => (thin && repeated ? [] : { date, price }));
  };
  return { on, lastDay, byTradeDate };
}

/** Each trade date's day-ahead price. Prices without a kind are passed on as they are. */
export function spotByTradeDate(history: Prices, conventions: Conventions): SpotPrice[] {
  return readSpotHistory(history, conventions).byTradeDate();
}
