import type { Address } from '../../../kernels/heap';
import type { Machine } from '../../../kernels/machine';
import { interpolate } from '../../../math/interpolation';
import type { PlacedStorage } from './placed';
import type { StorageProblem } from './problem';

/** A move's cash is slope × spot + fixed. Its opening stock can reach the closing stocks from lowest to highest. */
export interface PricedMove {
  slope: number;
  fixed: number;
  lowest: number;
  highest: number;
}

export function priceMove({ heap, kernels }: Machine, day: Address, stock: number, closing: number): PricedMove {
  return heap.scoped(() => {
    const results = heap.reserve(32);
    kernels.priceMove(day, stock, closing, results);
    const found = heap.f64(results, 4);
    return { slope: found[0], fixed: found[1], lowest: found[2], highest: found[3] };
  });
}

/** Where a contract stands on a day's morning, in shares of the band's volume. */
export interface StockState {
  stock: number;
  /** The stock at which the day's period opened. Outside a period it is not read. */
  opened: number;
}

/** The state on a date, given the closing stock of each date before it. */
export function stateOn(
  { schedule, band }: StorageProblem,
  date: number,
  closingOn: (date: number) => number,
): StockState {
  const openingOn = (at: number): number => (at > 0 ? closingOn(at - 1) : schedule.openingStock / band.volume);
  const period = band.periods.find(({ first, last }) => first <= date && date <= last);
  const stock = openingOn(date);
  return { stock, opened: period ? openingOn(period.first) : stock };
}

/** The lowest and highest closing stocks that the terms allow, and those at which the value may bend. */
export function choicesFrom(
  machine: Machine,
  placed: PlacedStorage,
  date: number,
  { stock, opened }: StockState,
): { lowest: number; highest: number; stocks: Iterable<number> } {
  const { heap, kernels } = machine;
  const day = placed.days[date];
  if (!placed.inPeriod[date])
    return { ...priceMove(machine, day, stock, stock), stocks: placed.levels[date + 1].stocks };
  return heap.scoped(() => {
    const results = heap.reserve(8 * (placed.widest + 8));
    const [lowest, highest, ...stocks] = heap.f64(results, 2 + kernels.periodChoices(day, stock, opened, results));
    return { lowest, highest, stocks };
  });
}

/** What a closing stock is worth, less any penalty of a period that ends, from f64[level] of the date's closing values. */
export function closingValue(
  { heap, kernels }: Machine,
  placed: PlacedStorage,
  date: number,
  { opened }: Pick<StockState, 'opened'>,
  values: Address,
): (closing: number) => number {
  if (placed.inPeriod[date]) return (closing) => kernels.periodValue(placed.days[date], opened, closing, values);
  const { stocks } = placed.levels[date + 1];
  const table = heap.f64(values, stocks.length);
  return (closing) => interpolate(stocks, table, closing);
}
