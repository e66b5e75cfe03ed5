// The memory layout that TypeScript and the kernels share. The build turns these constants and records into
// TypeScript's view of them.
//
// Memory runs: the compiler's static data, the control words, one scratch area a thread, then the current job's arrays.
// Within a job, stocks are shares of the band's volume and prices are shares of the mean forward price.
// A `usize` is the address of an array, described beside it; 0 means none.

export const CONTROL_ADDRESS: usize = 65536;
export const SCRATCH_ADDRESS: usize = 131072;
export const SCRATCH_BYTES: usize = 196608;
/** The most stock levels on a day that a scratch area has room for. */
export const MOST_LEVELS: i32 = 9000;

/** Paths that share a random stream and are simulated together. */
export const BLOCK: i32 = 256;
/** Paths that go through the stages of the backward step together; a 32-bit mask has a bit for each. */
export const RUN: i32 = 32;
/** The quantiles of the stock come from the first this many paths: more would not move them by a level. */
export const VISITING_PATHS: i32 = 16384;
/** Curves that are re-optimised together. */
export const TILE: i32 = 16;
/** Stock levels that the grid engine's matrix product takes together; also the price nodes in a panel of its matrix. */
export const PANEL: i32 = 4;

export const TASK_SIMULATE: i32 = 0;
export const TASK_AVERAGE: i32 = 1;
export const TASK_BACKWARD: i32 = 2;
export const TASK_FORWARD: i32 = 3;
export const TASK_GRID: i32 = 4;
export const TASK_REOPTIMISE: i32 = 5;

export const STEP_GAUSSIAN: i32 = 0;
export const STEP_GAMMA: i32 = 1;
export const STEP_CROWDED: i32 = 2;

/** The slot of a basis term that stands for the number 1, after the four factors. */
export const UNIT_SLOT: i32 = 4;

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
  /** FactorStep*[factors] from the date before; none on the valuation date. */
  steps: usize;
  logScale: f64;
  /** f64[factors]. */
  loadings: usize;
}

/** A family of paths. A snapshot of one block on one date is f32[factors][BLOCK]; its state is the same in f64. */
@unmanaged
export class Paths {
  seed: f64;
  /** Keeps training and fresh paths apart. */
  purpose: i32;
  factors: i32;
  /** PathDate*[]. */
  dates: usize;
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

/** Task: one block. */
@unmanaged
export class AverageJob {
  paths!: Paths;
  /** f64[date]. */
  weights: usize;
  /** f64[path]: Σ weight × spot price. */
  averages: usize;
}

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
  /** f64[count + 1], rising, closed by infinity. */
  stocks: usize;
  /** i32[count]: 1 where the stocks between a level and the next are infeasible. */
  gaps: usize;
  /** i32[count]: 1 where the value may bend sharply or jump. */
  landmarks: usize;
  count: i32;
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
  forward: f64;
  /** Stocks this close are the same. */
  tolerance: f64;
  /** A Terminal, on the last day only. */
  terminal: usize;
  month: i32;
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

/** How one factor enters a day's regression. */
@unmanaged
export class FactorBasis {
  mean: f32;
  /** One over its standard deviation; for the primary factor, over the signal's. */
  inverseSpread: f32;
  /** Its weight in the signal, which is 1 for the primary factor. */
  signalLoading: f32;
  /** Its weight in the log of the price level that scales the basis. */
  levelLoading: f32;
  /** Its control is expm1(controlLoading × (tomorrow − decay × today) + controlDrift) / controlLoading. */
  decay: f32;
  controlLoading: f32;
  controlDrift: f32;
}

/**
 * A day's regressors. In order, the rows are: hat functions in u = expm1(curvature × signal), where the signal is a
 * sum of centred factors; products of two slots, each a standardised factor or, in the primary one's place, the
 * signal; then the controls, which have mean zero and are no part of the fitted value.
 */
@unmanaged
export class Basis {
  /** FactorBasis[factors], side by side. */
  factors: usize;
  primary: i32;
  curvature: f32;
  /** The forward price that scales the noise is the price level × (1 + persistence × u). */
  persistence: f32;
  /** f32[knotCount], rising values of u. */
  knots: usize;
  knotCount: i32;
  /** i32[termCount][2]: the slots to multiply. */
  terms: usize;
  termCount: i32;
  controlCount: i32;
  /** f32[row][stride]: each row's coefficient at each closing level. */
  coefficients: usize;
  stride: i32;
  /**
   * Only where the value is concave in the stock: f32[row][samples × (1 + span)], the worth of a unit in each cell
   * between levels. The last cell of each span comes first, as a sample, and then all the cells.
   */
  marginals: usize;
  samples: i32;
  span: i32;
  /** Only with marginals and one factor: i32[BLOCK][2], the two target levels in each bin of the factor. */
  targets: usize;
}

/** Where a shift takes an opening level, and the run of levels from there up to `end` that go likewise. */
@unmanaged
export class ShiftStart {
  level: i32;
  end: i32;
  /** See shifts.ts. */
  kind: i32;
}

/** One kind of move from every opening level. The arrays are by opening level, and hold the fields of a Move. */
@unmanaged
export class Shift {
  /** The share of the day's reach that it moves: 1 injects flat out, 0 moves as little as it may, −1 withdraws. */
  part: f64;
  /** It stops at this stock if it would pass it. */
  stop: f64;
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
  /** Shift[shiftCount], TargetBounds[closing level] and the opening stocks as f32[], all planned for the day. */
  shifts: usize;
  shiftCount: i32;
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
  /** For each thread: RUN + 4 rows of values, then a block's sums of regressor × value in f32. */
  work: usize;
  workBytes: i32;
  /** f64[control]: the weight of later days' evidence on each control's coefficients, and the share kept each day. */
  evidence: usize;
  evidenceKept: f64;
  /** 0 on a day that takes the controls' coefficients from the day after, and so needs no sums for them. */
  fitsControls: i32;
}

/** One block's sums for one day. */
@unmanaged
export class DaySums {
  injected: f64;
  withdrawn: f64;
  /** Volume × spot price. */
  injectedWorth: f64;
  withdrawnWorth: f64;
  /** The part of the cash that scales with the spot price. */
  exposure: f64;
  stock: f64;
}

/** Task: one block of fresh paths, from the first day to the last. Results are indexed from `firstBlock`. */
@unmanaged
export class ForwardJob {
  paths!: Paths;
  days: usize;
  /** The policy. Without it, the paths follow `plans`: f64[path][date] of closing stocks. */
  bases: usize;
  plans: usize;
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
  /** i32[date][widest]: how many paths closed nearest each level. */
  visits: usize;
  widest: i32;
}

/** Task: one panel of opening levels. Values are f64[level][nodes]. */
@unmanaged
export class GridJob {
  day!: StorageDay;
  moves!: MoveTable;
  nodes: i32;
  /** f64[nodes]. */
  spots: usize;
  /** Read at the closing levels; the next is written at the opening levels, one step earlier. */
  continuation: usize;
  earlier: usize;
  /** f64[panel][from node][PANEL]: the chances of going from each of a panel's nodes to each node. */
  transition: usize;
  /** i32[panel][2]: the first node that a panel reaches, and one past the last. */
  reach: usize;
  panels: i32;
  /** For each thread: f64[PANEL][nodes]. */
  work: usize;
}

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
