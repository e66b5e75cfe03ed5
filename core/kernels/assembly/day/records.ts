/** A RateSegment. */
@unmanaged
export class Ratchet {
  from: f64;
  injection: f64;
  injectionSlope: f64;
  withdrawal: f64;
  withdrawalSlope: f64;
}

/** The stock levels at which a day's closing value is held. */
@unmanaged
export class Levels {
  /** f64[count + 1], rising within each member, closed by infinity. */
  stocks: usize;
  /** u8[count]: 1 where the stocks between a level and the next are infeasible. */
  gaps: usize;
  /** u8[count]: 1 where the value may bend sharply or jump. */
  landmarks: usize;
  count: i32;
  /** Only within a period: i32[members + 1], where each member's levels start. */
  starts: usize;
  members: i32;
  /** A stock's level is near (stock − origin) × density. */
  origin: f64;
  density: f64;
}

/** Closing above the target brings (slope × spot + fixed) a unit; closing below it costs the same. */
@unmanaged
export class Terminal {
  target: f64;
  surplusSlope: f64;
  surplusFixed: f64;
  shortfallSlope: f64;
  shortfallFixed: f64;
}

/** One day's decision. All money is discounted. A unit injected costs buySlope × spot + buyFixed. */
@unmanaged
export class StorageDay {
  opening!: Levels;
  closing!: Levels;
  /** The same, but plain and fine where a period makes those a family's or its few openings. */
  shown!: Levels;
  /** Ratchet[ratchetCount], side by side. */
  ratchets: usize;
  ratchetCount: i32;
  injectionShare: f64;
  withdrawalShare: f64;
  buySlope: f64;
  buyFixed: f64;
  sellSlope: f64;
  sellFixed: f64;
  holdingCost: f64;
  idleCost: f64;
  /** A volume that is sold at the selling price whatever the move, and is no part of the stock. */
  firmSale: f64;
  forward: f64;
  /** Stocks this close are the same. */
  tolerance: f64;
  /** A Terminal, on the last day only. */
  terminal: usize;
  month: i32;
  /** The Period that the day is in, and how many of its days come after this one. */
  period: usize;
  daysLeft: i32;
}

/** A move from an opening level. It closes `share` of the way from `level` to the next, and pays slope × spot + fixed. */
@unmanaged
export class Move {
  level: i32;
  share: f64;
  slope: f64;
  fixed: f64;
}

/** The moves of opening level i are those from starts[i] up to starts[i + 1]. */
@unmanaged
export class MoveTable {
  /** i32[levels + 1]. */
  starts: usize;
  /** Move[room], side by side. */
  moves: usize;
  room: i32;
}
