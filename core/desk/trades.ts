import { toDay, type IsoDay } from '../case/days';
import { tidy } from '../case/problem';
import { periodLabel, type Period } from '../market/periods';
import { clamp } from '../math/interpolation';
import { lotVolume, type Lot } from '../market/conventions/lots';
import type { DealEntry } from './blotter/entries';
import { byDelivery, type Product } from './products';

/** `delta` offsets the whole value's delta to each quote; `intrinsic` locks in the best plan at today's quotes. */
export type HedgeKind = 'delta' | 'intrinsic';

/** Volumes over the product's whole period, positive for bought. */
export interface HedgeLine extends Product {
  wanted: number;
  held: number;
}

/** What a hub's contracts have to trade in one product, together. */
export interface Trade extends HedgeLine {
  /** wanted − held. */
  volume: number;
  /** What one lot delivers, where the hub has lots. */
  lotVolume?: number;
  /** Each contract's part of the volume, in the order of the lists given. */
  parts: number[];
}

/** A trade under this share of the largest hedge is noise in the deltas, or the far tail of a smooth curve. */
const NEGLIGIBLE = 1e-3;

export function daysOf({ firstDay, lastDay }: Pick<Product, 'firstDay' | 'lastDay'>): Period {
  return { firstDay: toDay(firstDay), lastDay: toDay(lastDay) };
}

function largestOf(lines: HedgeLine[]): number {
  return lines.reduce((most, { wanted, held }) => Math.max(most, Math.abs(wanted), Math.abs(held)), 0);
}

/** Nets the hedge lines of a hub's contracts, valued on one date. */
export function netTrades(contracts: HedgeLine[][], lot?: Lot): Trade[] {
  const trades = new Map<string, Trade>();
  contracts.forEach((lines, at) => {
    const least = NEGLIGIBLE * largestOf(lines);
    for (const { wanted, held, ...product } of lines) {
      const days = daysOf(product);
      const key = `${days.firstDay} ${days.lastDay}`;
      const trade = trades.get(key) ?? {
        ...{ ...product, wanted: 0, held: 0, volume: 0, parts: contracts.map(() => 0) },
        ...(lot && { lotVolume: lotVolume(lot, days) }),
      };
      trade.wanted += wanted;
      trade.held += held;
      trade.parts[at] = Math.abs(wanted - held) > least ? wanted - held : 0;
      trade.volume = trade.wanted - trade.held;
      trades.set(key, trade);
    }
  });
  const largest = largestOf(contracts.flat());
  const isNoise = (volume: number): boolean => Math.abs(volume) <= NEGLIGIBLE * largest;
  return [...trades.values()]
    .filter(({ wanted, held, parts }) => ![wanted, held, ...parts].every(isNoise))
    .map((trade) => (isNoise(trade.volume) ? { ...trade, volume: 0 } : trade))
    .sort(byDelivery);
}

/** The nearest volume that can be traded: whole lots, or without lots six digits. */
export function tradableVolume({ volume, lotVolume }: Pick<Trade, 'volume' | 'lotVolume'>): number {
  if (!lotVolume) return Number(volume.toPrecision(6));
  return Math.sign(volume) * Math.round(Math.abs(volume) / lotVolume) * lotVolume + 0;
}

/** A trade as it was done, with what each contract wanted of it. */
export interface DoneTrade extends Pick<DealEntry, 'tradeDate' | 'price' | 'settlement' | 'parts'> {
  firstDay: IsoDay;
  lastDay: IsoDay;
  volume: number;
}

/**
 * Each contract gets the part that it wanted, so those that offset each other trade between themselves. The difference
 * from the volume dealt is booked to the contract with the largest part on the trade's side.
 */
export function dealOf({ tradeDate, price, settlement, volume, parts: wanted, ...days }: DoneTrade): DealEntry {
  const side = Math.sign(volume || wanted.reduce((sum, part) => sum + part.volume, 0)) || 1;
  // Whole units, or four digits of the largest part if that is finer.
  const decimals = clamp(Math.ceil(3 - Math.log10(Math.max(...wanted.map((part) => Math.abs(part.volume))))), 0, 20);
  const parts = wanted.map(({ contractId, volume: part }) => ({ contractId, volume: Number(part.toFixed(decimals)) }));
  const largest = parts.reduce((most, part) => (side * part.volume > side * most.volume ? part : most));
  largest.volume = tidy(parts.reduce((left, part) => (part === largest ? left : left - part.volume), volume));
  return {
    tradeDate,
    period: periodLabel(daysOf(days)),
    price,
    ...(settlement && { settlement }),
    parts: parts.filter((part) => part.volume !== 0),
  };
}
