// A shift holds, injects flat out or withdraws flat out from every opening level at once. Neighbouring levels
// mostly end on neighbouring levels, so it copies runs of a path's values, four levels at a time.
import { cashFixed, cashSlope, considerStock } from '../day/cash';
import { levelOf, shareOf } from '../day/levels';
import { highest, lowest } from '../day/reach';
import { StorageDay } from '../day/records';
import { at, get, inlined, put } from '../memory';
import { madd } from '../vector-math';
import { BackwardJob, HOLD, INJECT, Shift, ShiftStart, TargetBounds, WITHDRAW } from './records';

// The kinds of run. In the first three each next level closes a level higher, and each kind covers those before it.
/** Every move pays the same. */
const UNIFORM: i32 = 0;
const VARIED: i32 = 1;
/** Moves close between levels. */
const BLENDED: i32 = 2;
/** Every move closes on the same level. */
const CONVERGING: i32 = 3;

function planMove(day: StorageDay, shift: Shift, opening: i32, stock: f64, wanted: f64): void {
  const level = levelOf(day, wanted);
  const share = max(shareOf(day, level, wanted), 0);
  const closing = share > 0 ? wanted : get<f64>(day.closing.stocks, level);
  inlined<ShiftStart>(shift.starts, opening).level = level;
  put<f32>(shift.shares, opening, <f32>share);
  put<f32>(shift.slopes, opening, <f32>cashSlope(day, closing - stock));
  put<f32>(shift.fixeds, opening, <f32>cashFixed(day, stock, closing - stock));
}

/** Whether a level's move and the next level's pay the same. */
function paySame(shift: Shift, opening: i32): bool {
  const slope = get<f32>(shift.slopes, opening);
  const fixed = get<f32>(shift.fixeds, opening);
  return slope === get<f32>(shift.slopes, opening + 1) && fixed === get<f32>(shift.fixeds, opening + 1);
}

/** The simplest kind of run that takes a level and the one above it; −1 if there is none. */
function pairKind(shift: Shift, opening: i32): i32 {
  const advance =
    inlined<ShiftStart>(shift.starts, opening + 1).level - inlined<ShiftStart>(shift.starts, opening).level;
  const blends = get<f32>(shift.shares, opening) > 0 || get<f32>(shift.shares, opening + 1) > 0;
  if (advance === 1) return blends ? BLENDED : paySame(shift, opening) ? UNIFORM : VARIED;
  return advance === 0 && !blends ? CONVERGING : -1;
}

/** From the top down, extends each level's run over the next level's where that continues it. */
function joinRuns(shift: Shift, levels: i32): void {
  for (let opening = levels - 1; opening >= 0; opening--) {
    const start = inlined<ShiftStart>(shift.starts, opening);
    const next = inlined<ShiftStart>(shift.starts, opening + 1);
    const kind = opening < levels - 1 ? pairKind(shift, opening) : -1;
    const joins = kind >= 0 && (next.end === opening + 2 || (kind === CONVERGING) === (next.kind === CONVERGING));
    start.end = joins ? next.end : opening + 1;
    if (joins) start.kind = max(kind, next.kind);
    else start.kind = get<f32>(shift.shares, opening) > 0 ? BLENDED : UNIFORM;
  }
}

/** Plans the job's shifts for its day, and where each closing level, as a target, divides the opening levels. */
export function planShifts(job: BackwardJob, day: StorageDay): void {
  const openings = day.opening.count;
  const closings = day.closing.stocks;
  let reached = 0;
  let passed = 0;
  let left = 0;
  for (let opening = 0; opening < openings; opening++) {
    const stock = get<f64>(day.opening.stocks, opening);
    put<f32>(job.stocks, opening, <f32>stock);
    considerStock(day, stock);
    planMove(day, inlined<Shift>(job.shifts, HOLD), opening, stock, min(max(stock, lowest), highest));
    planMove(day, inlined<Shift>(job.shifts, INJECT), opening, stock, highest);
    planMove(day, inlined<Shift>(job.shifts, WITHDRAW), opening, stock, lowest);
    while (get<f64>(closings, reached) <= highest + day.tolerance)
      inlined<TargetBounds>(job.bounds, reached++).reaching = opening;
    while (get<f64>(closings, passed) <= stock + day.tolerance)
      inlined<TargetBounds>(job.bounds, passed++).level = opening;
    while (get<f64>(closings, left) < lowest - day.tolerance)
      inlined<TargetBounds>(job.bounds, left++).beyond = opening;
  }
  while (reached < day.closing.count) inlined<TargetBounds>(job.bounds, reached++).reaching = openings;
  while (passed < day.closing.count) inlined<TargetBounds>(job.bounds, passed++).level = openings;
  while (left < day.closing.count) inlined<TargetBounds>(job.bounds, left++).beyond = openings;
  for (let index = HOLD; index <= WITHDRAW; index++) joinRuns(inlined<Shift>(job.shifts, index), openings);
}

/**
 * For the opening levels from `first` up to `end`, writes the move's cash plus the value where it closes. It may write
 * three levels too many, so a row is filled from the bottom up.
 * @inline */
export function applyShift(shift: Shift, first: i32, end: i32, spot: v128, closing: usize, opening: usize): void {
  const slopes = shift.slopes;
  const fixeds = shift.fixeds;
  while (first < end) {
    const start = inlined<ShiftStart>(shift.starts, first);
    let offset = <usize>first * 4;
    first = min(end, start.end);
    const stop = <usize>first * 4;
    const source = at<f32>(closing, start.level) - offset;
    if (start.kind === UNIFORM) {
      const cash = madd(v128.load32_splat(slopes + offset), spot, v128.load32_splat(fixeds + offset));
      for (; offset + 48 < stop; offset += 64) {
        v128.store(opening + offset, f32x4.add(v128.load(source + offset), cash));
        v128.store(opening + offset, f32x4.add(v128.load(source + offset, 16), cash), 16);
        v128.store(opening + offset, f32x4.add(v128.load(source + offset, 32), cash), 32);
        v128.store(opening + offset, f32x4.add(v128.load(source + offset, 48), cash), 48);
      }
      for (; offset < stop; offset += 16) v128.store(opening + offset, f32x4.add(v128.load(source + offset), cash));
    } else if (start.kind === BLENDED) {
      for (const shares = shift.shares; offset < stop; offset += 16) {
        const below = v128.load(source + offset);
        const value = madd(f32x4.sub(v128.load(source + offset, 4), below), v128.load(shares + offset), below);
        v128.store(
          opening + offset,
          f32x4.add(value, madd(v128.load(slopes + offset), spot, v128.load(fixeds + offset))),
        );
      }
    } else if (start.kind === VARIED) {
      for (; offset < stop; offset += 16) {
        const value = v128.load(source + offset);
        v128.store(
          opening + offset,
          f32x4.add(value, madd(v128.load(slopes + offset), spot, v128.load(fixeds + offset))),
        );
      }
    } else {
      for (const value = v128.load32_splat(source + offset); offset < stop; offset += 16) {
        v128.store(
          opening + offset,
          f32x4.add(value, madd(v128.load(slopes + offset), spot, v128.load(fixeds + offset))),
        );
      }
    }
  }
}
