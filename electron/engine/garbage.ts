import { getHeapStatistics, setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

/** With memory to spare, V8 would let hundreds of megabytes of old jobs' garbage pile up. */
const MOST_GARBAGE_BYTES = 8 * 2 ** 20;

let collect: (() => void) | undefined;
let bytesWhenClean: number | undefined;

function usedBytes(): number {
  return getHeapStatistics().used_heap_size;
}

/** Call it between jobs. It takes some milliseconds when there is enough to collect, and none before the first job. */
export function collectGarbage(): void {
  bytesWhenClean ??= usedBytes();
  if (usedBytes() < bytesWhenClean + MOST_GARBAGE_BYTES) return;
  if (!collect) {
    setFlagsFromString('--expose-gc');
    // The young generation would otherwise double, job after job, up to a hundred megabytes.
    setFlagsFromString('--semi-space-growth-factor=1');
    collect = runInNewContext('gc') as () => void;
  }
  collect();
  bytesWhenClean = usedBytes();
}
