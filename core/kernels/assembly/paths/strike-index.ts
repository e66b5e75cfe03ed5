// A swing's index along the paths. Its two rows follow the factors' in a state and in a snapshot: this month's index,
// then what has fixed of next month's. A state holds each as an f32 rise over its forward, and a snapshot as a log.
import { at, clear, copy, ROW } from '../memory';
import { exp, expm1, lanes, limited, logOfPower, logOfRatio, logRatio, madd, ONE } from '../vector-math';
import { PathDate } from './records';

const LOG_BOUNDS = memory.data<f32>([-15, 15]);
const RATIO_BOUNDS = memory.data<f32>([1e-6, 1e6]);

function addFixing(date: PathDate, factors: i32, snapshot: usize, sums: usize): void {
  for (let delivery = 0; delivery < date.deliveries; delivery++) {
    const terms = at<f32>(date.future, delivery * (2 + factors));
    for (let offset: usize = 0; offset < ROW; offset += 16) {
      let logRise = lanes(terms, 1);
      for (let factor: usize = 0; factor < <usize>factors; factor++) {
        logRise = madd(lanes(terms, 2 + factor), v128.load(snapshot + factor * ROW + offset), logRise);
      }
      v128.store(sums + offset, madd(expm1(limited(logRise, LOG_BOUNDS)), lanes(terms), v128.load(sums + offset)));
    }
  }
}

function fillLogs(rises: usize, scale: f32, logs: usize): void {
  for (let offset: usize = 0; offset < ROW; offset += 16) {
    const ratio = limited(madd(v128.load(rises + offset), f32x4.splat(scale), lanes(ONE)), RATIO_BOUNDS);
    v128.store(logs + offset, f32x4.add(logOfPower(ratio), logOfRatio(logRatio(ratio))));
  }
}

/** Moves the index on to a date whose factors are in the snapshot. */
export function stepIndex(date: PathDate, factors: i32, state: usize, snapshot: usize): void {
  const current = state + 2 * <usize>factors * ROW;
  const coming = current + 2 * ROW;
  if (date.opensMonth) {
    copy(current, coming, ROW);
    clear(coming, ROW);
  }
  addFixing(date, factors, snapshot, coming);
  fillLogs(current, 1, snapshot + <usize>factors * ROW);
  fillLogs(coming, date.fixedShare > 0 ? <f32>(1 / date.fixedShare) : 0, snapshot + <usize>(factors + 1) * ROW);
}

/**
 * The day's terms hold the strike at its forward. What it has risen since comes off the spot price, so that every
 * decision turns on spot less strike. `ratios` gets the open part of the index over its forward.
 */
export function takeOffIndex(date: PathDate, factors: i32, snapshot: usize, spots: usize, ratios: usize): void {
  const amount = f32x4.splat(<f32>-date.openStrike);
  for (let offset: usize = 0; offset < ROW; offset += 16) {
    const ratio = exp(v128.load(snapshot + <usize>factors * ROW + offset));
    v128.store(ratios + offset, ratio);
    v128.store(spots + offset, madd(f32x4.sub(ratio, lanes(ONE)), amount, v128.load(spots + offset)));
  }
}
