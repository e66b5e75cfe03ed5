import { PANEL, TASK_GRID } from '../../../../kernels/build/kernels';
import { sizeOf, type Address, type RecordOf } from '../../../../kernels/heap';
import type { Machine } from '../../../../kernels/machine';
import type { Lattice } from '../../problem/lattice';
import type { PlacedStorage } from '../../problem/placed';
import type { TypicalFlows } from '../../problem/typical-flows';

/** Off an exact lattice, part moves end on levels this close together, which costs far less than interpolation does. */
const PART_MOVES_A_RATE = 6;
const PART_MOVES_A_BAND = 140;

/** The grid lists a part move to one level in this many. */
export function moveSpacing(lattice: Lattice, { width, injection, withdrawal }: TypicalFlows): number {
  const finest = Math.min(
    Math.min(injection || width, withdrawal || width) / PART_MOVES_A_RATE,
    width / PART_MOVES_A_BAND,
  );
  return lattice.exact ? 1 : Math.max(1, Math.floor(finest / lattice.step));
}

export type GridStep = Omit<RecordOf<'GridJob'>, 'day' | 'nodes' | 'work'>;

/**
 * Returns the function that decides a date at every level and node, and takes the values back to the close before.
 * On the last date it first fills in the closing values. It returns its GridJob.
 */
export function gridStepper(
  machine: Machine,
  { days, levels }: PlacedStorage,
  nodes: number,
): (date: number, step: GridStep) => Address {
  const { heap, kernels } = machine;
  const work = heap.zeroed(8 * machine.threads * PANEL * nodes);
  const job = heap.reserve(sizeOf('GridJob'));
  heap.update('GridJob', job, { nodes, work });
  return (date, step) => {
    if (date === days.length - 1) kernels.fillTerminalValues(days[date], step.spots, nodes, step.continuation);
    heap.update('GridJob', job, { day: days[date] });
    heap.update('GridJob', job, step);
    machine.run(TASK_GRID, job, 0, Math.ceil(levels[date].stocks.length / PANEL));
    return job;
  };
}
