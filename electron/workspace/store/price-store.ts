import { toDay, toIso, type IsoDay } from '../../../core/case/days';
import { LIMITS } from '../../../core/case/limits';
import { figure, inputError } from '../../../core/case/problem';
import {
  SPOT_STANDS_DAYS,
  toPeriodPrice,
  toQuote,
  type KeptQuote,
  type PriceChange,
  type PricesOnDay,
} from '../../../core/desk/hub-prices';
import { withDating } from '../../../core/market/conventions/gas-days';
import { MARKET_LIMITS } from '../../../core/market/limits';
import type { MarketHistory, PeriodPrice, SpotKind, SpotPrice } from '../../../core/market/prices';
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

export function indexPrices(connection: Connection, hubId: number): PriceIndex {
  const dates = connection.prepare<[number], IsoDay>('SELECT trade_date FROM curves WHERE hub_id = ? ORDER BY 1');
  return { tradeDates: dates.pluck().all(hubId), spot: spotPrices(connection, hubId) };
}

/** Without a date, on the hub's latest trade date. */
export function pricesOn(
  connection: Connection,
  hubId: number,
  { date, spotFrom }: { date?: IsoDay; spotFrom?: IsoDay } = {},
): PricesOnDay {
  const first = (condition: string, ...values: IsoDay[]): CurveRow | undefined =>
    connection.prepare<unknown[], CurveRow>(`${CURVES} ${condition} LIMIT 1`).get(hubId, ...values);
  const latest = first('ORDER BY trade_date DESC');
  const day = date ?? latest?.tradeDate;
  if (!day) return { spot: [] };
  const row = first('AND trade_date <= ? ORDER BY trade_date DESC', day) ?? first('ORDER BY trade_date');
  const recent = toIso(toDay(day) - SPOT_STANDS_DAYS);
  return {
    latestTradeDate: latest?.tradeDate,
    curve: row && { tradeDate: row.tradeDate, quotes: (JSON.parse(row.quotes) as KeptQuote[]).map(toQuote) },
    spot: spotPrices(connection, hubId, spotFrom && spotFrom < recent ? spotFrom : recent, day),
  };
}

export interface HistoryQuery {
  /** Omits the prices that the user has left out of fits. */
  screened?: boolean;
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
  const { screened, from, to } = query;
  const hub = findDocument(connection, 'hub', hubId)?.body;
  const leftOut = new Set(screened ? hub?.leftOut?.map(({ date, prices }) => `${prices} ${date}`) : []);
  const { spot, curves } = storedPrices(connection, hubId, from, to);
  return {
    spot: withDating(
      spot.filter(({ date }) => !leftOut.has(`spot ${date}`)),
      hub?.spotDated,
    ),
    curves: curves.filter(({ tradeDate }) => !leftOut.has(`futures ${tradeDate}`)),
  };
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
    return { spot, curves };
  })();
}

export function copyPrices(connection: Connection, from: number, to: number): void {
  connection.prepare('INSERT INTO spot SELECT ?, date, kind, price FROM spot WHERE hub_id = ?').run(to, from);
  connection
    .prepare('INSERT INTO curves SELECT ?, trade_date, quote_count, quotes FROM curves WHERE hub_id = ?')
    .run(to, from);
}
