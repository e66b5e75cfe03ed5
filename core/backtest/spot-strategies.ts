import type { EngineContext } from '../engines/context';
import { stateOn, type StockState } from '../engines/storage/problem/outlook';
import type { StorageProblem } from '../engines/storage/problem/problem';
import { countUpTo } from '../math/interpolation';
import { DailyGrid } from './daily-grid';
import { fastFactor } from './fast-factor';
import { Hedges, type Lots } from './hedges';
import { netOfStrikes, type StrikeState } from './index-history';
import type { PastYear } from './past-year';

/** What came of deciding on the spot price. Each array has an entry for each open day, in money or as a stock share. */
export interface SpotReplay {
  closings: number[];
  /** The cash so far, plus the worth of the rest of the contract. */
  gas: number[];
  hedged: number[];
  hedges: Hedges;
}

interface Trader extends SpotReplay {
  /** For each open day, the settlement on whose curve it is decided. */
  curves: number[];
  /** The cash up to each day that has been decided. */
  cash: number[];
}

/**
 * Plays `spot` and `spotSameDay` side by side, as one solve of the grid on a settlement's curve serves both. The gas days
 * that trade together are decided together, on their trade date.
 */
export function replaySpot(
  context: EngineContext,
  problem: StorageProblem,
  past: PastYear,
  lots: Lots,
): Record<'spot' | 'spotSameDay', SpotReplay> {
  const { settlements, spot, pricedOn, strikes } = past;
  const paid = netOfStrikes(spot, strikes?.at(-1));
  const { days } = problem.process;
  const grid = new DailyGrid(context.machine, problem, fastFactor(past.case.model, problem.process));
  const tradeDays = settlements.map(({ day }) => day);
  const morning = (closings: number[], date: number): StockState => stateOn(problem, date, (at) => closings[at]);
  // Gas trades some hours before its trade date's futures settle.
  const traders = [1, 0].map((daysBehind): Trader => ({
    curves: pricedOn.map((day) => Math.max(0, countUpTo(tradeDays, day - daysBehind) - 1)),
    closings: [],
    cash: [],
    gas: [],
    hedged: [],
    hedges: new Hedges(problem, spot, lots),
  }));

  const nominatePackage = ({ closings, cash }: Trader, strike?: StrikeState): void => {
    const first = closings.length;
    const prices = spot.subarray(first, countUpTo(pricedOn, pricedOn[first]));
    grid.decide(closings, netOfStrikes(prices, strike, first));
    for (let date = first; date < closings.length; date++) {
      cash.push((cash[date - 1] ?? 0) + grid.cash(date, morning(closings, date), closings[date], paid[date]));
    }
  };

  settlements.forEach((settlement, index) => {
    context.progress('Replaying', index / settlements.length);
    const { knownThrough, curve } = settlement;
    const known = Math.min(knownThrough - days[0], days.length - 1);
    const firstHedged = Math.max(settlement.firstTraded, known + 1);
    const end = Math.min((tradeDays[index + 1] ?? Infinity) - days[0], days.length);
    const deltasFrom = new Map<string, number[]>();
    const strike = strikes?.[index];
    grid.solve(knownThrough, curve, strike?.rises);
    for (const trader of traders) {
      const { closings, hedges } = trader;
      while (trader.curves[closings.length] === index) nominatePackage(trader, strike);
      if (firstHedged < days.length) {
        const state = morning(closings, Math.max(0, known + 1));
        const deltas = deltasFrom.get(JSON.stringify(state)) ?? grid.deltas(Math.max(0, known + 1), state);
        deltasFrom.set(JSON.stringify(state), deltas);
        const net = deltas.map((delta, month) => delta * (1 - (strike?.follows[month] ?? 0)));
        hedges.adjust(settlement, firstHedged, net);
      }
      for (let date = trader.gas.length; date < end; date++) {
        const through = Math.max(date, known);
        trader.gas.push(trader.cash[through] + grid.worthAfter(through, morning(closings, through), closings[through]));
        trader.hedged.push(trader.gas[date] + hedges.profit(through, curve));
      }
    }
  });
  return { spot: traders[0], spotSameDay: traders[1] };
}
