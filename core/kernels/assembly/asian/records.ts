import { Paths } from '../paths/records';

/** Task: one block. */
@unmanaged
export class AverageJob {
  paths!: Paths;
  /** f64[date]. */
  weights: usize;
  /** f64[path]: Σ weight × spot price. */
  averages: usize;
}
