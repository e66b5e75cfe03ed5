import type { Address } from '../../../../kernels/heap';
import { partOf, type EngineContext } from '../../../context';
import { simulate, snapshotBytes, type PriceProcess } from '../../../paths';

const DEFAULT_BUDGET_BYTES = 160 * 2 ** 20;

/** The dates whose snapshots are in memory, as BackwardJob names them. */
export interface Window {
  windowStart: number;
  windowDates: number;
}

/**
 * The training paths, served last date first. Within the memory budget they are all stored. Above it only checkpoints
 * are, and each stretch is drawn again, to the same bits, when the backward pass reaches it.
 */
export class TrainingPaths {
  readonly snapshots: Address;
  private readonly checkpoints: Address[];
  /** Days decided from one window. It also holds the date on either side. */
  private readonly stretch: number;
  private readonly dateCount: number;
  private loaded = -1;

  constructor(
    context: EngineContext,
    process: PriceProcess,
    private readonly paths: Address,
    private readonly blocks: number,
  ) {
    const { heap } = context.machine;
    const dateBytes = blocks * snapshotBytes(process);
    this.dateCount = process.days.length;
    const fits = this.dateCount * dateBytes <= (context.pathBudgetBytes ?? DEFAULT_BUDGET_BYTES);
    // A checkpoint takes the room of two snapshots, so this stretch needs the least memory in all.
    this.stretch = fits ? this.dateCount : Math.ceil(Math.sqrt(2 * this.dateCount));
    this.snapshots = heap.reserve(Math.min(this.stretch + 2, this.dateCount) * dateBytes);
    const length = Math.ceil((this.dateCount - 1) / this.stretch);
    this.checkpoints = Array.from({ length }, (_, index) => (index > 0 ? heap.reserve(2 * dateBytes) : 0));
  }

  /** Runs forward once, leaving the checkpoints and the last window. */
  prepare(context: EngineContext): void {
    const { checkpoints, paths, stretch } = this;
    const part = (index: number): EngineContext =>
      partOf(context, index / checkpoints.length, (index + 1) / checkpoints.length);
    for (let index = 0; index + 1 < checkpoints.length; index++) {
      const ends = { start: checkpoints[index], end: checkpoints[index + 1] };
      const job = { paths, firstDate: index * stretch, dateCount: stretch, ...ends, snapshots: 0 };
      simulate(part(index), 'Simulating prices', this.blocks, job);
    }
    this.windowFor(this.dateCount - 1, part(checkpoints.length - 1), 'Simulating prices');
  }

  /** Makes sure that the date and its neighbours are in memory. */
  windowFor(date: number, context: EngineContext, stage: string): Window {
    const index = Math.floor((date - 1) / this.stretch);
    const firstDate = index * this.stretch;
    const dateCount = Math.min(this.stretch + 2, this.dateCount - firstDate);
    if (index !== this.loaded) {
      const job = { paths: this.paths, firstDate, dateCount, start: this.checkpoints[index], end: 0 };
      simulate(context, stage, this.blocks, { ...job, snapshots: this.snapshots });
      this.loaded = index;
    }
    return { windowStart: firstDate, windowDates: dateCount };
  }
}
