// Threads claim a job's tasks one at a time. Which thread runs a task never affects its result.
import { thread } from './memory';
import { CONTROL_ADDRESS } from './records';
import { runTask } from './tasks';

// The control words, as indices of 32-bit integers.
const UNCLAIMED: i32 = 0;
const TASK: i32 = 1;
const JOB: i32 = 2;
const FIRST: i32 = 3;
const COUNT: i32 = 4;
const THREADS: i32 = 5;
/** Two words: a bit for each task of a short job that no thread has taken. */
const FREE: i32 = 6;
const SWEEPS: i32 = 8;
const UNFINISHED: i32 = 16;
const FAILED: i32 = 17;

/** Checks before sleeping, about a tenth of a millisecond: the next day of a backward pass comes sooner than that. */
const SPINS: i32 = 200000;

/** @inline */
function word(index: i32): usize {
  return CONTROL_ADDRESS + 4 * <usize>index;
}

function finishTask(): void {
  if (atomic.sub<i32>(word(UNFINISHED), 1) === 1) atomic.notify(word(UNFINISHED), 1);
}

/**
 * A claim is the right to one task. In a short job a thread takes the free task nearest its own share of them, so that
 * from day to day it meets the data that it has in its cache. It sweeps that share back and forth, to begin each day
 * where it ended the last.
 */
function taskFor(unclaimed: i32): i32 {
  const count = load<i32>(word(COUNT));
  if (count > 64) return count - unclaimed;
  const backward = load<i32>(word(SWEEPS)) & 1;
  const home = ((<i32>thread + backward) * count) / load<i32>(word(THREADS));
  while (true) {
    const free = rotr<u64>(atomic.load<u64>(word(FREE)), home);
    const task = (home + (backward ? 63 - <i32>clz(free) : <i32>ctz(free))) & 63;
    const bit = (<u64>1) << task;
    if (atomic.and<u64>(word(FREE), ~bit) & bit) return task;
  }
}

/** The job cannot change while a claimed task is unfinished, so it is read after the claim. */
export function runClaimed(unclaimed: i32): void {
  runTask(load<i32>(word(TASK)), load<usize>(word(JOB)), load<i32>(word(FIRST)) + taskFor(unclaimed));
  finishTask();
}

/** Returns how many tasks were unclaimed before this claim: 0 if there was none to claim. */
export function claim(): i32 {
  while (true) {
    const unclaimed = atomic.load<i32>(word(UNCLAIMED));
    if (unclaimed === 0 || atomic.cmpxchg<i32>(word(UNCLAIMED), unclaimed, unclaimed - 1) === unclaimed)
      return unclaimed;
  }
}

/** For a thread whose task trapped. */
export function abandonTask(): void {
  atomic.store<i32>(word(FAILED), 1);
  finishTask();
}

/** A helper thread sleeps here between jobs. It may wake to find the tasks all claimed. */
export function awaitClaim(): i32 {
  for (let spin = 0; spin < SPINS && atomic.load<i32>(word(UNCLAIMED)) === 0;) spin++;
  atomic.wait<i32>(word(UNCLAIMED), 0, -1);
  return claim();
}

export function publish(task: i32, job: usize, first: i32, end: i32, threads: i32): void {
  store<i32>(word(TASK), task);
  store<usize>(word(JOB), job);
  store<i32>(word(FIRST), first);
  store<i32>(word(COUNT), end - first);
  store<i32>(word(THREADS), threads);
  store<i32>(word(SWEEPS), load<i32>(word(SWEEPS)) + 1);
  atomic.store<u64>(word(FREE), ~(<u64>0) >> (64 - min(end - first, 64)));
  atomic.store<i32>(word(FAILED), 0);
  atomic.store<i32>(word(UNFINISHED), end - first);
  atomic.store<i32>(word(UNCLAIMED), end - first);
  if (end - first > 1) atomic.notify(word(UNCLAIMED), end - first - 1);
}

/** Waits for the last task. False if any trapped. */
export function awaitFinish(): bool {
  let spins = 0;
  for (let left = atomic.load<i32>(word(UNFINISHED)); left > 0; left = atomic.load<i32>(word(UNFINISHED))) {
    if (++spins > SPINS) atomic.wait<i32>(word(UNFINISHED), left, -1);
  }
  return atomic.load<i32>(word(FAILED)) === 0;
}
