import { DOUBTFUL, DRAWS, FIRST_UNIFORMS, get, put, RATIOS, ROW, scratch, SECOND_UNIFORMS } from '../memory';
import { exp, lanes, limited, logOfPower, logOfRatio, logRatio, madd, ONE } from '../vector-math';
import { normal } from './normal';
import { branch, fillWords, openStream, uniform, uniformLanes, uniformOf } from './streams';

/** A draw under exp(−50) is taken as exp(−50): it is far below rounding either way, and subnormal numbers are slow. */
const LOG_FLOOR: f32 = -50;
const LOG_DRAW_BOUNDS = memory.data<f32>([LOG_FLOOR, 1]);
const LEAST_REST = memory.data<f32>([1e-10]);

/**
 * One trial of Ahrens and Dieter's method GS (1974) for a shape under 1; −1 if it is rejected. The proposal is
 * x^(a−1) below 1 and exp(−x) above, and `tail` near 0 picks the far tail.
 */
function smallShapeTrial(shape: f64, tail: f64, test: f64): f64 {
  const excess = tail * (1 + shape / Math.E);
  if (excess < shape / Math.E) {
    const far = -Math.log(excess / shape);
    return Math.log(1 - test) <= (shape - 1) * Math.log(far) ? far : -1;
  }
  const near = Math.exp(max(Math.log(1 + shape / Math.E - excess) / shape, <f64>LOG_FLOOR));
  return test >= near || 1 - test <= Math.exp(-near) ? near : -1;
}

/** Marsaglia and Tsang (2000), for a shape of at least 1. */
function largeShapeGamma(shape: f64): f64 {
  const d = shape - 1.0 / 3;
  const c = 1 / Math.sqrt(9 * d);
  while (true) {
    const x = normal();
    const root = 1 + c * x;
    if (root <= 0) continue;
    const v = root * root * root;
    const test = uniform();
    if (test < 1 - 0.0331 * x * x * x * x) return d * v;
    if (Math.log(test) < 0.5 * x * x + d * (1 - v + Math.log(v))) return d * v;
  }
}

/** One draw with scale 1 from the open stream. */
export function gamma(shape: f64): f64 {
  if (shape >= 1) return largeShapeGamma(shape);
  let draw: f64;
  do draw = smallShapeTrial(shape, uniform(), uniform());
  while (draw < 0);
  return draw;
}

/** The log of every path's first proposal, as if none fell in the far tail; one that does comes out above 0. */
function fillLogProposals(shape: f64): void {
  const span = f32x4.splat(<f32>(1 + shape / Math.E));
  const tailShare = f32x4.splat(<f32>(-shape / Math.E));
  const power = f32x4.splat(<f32>(1 / shape));
  for (let address = scratch, end = scratch + ROW; address < end; address += 16) {
    // The draw is (1 − gap)^(1/shape). The power magnifies the rounding of 1 − gap, so that is added back.
    const gap = madd(uniformLanes(v128.load(address, FIRST_UNIFORMS)), span, tailShare);
    const rest = f32x4.sub(lanes(ONE), gap);
    const positive = f32x4.pmax(rest, lanes(LEAST_REST));
    v128.store(address, logRatio(positive), RATIOS);
    v128.store(address, f32x4.add(logOfPower(positive), f32x4.sub(f32x4.sub(lanes(ONE), rest), gap)), DRAWS);
  }
  for (let address = scratch, end = scratch + ROW; address < end; address += 16) {
    const logRest = f32x4.add(v128.load(address, DRAWS), logOfRatio(v128.load(address, RATIOS)));
    v128.store(address, limited(f32x4.mul(logRest, power), LOG_DRAW_BOUNDS), DRAWS);
  }
}

/**
 * Finishes the first trial for all paths at once. It lists the groups of four that hold a draw which the quick test
 * 1 − x ≤ exp(−x) does not accept, each as its offset and a bit for each such lane, and returns how many there are.
 */
function firstTrials(): i32 {
  const base = scratch;
  for (let address = base + DRAWS; address < base + DRAWS + ROW; address += 16)
    v128.store(address, exp(v128.load(address)));
  let count = 0;
  for (let offset: usize = 0; offset < ROW; offset += 16) {
    const address = base + offset;
    const draw = v128.load(address, DRAWS);
    const doubtful = i32x4.bitmask(f32x4.le(uniformLanes(v128.load(address, SECOND_UNIFORMS)), draw));
    put<i32>(base + DOUBTFUL, count, ((<i32>offset) << 2) | doubtful);
    count += <i32>(doubtful !== 0);
  }
  return count;
}

/** Fills the DRAWS row for a shape under 1. A daily step's shape is near 0.01, where 98% of first trials stand. */
export function fillSmallShapeGammas(shape: f64, key: u64): void {
  fillWords(key);
  fillLogProposals(shape);
  const groups = firstTrials();
  for (let group = 0; group < groups; group++) {
    const entry = get<i32>(scratch + DOUBTFUL, group);
    for (let bits = entry & 15; bits !== 0; bits &= bits - 1) {
      const path = ((entry >> 6) << 2) + ctz(bits);
      const test = uniformOf(get<u32>(scratch + SECOND_UNIFORMS, path));
      const near = <f64>get<f32>(scratch + DRAWS, path);
      // Under 1, exp(−x) ≤ 1 − x + x²/2 settles most rejections without a logarithm.
      const rejected = near < 0.999 && test < near * (1 - near / 2);
      let draw = rejected ? -1 : smallShapeTrial(shape, uniformOf(get<u32>(scratch + FIRST_UNIFORMS, path)), test);
      if (draw < 0) {
        openStream(branch(key, path));
        draw = gamma(shape);
      }
      put<f32>(scratch + DRAWS, path, <f32>draw);
    }
  }
}
