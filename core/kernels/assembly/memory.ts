import { BLOCK, SCRATCH_ADDRESS, SCRATCH_BYTES } from './records';

/** Bytes in one f32 for each path of a block. */
export const ROW: usize = <usize>BLOCK * 4;

// A thread's scratch area, in rows.
export const STATE: usize = 0; // f64[4 factors]
export const TODAY: usize = 8 * ROW; // a snapshot
export const TOMORROW: usize = 12 * ROW; // a snapshot
export const NORMALS: usize = 16 * ROW; // f32[4 factors]
export const SHOCK: usize = 20 * ROW; // f64
export const DRAWS: usize = 22 * ROW;
export const FIRST_UNIFORMS: usize = 23 * ROW;
export const SECOND_UNIFORMS: usize = 24 * ROW;
export const DOUBTFUL: usize = 25 * ROW;
export const STOCKS: usize = 26 * ROW; // f64
export const SPOTS: usize = 28 * ROW;
export const SLOTS: usize = 29 * ROW; // 5 rows
export const FEATURES: usize = 34 * ROW; // 24 rows
export const EARLIER_FEATURES: usize = 58 * ROW; // 24 rows
export const WEIGHTED_FEATURES: usize = 82 * ROW; // 24 rows
export const CLOSING_LEVELS: usize = 106 * ROW; // i32
export const TARGETS: usize = 107 * ROW; // i32[path][2]: the levels to fill up to and to empty down to
export const PRICES: usize = 109 * ROW; // f32[path][2]: to buy and to sell
export const CLOSING_SHARES: usize = 111 * ROW;
export const RATIOS: usize = 112 * ROW;
export const CLOSINGS: usize = 113 * ROW; // f64
export const CONTINUATION: usize = 115 * ROW; // f64[level], to the end

/** Each thread has its own instance of the module, and so its own globals. */
export let thread: usize = 0;
export let scratch: usize = SCRATCH_ADDRESS;

export function setThread(index: i32): void {
  thread = <usize>index;
  scratch = SCRATCH_ADDRESS + thread * SCRATCH_BYTES;
}

/** The address of an element of an array of T. @inline */
export function at<T>(array: usize, index: i32): usize {
  return array + <usize>index * sizeof<T>();
}

/** @inline */
export function get<T>(array: usize, index: i32): T {
  return load<T>(at<T>(array, index));
}

/** @inline */
export function put<T>(array: usize, index: i32, value: T): void {
  store<T>(at<T>(array, index), value);
}

/** @inline */
export function addTo<T extends number>(array: usize, index: i32, value: T): void {
  put<T>(array, index, <T>(get<T>(array, index) + value));
}

/** A record from an array of addresses. @inline */
export function pointed<T>(array: usize, index: i32): T {
  return changetype<T>(get<usize>(array, index));
}

/** A record from an array of records that lie side by side. @inline */
export function inlined<T>(array: usize, index: i32): T {
  return changetype<T>(array + <usize>index * offsetof<T>());
}

export function clear(start: usize, bytes: usize): void {
  for (let address = start; address < start + bytes; address += 16) v128.store(address, i32x4.splat(0));
}

export function copy(target: usize, source: usize, bytes: usize): void {
  for (let offset: usize = 0; offset < bytes; offset += 16) v128.store(target + offset, v128.load(source + offset));
}

/** Written only so that the loads in `fetch` are not optimised away. */
export let fetched: i32 = 0;

/**
 * WebAssembly has no prefetch. This reads one word of each cache line in a loop so tight that the misses overlap, which
 * is several times quicker than meeting them one by one.
 */
export function fetch(start: usize, bytes: usize): void {
  let seen = 0;
  for (let address = start; address < start + bytes; address += 256) {
    seen |= load<i32>(address) | load<i32>(address, 64) | load<i32>(address, 128) | load<i32>(address, 192);
  }
  fetched = seen;
}
