import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { JobQueue } from '../../../electron/workspace/job-queue';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

/** A queue whose engines do only what the test tells them to. A job's input is its id. */
function scriptedQueue() {
  const engines = [];
  const taskBar = [];
  const spawn = ({ message, exit }) => {
    const engine = {
      heard: [],
      killed: false,
      exit,
      start: () => message({ type: 'ready' }),
      report: (fraction) => message({ type: 'progress', stage: 'Working', fraction }),
      finish: (result) => message({ type: 'done', reply: { ok: true, result } }),
    };
    engines.push(engine);
    return { send: (sent) => engine.heard.push(sent.input ?? sent.type), kill: () => (engine.killed = true) };
  };
  const queue = new JobQueue(spawn, { event() {}, longJob: (fraction) => taskBar.push(fraction) });
  const run = (jobId, lane) => queue.run({ jobId, lane }, 'value', jobId).catch(({ problem }) => problem.kind);
  queue.warmUp();
  return { queue, engines, taskBar, run };
}

test('jobs without a lane run in turn and show on the task bar', async () => {
  const { engines, run, taskBar } = scriptedQueue();
  const results = [run('a'), run('b')];
  engines[0].start();
  expect(engines.map(({ heard }) => heard)).toEqual([['a']]);
  engines[0].report(0.5);
  engines[0].finish(1);
  engines[0].finish(2);
  expect(await Promise.all(results)).toEqual([1, 2]);
  expect(taskBar).toEqual([0.5, undefined, undefined]);
});

test('a job in a lane does not wait for a long valuation', async () => {
  const { engines, run } = scriptedQueue();
  engines[0].start();
  void run('long');
  const quick = run('quick', 'slider');
  engines[1].start();
  engines[1].finish(7);
  expect(await quick).toBe(7);
});

test('a lane runs only its newest job, on the warm engine, and a stale answer is dropped', async () => {
  const { engines, run } = scriptedQueue();
  engines[0].start();
  const results = ['a', 'b', 'c'].map((id) => run(id, 'slider'));
  engines[0].finish('stale');
  vi.advanceTimersByTime(5000);
  engines[0].finish('fresh');
  expect(await Promise.all(results)).toEqual(['cancelled', 'cancelled', 'fresh']);
  expect(engines).toMatchObject([{ heard: ['a', 'cancel', 'c'], killed: false }]);
});

test('an engine that ignores a cancel is killed within a second, and the next job gets a new one', async () => {
  const { queue, engines, run } = scriptedQueue();
  engines[0].start();
  const results = [run('stuck'), run('next')];
  queue.cancel('stuck');
  vi.advanceTimersByTime(999);
  expect(engines[0].killed).toBe(true);
  engines[0].exit();
  engines[1].start();
  engines[1].finish(3);
  expect(await Promise.all(results)).toEqual(['cancelled', 3]);
});

test('an engine that cannot start fails the job and is not started for ever', async () => {
  const { engines, run } = scriptedQueue();
  const result = run('a');
  engines[0].exit();
  expect(await result).toBe('fault');
  expect(engines).toHaveLength(1);
});

test('closing ends every job and every engine', async () => {
  const { queue, engines, run } = scriptedQueue();
  engines[0].start();
  const results = [run('a'), run('b'), run('c', 'lane')];
  queue.close();
  expect(await Promise.all([...results, run('late')])).toEqual(Array(4).fill('cancelled'));
  expect(engines.map(({ killed }) => killed)).toEqual([true, true]);
});
