// Elementary functions on four single-precision lanes, good to about one part in ten million. They use no fused
// multiply-add, so every processor gives the same bits.

/** a × b + c. @inline */
export function madd(a: v128, b: v128, c: v128): v128 {
  return f32x4.add(f32x4.mul(a, b), c);
}

/** a × b + c in two double-precision lanes. @inline */
export function madd64(a: v128, b: v128, c: v128): v128 {
  return f64x2.add(f64x2.mul(a, b), c);
}

/** One step of Horner's rule. @inline */
function horner(sum: v128, x: v128, coefficient: f32): v128 {
  return madd(sum, x, f32x4.splat(coefficient));
}

/** @inline */
export function limited(x: v128, bound: f32): v128 {
  return f32x4.pmin(f32x4.pmax(x, f32x4.splat(-bound)), f32x4.splat(bound));
}

/** The two f32 at the address, as f64. @inline */
export function loadWidened(address: usize): v128 {
  return f64x2.promote_low_f32x4(v128.load64_zero(address));
}

/** The four f64 at the address, as f32. @inline */
export function loadNarrowed(address: usize): v128 {
  const low = f32x4.demote_f64x2_zero(v128.load(address));
  return v128.shuffle<f64>(low, f32x4.demote_f64x2_zero(v128.load(address, 16)), 0, 2);
}

/** Adding 1.5 × 2²³ rounds to a whole number, and 127 more leaves the biased exponent in the low bits. */
const ROUNDER: f32 = 12582912 + 127;
/** ln 2 in two parts, the first short enough to multiply exactly. */
const LN2_HIGH: f32 = 0.693359375;
const LN2_LOW: f32 = -2.1219444e-4;

/** exp(x) − less, for |x| < 87. With x = n ln 2 + r, it is 2ⁿ expm1(r) + (2ⁿ − less). @inline */
function expLess(x: v128, less: f32): v128 {
  const rounded = horner(x, f32x4.splat(<f32>Math.LOG2E), ROUNDER);
  const n = f32x4.sub(rounded, f32x4.splat(ROUNDER));
  const r = madd(n, f32x4.splat(-LN2_LOW), madd(n, f32x4.splat(-LN2_HIGH), x));
  const square = f32x4.mul(r, r);
  const low = horner(f32x4.splat(1.0 / 6), r, 0.5);
  const middle = horner(f32x4.splat(1.0 / 120), r, 1.0 / 24);
  const high = horner(f32x4.splat(1.0 / 5040), r, 1.0 / 720);
  const series = madd(madd(madd(high, square, middle), square, low), square, r);
  const power = i32x4.shl(rounded, 23);
  return madd(power, series, less ? f32x4.sub(power, f32x4.splat(less)) : power);
}

/** @inline */
export function exp(x: v128): v128 {
  return expLess(x, 0);
}

/** @inline */
export function expm1(x: v128): v128 {
  return expLess(x, 1);
}

/** The bits of √½. */
const ROOT_HALF: i32 = 0x3f3504f3;

/** ln x for normal x > 0. With x = 2ⁿ m and m near 1, ln m = 2 artanh((m − 1) / (m + 1)). @inline */
export function log(x: v128): v128 {
  const shifted = i32x4.sub(x, i32x4.splat(ROOT_HALF));
  const n = f32x4.convert_i32x4_s(i32x4.shr_s(shifted, 23));
  const m = i32x4.add(v128.and(shifted, i32x4.splat(0x7fffff)), i32x4.splat(ROOT_HALF));
  const s = f32x4.div(f32x4.sub(m, f32x4.splat(1)), f32x4.add(m, f32x4.splat(1)));
  const z = f32x4.mul(s, s);
  const series = horner(horner(horner(horner(f32x4.splat(2.0 / 9), z, 2.0 / 7), z, 2.0 / 5), z, 2.0 / 3), z, 2);
  return madd(n, f32x4.splat(<f32>Math.LN2), f32x4.mul(s, series));
}

/** Taylor's series, for |x| ≤ π/2. @inline */
export function sin(x: v128): v128 {
  const z = f32x4.mul(x, x);
  const high = horner(horner(f32x4.splat(-1.0 / 39916800), z, 1.0 / 362880), z, -1.0 / 5040);
  return f32x4.mul(x, horner(horner(horner(high, z, 1.0 / 120), z, -1.0 / 6), z, 1));
}

/** Taylor's series, for |x| ≤ π/2. @inline */
export function cos(x: v128): v128 {
  const z = f32x4.mul(x, x);
  const high = horner(horner(horner(f32x4.splat(1.0 / 479001600), z, -1.0 / 3628800), z, 1.0 / 40320), z, -1.0 / 720);
  return horner(horner(horner(high, z, 1.0 / 24), z, -0.5), z, 1);
}
