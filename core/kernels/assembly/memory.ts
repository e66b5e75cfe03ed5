import { BLOCK, SCRATCH_ADDRESS, SCRATCH_BYTES } from './records';

/** Bytes in one f32 for each path of a block. */
export const ROW: usize = <usize>BLOCK * 4;

// A thread's scratch area. Each entry is a row of f32 unless it says otherwise.
// For simulating:
export const STATE: usize = 0; // f64[4 factors and 2 rows of an index]
export const TODAY: usize = STATE + 12 * ROW; // a snapshot
export const TOMORROW: usize = TODAY + 6 * ROW; // a snapshot
export const NORMALS: usize = TOMORROW + 6 * ROW; // a row for each factor
export const SHOCK: usize = NORMALS + 4 * ROW; // f64
export const DRAWS: usize = SHOCK + 2 * ROW;
export const RATIOS: usize = DRAWS + ROW;
export const FIRST_UNIFORMS: usize = RATIOS + ROW; // u32
export const SECOND_UNIFORMS: usize = FIRST_UNIFORMS + ROW; // u32
export const DOUBTFUL: usize = SECOND_UNIFORMS + ROW; // i32
// For deciding:
export const SPOTS: usize = DOUBTFUL + ROW;
export const INDEX_RATIOS: usize = SPOTS + ROW;
export const SLOTS: usize = INDEX_RATIOS + ROW; // a row for each slot
export const MOVES: usize = SLOTS + 8 * ROW; // by slot: the factors and the signal
export const FEATURES: usize = MOVES + 7 * ROW; // the rows of policy/regressors.ts, as are the next two
export const EARLIER_FEATURES: usize = FEATURES + 25 * ROW;
export const WEIGHTED_FEATURES: usize = EARLIER_FEATURES + 25 * ROW;
export const PRICES: usize = WEIGHTED_FEATURES + 25 * ROW; // f32[path][2]: to buy and to sell
export const TARGETS: usize = PRICES + 2 * ROW; // i32[path][2]: the levels to fill up to and to empty down to
// For the fresh pass:
export const STOCKS: usize = TARGETS + 2 * ROW; // f64
export const LOWEST: usize = STOCKS + 2 * ROW; // f64: the day's reach, as is the next
export const HIGHEST: usize = LOWEST + 2 * ROW;
export const CLOSINGS: usize = HIGHEST + 2 * ROW; // f64
export const CLOSING_LEVELS: usize = CLOSINGS + 2 * ROW; // i32
export const CLOSING_SHARES: usize = CLOSING_LEVELS + ROW;
export const OPENED: usize = CLOSING_SHARES + ROW; // f64: the stock at which the period opened
/** f64[MOST_LEVELS], and a little to spare. */
export const CONTINUATION: usize = OPENED + 2 * ROW;
/** f64[]: the closing stocks tried on a day of a period. No regression runs meanwhile, so they borrow its rows. */
export const CHOICES: usize = EARLIER_FEATURES;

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
