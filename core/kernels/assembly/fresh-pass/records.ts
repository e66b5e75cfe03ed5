import { Paths } from '../paths/records';

/** The quantiles of the stock come from the first this many paths: more would not move them by a level. */
export const VISITING_PATHS: i32 = 16384;

/** One block's sums for one day. */
@unmanaged
export class DaySums {
  injected: f64;
  /** With the firm sale. */
  withdrawn: f64;
  /** Volume × spot price. */
  injectedWorth: f64;
  withdrawnWorth: f64;
  /** The part of the cash that scales with the spot price. */
  exposure: f64;
  stock: f64;
  spot: f64;
  /** Only under an index: its open part over its forward, and the volume sold times that. */
  index: f64;
  indexWorth: f64;
}

/** Task: one block of fresh paths, from the first day to the last. Results are indexed from `firstBlock`. */
@unmanaged
export class ForwardJob {
  paths!: Paths;
  days: usize;
  /** The policy: Basis*[], by date. */
  bases: usize;
  firstBlock: i32;
  pathCount: i32;
  /** f64[path]: the cash realised, and the sum of the controls. */
  cash: usize;
  controls: usize;
  /** DaySums[block][date]. */
  sums: usize;
  /** f32[block][month][BLOCK]: Σ (spot − forward) over the month's days. */
  surprises: usize;
  months: i32;
  /** i32[date][widest]: how many paths closed nearest each shown level. */
  visits: usize;
  widest: i32;
}
