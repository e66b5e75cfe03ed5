// A slot is a row of numbers that regressors are products of. The first six are a snapshot's rows, standardised.

export const SIGNAL_SLOT: i32 = 6;
export const UNIT_SLOT: i32 = 7;

/** How one factor enters a day's regression. */
@unmanaged
export class FactorBasis {
  mean: f32;
  /** One over its standard deviation. */
  inverseSpread: f32;
  /** Its weights in the signal, and in the log of the price level that scales the basis. */
  signalLoading: f32;
  levelLoading: f32;
  /** Its move is expm1(moveLoading × (tomorrow − decay × today)) / moveLoading. */
  decay: f32;
  moveLoading: f32;
}

/** Something known today times tomorrow's surprise: lean × the scale of the noise × (a move, clamped, less its mean). */
@unmanaged
export class Control {
  /** A slot. */
  lean: i32;
  /** A factor, or SIGNAL_SLOT for the sum of their moves that the signal makes. */
  move: i32;
  lowest: f32;
  highest: f32;
  mean: f32;
}

/**
 * A day's regressors. In order, the rows are: hat functions in u = expm1(signal), where the signal is a weighted sum of
 * the centred factors; the terms, each a product of two slots; then the controls, which have mean zero and are no part
 * of the fitted value.
 */
@unmanaged
export class Basis {
  /** FactorBasis[stateRows], side by side: the factors, then any rows of an index, which have no moves. */
  factors: usize;
  stateRows: i32;
  /** One over the signal's standard deviation. */
  inverseSpread: f32;
  /** The forward price that scales the noise is the price level × (1 + persistence × u). */
  persistence: f32;
  /** f32[knotCount], rising values of u. */
  knots: usize;
  knotCount: i32;
  /** i32[termCount][2]: the slots to multiply. */
  terms: usize;
  termCount: i32;
  /** Control[controlCount], side by side. */
  controls: usize;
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
