export const STEP_GAUSSIAN: i32 = 0;
export const STEP_GAMMA: i32 = 1;
export const STEP_CROWDED: i32 = 2;

/** One factor's exact step. */
@unmanaged
export class FactorStep {
  kind: i32;
  substeps: i32;
  /** exp(−k Δt) over the whole step. */
  decay: f64;
  /** The fields of a SplitStep. */
  reversion: f64;
  shape: f64;
  jumpMean: f64;
  upScale: f64;
  downScale: f64;
  /** Gaussian: f32[factor + 1], this factor's row of the Cholesky root. Crowded: f64[], the mean jumps of each order. */
  table: usize;
  /** Crowded: how many of the orders are frequent enough to be counted one by one, and how many there are. */
  frequentOrders: i32;
  orders: i32;
}

/** A day on which the factors are simulated. The spot price is exp(logScale + Σ loading × factor). */
@unmanaged
export class PathDate {
  /** The calendar day, which keys the random streams. */
  day: i32;
  /** FactorStep*[factors] from the date before; none while prices are certain. */
  steps: usize;
  logScale: f64;
  /** f64[factors]. */
  loadings: usize;

  /** The rest is for an index. 1 on a month's first day, from which the index that was fixing is in force. */
  opensMonth: i32;
  /**
   * On a day that fixes part of next month's index, f32[deliveries][2 + factors]: each delivery day's weight in it, then
   * the log rise of its forward price, as a constant and a coefficient for each factor.
   */
  future: usize;
  deliveries: i32;
  /** The weights of next month's index up to this day. */
  fixedShare: f64;
  /** The part of the day's strike that is still open, at its forward. */
  openStrike: f64;
}

/** A family of paths. A snapshot of one block on one date is f32[rows][BLOCK]; its state is the same in f64. */
@unmanaged
export class Paths {
  seed: f64;
  /** Keeps training and fresh paths apart. */
  purpose: i32;
  factors: i32;
  /** The factors, and two more with an index. */
  rows: i32;
  /** PathDate*[]. The `leadDates` before its first are stepped through on the way there. */
  dates: usize;
  leadDates: i32;
  dateCount: i32;
}

/** Task: one block, over a run of dates. */
@unmanaged
export class SimulateJob {
  paths!: Paths;
  firstDate: i32;
  dateCount: i32;
  /** [block] of states before the first date and after the last. */
  start: usize;
  end: usize;
  /** [block][date] of snapshots. */
  snapshots: usize;
}
