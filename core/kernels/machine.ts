import { MODULE_BASE64, SCRATCH_ADDRESS, SCRATCH_BYTES } from './build/kernels';
import { Heap, type Address } from './heap';
import type { ScheduleKernels } from './schedule-kernels';

/** What assembly/index.ts exports; each function is documented where it is defined. */
export interface Kernels extends ScheduleKernels {
  publish(task: number, job: Address, first: number, end: number, threads: number): void;
  claim(): number;
  runClaimed(unclaimed: number): void;
  abandonTask(): void;
  awaitFinish(): number;
  listMoves(day: Address, table: Address, spacing: number): number;
  planShifts(job: Address, day: Address): void;
  solveRegression(job: Address): void;
  continuationAt(day: Address, basis: Address, factors: number, snapshot: Address, values: Address): void;
  fillTerminalValues(day: Address, spots: Address, lanes: number, values: Address): void;
  periodChoices(day: Address, stock: number, opened: number, results: Address): number;
  periodValue(day: Address, opened: number, closing: number, values: Address): number;
  stepGrid(job: Address): void;
  bestClosing(day: Address, stock: number, opened: number, spot: number, values: Address): number;
  followNodes(
    day: Address,
    paths: number,
    stocks: Address,
    pathNodes: Address,
    nodes: number,
    spots: Address,
    values: Address,
  ): number;
  keepPolicy(job: Address, basis: Address, knotNodes: Address): void;
}

/** The kernels, their shared memory, and the threads that run them. */
export interface Machine {
  readonly threads: number;
  readonly heap: Heap;
  readonly kernels: Kernels;
  /** Runs a job's tasks from `first` up to `end` on all threads, this one included, and returns when all are done. */
  run(task: number, job: Address, first: number, end: number): void;
}

/** What a helper thread needs to join in. Threads are numbered from 1; the caller's is 0. */
export interface HelperSetup {
  module: WebAssembly.Module;
  memory: WebAssembly.Memory;
  thread: number;
}

function moduleBytes(): Uint8Array<ArrayBuffer> {
  const text = atob(MODULE_BASE64);
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  return bytes;
}

/** Nothing waits for the helpers to start: each begins to claim tasks when it is ready. */
export function createMachine(threads: number, startHelper: (setup: HelperSetup) => void): Machine {
  const heap = new Heap(SCRATCH_ADDRESS + threads * SCRATCH_BYTES);
  const module = new WebAssembly.Module(moduleBytes());
  const instance = new WebAssembly.Instance(module, { env: { memory: heap.memory } });
  const kernels = instance.exports as unknown as Kernels;
  for (let thread = 1; thread < threads; thread++) startHelper({ module, memory: heap.memory, thread });

  const run = (task: number, job: Address, first: number, end: number): void => {
    let cause: unknown;
    kernels.publish(task, job, first, end, threads);
    for (let claim = kernels.claim(); claim > 0; claim = kernels.claim()) {
      try {
        kernels.runClaimed(claim);
      } catch (trap) {
        cause = trap;
        kernels.abandonTask();
      }
    }
    if (!kernels.awaitFinish()) throw new Error(`A kernel failed in task ${task}.`, { cause });
  };
  return { threads, heap, kernels, run };
}
