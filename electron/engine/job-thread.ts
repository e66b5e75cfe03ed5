/** Runs jobs one after another on a pool of threads that stays warm. */
import { parentPort, workerData } from 'node:worker_threads';
import { toProblem } from '../../core/case/problem';
import { collectGarbage } from './garbage';
import { cancelledError, hostContext } from './host-context';
import { runJob } from './jobs';
import type { FromEngine, RunMessage } from './messages';
import { startEngine } from './threads';

const cancelled: Int32Array = workerData;
const { machine } = startEngine();

function post(message: FromEngine): void {
  parentPort?.postMessage(message);
}

function run({ kind, input }: RunMessage): void {
  const context = hostContext(machine, (stage, fraction) => post({ type: 'progress', stage, fraction }));
  const progress = (stage: string, fraction: number): void => {
    if (Atomics.load(cancelled, 0) !== 0) throw cancelledError();
    context.progress(stage, fraction);
  };
  try {
    post({ type: 'done', reply: { ok: true, result: runJob(kind, input, { ...context, progress }) } });
  } catch (error) {
    post({ type: 'done', reply: { ok: false, problem: toProblem(error) } });
  }
  collectGarbage();
}

parentPort?.on('message', run);
post({ type: 'ready' });
