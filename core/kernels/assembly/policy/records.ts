/** The slot of a basis term that stands for the number 1, after the four factors. */
export const UNIT_SLOT: i32 = 4;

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
