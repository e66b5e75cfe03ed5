// The memory layout that TypeScript and the kernels share. The build turns the constants and records of every
// records.ts, here and in each folder, into TypeScript's view of them.
//
// Memory runs: the compiler's static data, the control words, one scratch area a thread, then the current job's arrays.
// Within a job, stocks are shares of the band's volume and prices are shares of the mean forward price.
// A `usize` is the address of an array, described beside it; 0 means none.

export const CONTROL_ADDRESS: usize = 65536;
export const SCRATCH_ADDRESS: usize = 131072;
export const SCRATCH_BYTES: usize = 221184;
/** The most stock levels on a day that a scratch area has room for. */
export const MOST_LEVELS: i32 = 9000;

/** Paths that share a random stream and are simulated together. */
export const BLOCK: i32 = 256;

export const TASK_SIMULATE: i32 = 0;
export const TASK_AVERAGE: i32 = 1;
export const TASK_BACKWARD: i32 = 2;
export const TASK_FORWARD: i32 = 3;
export const TASK_GRID: i32 = 4;
export const TASK_REOPTIMISE: i32 = 5;
