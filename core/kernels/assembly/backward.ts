// The Longstaff-Schwartz step: decide on the fitted continuation, and carry back what the path really earned.
import { fillFeatures } from './features';
import { fitLastTile, fitTile, storeLevel, TILE_ROW } from './fitted-values';
import {
  at,
  clear,
  EARLIER_FEATURES,
  FEATURES,
  get,
  inlined,
  pointed,
  ROW,
  scratch,
  SPOTS,
  thread,
  WEIGHTED_FEATURES,
} from './memory';
import { fillSpots } from './paths';
import { BackwardJob, Basis, BLOCK, Move, MoveTable, StorageDay } from './records';
import { addGram, addProducts, carryProducts, rowCount, weighFeatures } from './regression-sums';
import { madd } from './vector-math';

/** Products are summed in single precision over this many bytes of a row, 64 paths, and from there in double. */
const SINGLE_PRECISION_RUN: usize = 256;

/** @inline */
function blended(address: usize, share: v128): v128 {
  const below = v128.load(address);
  return madd(f32x4.sub(v128.load(address, TILE_ROW), below), share, below);
}

/** For each opening level, writes the best move's cash and fitted value plus the residual at that move's end. */
function decideTile(table: MoveTable, levels: i32, spots: usize, fitted: usize, residual: usize, values: usize): void {
  const moves = table.moves;
  let index = 0;
  for (let opening = 0; opening < levels; opening++) {
    let best0 = f32x4.splat(-Infinity);
    let best1 = best0;
    let best2 = best0;
    let best3 = best0;
    let rest0 = best0;
    let rest1 = best0;
    let rest2 = best0;
    let rest3 = best0;
    for (const stop = get<i32>(table.starts, opening + 1); index < stop; index++) {
      const move = inlined<Move>(moves, index);
      const fit = fitted + <usize>move.level * TILE_ROW;
      const own = residual + <usize>move.level * TILE_ROW;
      const slope = f32x4.splat(<f32>move.slope);
      const fixed = f32x4.splat(<f32>move.fixed);
      if (move.share === 0) {
        const worth0 = f32x4.add(madd(v128.load(spots), slope, fixed), v128.load(fit));
        rest0 = v128.bitselect(v128.load(own), rest0, f32x4.gt(worth0, best0));
        best0 = f32x4.pmax(best0, worth0);
        const worth1 = f32x4.add(madd(v128.load(spots, 16), slope, fixed), v128.load(fit, 16));
        rest1 = v128.bitselect(v128.load(own, 16), rest1, f32x4.gt(worth1, best1));
        best1 = f32x4.pmax(best1, worth1);
        const worth2 = f32x4.add(madd(v128.load(spots, 32), slope, fixed), v128.load(fit, 32));
        rest2 = v128.bitselect(v128.load(own, 32), rest2, f32x4.gt(worth2, best2));
        best2 = f32x4.pmax(best2, worth2);
        const worth3 = f32x4.add(madd(v128.load(spots, 48), slope, fixed), v128.load(fit, 48));
        rest3 = v128.bitselect(v128.load(own, 48), rest3, f32x4.gt(worth3, best3));
        best3 = f32x4.pmax(best3, worth3);
      } else {
        const share = f32x4.splat(<f32>move.share);
        const worth0 = f32x4.add(madd(v128.load(spots), slope, fixed), blended(fit, share));
        rest0 = v128.bitselect(blended(own, share), rest0, f32x4.gt(worth0, best0));
        best0 = f32x4.pmax(best0, worth0);
        const worth1 = f32x4.add(madd(v128.load(spots, 16), slope, fixed), blended(fit + 16, share));
        rest1 = v128.bitselect(blended(own + 16, share), rest1, f32x4.gt(worth1, best1));
        best1 = f32x4.pmax(best1, worth1);
        const worth2 = f32x4.add(madd(v128.load(spots, 32), slope, fixed), blended(fit + 32, share));
        rest2 = v128.bitselect(blended(own + 32, share), rest2, f32x4.gt(worth2, best2));
        best2 = f32x4.pmax(best2, worth2);
        const worth3 = f32x4.add(madd(v128.load(spots, 48), slope, fixed), blended(fit + 48, share));
        rest3 = v128.bitselect(blended(own + 48, share), rest3, f32x4.gt(worth3, best3));
        best3 = f32x4.pmax(best3, worth3);
      }
    }
    const target = values + <usize>opening * TILE_ROW;
    storeLevel(
      target,
      f32x4.add(best0, rest0),
      f32x4.add(best1, rest1),
      f32x4.add(best2, rest2),
      f32x4.add(best3, rest3),
    );
  }
  // The regression reads levels four at a time.
  clear(values + <usize>levels * TILE_ROW, <usize>(-levels & 3) * TILE_ROW);
}

function backwardBlock(job: BackwardJob, block: i32, sums: usize): void {
  const date = job.date;
  const factors = job.paths.factors;
  const day = pointed<StorageDay>(job.days, date);
  const basis = pointed<Basis>(job.bases, date);
  const earlier = pointed<Basis>(job.bases, date - 1);
  const snapshotBytes = <usize>factors * ROW;
  const today = job.snapshots + <usize>(block * job.windowDates + date - job.windowStart) * snapshotBytes;
  const spots = scratch + SPOTS;
  const features = scratch + FEATURES;
  const weighted = scratch + WEIGHTED_FEATURES;

  fillSpots(spots, job.paths, date, today);
  if (!day.terminal) fillFeatures(basis, factors, today, today + snapshotBytes, features);
  fillFeatures(earlier, factors, today - snapshotBytes, today, scratch + EARLIER_FEATURES);
  weighFeatures(earlier, scratch + EARLIER_FEATURES, job.pathCount - block * BLOCK, weighted);
  addGram(earlier, scratch + EARLIER_FEATURES, weighted, at<f64>(sums, rowCount(earlier) * earlier.stride));

  const tileBytes = <usize>job.widest * TILE_ROW;
  const fitted = job.work + thread * <usize>job.workBytes;
  const residual = fitted + tileBytes;
  const products = residual + tileBytes;
  let values = job.values + <usize>block * <usize>job.widest * ROW;
  for (let offset: usize = 0; offset < ROW; offset += TILE_ROW, values += tileBytes) {
    if (day.terminal) fitLastTile(day, spots + offset, fitted, residual);
    else fitTile(basis, day.closing.count, features + offset, values, fitted, residual);
    decideTile(job.moves, day.opening.count, spots + offset, fitted, residual, values);
    for (let lanes: usize = 0; lanes < TILE_ROW; lanes += 16) {
      addProducts(earlier, day.opening.count, weighted + offset + lanes, values + lanes, products);
    }
    if ((offset + TILE_ROW) % SINGLE_PRECISION_RUN === 0) carryProducts(earlier, products, sums);
  }
}

/** Chunks depend only on the number of paths, so the sums are the same on any number of threads. */
export function backwardChunk(job: BackwardJob, chunk: i32): void {
  const sums = job.sums + <usize>chunk * <usize>job.sumsBytes;
  clear(sums, job.sumsBytes);
  const end = ((chunk + 1) * job.blocks) / job.chunks;
  for (let block = (chunk * job.blocks) / job.chunks; block < end; block++) backwardBlock(job, block, sums);
}
