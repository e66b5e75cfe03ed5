/** Curves that are re-optimised together. */
export const TILE: i32 = 16;

/** Task: one tile of paths, whose plans are optimised again on the forward curves of day `date`. */
@unmanaged
export class ReoptimiseJob {
  days: usize;
  /** MoveTable*[], by date. */
  moves: usize;
  date: i32;
  dateCount: i32;
  factors: i32;
  /** [block] of states on the day. */
  states: usize;
  /** f64[date][1 + factors]: a log forward price is the first plus Σ the others × factor. */
  curve: usize;
  plans: usize;
  /** f64[path]: what changing the plan has gained so far. */
  gains: usize;
  widest: i32;
  /** For each thread: f64[date][TILE] prices, f64[date] for a new plan, then f64[date][widest][TILE] values. */
  work: usize;
  workBytes: i32;
}
