import { BLOCK, TASK_BACKWARD } from '../../kernels/build/kernels';
import { roundUp, sizeOf, type Address, type Heap, type RecordOf } from '../../kernels/heap';
import { clamp } from '../../math/interpolation';
import { partOf, type EngineContext } from '../context';
import { blocksFor } from '../paths';
import type { PlacedStorage } from '../storage/placed';
import { hasConcaveValue } from '../storage/policy-table';
import { typicalFlows, type StorageProblem } from '../storage/problem';
import type { Bases } from './basis';
import { TrainingPaths } from './training-paths';

const STAGE = 'Fitting the policy';
/** Part moves matter once a day can move this share of the band; slower storage all but always runs flat out. */
const PART_MOVE_SHARE = 1 / 16;
/** The controls' coefficients pool days until they rest on about this many path-days. */
const EVIDENCE_WANTED = 100_000;
const MOST_POOLED_DAYS = 12;

type ShiftFields = Pick<RecordOf<'BackwardJob'>, 'shifts' | 'shiftCount' | 'bounds' | 'stocks'>;

/** Holding and the two full rates come first. Following targets makes part moves without listing them. */
function placeShifts(heap: Heap, problem: StorageProblem, widest: number): ShiftFields {
  const { width, injection, withdrawal } = typicalFlows(problem);
  const partsOf = (rate: number, sign: number): number[] => {
    const count = hasConcaveValue(problem.schedule) ? 1 : Math.ceil(rate / (PART_MOVE_SHARE * width)) || 1;
    return Array.from({ length: count - 1 }, (_, index) => (sign * (index + 1)) / count);
  };
  const row = (): Address => heap.zeroed(4 * widest);
  const shifts = [0, 1, -1, ...partsOf(injection, 1), ...partsOf(withdrawal, -1)].map((part) => ({
    part,
    starts: heap.reserve(widest * sizeOf('ShiftStart')),
    shares: row(),
    slopes: row(),
    fixeds: row(),
  }));
  const bounds = heap.reserve(widest * sizeOf('TargetBounds'));
  return { shifts: heap.records('Shift', shifts), shiftCount: shifts.length, bounds, stocks: row() };
}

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
  heap.scoped(() => {
    const blocks = blocksFor(pathCount);
    const chunks = Math.min(blocks, clamp(4 * Math.floor(blocks / 8), 8, 32));
    const values = heap.reserve(4 * blocks * BLOCK * widest);
    const training = new TrainingPaths(context, problem.process, paths, blocks);
    const sumsBytes = roundUp(8 * (bases.rows * (widest + bases.rows) + 1), 64);
    const workBytes = roundUp(4 * widest * (8 + bases.rows + 1), 64);
    const job = heap.record('BackwardJob', {
      paths,
      days: placed.dayArray,
      bases: bases.array,
      date: 0,
      ...placeShifts(heap, problem, widest),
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
      evidenceKept: 1 - 1 / clamp(EVIDENCE_WANTED / pathCount, 1, MOST_POOLED_DAYS),
    });

    const simulated = 0.1;
    training.prepare(partOf(context, 0, simulated));
    for (let date = dateCount - 1; date > 0; date--) {
      const fraction = 1 - ((1 - simulated) * date) / (dateCount - 1);
      context.progress(STAGE, fraction);
      const window = training.windowFor(date, partOf(context, fraction, fraction), STAGE);
      heap.update('BackwardJob', job, { date, ...window });
      machine.kernels.planShifts(job, placed.days[date]);
      machine.run(TASK_BACKWARD, job, 0, chunks);
      machine.kernels.solveRegression(job);
    }
  });
}
