/** Correlations typed to a few digits may miss being semi-definite by about this much. */
const ROUNDING = 1e-9;

/**
 * The lower triangle L with L Lᵀ = matrix, or undefined if the matrix is not positive semi-definite. Unlike the usual
 * routine it takes singular matrices, which perfect correlation and zero volatility give.
 */
export function semidefiniteCholesky(matrix: number[][]): number[][] | undefined {
  const lower = matrix.map((row) => row.map(() => 0));
  for (let row = 0; row < matrix.length; row++) {
    for (let column = 0; column <= row; column++) {
      let rest = matrix[row][column];
      for (let inner = 0; inner < column; inner++) rest -= lower[row][inner] * lower[column][inner];
      const size = Math.sqrt(matrix[row][row] * matrix[column][column]);
      if (column === row) {
        if (rest < -ROUNDING * size) return undefined;
        lower[row][row] = rest > 1e-14 * size ? Math.sqrt(rest) : 0;
      } else if (lower[column][column] > 0) lower[row][column] = rest / lower[column][column];
      else if (Math.abs(rest) > Math.sqrt(ROUNDING) * size) return undefined;
    }
  }
  return lower;
}
