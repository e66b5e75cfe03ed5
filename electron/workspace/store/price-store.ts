import { toDay, toIso, type IsoDay } from '../../../core/case/days';
import { LIMITS } from '../../../core/case/limits';
import { figure, inputError } from '../../../core/case/problem';
import {
  RECENT_SPOT_DAYS,
  toPeriodPrice,
  toQuote,
  type KeptQuote,
  type PriceChange,
  type PricesNeeded,
  type PricesOnDay,
} from '../../../core/desk/hub-prices';
import { SMOOTH_MONTHS_BACK } from '../../../core/desk/trade-date';
import { withDating } from '../../../core/market/conventions/gas-days';
import { MARKET_LIMITS } from '../../../core/market/limits';
import type { DatedCurve, MarketHistory, PeriodPrice, SpotKind, SpotPrice } from '../../../core/market/prices';
import { voidClosesWithoutPrices } from './close-store';
import type { Connection } from './database';
import { findDocument } from './document-store';

export interface PriceSummary {
  hubId: number;
  /** How many trade dates have quotes. */
  curves: number;
  spotDays: number;
  /** How many spot prices have no kind, so that only the hub's `spotDated` says what their dates mean. */
  undatedSpot?: number;
  firstTradeDate?: IsoDay;
  lastTradeDate?: IsoDay;
  firstSpotDate?: IsoDay;
  lastSpotDate?: IsoDay;
}

/** Both in date order. */
export interface PriceIndex {
  tradeDates: IsoDay[];
  spot: SpotPrice[];
}

/** A hub's whole history is read at once for a fit or a back-test. Twenty years of 36 futures are 180,000. */
const MOST_QUOTES_OF_A_HUB = 2_000_000;

/** A history dated by gas day has a trade date's prices under the days that follow it. */
export const LONGEST_PACKAGE_DAYS = 14;
const NEAR_DAYS = 100;

interface CurveRow {
  tradeDate: IsoDay;
  quotes: string;
}

const CURVES = 'SELECT trade_date AS tradeDate, quotes FROM curves WHERE hub_id = ?';

function byDelivery(a: PeriodPrice | undefined, b: PeriodPrice | undefined): number {
  return a && b ? a[0] - b[0] || a[1] - b[1] : Number(!a) - Number(!b);
}

function spotPrices(connection: Connection, hubId: number, from = '', to = '9'): SpotPrice[] {
  return connection
    .prepare<unknown[], { date: IsoDay; kind: SpotKind | ''; price: number }>(
      'SELECT date, kind, price FROM spot WHERE hub_id = ? AND date BETWEEN ? AND ? ORDER BY date, kind',
    )
    .all(hubId, from, to)
    .map(({ date, kind, price }) => (kind ? { date, price, kind } : { date, price }));
}

export function summarisePrices(connection: Connection, hubId: number): PriceSummary {
  const extent = (table: string, date: string): { count: number; first: IsoDay | null; last: IsoDay | null } =>
    connection
      .prepare(
        `SELECT count(DISTINCT ${date}) AS count, min(${date}) AS first, max(${date}) AS last FROM ${table} WHERE hub_id = ?`,
      )
      .get(hubId) as ReturnType<typeof extent>;
  const [curves, spot] = [extent('curves', 'trade_date'), extent('spot', 'date')];
  const undated = connection.prepare<[number], number>("SELECT count(*) FROM spot WHERE hub_id = ? AND kind = ''");
  return {
    hubId,
    curves: curves.count,
    spotDays: spot.count,
    undatedSpot: undated.pluck().get(hubId) || undefined,
    firstTradeDate: curves.first ?? undefined,
    lastTradeDate: curves.last ?? undefined,
    firstSpotDate: spot.first ?? undefined,
    lastSpotDate: spot.last ?? undefined,
  };
}

export function summariseHubs(connection: Connection): PriceSummary[] {
  const hubs = connection.prepare<[], number>("SELECT id FROM documents WHERE kind = 'hub'").pluck().all();
  return hubs
    .map((hubId) => summarisePrices(connection, hubId))
    .filter(({ curves, spotDays }) => curves + spotDays > 0);
}

/** In order; with `last`, only that many of the latest. */
export function tradeDatesOf(connection: Connection, hubId: number, { from = '', to = '9', last = -1 } = {}): IsoDay[] {
  return connection
    .prepare<unknown[], IsoDay>(
      'SELECT trade_date FROM curves WHERE hub_id = ? AND trade_date BETWEEN ? AND ? ORDER BY 1 DESC LIMIT ?',
    )
    .pluck()
    .all(hubId, from, to, last)
    .reverse();
}

export function priceRevision(connection: Connection, hubId: number): number {
  return (
    connection.prepare<[number], number>('SELECT revision FROM price_revisions WHERE hub_id = ?').pluck().get(hubId) ??
    0
  );
}

export function indexPrices(connection: Connection, hubId: number): PriceIndex {
  return { tradeDates: tradeDatesOf(connection, hubId), spot: spotPrices(connection, hubId) };
}

/** The quotes of each trade date that start within a few months of the next trade date, or of `to`. */
function nearMonths(connection: Connection, hubId: number, from: IsoDay, to: IsoDay): DatedCurve[] {
  const lastBefore = "(SELECT coalesce(max(trade_date), '') FROM curves WHERE hub_id = ? AND trade_date <= ?)";
  const rows = connection
    .prepare<unknown[], CurveRow>(`${CURVES} AND trade_date BETWEEN ${lastBefore} AND ? ORDER BY trade_date`)
    .all(hubId, hubId, from, to);
  return rows.map(({ tradeDate, quotes }, at) => {
    const reach = toDay(rows[at + 1]?.tradeDate ?? to) + NEAR_DAYS;
    const resolved = (JSON.parse(quotes) as KeptQuote[]).map(toPeriodPrice);
    return {
      tradeDate,
      quotes: resolved.filter((quote): quote is PeriodPrice => quote !== undefined && quote[0] <= reach),
    };
  });
}

/** Without a date, on the hub's latest trade date. */
export function pricesOn(
  connection: Connection,
  hubId: number,
  { date, spotFrom, earlier }: PricesNeeded = {},
): PricesOnDay {
  const first = (condition: string, ...values: IsoDay[]): CurveRow | undefined =>
    connection.prepare<unknown[], CurveRow>(`${CURVES} ${condition} LIMIT 1`).get(hubId, ...values);
  const latest = first('ORDER BY trade_date DESC');
  const day = date ?? latest?.tradeDate;
  if (!day) return { spot: [] };
  const row = first('AND trade_date <= ? ORDER BY trade_date DESC', day) ?? first('ORDER BY trade_date');
  const recent = toIso(toDay(day) - RECENT_SPOT_DAYS);
  const hub = findDocument(connection, 'hub', hubId)?.body;
  const lookedBack = toIso(toDay(day) - 31 * (hub?.market.curve.shape === 'smooth' ? SMOOTH_MONTHS_BACK + 3 : 3));
  const earliest = (date: IsoDay): IsoDay => (spotFrom && spotFrom < date ? spotFrom : date);
  const spot = spotPrices(connection, hubId, earliest(recent), toIso(toDay(day) + LONGEST_PACKAGE_DAYS));
  return {
    latestTradeDate: latest?.tradeDate,
    curve: row && { tradeDate: row.tradeDate, quotes: (JSON.parse(row.quotes) as KeptQuote[]).map(toQuote) },
    spot: withDating(spot, hub?.spotDated).filter(({ date, kind }) => date <= day || kind === 'gas-day'),
    ...(earlier && { earlier: nearMonths(connection, hubId, earliest(lookedBack), day) }),
  };
}

export interface HistoryQuery {
  from?: IsoDay;
  to?: IsoDay;
}

/** As they are stored: spot prices without a kind stay so. */
export function storedPrices(connection: Connection, hubId: number, from = '', to = '9'): MarketHistory {
  const rows = connection
    .prepare<unknown[], CurveRow>(`${CURVES} AND trade_date BETWEEN ? AND ? ORDER BY trade_date`)
    .all(hubId, from, to);
  const curves = rows.map(({ tradeDate, quotes }) => {
    const resolved = (JSON.parse(quotes) as KeptQuote[]).map(toPeriodPrice);
    return { tradeDate, quotes: resolved.filter((quote) => quote !== undefined).sort(byDelivery) };
  });
  return { spot: spotPrices(connection, hubId, from, to), curves: curves.filter(({ quotes }) => quotes.length > 0) };
}

/** Spot prices that were stored without a kind get the one that the hub's dating says. */
export function priceHistory(connection: Connection, hubId: number, query: HistoryQuery = {}): MarketHistory {
  const { spot, curves } = storedPrices(connection, hubId, query.from, query.to);
  return { spot: withDating(spot, findDocument(connection, 'hub', hubId)?.body.spotDated), curves };
}

/** The new quotes, and the old ones for other periods. */
function merged(old: KeptQuote[], added: KeptQuote[]): KeptQuote[] {
  if (old.length === 0) return added;
  const periodOf = (quote: KeptQuote): string => String(toPeriodPrice(quote)?.slice(0, 2));
  const priced = new Set(added.map(periodOf));
  const kept = old.filter((quote) => !priced.has(periodOf(quote)));
  return [...kept, ...added].sort((a, b) => byDelivery(toPeriodPrice(a), toPeriodPrice(b)));
}

function checkLimit(count: number, limit: number, what: string): void {
  if (count <= limit) return;
  throw inputError(`That would make ${figure(count)} ${what}; the limit is ${figure(limit)}. Nothing was changed.`);
}

function writeSpot(connection: Connection, hubId: number, prices: PriceChange['spot'] = []): PriceChange['spot'] {
  const read = connection
    .prepare<unknown[], number>('SELECT price FROM spot WHERE hub_id = ? AND date = ? AND kind = ?')
    .pluck();
  const write = connection.prepare('INSERT OR REPLACE INTO spot VALUES (?, ?, ?, ?)');
  const remove = connection.prepare('DELETE FROM spot WHERE hub_id = ? AND date = ? AND kind = ?');
  return prices.flatMap(({ date, kind, price }) => {
    const key = [hubId, date, kind ?? ''];
    const old = read.get(...key) ?? null;
    if (old === price) return [];
    if (price === null) remove.run(...key);
    else write.run(...key, price);
    return [{ date, price: old, ...(kind && { kind }) }];
  });
}

function writeCurves(
  connection: Connection,
  hubId: number,
  curves: PriceChange['curves'] = [],
  merge: boolean,
): PriceChange['curves'] {
  const read = connection.prepare<unknown[], CurveRow>(`${CURVES} AND trade_date = ?`);
  const write = connection.prepare('INSERT OR REPLACE INTO curves VALUES (?, ?, ?, ?)');
  const remove = connection.prepare('DELETE FROM curves WHERE hub_id = ? AND trade_date = ?');
  return curves.flatMap(({ tradeDate, quotes: given }) => {
    const oldText = read.get(hubId, tradeDate)?.quotes ?? '[]';
    const old: KeptQuote[] = JSON.parse(oldText);
    const quotes = merge ? merged(old, given) : given;
    const text = JSON.stringify(quotes);
    if (text === oldText) return [];
    checkLimit(quotes.length, LIMITS.quotes, `quotes on ${tradeDate}`);
    if (quotes.length === 0) remove.run(hubId, tradeDate);
    else write.run(hubId, tradeDate, quotes.length, text);
    return [{ tradeDate, quotes: old }];
  });
}

/**
 * One transaction. With `merge`, a trade date keeps its quotes for the periods that the change does not price.
 * Returns the change that undoes it.
 */
export function changePrices(connection: Connection, hubId: number, change: PriceChange, merge = false): PriceChange {
  return connection.transaction(() => {
    if (!connection.prepare("SELECT 1 FROM documents WHERE id = ? AND kind = 'hub'").get(hubId)) {
      throw inputError(`The workspace holds no such hub (number ${hubId}).`);
    }
    // Backwards, so that a day which the change names twice gets its first value back.
    const spot = writeSpot(connection, hubId, change.spot)?.reverse();
    const curves = writeCurves(connection, hubId, change.curves, merge)?.reverse();
    const held = summarisePrices(connection, hubId);
    const quotes = connection.prepare('SELECT total(quote_count) FROM curves WHERE hub_id = ?').pluck().get(hubId);
    checkLimit(held.spotDays, MARKET_LIMITS.historyPrices, 'spot prices on the hub');
    checkLimit(held.curves, MARKET_LIMITS.historyPrices, 'trade dates on the hub');
    checkLimit(Number(quotes), MOST_QUOTES_OF_A_HUB, 'quotes on the hub');
    if (spot?.length || curves?.length) {
      connection
        .prepare('INSERT INTO price_revisions VALUES (?, 1) ON CONFLICT DO UPDATE SET revision = revision + 1')
        .run(hubId);
    }
    if (change.curves?.some(({ quotes }) => quotes.length === 0)) voidClosesWithoutPrices(connection);
    return { spot, curves };
  })();
}

export function copyPrices(connection: Connection, from: number, to: number): void {
  connection.prepare('INSERT INTO spot SELECT ?, date, kind, price FROM spot WHERE hub_id = ?').run(to, from);
  connection
    .prepare('INSERT INTO curves SELECT ?, trade_date, quote_count, quotes FROM curves WHERE hub_id = ?')
    .run(to, from);
}
