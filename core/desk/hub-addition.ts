/** What adding prices would do to those that a hub has. */
import { figure } from '../case/problem';
import { shapeQuotes } from '../market/curve';
import { losingQuotes, periodNames } from '../market/curve-remarks';
import { overlap, periodLabel, type Period } from '../market/periods';
import type { DatedCurve, MarketHistory, PeriodPrice, SpotPrice } from '../market/prices';
import type { ResolvedQuote } from '../market/quotes';
import { strayQuoteWarnings } from '../market/stray-quotes';
import { moneyPer, unitsPer, type Denomination } from '../market/units';
import type { HubUnits } from './hub';

/** Prices that differ by this factor from a hub's of about the same day are more likely another market's. */
const SUSPECT_FACTOR = 1.5;
const COMPARED_DAYS = 31;
const MOST_STRAY_QUOTES = 5;
/** Two series of one market, a day apart, agree on far fewer of their dates than this. */
const REDATED_SHARE = 0.9;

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
    spot: history.spot.map((spot) => ({ ...spot, price: times(spot.price) })),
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
  /** The hub's spot prices that the new ones replace under another kind. */
  superseded: SpotPrice[];
  /** By trade date, each with the curve that it has if the new quotes are to win. `repeated` if the hub has them already. */
  contests: (Contest & { won: DatedCurve; repeated: boolean })[];
}

const spotKey = ({ date, kind }: SpotPrice): string => `${date} ${kind}`;

/** Those without a kind on the same dates, and the same history if it was added before under the other dating. */
function supersededBy(held: SpotPrice[], added: SpotPrice[]): SpotPrice[] {
  const isDaily = ({ kind }: SpotPrice): boolean => kind === 'day-ahead' || kind === 'gas-day';
  const daily = new Map(added.filter(isDaily).map((spot) => [spot.date, spot]));
  const rivals = held.filter((old) => isDaily(old) && (daily.get(old.date) ?? old).kind !== old.kind);
  const same = rivals.filter(({ date, price }) => daily.get(date)?.price === price);
  const redated = same.length > REDATED_SHARE * Math.max(rivals.length, daily.size / 2);
  return [...held.filter(({ date, kind }) => !kind && daily.has(date)), ...(redated ? same : [])];
}

export function effectOf(held: MarketHistory, added: MarketHistory): Effect {
  const spot = new Map(held.spot.map((old) => [spotKey(old), old.price]));
  const superseded = supersededBy(held.spot, added.spot);
  const curves = new Map(held.curves.map(({ tradeDate, quotes }) => [tradeDate, quotes]));
  let replaced =
    superseded.length + added.spot.filter((each) => (spot.get(spotKey(each)) ?? each.price) !== each.price).length;
  const contests = added.curves.flatMap(({ tradeDate, quotes }) => {
    const before = curves.get(tradeDate);
    if (!before) return [];
    const prices = new Set(quotes.map(keyOf));
    const [known, given] = [before, quotes].map((some) => new Set(some.map(String)));
    const repeated = [...given].every((quote) => known.has(quote));
    replaced += before.filter((quote) => prices.has(keyOf(quote)) && !given.has(String(quote))).length;
    const kept = before.filter((quote) => !prices.has(keyOf(quote)));
    const old = kept.map(resolved);
    const contest = contestBetween(old, quotes.map(resolved));
    if (!contest) return [];
    const left = kept.filter((_, at) => !contest.finer.includes(old[at]));
    return [
      {
        ...contest,
        repeated,
        won: { tradeDate, quotes: [...left, ...quotes].sort((a, b) => a[0] - b[0] || a[1] - b[1]) },
      },
    ];
  });
  return { replaced, superseded, contests };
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
  // Spot prices may be far from the futures, so like is compared with like.
  const alike = added.curves.length === 0 && held.spot.length > 0 ? { ...held, curves: [] } : held;
  const [before, after] = [levelOf(alike), levelOf(added)];
  if (before && after && Math.abs(Date.parse(after.date) - Date.parse(before.date)) <= COMPARED_DAYS * 86_400_000) {
    const ratio = after.price / before.price;
    if (ratio > SUSPECT_FACTOR || ratio < 1 / SUSPECT_FACTOR) {
      const [theirs, ours] = [after, before].map(({ price }) => figure(Number(price.toPrecision(3))));
      warnings.push(
        added.curves.length === 0
          ? `The spot price of ${after.date} is ${theirs}, against ${ours} on ${before.date}. If the market really moved that much, go on. Otherwise check the hub and the unit.`
          : `These prices are near ${theirs}, but the hub’s of ${before.date} are near ${ours}. They may be another hub’s, or in another unit. Check both before you use them.`,
      );
    }
  }
  const otherLevel = warnings.length > 0;
  const firstDate = added.curves.at(0)?.tradeDate ?? '';
  const run = [...held.curves.filter(({ tradeDate }) => tradeDate < firstDate).slice(-1), ...added.curves];
  if (!otherLevel)
    warnings.push(
      ...run
        .slice(1)
        .flatMap((curve, at) => strayQuoteWarnings(run[at], curve))
        .slice(-MOST_STRAY_QUOTES),
    );
  const [old, fresh] = [held.curves.at(-1), added.curves.at(-1)];
  const free = fresh?.quotes.filter(([, , price]) => price === 0).map(resolved) ?? [];
  if (free.length > 0)
    warnings.push(`The price of ${periodNames(free)} is 0. If that means that there was no price, remove the quote.`);
  const periods = fresh?.quotes.map(keyOf) ?? [];
  const twice = fresh?.quotes.filter((_, at) => periods[at] === periods[at - 1]).map(resolved) ?? [];
  if (twice.length > 0)
    warnings.push(`The file has more than one price for ${periodNames(twice)}. The first one is used.`);
  if (old && fresh && old.tradeDate < fresh.tradeDate) {
    const [furthest, reach] = [old, fresh].map(({ quotes }) => quotes.reduce((a, b) => (b[1] > a[1] ? b : a)));
    if (reach[1] < furthest[1]) {
      warnings.push(
        `The new curve ends with ${periodLabel(resolved(reach))}, where that of ${old.tradeDate} ran to ` +
          `${periodLabel(resolved(furthest))}. Older quotes are not carried forward, so a contract that needs later days cannot be valued.`,
      );
    }
  }
  return warnings;
}
