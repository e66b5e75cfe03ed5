import { MoveTable } from '../day/records';
import { Paths } from '../paths/records';

/** Paths that go through the stages of the backward step together; a 32-bit mask has a bit for each. */
export const RUN: i32 = 32;
/** Paths that compare their moves together. */
export const COLUMN: i32 = 8;

// A job's three shifts.
export const HOLD: i32 = 0;
export const INJECT: i32 = 1;
export const WITHDRAW: i32 = 2;

/** Where a shift takes an opening level, and the run of levels from there up to `end` that go likewise. */
@unmanaged
export class ShiftStart {
  level: i32;
  end: i32;
  /** See row-moves.ts. */
  kind: i32;
}

/** One kind of move from every opening level. The arrays are by opening level, and hold the fields of a Move. */
@unmanaged
export class Shift {
  /** ShiftStart[], side by side. */
  starts: usize;
  /** f32[]. */
  shares: usize;
  slopes: usize;
  fixeds: usize;
}

/** For a closing level: the first opening level that can fill up to it, that is as high, and that cannot empty down to it. */
@unmanaged
export class TargetBounds {
  reaching: i32;
  level: i32;
  beyond: i32;
}

/**
 * Task: one chunk of blocks. Takes the paths' values back through day `date`, then sums the regression for the day
 * before. A chunk's sums are f64: [row][stride] of regressor × value, then [row][row] of regressor × regressor.
 */
@unmanaged
export class BackwardJob {
  paths!: Paths;
  /** StorageDay*[] and Basis*[], by date. */
  days: usize;
  bases: usize;
  date: i32;
  /** The day's moves, where they are compared. */
  moves!: MoveTable;
  /** Where targets are followed: Shift[3], TargetBounds[closing level] and the opening stocks as f32[]. */
  shifts: usize;
  bounds: usize;
  stocks: usize;
  pathCount: i32;
  blocks: i32;
  chunks: i32;
  /** [block][windowDates] of snapshots, from the date windowStart. */
  snapshots: usize;
  windowStart: i32;
  windowDates: i32;
  /** f32[path][widest]: what each path realises from each level, less its controls. */
  values: usize;
  widest: i32;
  sums: usize;
  sumsBytes: i32;
  /** For each thread: RUN + 3 × COLUMN rows of values, then a block's sums of regressor × value in f32. */
  work: usize;
  workBytes: i32;
  /** f64[control]: the weight of later days' evidence on each control's coefficients, and the share kept each day. */
  evidence: usize;
  evidenceKept: f64;
  /** 0 on a day that takes the controls' coefficients from the day after, and so needs no sums for them. */
  fitsControls: i32;
}
