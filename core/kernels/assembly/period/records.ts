import { Levels } from '../day/records';

/**
 * Days whose change of stock is limited. The value then depends on the stock at which the period opened, so it is held
 * for a family: one member for each of the `openings`, with levels of its own on each day.
 */
@unmanaged
export class Period {
  openings!: Levels;
  /** StorageDay*[dayCount]. */
  days: usize;
  dayCount: i32;
  /** The firm bounds on the change, and the range outside which each unit costs the penalty. */
  floor: f64;
  ceiling: f64;
  wantedLow: f64;
  wantedHigh: f64;
  penalty: f64;
  /** How far under a ratchet step the row below ends; 0 if every day's rates are constant. */
  underStep: f64;
  /** Of the levels within a day's reach, about this many at most are tried. */
  mostMoves: i32;
}
