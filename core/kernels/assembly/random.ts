// Every stream is named by a 64-bit key that is hashed from the seed, the block, the day and the factor. A draw never
// depends on what was drawn before it elsewhere, so threads agree, paths can be regenerated, and scenarios share draws.
import { FIRST_UNIFORMS, ROW, scratch, SECOND_UNIFORMS } from './memory';

// The constants of SplitMix64 (Steele, Lea and Flood, 2014), in halves because they exceed a JavaScript number.
const GOLDEN: u64 = ((<u64>0x9e3779b9) << 32) | 0x7f4a7c15;
const FIRST_MIXER: u64 = ((<u64>0xbf58476d) << 32) | 0x1ce4e5b9;
const SECOND_MIXER: u64 = ((<u64>0x94d049bb) << 32) | 0x133111eb;

/** @inline */
function mix(bits: u64): u64 {
  const once = (bits ^ (bits >> 30)) * FIRST_MIXER;
  const twice = (once ^ (once >> 27)) * SECOND_MIXER;
  return twice ^ (twice >> 31);
}

/** The key of a stream's nth branch. @inline */
export function branch(key: u64, index: i32): u64 {
  return mix(key + GOLDEN * (<u64>index + 1));
}

/** @inline */
function vectorSeed(key: u64, index: i32): v128 {
  return i64x2(branch(key, -2 * index - 2), branch(key, -2 * index - 3));
}

/** Fills the two scratch rows with random 32-bit words, from four lanes of Doty-Humphrey's sfc32. */
export function fillWords(key: u64): void {
  let a = vectorSeed(key, 0);
  let b = vectorSeed(key, 1);
  let c = vectorSeed(key, 2);
  let counter = vectorSeed(key, 3);
  const end = scratch + SECOND_UNIFORMS + ROW;
  for (let address = scratch + FIRST_UNIFORMS; address < end; address += 16) {
    const word = i32x4.add(i32x4.add(a, b), counter);
    counter = i32x4.add(counter, i32x4.splat(1));
    a = v128.xor(b, i32x4.shr_u(b, 9));
    b = i32x4.add(c, i32x4.shl(c, 3));
    c = i32x4.add(v128.or(i32x4.shl(c, 21), i32x4.shr_u(c, 11)), word);
    v128.store(address, word);
  }
}

const WORD_SCALE: f64 = 1.0 / 2147483648;

/** Uniform on (0, 1], and finest near 0. It leaves each word's lowest bit unused. @inline */
export function uniformLanes(words: v128): v128 {
  return f32x4.mul(f32x4.convert_i32x4_s(v128.or(i32x4.shr_u(words, 1), i32x4.splat(1))), f32x4.splat(<f32>WORD_SCALE));
}

/** The number that uniformLanes rounds. @inline */
export function uniformOf(word: u32): f64 {
  return <f64>(<i32>((word >> 1) | 1)) * WORD_SCALE;
}

let scalarState: u64 = 0;

/** Points the one-at-a-time draws below at a stream. @inline */
export function openStream(key: u64): void {
  scalarState = key;
}

/** Strictly between 0 and 1. @inline */
export function uniform(): f64 {
  scalarState += GOLDEN;
  return (<f64>(<i64>(mix(scalarState) >> 12)) + 0.5) * (1.0 / 4503599627370496);
}

export function exponential(): f64 {
  return -Math.log(uniform());
}
