import { DEFAULTS } from '../../../../case/schema';
import { TASK_REOPTIMISE, TILE } from '../../../../kernels/build/kernels';
import { roundUp } from '../../../../kernels/heap';
import { mean } from '../../../../math/statistics';
import { drift } from '../../../../models/joint-law';
import { partOf, runInSlices, type EngineContext } from '../../../context';
import type { IntrinsicSolution } from '../intrinsic/intrinsic';
import { blocksFor, placePaths, simulate, snapshotBytes, type PriceProcess } from '../../../paths';
import { ForwardPass } from '../../problem/forward-pass';
import { chooseLattice, type Resolution } from '../../problem/lattice';
import { moveLister, placeStorage } from '../../problem/placed';
import type { StorageProblem } from '../../problem/problem';
import type { StorageSolution } from '../../problem/solution';

const RESOLUTION: Resolution = { mostExact: 201, wanted: 120, mostMoves: 4000 };
const DEFAULT_PATHS = 2000;
const STAGE = 'Re-optimising on simulated curves';

/** ln F(t, T) = ln F(0, T) + h(T) + Σ [wᵢ exp(−kᵢ τ) Xᵢ(t) + ϱᵢ(wᵢ, τ)] with τ = T − t, as ReoptimiseJob.curve. */
function writeCurveTerms(terms: Float64Array, process: PriceProcess, today: number, logScales: number[]): void {
  const { model, discounting, days } = process;
  const width = 1 + model.factors.length;
  for (let date = today; date < days.length; date++) {
    const years = discounting.yearsTo(days[date]) - discounting.yearsTo(days[today]);
    const loadings = model.loadings(days[date]);
    terms[date * width] = logScales[date] - drift(model, loadings, years);
    model.factors.forEach(({ k }, index) => (terms[date * width + 1 + index] = loadings[index] * Math.exp(-k * years)));
  }
}

/**
 * Each path locks in the intrinsic schedule, then every few days trades into a better one if its curve offers it.
 * A path's sample is what it has locked in by the end: the intrinsic value plus gains that are never negative.
 */
export function solveRollingIntrinsic(
  context: EngineContext,
  problem: StorageProblem,
  intrinsic: IntrinsicSolution,
): StorageSolution {
  const { machine } = context;
  const { heap } = machine;
  const { process, settings } = problem;
  const { model, discounting, days } = process;
  const count = settings.paths ?? DEFAULT_PATHS;
  const interval = settings.reoptimiseEveryDays ?? DEFAULTS.reoptimiseEveryDays;
  const dateCount = days.length;
  const tiled = roundUp(count, TILE);

  const placed = placeStorage(heap, problem, chooseLattice(problem, RESOLUTION, settings.inventoryLevels));
  const { widest } = placed;
  const plans = heap.reserve(8 * tiled * dateCount);
  const workBytes = roundUp(8 * (dateCount * (TILE + 1 + widest * TILE) + 1), 64);
  const work = heap.reserve(machine.threads * workBytes);
  const states = heap.reserve(blocksFor(count) * 2 * snapshotBytes(model));
  const curve = heap.reserve(8 * dateCount * (1 + model.factors.length));
  const spacing = Math.ceil(widest / 32);
  const moves = heap.place(
    'i32',
    days.map((_, date) => moveLister(machine, placed, spacing)(date)),
  );
  const gains = heap.zeroed(8 * tiled);
  const paths = placePaths(heap, process).fresh;
  const factors = model.factors.length;
  const fields = { days: placed.dayArray, moves, date: 0, dateCount, factors, states, curve, plans, gains, widest };
  const job = heap.record('ReoptimiseJob', { ...fields, work, workBytes });
  for (let path = 0; path < tiled; path++) heap.f64(plans + 8 * path * dateCount, dateCount).set(intrinsic.plan);

  const logScales = days.map(
    (day, date) => Math.log(process.forward[date]) + drift(model, model.loadings(day), discounting.yearsTo(day)),
  );
  // The work of a re-optimisation shrinks with the days that are left.
  const share = (date: number): number => 1 - Math.max(0, 1 - date / dateCount) ** 2;
  for (let date = 0; date < dateCount; date += interval) {
    const firstDate = Math.max(0, date - interval + 1);
    const step = { paths, firstDate, dateCount: date - firstDate + 1, start: date > 0 ? states : 0, end: states };
    simulate(partOf(context, share(date), share(date)), STAGE, blocksFor(count), { ...step, snapshots: 0 });
    writeCurveTerms(heap.f64(curve, dateCount * (1 + factors)), process, date, logScales);
    heap.update('ReoptimiseJob', job, { date });
    runInSlices(partOf(context, share(date), share(date + interval)), STAGE, TASK_REOPTIMISE, job, tiled / TILE);
  }

  const samples = heap.f64(gains, count).map((gain) => intrinsic.value + gain);
  return {
    value: mean(samples),
    samples,
    inventoryLevels: placed.mostLevels,
    behaviour: (part) => ({
      continuation: intrinsic.continuation,
      pass: new ForwardPass(part, problem, placed, paths, { plans }, count).extendTo(count),
    }),
  };
}
