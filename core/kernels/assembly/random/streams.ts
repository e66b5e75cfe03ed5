// Every stream is named by a 64-bit key that is hashed from the seed, the block, the day and the factor. A draw never
// depends on what was drawn before it elsewhere, so threads agree, paths can be regenerated, and scenarios share draws.
import { FIRST_UNIFORMS, ROW, scratch, SECOND_UNIFORMS } from '../memory';
import { lanes } from '../vector-math';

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

const UNIT = memory.data<i32>([1]);

/**
 * Fills the two scratch rows with random 32-bit words, each from four lanes of Doty-Humphrey's sfc32. A step waits for
 * the one before it, so the two rows are drawn side by side.
 */
export function fillWords(key: u64): void {
  let a0 = vectorSeed(key, 0);
  let b0 = vectorSeed(key, 1);
  let c0 = vectorSeed(key, 2);
  let a1 = vectorSeed(key, 3);
  let b1 = vectorSeed(key, 4);
  let c1 = vectorSeed(key, 5);
  let counter = vectorSeed(key, 6);
  for (let address = scratch, end = scratch + ROW; address < end; address += 16) {
    const word0 = i32x4.add(i32x4.add(a0, counter), b0);
    const word1 = i32x4.add(i32x4.add(a1, counter), b1);
    counter = i32x4.add(counter, lanes(UNIT));
    a0 = v128.xor(b0, i32x4.shr_u(b0, 9));
    a1 = v128.xor(b1, i32x4.shr_u(b1, 9));
    b0 = i32x4.add(c0, i32x4.shl(c0, 3));
    b1 = i32x4.add(c1, i32x4.shl(c1, 3));
    c0 = i32x4.add(v128.or(i32x4.shl(c0, 21), i32x4.shr_u(c0, 11)), word0);
    c1 = i32x4.add(v128.or(i32x4.shl(c1, 21), i32x4.shr_u(c1, 11)), word1);
    v128.store(address, word0, FIRST_UNIFORMS);
    v128.store(address, word1, SECOND_UNIFORMS);
  }
}

const WORD_SCALE: f64 = 1.0 / 2147483648;
const WORD_SCALES = memory.data<f32>([1.0 / 2147483648]);

/** Uniform on (0, 1], and finest near 0. It leaves each word's lowest bit unused. @inline */
export function uniformLanes(words: v128): v128 {
  return f32x4.mul(f32x4.convert_i32x4_s(v128.or(i32x4.shr_u(words, 1), lanes(UNIT))), lanes(WORD_SCALES));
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
