import { BLOCK, COLUMN, RUN, TASK_BACKWARD } from '../../../../kernels/build/kernels';
import { roundUp, sizeOf, type Address } from '../../../../kernels/heap';
import { clamp } from '../../../../math/interpolation';
import { partOf, type EngineContext } from '../../../context';
import { blocksFor } from '../../../paths';
import { moveLister, type PlacedStorage } from '../../problem/placed';
import { hasConcaveValue } from '../../problem/policy-table';
import type { StorageProblem } from '../../problem/problem';
import type { Bases } from './basis';
import { TrainingPaths } from './training-paths';

const STAGE = 'Fitting the policy';
/** The controls' coefficients pool days until they rest on about this many path-days. */
const EVIDENCE_WANTED = 100_000;
const MOST_POOLED_DAYS = 12;
/** An indexed swing's hedge changes faster: it jumps when a month's strike fixes. */
const MOST_POOLED_INDEX_DAYS = 3;
/** With many paths one day is evidence enough, and they are refitted only every few days. */
const PATHS_A_REFIT_DAY = 8192;
/** Where moves are compared, those short of a full rate end on the landmarks, and on about this many other levels. */
const PART_MOVES_A_BAND = 32;

/** Fits every date's coefficients, last date first. Its working memory is freed when it returns. */
export function trainPolicy(
  context: EngineContext,
  problem: StorageProblem,
  placed: PlacedStorage,
  bases: Bases,
  paths: Address,
  pathCount: number,
): void {
  const { machine } = context;
  const { heap } = machine;
  const { widest } = placed;
  const dateCount = placed.days.length;
  if (dateCount === 1) return;
  const pooledDays = problem.process.index ? MOST_POOLED_INDEX_DAYS : MOST_POOLED_DAYS;
  heap.scoped(() => {
    const blocks = blocksFor(pathCount);
    const chunks = Math.min(blocks, clamp(4 * Math.floor(blocks / 16), 8, 32));
    const values = heap.reserve(4 * blocks * BLOCK * widest);
    const training = new TrainingPaths(context, problem.process, paths, blocks);
    const sumsBytes = roundUp(8 * (bases.rows * (widest + bases.rows) + 1), 64);
    const workBytes = roundUp(4 * widest * (RUN + 3 * COLUMN + bases.rows + 1), 64);
    const row = (): Address => heap.zeroed(4 * widest);
    const shifts = Array.from({ length: 3 }, () => ({
      starts: heap.reserve(widest * sizeOf('ShiftStart')),
      shares: row(),
      slopes: row(),
      fixeds: row(),
    }));
    const job = heap.record('BackwardJob', {
      paths,
      days: placed.dayArray,
      bases: bases.array,
      date: 0,
      moves: 0,
      shifts: heap.records('Shift', shifts),
      bounds: heap.reserve(widest * sizeOf('TargetBounds')),
      stocks: row(),
      fitsControls: 1,
      pathCount,
      blocks,
      chunks,
      snapshots: training.snapshots,
      windowStart: 0,
      windowDates: 0,
      values,
      widest,
      sums: heap.reserve(chunks * sumsBytes),
      sumsBytes,
      work: heap.zeroed(machine.threads * workBytes),
      workBytes,
      evidence: heap.zeroed(8 * bases.controlCount),
      evidenceKept: 1 - 1 / clamp(EVIDENCE_WANTED / pathCount, 1, pooledDays),
    });

    const refitDays = clamp(Math.floor(pathCount / PATHS_A_REFIT_DAY), 1, pooledDays);
    const concave = hasConcaveValue(problem.schedule);
    const movesOn = moveLister(machine, placed, Math.ceil(widest / PART_MOVES_A_BAND));
    const simulated = 0.1;
    training.prepare(partOf(context, 0, simulated));
    for (let date = dateCount - 1; date > 0; date--) {
      const fraction = 1 - ((1 - simulated) * date) / (dateCount - 1);
      context.progress(STAGE, fraction);
      const window = training.windowFor(date, partOf(context, fraction, fraction), STAGE);
      // Coefficients carry over only from a day that has the same levels.
      const settled =
        date < dateCount - 1 &&
        placed.levels[date] === placed.levels[date + 1] &&
        placed.levels[date].stocks.length > 1;
      const fitsControls = Number(!settled || date % refitDays === 0);
      heap.update('BackwardJob', job, { date, fitsControls, ...window });
      if (concave && date < dateCount - 1 && !placed.inPeriod[date]) machine.kernels.planShifts(job, placed.days[date]);
      else heap.update('BackwardJob', job, { moves: movesOn(date) });
      machine.run(TASK_BACKWARD, job, 0, chunks);
      machine.kernels.solveRegression(job);
    }
  });
}
