import { toDay, toIso } from '../case/days';
import { DEFAULTS, type Case } from '../case/schema';
import { resolveTerm } from '../contracts/term';
import { partOf, type EngineContext } from '../engines/context';
import { resolveSetting } from '../engines/setting';
import { onCurve, solveIntrinsic } from '../engines/storage/methods/intrinsic/intrinsic';
import { priceMove } from '../engines/storage/problem/outlook';
import { Positions } from '../engines/storage/methods/rolling-intrinsic/positions';
import type { Resolution } from '../engines/storage/problem/lattice';
import { storageProblem, type StorageProblem } from '../engines/storage/problem/problem';
import { fitWarnings } from '../models/remarks';
import { fitsLots, type Hedges, type Lots } from './hedges';
import { isIndexed, netOfStrikes } from './index-history';
import type { PastYear } from './past-year';
import { fullValue, requireFlows, rollingValue, withEffort } from './promise';
import { replaySpot } from './spot-strategies';
import type { BacktestYear, Hedging } from './types';

/** One path can afford far more levels than a valuation, and needs them: a plan that is slightly off changes all later trades. */
const RESOLUTION: Resolution = { mostExact: 1001, wanted: 600, mostMoves: 8000, mostStates: 1500 };

interface Rolled {
  intrinsic: number;
  closings: Float64Array;
  /** What has been locked in by each open day. */
  profit: number[];
}

function replayRolling(
  context: EngineContext,
  problem: StorageProblem,
  { settlements, spot, strikes }: PastYear,
): Rolled {
  const { schedule, band, moneyScale, forward } = problem;
  const { value, plan } = solveIntrinsic(context, problem);
  const positions = new Positions(context, problem, plan, 1, RESOLUTION);
  const gains = schedule.days.map(() => 0);
  for (const [at, { day, firstTraded, prices }] of [...settlements.entries()].slice(1)) {
    context.progress('Rolling', 1);
    gains[Math.max(0, day - schedule.firstDay)] += positions.retradeAt(
      firstTraded,
      netOfStrikes(prices, strikes?.[at]),
    );
  }
  const closings = positions.plan();
  const paid = netOfStrikes(spot, strikes?.at(-1));
  // Days that had no future on the valuation date were never locked in: they bring the spot price that came.
  for (let date = 0; date < settlements[0].firstTraded; date++) {
    const stock = date > 0 ? closings[date - 1] : schedule.openingStock / band.volume;
    const { slope } = priceMove(context.machine, positions.placed.days[date], stock, closings[date]);
    gains[date] += band.volume * slope * (paid[date] - forward[date]);
  }
  let locked = value * moneyScale;
  return { intrinsic: locked, closings, profit: gains.map((gain) => (locked += gain)) };
}

/** Of the band's volume. Less is rounding, which must not show as a stock below zero. */
const EMPTY = 1e-9;

/** Ten digits drop the dust that scaling leaves. */
function tidied(values: ArrayLike<number>): number[] {
  return Array.from(values, (value) => Number(value.toPrecision(10)));
}

function hedgingOf({ trades, spreadPaid }: Hedges): Hedging {
  const hedgeTurnover = trades.reduce((sum, { volume }) => sum + Math.abs(volume), 0);
  return { hedges: trades, hedgeTurnover, hedgeCost: spreadPaid };
}

/** For rolling intrinsic's promise, whose noise averages out over the years. */
const ROLLING_PATHS = 512;
/** A bid takes only the mean of the promises. Their noise is then under a tenth of the standard error of what was earned. */
const BID_EFFORT = { paths: 2048, trainingPaths: 1024 };

/** Each year takes its own random numbers, so that the noise averages out. */
function roughly(valued: Case): Case {
  const seed = ((valued.engine?.seed ?? DEFAULTS.seed) % 2 ** 32) + Math.abs(toDay(valued.valuationDate));
  return valued.engine?.paths ? valued : withEffort(valued, { ...BID_EFFORT, seed });
}

/** The year's promises and what each strategy earned, with what the valuations warned of. */
export function replayYear(
  context: EngineContext,
  past: PastYear,
  market: Lots,
  forBid = false,
): { year: BacktestYear; inLots: boolean; warnings: string[] } {
  const { contract, valuationDate, model } = past.case;
  const promised = fullValue(forBid ? roughly(past.case) : past.case, partOf(context, 0, 0.3));
  const rolled =
    forBid || isIndexed(contract) ? undefined : rollingValue(past.case, partOf(context, 0.3, 0.6), ROLLING_PATHS);
  const flows = requireFlows(past.case);
  const schedule = flows.schedule(valuationDate);
  const setting = resolveSetting(past.case, resolveTerm(contract, valuationDate));
  // The case's own number of levels is for its own method.
  const problem = storageProblem({ ...past.case, engine: { seed: past.case.engine?.seed } }, schedule, setting);

  const { heap } = context.machine;
  const brief = partOf(context, 0.6, 0.6);
  const rolling = heap.scoped(() => replayRolling(brief, problem, past));
  const foresight = heap.scoped(() =>
    solveIntrinsic(brief, onCurve(problem, netOfStrikes(past.spot, past.strikes?.at(-1)))),
  );
  const inLots = fitsLots(problem, market);
  const lots = inLots ? market : { smallestTrade: 1 };
  const { spot, spotSameDay } = heap.scoped(() => replaySpot(partOf(context, 0.6, 1), problem, past, lots));

  const stocks = (closings: ArrayLike<number>): number[] =>
    tidied(
      Array.from(closings, (share, date) => {
        const stock = flows.stockAt(schedule, share * problem.band.volume, date + 1);
        return Math.abs(stock) < EMPTY * problem.band.volume ? 0 : stock;
      }),
    );
  const lastSettlement = problem.forward.slice();
  for (const { firstTraded, prices } of past.settlements) lastSettlement.set(prices.subarray(firstTraded), firstTraded);
  const last = schedule.days.length - 1;
  const year: BacktestYear = {
    firstDay: contract.firstDay,
    lastDay: contract.lastDay,
    valuationDate,
    model,
    intrinsic: rolling.intrinsic,
    promised: { value: promised.value, rollingIntrinsic: rolled?.value },
    promisedError: { value: promised.standardError, rollingIntrinsic: rolled?.standardError },
    earned: {
      rollingIntrinsic: rolling.profit[last],
      spot: spot.hedged[last],
      spotSameDay: spotSameDay.hedged[last],
      spotUnhedged: spot.gas[last],
      perfectForesight: foresight.value * problem.moneyScale,
    },
    ...hedgingOf(spot.hedges),
    sameDayHedging: hedgingOf(spotSameDay.hedges),
    days: {
      date: schedule.days.map(({ day }) => toIso(day)),
      spot: [...past.spot],
      forward: tidied(problem.forward),
      lastSettlement: tidied(lastSettlement),
      stock: {
        rollingIntrinsic: stocks(rolling.closings),
        spot: stocks(spot.closings),
        spotSameDay: stocks(spotSameDay.closings),
        perfectForesight: stocks(foresight.plan),
      },
      profit: {
        rollingIntrinsic: tidied(rolling.profit),
        spot: tidied(spot.hedged),
        spotSameDay: tidied(spotSameDay.hedged),
        spotUnhedged: tidied(spot.gas),
      },
    },
  };
  // Hindsight is said once for all the years.
  const [hindsight] = fitWarnings({ ...model, warnings: [] }, valuationDate);
  return { year, inLots, warnings: promised.warnings.filter((warning) => warning !== hindsight) };
}
