/** The engine process. Engines block their thread, so jobs run on another and this one stays free to hear a cancel. */
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import type { FromEngine, ToEngine } from './messages';

const cancelled = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
const jobThread = new Worker(join(__dirname, 'job-thread.js'), { workerData: cancelled });

/** An orderly exit would wait for threads that may be deep in a kernel. */
function die(): void {
  process.kill(process.pid, 'SIGKILL');
}

function receive(message: ToEngine): void {
  Atomics.store(cancelled, 0, Number(message.type === 'cancel'));
  if (message.type === 'run') jobThread.postMessage(message);
}

jobThread.on('error', (error) => console.error(error));
jobThread.on('exit', die);

if (process.parentPort) {
  process.parentPort.on('message', ({ data }) => receive(data));
  jobThread.on('message', (message: FromEngine) => process.parentPort.postMessage(message));
} else {
  process.on('message', receive);
  process.on('disconnect', die);
  process.on('error', die);
  jobThread.on('message', (message: FromEngine) => process.send?.(message));
}
