import { Paths } from '../paths/records';

/** Task: one block. */
@unmanaged
export class AverageJob {
  paths!: Paths;
  /** f64[date]. */
  weights: usize;
  /** f64[path]: Σ weight × spot price. */
  averages: usize;
  /** A GreeksJob, or none. */
  greeks: usize;
}

/** What the same pass gathers for the option's sensitivities. */
@unmanaged
export class GreeksJob {
  /** The same factors with their loadings scaled, which is a change of volatility, and the averages under them. */
  bumped!: Paths;
  bumpedAverages: usize;
  /** A path pays if sign × (average − strike) > 0. */
  strike: f64;
  sign: f64;
  /** The control variate's coefficient, as a share of the payoff's slope. */
  control: f64;
  pathCount: i32;
  /** f64[block][date]: Σ (1 if the path pays, less the control) × spot price. */
  exposures: usize;
  /** For each thread: f32[date][BLOCK] of spot prices. */
  work: usize;
}
