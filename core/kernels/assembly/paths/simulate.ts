import { clear, copy, get, INDEX_RATIOS, pointed, ROW, scratch, STATE, TODAY } from '../memory';
import { exp, limited, madd } from '../vector-math';
import { advance } from './factor-step';
import { PathDate, Paths, SimulateJob } from './records';
import { takeOffIndex } from './strike-index';

/** Keeps a price, and sums of prices, inside single precision. No usable model comes near it. */
const LOG_PRICE_BOUNDS = memory.data<f32>([-50, 50]);

/** Fills a row with the spot prices of a snapshot. */
export function fillSpots(row: usize, paths: Paths, dateIndex: i32, snapshot: usize): void {
  const date = pointed<PathDate>(paths.dates, dateIndex);
  const logScale = f32x4.splat(<f32>date.logScale);
  const first = f32x4.splat(<f32>get<f64>(date.loadings, 0));
  for (let offset: usize = 0; offset < ROW; offset += 16) {
    v128.store(row + offset, madd(v128.load(snapshot + offset), first, logScale));
  }
  for (let factor = 1; factor < paths.factors; factor++) {
    const loading = f32x4.splat(<f32>get<f64>(date.loadings, factor));
    const values = snapshot + <usize>factor * ROW;
    for (let offset: usize = 0; offset < ROW; offset += 16) {
      v128.store(row + offset, madd(v128.load(values + offset), loading, v128.load(row + offset)));
    }
  }
  for (let offset: usize = 0; offset < ROW; offset += 16) {
    v128.store(row + offset, exp(limited(v128.load(row + offset), LOG_PRICE_BOUNDS)));
  }
}

/** Leaves in the row the prices that decisions turn on: under an index, less the rise of the strike. @inline */
export function netOfIndex(row: usize, paths: Paths, dateIndex: i32, snapshot: usize): void {
  if (paths.rows === paths.factors) return;
  takeOffIndex(pointed<PathDate>(paths.dates, dateIndex), paths.factors, snapshot, row, scratch + INDEX_RATIOS);
}

export function simulateBlock(job: SimulateJob, block: i32): void {
  const snapshotBytes = <usize>job.paths.rows * ROW;
  const state = scratch + STATE;
  const saved = <usize>block * 2 * snapshotBytes;
  if (job.start) copy(state, job.start + saved, 2 * snapshotBytes);
  else clear(state, 2 * snapshotBytes);
  for (let date = 0; date < job.dateCount; date++) {
    const kept = job.snapshots + <usize>(block * job.dateCount + date) * snapshotBytes;
    advance(job.paths, block, job.firstDate + date, state, job.snapshots ? kept : scratch + TODAY);
  }
  if (job.end) copy(job.end + saved, state, 2 * snapshotBytes);
}
