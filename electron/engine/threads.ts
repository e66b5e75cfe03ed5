import { availableParallelism } from 'node:os';
import { setFlagsFromString } from 'node:v8';
import { Worker } from 'node:worker_threads';
import { createMachine, type Machine } from '../../core/kernels/machine';

/** A backward pass has at most this many chunks a day, so more threads would only wait. */
const MOST_USEFUL_THREADS = 32;

/** The whole of a helper thread. It is text, so that a packed app has no script to find. */
const HELPER = `
  const { module: compiled, memory, thread } = require('node:worker_threads').workerData;
  const kernels = new WebAssembly.Instance(compiled, { env: { memory } }).exports;
  kernels.setThread(thread);
  for (;;) {
    const claim = kernels.awaitClaim();
    try {
      if (claim > 0) kernels.runClaimed(claim);
    } catch {
      kernels.abandonTask();
    }
  }`;

export interface Engine {
  machine: Machine;
  close(): void;
}

/** Starts a pool that sleeps between jobs and does not keep the process alive. */
export function startEngine(threads = Math.min(availableParallelism(), MOST_USEFUL_THREADS)): Engine {
  // V8's quick first compiler makes the kernels several times slower, and a long call never leaves its code.
  setFlagsFromString('--no-liftoff');
  const helpers: Worker[] = [];
  const machine = createMachine(threads, (workerData) => {
    const helper = new Worker(HELPER, { eval: true, workerData, execArgv: [] });
    // A helper that cannot start claims no task, and the others do its share.
    helper.on('error', (error: Error) => console.error(`An engine thread did not start: ${error.message}`));
    helper.unref();
    helpers.push(helper);
  });
  return { machine, close: () => helpers.forEach((helper) => void helper.terminate()) };
}
