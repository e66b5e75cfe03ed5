// Elementary functions on four single-precision lanes, good to about one part in ten million. They use no fused
// multiply-add, so every processor gives the same bits.
//
// Constants are read from memory. V8 rebuilds a literal vector at every use, with three instructions that compete with
// the arithmetic, while a load is nearly free.

/** The f32 at an index of a static table, in every lane. @inline */
export function lanes(table: usize, index: usize = 0): v128 {
  return v128.load32_splat(table + 4 * index);
}

export const ONE = memory.data<f32>([1]);

/** a × b + c. @inline */
export function madd(a: v128, b: v128, c: v128): v128 {
  return f32x4.add(f32x4.mul(a, b), c);
}

/** a × b + c in two double-precision lanes. @inline */
export function madd64(a: v128, b: v128, c: v128): v128 {
  return f64x2.add(f64x2.mul(a, b), c);
}

/** series[index] + series[index + 1] × x. Pairs of terms do not wait for each other, as Horner's rule would. @inline */
function pair(series: usize, index: usize, x: v128): v128 {
  return madd(lanes(series, index + 1), x, lanes(series, index));
}

/** A polynomial with six coefficients, lowest first. @inline */
function quintic(series: usize, x: v128): v128 {
  const square = f32x4.mul(x, x);
  return madd(madd(pair(series, 4, x), square, pair(series, 2, x)), square, pair(series, 0, x));
}

/** Keeps x between the two f32 of a static table. @inline */
export function limited(x: v128, bounds: usize): v128 {
  return f32x4.pmin(f32x4.pmax(x, lanes(bounds)), lanes(bounds, 1));
}

/** The two f32 at the address, as f64. @inline */
export function loadWidened(address: usize): v128 {
  return f64x2.promote_low_f32x4(v128.load64_zero(address));
}

/** table[i], table[i + 1], table[j], table[j + 1], for the two i32 at `indices`. @inline */
export function neighbours(table: usize, indices: usize): v128 {
  return v128.load64_lane(table + 4 * load<usize>(indices, 4), v128.load64_zero(table + 4 * load<usize>(indices)), 1);
}

/** The sum of two f64 lanes. @inline */
export function total(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}

/** Four f64 as f32. @inline */
export function narrowed(low: v128, high: v128): v128 {
  return v128.shuffle<f64>(f32x4.demote_f64x2_zero(low), f32x4.demote_f64x2_zero(high), 0, 2);
}

const LOG2_E = memory.data<f32>([1.442695]);
/** Adding 1.5 × 2²³ rounds to a whole number, and 127 more leaves the biased exponent in the low bits. */
const ROUNDER = memory.data<f32>([12582912 + 127]);
/** −ln 2 in two parts, the first short enough to multiply exactly. */
const MINUS_LN2 = memory.data<f32>([-0.693359375, 2.1219444e-4]);
/** (expm1(r) − r) / r². */
const EXP_SERIES = memory.data<f32>([1.0 / 2, 1.0 / 6, 1.0 / 24, 1.0 / 120, 1.0 / 720, 1.0 / 5040]);

/** For |x| < 87. With x = n ln 2 + r, exp(x) is 2ⁿ expm1(r) + 2ⁿ. @inline */
function exponential(x: v128, lessOne: bool): v128 {
  const rounded = madd(x, lanes(LOG2_E), lanes(ROUNDER));
  const n = f32x4.sub(rounded, lanes(ROUNDER));
  const r = madd(n, lanes(MINUS_LN2, 1), madd(n, lanes(MINUS_LN2), x));
  const power = i32x4.shl(rounded, 23);
  const series = madd(quintic(EXP_SERIES, r), f32x4.mul(r, r), r);
  return madd(power, series, lessOne ? f32x4.sub(power, lanes(ONE)) : power);
}

/** @inline */
export function exp(x: v128): v128 {
  return exponential(x, false);
}

/** @inline */
export function expm1(x: v128): v128 {
  return exponential(x, true);
}

const ROOT_HALF = memory.data<f32>([0.70710677]);
const MANTISSA_BITS = memory.data<i32>([0x7fffff]);
const LN2 = memory.data<f32>([0.6931472]);
/** 2 artanh(s) / s, in s². */
const LOG_SERIES = memory.data<f32>([2, 2.0 / 3, 2.0 / 5, 2.0 / 7, 2.0 / 9]);

// For normal x > 0, with x = 2ⁿ m and m near 1, ln x = n ln 2 + 2 artanh(s), where s = (m − 1) / (m + 1). The two parts
// go in separate loops: as one chain they are too long for a processor to overlap with the next lanes' chain.

/** n ln 2. @inline */
export function logOfPower(x: v128): v128 {
  return f32x4.mul(f32x4.convert_i32x4_s(i32x4.shr_s(i32x4.sub(x, lanes(ROOT_HALF)), 23)), lanes(LN2));
}

/** s. @inline */
export function logRatio(x: v128): v128 {
  const m = i32x4.add(v128.and(i32x4.sub(x, lanes(ROOT_HALF)), lanes(MANTISSA_BITS)), lanes(ROOT_HALF));
  return f32x4.div(f32x4.sub(m, lanes(ONE)), f32x4.add(m, lanes(ONE)));
}

/** 2 artanh(s). @inline */
export function logOfRatio(s: v128): v128 {
  const z = f32x4.mul(s, s);
  const square = f32x4.mul(z, z);
  return f32x4.mul(s, madd(madd(lanes(LOG_SERIES, 4), square, pair(LOG_SERIES, 2, z)), square, pair(LOG_SERIES, 0, z)));
}

/** Taylor's series of sin(x) / x and of (cos(x) − 1) / x², in x². */
const SINE_SERIES = memory.data<f32>([1, -1.0 / 6, 1.0 / 120, -1.0 / 5040, 1.0 / 362880, -1.0 / 39916800]);
const COSINE_SERIES = memory.data<f32>([-0.5, 1.0 / 24, -1.0 / 720, 1.0 / 40320, -1.0 / 3628800, 1.0 / 479001600]);

/** For |x| ≤ π/2. @inline */
export function sin(x: v128): v128 {
  return f32x4.mul(x, quintic(SINE_SERIES, f32x4.mul(x, x)));
}

/** For |x| ≤ π/2. @inline */
export function cos(x: v128): v128 {
  const z = f32x4.mul(x, x);
  return madd(z, quintic(COSINE_SERIES, z), lanes(ONE));
}
