import { sizeOf, type Address, type Heap, type RecordOf } from '../../../../kernels/heap';
import { onTarget } from '../../problem/levels';
import { hasConcaveValue } from '../../problem/policy-table';
import type { StorageProblem } from '../../problem/problem';

/** Part moves matter once a day can move this share of the band; slower storage all but always runs flat out. */
const PART_MOVE_SHARE = 1 / 12;
/** Holding and the two full rates, which are all that following targets needs. */
const BASIC_PARTS = [0, 1, -1];
/** A stop that no move passes. */
const NO_STOP = -1;

export interface Shifts {
  fields: Pick<RecordOf<'BackwardJob'>, 'shifts' | 'bounds' | 'stocks'>;
  /** Readies the shifts for a date, and returns how many of them it tries. */
  prepare(date: number): number;
}

/** The kinds of move that the backward step tries from every level. */
export function placeShifts(heap: Heap, problem: StorageProblem, widest: number): Shifts {
  const { width } = problem.flows;
  const concave = hasConcaveValue(problem.schedule);
  const safe = onTarget(problem);
  const rows = [...new Set(problem.schedule.days.map(({ rates }) => rates))].flat();
  const partsOf = (side: 'injection' | 'withdrawal', sign: number): number[] => {
    const rate = Math.min(
      width,
      rows.reduce((most, row) => Math.max(most, row[side]), 0),
    );
    const count = concave ? 1 : Math.ceil(rate / (PART_MOVE_SHARE * width)) || 1;
    return Array.from({ length: count - 1 }, (_, index) => (sign * (index + 1)) / count);
  };
  // Where the terminal target may be missed, two more moves stop short of missing it.
  const parts = [...BASIC_PARTS, ...(safe ? [1, -1] : []), ...partsOf('injection', 1), ...partsOf('withdrawal', -1)];
  const row = (): Address => heap.zeroed(4 * widest);
  const records = parts.map((part) => ({
    part,
    stop: NO_STOP,
    starts: heap.reserve(widest * sizeOf('ShiftStart')),
    shares: row(),
    slopes: row(),
    fixeds: row(),
  }));
  const shifts = heap.records('Shift', records);

  const prepare = (date: number): number => {
    if (concave && date < problem.schedule.days.length - 1) return BASIC_PARTS.length;
    const stops = safe ? [safe[date + 1].at(-1)?.high, safe[date + 1].at(0)?.low] : [];
    stops.forEach((stock, index) => {
      const stop = stock === undefined ? NO_STOP : stock / problem.band.volume;
      heap.update('Shift', shifts + (BASIC_PARTS.length + index) * sizeOf('Shift'), { stop });
    });
    return parts.length;
  };
  return { fields: { shifts, bounds: heap.reserve(widest * sizeOf('TargetBounds')), stocks: row() }, prepare };
}
