// The Longstaff-Schwartz step: decide on the fitted continuation, and carry back what the path really earned.
// A path's values are a row, f32[level].
import { StorageDay } from '../day/records';
import {
  at,
  clear,
  EARLIER_FEATURES,
  FEATURES,
  fetch,
  pointed,
  ROW,
  scratch,
  SPOTS,
  thread,
  WEIGHTED_FEATURES,
} from '../memory';
import { fillSpots, netOfIndex } from '../paths/simulate';
import { Basis } from '../policy/records';
import { fillFeatures } from '../policy/regressors';
import { findTargets } from '../policy/target-table';
import { BLOCK } from '../records';
import { compareMoves } from './compare-moves';
import { followRun } from './follow-targets';
import { BackwardJob, COLUMN, RUN } from './records';
import { addGram, addProducts, carryProducts, rowCount, weighFeatures } from './regression-sums';
import { fillRealised } from './remove-controls';

function backwardBlock(job: BackwardJob, block: i32, sums: usize): void {
  const date = job.date;
  const factors = job.paths.factors;
  const day = pointed<StorageDay>(job.days, date);
  const basis = pointed<Basis>(job.bases, date);
  const earlier = pointed<Basis>(job.bases, date - 1);
  const snapshotBytes = <usize>job.paths.rows * ROW;
  const today = job.snapshots + <usize>(block * job.windowDates + date - job.windowStart) * snapshotBytes;
  const weighted = scratch + WEIGHTED_FEATURES;

  fetch(today - snapshotBytes, 2 * snapshotBytes);
  fillSpots(scratch + SPOTS, job.paths, date, today);
  netOfIndex(scratch + SPOTS, job.paths, date, today);
  if (!day.terminal) fillFeatures(basis, factors, today, today + snapshotBytes, scratch + FEATURES);
  if (basis.marginals) findTargets(day, basis, scratch + FEATURES);
  fillFeatures(earlier, factors, today - snapshotBytes, today, scratch + EARLIER_FEATURES);
  weighFeatures(earlier, scratch + EARLIER_FEATURES, job.pathCount - block * BLOCK, weighted);
  addGram(earlier, scratch + EARLIER_FEATURES, weighted, at<f64>(sums, rowCount(earlier) * earlier.stride));

  const rowBytes = <usize>job.widest * 4;
  const realised = job.work + thread * <usize>job.workBytes;
  const denseRows = earlier.termCount + (job.fitsControls ? earlier.controlCount : 0);
  const columns = realised + <usize>RUN * rowBytes;
  const products = columns + <usize>(3 * COLUMN) * rowBytes;
  let values = job.values + <usize>block * <usize>BLOCK * rowBytes;
  for (let first = 0; first < BLOCK; first += RUN, values += <usize>RUN * rowBytes) {
    fetch(values, <usize>RUN * rowBytes);
    for (let path = 0; path < RUN; path += 2) {
      const row = <usize>path * rowBytes;
      fillRealised(day, basis, first + path, values + row, realised + row, rowBytes);
    }
    if (basis.marginals) followRun(job, day, first, realised, values);
    for (let path = 0; !basis.marginals && path < RUN; path += COLUMN) {
      const row = <usize>path * rowBytes;
      compareMoves(job, day, basis, first + path, realised + row, values + row, columns);
    }
    for (let path = 0; path < RUN; path += 4) {
      addProducts(
        earlier,
        denseRows,
        at<f32>(weighted, first + path),
        values + <usize>path * rowBytes,
        rowBytes,
        products,
      );
    }
  }
  carryProducts(earlier, products, sums);
}

/** Chunks depend only on the number of paths, so the sums are the same on any number of threads. */
export function backwardChunk(job: BackwardJob, chunk: i32): void {
  const sums = job.sums + <usize>chunk * <usize>job.sumsBytes;
  clear(sums, job.sumsBytes);
  const end = ((chunk + 1) * job.blocks) / job.chunks;
  for (let block = (chunk * job.blocks) / job.chunks; block < end; block++) backwardBlock(job, block, sums);
}
