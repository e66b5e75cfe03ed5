/** What adding prices would do to those that a hub has. */
import { figure } from '../case/problem';
import { shapeQuotes } from '../market/curve';
import { losingQuotes, periodNames } from '../market/curve-remarks';
import { overlap, periodLabel, type Period } from '../market/periods';
import type { DatedCurve, MarketHistory, PeriodPrice } from '../market/prices';
import type { ResolvedQuote } from '../market/quotes';
import { moneyPer, unitsPer, type Denomination } from '../market/units';
import type { HubUnits } from './hub';

/** Prices that differ by this factor from a hub's of about the same day are more likely another market's. */
const SUSPECT_FACTOR = 1.5;
const COMPARED_DAYS = 31;

/** What turns a price in `given` into one in the hub's units; nothing if that takes an exchange rate or a calorific value. */
export function priceFactor(given: Denomination, hub: HubUnits): number | undefined {
  const money = moneyPer(given.currency ?? hub.currency, hub.currency);
  const volume = unitsPer(hub.unit, given.unit ?? hub.unit);
  return money === undefined || volume === undefined ? undefined : money * volume;
}

export function scaled(history: MarketHistory, factor: number): MarketHistory {
  if (factor === 1) return history;
  const times = (price: number): number => Number((price * factor).toPrecision(10));
  return {
    spot: history.spot.map(({ date, price }) => ({ date, price: times(price) })),
    curves: history.curves.map(({ tradeDate, quotes }) => ({
      tradeDate,
      quotes: quotes.map(([firstDay, lastDay, price]) => [firstDay, lastDay, times(price)]),
    })),
  };
}

export function resolved([firstDay, lastDay, price]: PeriodPrice): ResolvedQuote {
  return { firstDay, lastDay, price };
}

const lengthOf = ({ firstDay, lastDay }: Period): number => lastDay - firstDay;
const keyOf = ([firstDay, lastDay]: PeriodPrice): string => `${firstDay} ${lastDay}`;

export interface Contest {
  /** The new quotes that would be left out of the curve. */
  losers: ResolvedQuote[];
  /** The old quotes that beat them. */
  finer: ResolvedQuote[];
}

/** A new quote that loses to other new ones is the file's own affair, and no contest. */
export function contestBetween(old: ResolvedQuote[], added: ResolvedQuote[]): Contest | undefined {
  if (old.length === 0 || added.length === 0) return undefined;
  const losing = (quotes: ResolvedQuote[]): Set<ResolvedQuote> => new Set(losingQuotes(shapeQuotes(quotes).covered));
  const [together, alone] = [losing([...old, ...added]), losing(added)];
  const losers = added.filter((quote) => together.has(quote) && !alone.has(quote));
  const finer = old.filter((quote) =>
    losers.some((loser) => overlap(quote, loser) && lengthOf(quote) <= lengthOf(loser)),
  );
  return losers.length > 0 && finer.length > 0 ? { losers, finer } : undefined;
}

export interface Effect {
  /** How many of the hub's prices would change. */
  replaced: number;
  /** By trade date, each with the curve that it has if the new quotes are to win. */
  contests: (Contest & { won: DatedCurve })[];
}

export function effectOf(held: MarketHistory, added: MarketHistory): Effect {
  const spot = new Map(held.spot.map(({ date, price }) => [date, price]));
  const curves = new Map(held.curves.map(({ tradeDate, quotes }) => [tradeDate, quotes]));
  let replaced = added.spot.filter(({ date, price }) => (spot.get(date) ?? price) !== price).length;
  const contests = added.curves.flatMap(({ tradeDate, quotes }) => {
    const before = curves.get(tradeDate);
    if (!before) return [];
    const prices = new Map(quotes.map((quote) => [keyOf(quote), quote[2]]));
    replaced += before.filter((quote) => (prices.get(keyOf(quote)) ?? quote[2]) !== quote[2]).length;
    const kept = before.filter((quote) => !prices.has(keyOf(quote)));
    const old = kept.map(resolved);
    const contest = contestBetween(old, quotes.map(resolved));
    if (!contest) return [];
    const left = kept.filter((_, at) => !contest.finer.includes(old[at]));
    return [
      { ...contest, won: { tradeDate, quotes: [...left, ...quotes].sort((a, b) => a[0] - b[0] || a[1] - b[1]) } },
    ];
  });
  return { replaced, contests };
}

function median(values: number[]): number {
  return [...values].sort((a, b) => a - b)[values.length >> 1];
}

/** The last day of some prices, and a typical price of that day. */
function levelOf({ spot, curves }: MarketHistory): { date: string; price: number } | undefined {
  const curve = curves.at(-1);
  return curve ? { date: curve.tradeDate, price: median(curve.quotes.map(([, , price]) => price)) } : spot.at(-1);
}

/** Signs that the prices belong elsewhere. `held` ends with the hub's prices of about the same day. */
export function additionWarnings(held: MarketHistory, added: MarketHistory): string[] {
  const warnings: string[] = [];
  const [before, after] = [levelOf(held), levelOf(added)];
  if (before && after && Math.abs(Date.parse(after.date) - Date.parse(before.date)) <= COMPARED_DAYS * 86_400_000) {
    const ratio = after.price / before.price;
    if (ratio > SUSPECT_FACTOR || ratio < 1 / SUSPECT_FACTOR) {
      const [theirs, ours] = [after, before].map(({ price }) => figure(Number(price.toPrecision(3))));
      warnings.push(
        `These prices are near ${theirs}, but the hub’s of ${before.date} are near ${ours}. Check the hub and the unit.`,
      );
    }
  }
  const [old, fresh] = [held.curves.at(-1), added.curves.at(-1)];
  const free = fresh?.quotes.filter(([, , price]) => price === 0).map(resolved) ?? [];
  if (free.length > 0) warnings.push(`The price of ${periodNames(free)} is 0, which may stand for no price.`);
  const periods = fresh?.quotes.map(keyOf) ?? [];
  const twice = fresh?.quotes.filter((_, at) => periods[at] === periods[at - 1]).map(resolved) ?? [];
  if (twice.length > 0) warnings.push(`The file has more than one price for ${periodNames(twice)}. The first wins.`);
  if (old && fresh && old.tradeDate < fresh.tradeDate) {
    const [furthest, reach] = [old, fresh].map(({ quotes }) => quotes.reduce((a, b) => (b[1] > a[1] ? b : a)));
    if (reach[1] < furthest[1]) {
      warnings.push(
        `The new curve ends with ${periodLabel(resolved(reach))}, where that of ${old.tradeDate} ran to ` +
          `${periodLabel(resolved(furthest))}. Quotes are not carried from one trade date to the next.`,
      );
    }
  }
  return warnings;
}
