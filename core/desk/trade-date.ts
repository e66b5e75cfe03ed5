/** A hub's market at the end of a trade date, in gas days. */
import { toDay, toIso, type Day, type IsoDay } from '../case/days';
import type { Market } from '../case/schema';
import { estimateMonths, fadeFromLatestSpot, type Estimate } from '../market/conventions/estimates';
import { GasDayPrices } from '../market/conventions/gas-days';
import type { Conventions } from '../market/conventions/markets';
import type { Package } from '../market/conventions/packages';
import { shapeQuotes } from '../market/curve';
import type { DatedCurve, PeriodPrice } from '../market/prices';
import { conventionsOf, type Hub } from './hub';
import { marketByDate, toPeriodPrice, type PricesOnDay } from './hub-prices';

/** A smooth curve passes about half of a month's weight on to the next, so older months no longer shape it. */
export const SMOOTH_MONTHS_BACK = 7;
/** A quote this short is a day's or a weekend's own price. */
const LONGEST_PROMPT_DAYS = 5;

export interface TradeDate {
  day: Day;
  conventions: Conventions;
  package: Package;
  /** As known on the trade date. */
  spot: GasDayPrices;
  /** The near months of each trade date up to this one. */
  curves: DatedCurve[];
  estimates: Estimate[];
  /** The package's gas days that have neither a spot price nor a quote of their own. */
  unpriced: Day[];
  market: Market;
}

/** Until the user says what the dates of its spot prices mean, a hub knows no gas days: each price is its own date's. */
export function knowsGasDays(hub: Hub, { spot }: PricesOnDay): boolean {
  return hub.spotDated !== undefined || spot.some(({ kind }) => kind !== undefined);
}

function curvePrices(quotes: PeriodPrice[], estimates: Estimate[], hub: Hub): (day: Day) => number {
  if (hub.market.curve.shape !== 'smooth') {
    return (day) => estimates.find(({ firstDay, lastDay }) => firstDay <= day && day <= lastDay)?.price ?? NaN;
  }
  const own = quotes.map(([firstDay, lastDay, price]) => ({ firstDay, lastDay, price }));
  const { firstDay, prices } = shapeQuotes([...estimates, ...own], 'smooth');
  return (day) => prices[day - firstDay];
}

function resolve(hub: Hub, prices: PricesOnDay, date: IsoDay): TradeDate {
  const [day, conventions] = [toDay(date), conventionsOf(hub)];
  const spot = new GasDayPrices(prices.spot, conventions, { knownOn: date });
  const traded = spot.packageOf(day);
  const { quotes: given = [], tradeDate } = prices.curve ?? {};
  const quotes = given.map(toPeriodPrice).filter((quote) => quote !== undefined);
  const curves = prices.earlier ?? [];
  const estimates = estimateMonths(quotes, curves, day, hub.market.curve.shape === 'smooth' ? SMOOTH_MONTHS_BACK : 0);

  const latestDay = Math.min(spot.lastDay ?? -Infinity, traded.lastDay);
  const latest = estimates.length > 0 ? spot.on(latestDay) : undefined;
  const faded =
    latest &&
    fadeFromLatestSpot(estimates, { day: latestDay, price: latest.price }, curvePrices(quotes, estimates, hub));
  const days: NonNullable<Market['days']> = spot.within({ firstDay: day, lastDay: traded.lastDay });
  for (const [gasDay, price] of faded ?? []) {
    if (gasDay >= day && !days.some((known) => known.date === toIso(gasDay)))
      days.push({ date: toIso(gasDay), price, estimated: true });
  }

  const unpriced: Day[] = [];
  for (let gasDay = traded.firstDay; gasDay <= traded.lastDay; gasDay++) {
    const quoted = quotes.some(
      ([first, last]) => first <= gasDay && gasDay <= last && last - first < LONGEST_PROMPT_DAYS,
    );
    if (!quoted && !days.some((known) => known.date === toIso(gasDay) && !known.estimated)) unpriced.push(gasDay);
  }
  const estimated = estimates.map(({ firstDay, lastDay, price }) => ({
    firstDay: toIso(firstDay),
    lastDay: toIso(lastDay),
    price,
    estimated: true,
  }));
  const market: Market = {
    ...hub.market,
    // After the hub's own, so that a message about a quote names its row.
    curve: { ...hub.market.curve, quotes: [...given, ...estimated] },
    ...(conventions.roll !== 'month-end' && { calendar: conventions.roll }),
    ...{ tradeDate, openFrom: toIso(traded.firstDay), knownThrough: toIso(traded.lastDay), days },
  };
  return { day, conventions, package: traded, spot, curves, estimates, unpriced, market };
}

/** A hub's contracts all ask for the same day. */
const resolved = new WeakMap<PricesOnDay, { key: string; found: TradeDate }>();

export function tradeDateOf(hub: Hub, prices: PricesOnDay, date: IsoDay): TradeDate {
  const key = JSON.stringify([date, hub.market, conventionsOf(hub)]);
  const last = resolved.get(prices);
  const found = last?.key === key ? last.found : resolve(hub, prices, date);
  resolved.set(prices, { key, found });
  return found;
}

/** The market of a case on this hub and date. */
export function marketOn(hub: Hub, prices: PricesOnDay, date: IsoDay): Market {
  return knowsGasDays(hub, prices) ? tradeDateOf(hub, prices, date).market : marketByDate(hub, prices, date);
}
