import type { RateTable } from '../../../contracts/storage/ratchets';
import { STOCK_TOLERANCE, UNDER_STEP } from '../../../contracts/storage/stock-sets';
import { MOST_LEVELS } from '../../../kernels/build/kernels';
import { roundUp, sizeOf, type Address, type Heap } from '../../../kernels/heap';
import type { Machine } from '../../../kernels/machine';
import { familyOf, type Family } from './families';
import type { Lattice } from './lattice';
import { stockLevels, type StockLevels } from './levels';
import type { StorageProblem } from './problem';

/** A problem's days in the kernels' memory, on one choice of stock levels. */
export interface PlacedStorage {
  /** Each date's StorageDay, and the array of them. */
  days: Address[];
  dayArray: Address;
  /** Index 0 is the opening stock, and i + 1 the close of day i. */
  levels: StockLevels[];
  /** The same, but plain and fine throughout a period too: what is reported. */
  shown: StockLevels[];
  inPeriod: boolean[];
  /** True if every family has a member for each level, and the lattice's own levels. */
  wholeFamilies: boolean;
  mostLevels: number;
  /** The most of either kind, padded for the kernels to take levels four at a time from any level. */
  widest: number;
}

function once<Key>(place: (key: Key) => Address): (key: Key) => Address {
  const placed = new Map<Key, Address>();
  return (key) => {
    const address = placed.get(key) ?? place(key);
    placed.set(key, address);
    return address;
  };
}

function placeLevels(heap: Heap, { stocks, gaps, landmarks, starts }: StockLevels): Address {
  const count = stocks.length;
  // The band's edges are off the lattice, so the guess at a stock's level goes by the levels inside them. The guess is
  // rounded, so the origin lies just over half a step under the second level.
  const density = count > 3 ? (count - 3) / (stocks[count - 2] - stocks[1]) : 1;
  const closed = heap.reserve(8 * (count + 1), 8);
  heap
    .f64(closed, count + 1)
    .fill(Infinity, count)
    .set(stocks);
  const flags = (levels: number[]): Address => {
    const address = heap.zeroed(count);
    for (const level of levels) heap.u8(address, count)[level] = 1;
    return address;
  };
  return heap.record('Levels', {
    stocks: closed,
    gaps: flags(gaps),
    landmarks: flags(landmarks),
    count,
    starts: starts ? heap.place('i32', starts) : 0,
    members: starts ? starts.length - 1 : 1,
    origin: count > 3 ? stocks[1] - 0.5001 / density : stocks[0],
    density,
  });
}

function placeRates(heap: Heap, rates: RateTable, volume: number): Address {
  const scaled = rates.map(({ from, injection, injectionSlope, withdrawal, withdrawalSlope }) => ({
    from: from / volume,
    injection: injection / volume,
    injectionSlope,
    withdrawal: withdrawal / volume,
    withdrawalSlope,
  }));
  return heap.records('Ratchet', scaled);
}

function placeTerminal(heap: Heap, { schedule, band, priceScale }: StorageProblem, discount: number): Address {
  const { target, surplus, shortfall } = schedule.terminal;
  return heap.record('Terminal', {
    target: target / band.volume,
    surplusSlope: discount * surplus.spotFactor,
    surplusFixed: (-discount * surplus.penalty) / priceScale,
    shortfallSlope: discount * shortfall.spotFactor,
    shortfallFixed: (discount * shortfall.penalty) / priceScale,
  });
}

/** Tells the period's days of it. */
function placePeriod(
  heap: Heap,
  problem: StorageProblem,
  { period, mostMoves }: Family,
  openings: Address,
  days: Address[],
): void {
  const { schedule, band, process, priceScale } = problem;
  const { first, last, floor, ceiling, wanted, penalty } = period;
  const ratcheted = schedule.days.slice(first, last + 1).some(({ rates }) => rates.length > 1);
  const address = heap.record('Period', {
    openings,
    days: heap.place('i32', days.slice(first, last + 1)),
    dayCount: last - first + 1,
    floor: (floor?.change ?? -Infinity) / band.volume,
    ceiling: (ceiling?.change ?? Infinity) / band.volume,
    wantedLow: wanted.low / band.volume,
    wantedHigh: wanted.high / band.volume,
    penalty: (process.discounting.factor(schedule.days[last].day) * penalty) / priceScale,
    underStep: ratcheted ? UNDER_STEP : 0,
    mostMoves,
  });
  for (let date = first; date <= last; date++)
    heap.update('StorageDay', days[date], { period: address, daysLeft: last - date });
}

export function placeStorage(heap: Heap, problem: StorageProblem, lattice: Lattice): PlacedStorage {
  const { schedule, band, process, priceScale, halfSpread } = problem;
  const shown = stockLevels(problem, lattice);
  const families = band.periods.map((period) => familyOf(problem, period, shown[period.first], lattice));
  const levels = [...shown];
  const inPeriod = schedule.days.map(() => false);
  for (const family of families) {
    levels.splice(family.period.first, family.levels.length, ...family.levels);
    inPeriod.fill(true, family.period.first, family.period.last + 1);
  }
  const levelsAddress = once((each: StockLevels) => placeLevels(heap, each));
  const ratesAddress = once((rates: RateTable) => placeRates(heap, rates, band.volume));
  const days = schedule.days.map((day, date) => {
    const gas = process.discounting.factor(day.settlementDay);
    const costs = process.discounting.factor(day.day) / priceScale;
    const buySlope = gas * (1 + day.costs.injectionFuel);
    const sellSlope = gas * (1 - day.costs.withdrawalFuel);
    return heap.record('StorageDay', {
      opening: levelsAddress(levels[date]),
      closing: levelsAddress(levels[date + 1]),
      shown: levelsAddress(shown[date + 1]),
      ratchets: ratesAddress(day.rates),
      ratchetCount: day.rates.length,
      injectionShare: day.injectionShare,
      withdrawalShare: day.withdrawalShare,
      buySlope,
      buyFixed: (buySlope * halfSpread) / priceScale + costs * day.costs.injectionCost,
      sellSlope,
      sellFixed: (-sellSlope * halfSpread) / priceScale - costs * day.costs.withdrawalCost,
      holdingCost: costs * day.costs.holdingCost,
      idleCost: (costs * day.costs.idleCost) / band.volume,
      firmSale: day.firmSale / band.volume,
      forward: process.forward[date],
      tolerance: STOCK_TOLERANCE,
      terminal: date === schedule.days.length - 1 ? placeTerminal(heap, problem, gas) : 0,
      month: problem.monthIndex[date],
      period: 0,
      daysLeft: 0,
    });
  });
  for (const family of families) placePeriod(heap, problem, family, levelsAddress(family.levels[0]), days);
  const mostOf = (all: StockLevels[]): number => all.reduce((most, { stocks }) => Math.max(most, stocks.length), 0);
  const most = Math.max(mostOf(shown), mostOf(levels));
  if (most > MOST_LEVELS) throw new Error(`A day has ${most} stock levels, more than the kernels have room for.`);
  const dayArray = heap.place('i32', days);
  const wholeFamilies = families.every(({ whole }) => whole);
  return {
    days,
    dayArray,
    levels,
    shown,
    inPeriod,
    wholeFamilies,
    mostLevels: mostOf(shown),
    widest: roundUp(most + 3, 4),
  };
}

/**
 * A move table, and the function that fills it for a date and returns its address. Between holding and the full rates
 * it lists one level in every `spacing`. It takes more room from the current scope when it needs it.
 */
export function moveLister(
  { heap, kernels }: Machine,
  placed: PlacedStorage,
  spacing: number,
): (date: number) => Address {
  let room = 0;
  const table = heap.record('MoveTable', { starts: heap.reserve(4 * (placed.widest + 1)), moves: 0, room });
  return (date) => {
    const needed = kernels.listMoves(placed.days[date], table, spacing);
    if (needed > room) {
      room = Math.max(needed, 2 * room);
      heap.update('MoveTable', table, { moves: heap.reserve(room * sizeOf('Move')), room });
      kernels.listMoves(placed.days[date], table, spacing);
    }
    return table;
  };
}
