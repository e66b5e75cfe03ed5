// The backward step where the value may have any shape: every opening level tries each of its listed moves on the
// fitted continuation. The moves differ from level to level but not from path to path, so the paths' rows are turned
// into columns, f32[level][COLUMN], with a lane for each path.
import { Move, MoveTable, StorageDay } from '../day/records';
import { at, copy, FEATURES, get, inlined, scratch, SPOTS } from '../memory';
import { Basis } from '../policy/records';
import { fillFit } from '../policy/fit';
import { madd } from '../vector-math';
import { BackwardJob, COLUMN } from './records';

const COLUMN_BYTES: usize = <usize>COLUMN * 4;

/** Turns a square of four vectors, each `sourceStep` after the last, about its diagonal. @inline */
function turn(source: usize, sourceStep: usize, target: usize, targetStep: usize): void {
  const first = v128.load(source);
  const second = v128.load(source + sourceStep);
  const third = v128.load(source + 2 * sourceStep);
  const fourth = v128.load(source + 3 * sourceStep);
  const upperLeft = v128.shuffle<f32>(first, second, 0, 4, 1, 5);
  const upperRight = v128.shuffle<f32>(first, second, 2, 6, 3, 7);
  const lowerLeft = v128.shuffle<f32>(third, fourth, 0, 4, 1, 5);
  const lowerRight = v128.shuffle<f32>(third, fourth, 2, 6, 3, 7);
  v128.store(target, v128.shuffle<f64>(upperLeft, lowerLeft, 0, 2));
  v128.store(target + targetStep, v128.shuffle<f64>(upperLeft, lowerLeft, 1, 3));
  v128.store(target + 2 * targetStep, v128.shuffle<f64>(upperRight, lowerRight, 0, 2));
  v128.store(target + 3 * targetStep, v128.shuffle<f64>(upperRight, lowerRight, 1, 3));
}

/** Copies COLUMN rows into columns, or back. @inline */
function transpose(rows: usize, rowBytes: usize, columns: usize, levels: i32, intoColumns: bool): void {
  for (let path: usize = 0; path < <usize>COLUMN; path += 4) {
    for (let level: usize = 0; level < <usize>levels; level += 4) {
      const inRows = rows + path * rowBytes + 4 * level;
      const inColumns = columns + level * COLUMN_BYTES + 4 * path;
      if (intoColumns) turn(inRows, rowBytes, inColumns, COLUMN_BYTES);
      else turn(inColumns, COLUMN_BYTES, inRows, rowBytes);
    }
  }
}

/** Four paths' values where a move closes. @inline */
function closingValues(address: usize, share: v128, blends: bool): v128 {
  const below = v128.load(address);
  return blends ? madd(f32x4.sub(v128.load(address, COLUMN_BYTES), below), share, below) : below;
}

/** For every opening level and eight paths: the best fitted worth, plus the fit's error where that move closes. */
function chooseMoves(table: MoveTable, levels: i32, spots: usize, fitted: usize, errors: usize, results: usize): void {
  const lowSpots = v128.load(spots);
  const highSpots = v128.load(spots, 16);
  let index = 0;
  for (let opening = 0; opening < levels; opening++, results += COLUMN_BYTES) {
    let lowBest = f32x4.splat(-Infinity);
    let highBest = lowBest;
    let lowError = f32x4.splat(0);
    let highError = lowError;
    for (const end = get<i32>(table.starts, opening + 1); index < end; index++) {
      const move = inlined<Move>(table.moves, index);
      const column = <usize>move.level * COLUMN_BYTES;
      const slope = f32x4.splat(<f32>move.slope);
      const fixed = f32x4.splat(<f32>move.fixed);
      const share = f32x4.splat(<f32>move.share);
      const blends = move.share > 0;
      const low = f32x4.add(madd(lowSpots, slope, fixed), closingValues(fitted + column, share, blends));
      const high = f32x4.add(madd(highSpots, slope, fixed), closingValues(fitted + column + 16, share, blends));
      lowError = v128.bitselect(closingValues(errors + column, share, blends), lowError, f32x4.gt(low, lowBest));
      highError = v128.bitselect(
        closingValues(errors + column + 16, share, blends),
        highError,
        f32x4.gt(high, highBest),
      );
      lowBest = f32x4.pmax(lowBest, low);
      highBest = f32x4.pmax(highBest, high);
    }
    v128.store(results, f32x4.add(lowBest, lowError));
    v128.store(results, f32x4.add(highBest, highError), 16);
  }
}

/**
 * Takes COLUMN paths from `realised`, at the closing levels, to `values`, at the opening ones. `work` has room for three
 * sets of columns.
 */
export function compareMoves(
  job: BackwardJob,
  day: StorageDay,
  basis: Basis,
  first: i32,
  realised: usize,
  values: usize,
  work: usize,
): void {
  const rowBytes = <usize>job.widest * 4;
  const closings = day.closing.count;
  const fitted = work;
  const errors = fitted + <usize>COLUMN * rowBytes;
  const results = errors + <usize>COLUMN * rowBytes;
  for (let path = 0; path < COLUMN; path++) {
    const row = <usize>path * rowBytes;
    // The terminal amount is known, and needs no fit.
    if (day.terminal) copy(values + row, realised + row, <usize>closings * 4);
    else fillFit(basis, at<f32>(scratch + FEATURES, first + path), values + row);
  }
  transpose(values, rowBytes, fitted, closings, true);
  transpose(realised, rowBytes, errors, closings, true);
  for (let offset: usize = 0; offset < <usize>closings * COLUMN_BYTES; offset += COLUMN_BYTES) {
    v128.store(errors + offset, f32x4.sub(v128.load(errors + offset), v128.load(fitted + offset)));
    v128.store(errors + offset, f32x4.sub(v128.load(errors + offset, 16), v128.load(fitted + offset, 16)), 16);
  }
  chooseMoves(job.moves, day.opening.count, at<f32>(scratch + SPOTS, first), fitted, errors, results);
  transpose(values, rowBytes, results, day.opening.count, false);
}
