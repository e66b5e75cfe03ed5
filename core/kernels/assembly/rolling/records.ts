/** Paths whose plans are re-traded together. */
export const TILE: i32 = 16;

/**
 * Task: one tile of paths, each of which holds a plan in forwards and trades into a better one on its new curve.
 * The days are placed at mid prices: the spread is paid here, on each change of position.
 */
@unmanaged
export class RetradeJob {
  /** StorageDay*[] and MoveTable*[], by date. */
  days: usize;
  moves: usize;
  dateCount: i32;
  widest: i32;
  halfSpread: f64;
  /** 1 if the levels lose nothing, so that a gain which they do not show is not there. */
  exact: i32;
  /** The first date that can still be traded. */
  date: i32;
  /** f64[date] of closing stocks. If given, every path takes this plan, and nothing is re-traded. */
  firstPlan: usize;

  /** f32[date][1 + factors]: a log forward price is the first plus Σ the others × factor. Without it, `prices` stand. */
  curve: usize;
  factors: i32;
  /** [block] of snapshots on the day of trading. */
  snapshots: usize;
  /** 1 if each month trades at the mean of its days' prices. */
  monthly: i32;

  /** f32[tile][date][TILE]: the price at which each day last traded. */
  prices: usize;
  /** [tile][date][TILE]: the plans' closing stocks in f64, and in f32 each day's cash as slope × price + fixed. */
  closings: usize;
  slopes: usize;
  fixeds: usize;
  /** f64[path]: what re-trading has gained so far, after the spread. */
  gains: usize;
  /** For each thread: f32[date][widest][TILE] of gains from each closing level, then f64[date] for a new plan. */
  work: usize;
  workBytes: i32;
}
