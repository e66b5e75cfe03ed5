import type { Day } from '../case/days';
import { fadeFromSpot } from '../contracts/spot';
import type { EngineContext } from '../engines/context';
import type { StorageProblem } from '../engines/storage/problem/problem';
import { countUpTo } from '../math/interpolation';
import { DailyGrid } from './daily-grid';
import { fastFactor } from './fast-factor';
import { Hedges } from './hedges';
import type { PastYear } from './past-year';
import type { Settlement } from './settlements';

/** What came of deciding each day on the spot price. Each array has an entry for each open day, in money or as a stock share. */
export interface SpotReplay {
  closings: number[];
  /** The cash so far, plus the worth of the rest of the contract. */
  gas: number[];
  hedged: number[];
  turnover: number;
}

interface Trader {
  /** For each open day, the settlement on whose curve it is decided. */
  curves: number[];
  closings: number[];
  cash: number;
  gas: number[];
  hedged: number[];
  hedges: Hedges;
}

/** The futures, with the days before the front month priced as a valuation prices them from `market.spot`. */
function dayCurve({ day, front, prices }: Settlement, spot: number, k: number, problem: StorageProblem): Float64Array {
  const { days, discounting } = problem.process;
  const curve = prices.slice();
  for (let date = Math.max(0, day - days[0]); date < days.length && days[date] < front.firstDay; date++) {
    const years = discounting.yearsTo(days[date]) - discounting.yearsTo(day);
    curve[date] = fadeFromSpot(spot, front.price, k, years);
  }
  return curve;
}

/** Plays `spot` and `spotSameDay` side by side, as one solve of the grid on a settlement's curve serves both. */
export function replaySpot(
  context: EngineContext,
  problem: StorageProblem,
  past: PastYear,
): Record<'spot' | 'spotSameDay', SpotReplay> {
  const { settlements, spot } = past;
  const { days } = problem.process;
  const factor = fastFactor(past.case.model, problem.process);
  const grid = new DailyGrid(context.machine, problem, factor);
  const tradeDays = settlements.map(({ day }) => day);
  const traderKnowing = (lastKnown: Day[]): Trader => ({
    curves: lastKnown.map((day) => Math.max(0, countUpTo(tradeDays, day) - 1)),
    closings: [],
    cash: 0,
    gas: [],
    hedged: [],
    hedges: new Hedges(problem, spot),
  });
  // A weekend's gas is priced on Friday, before Friday's settlement.
  const traders = [traderKnowing(past.spotDays.map((day) => day - 1)), traderKnowing(days)];
  const opening = problem.schedule.openingStock / problem.band.volume;

  settlements.forEach((settlement, index) => {
    context.progress('Replaying', index / settlements.length);
    const curve = dayCurve(settlement, past.settlementSpots[index], factor.k, problem);
    const today = settlement.day - days[0];
    const end = Math.min((tradeDays[index + 1] ?? Infinity) - days[0], days.length);
    grid.solve(settlement.day, curve);
    for (const trader of traders) {
      const { closings, hedges } = trader;
      for (let date = closings.length; trader.curves[date] === index; date++) {
        closings.push(grid.bestClosing(date, closings[date - 1] ?? opening, spot[date]));
      }
      if (settlement.firstTraded < days.length) {
        hedges.reset(settlement, grid.deltas(Math.max(0, today + 1), closings[today] ?? opening));
      }
      for (let date = Math.max(0, today); date < end; date++) {
        trader.cash += grid.cash(date, closings[date - 1] ?? opening, closings[date], spot[date]);
        trader.gas.push(trader.cash + grid.worthAfter(date, closings[date]));
        trader.hedged.push(trader.gas[date] + hedges.profit(date, curve));
      }
    }
  });
  const [previous, sameDay] = traders.map(({ closings, gas, hedged, hedges }) => ({
    closings,
    gas,
    hedged,
    turnover: hedges.turnover,
  }));
  return { spot: previous, spotSameDay: sameDay };
}
