/** One squared term of the objective: weight × (Σ coefficient × unknown − target)². */
export interface Equation {
  terms: [unknown: number, coefficient: number][];
  target: number;
  weight: number;
}

/** A pivot this far below its diagonal is rounding noise: the equations leave that unknown free. */
const NEGLIGIBLE_PIVOT = 1e-13;

/**
 * Minimises the sum of the equations by a skyline Cholesky factorisation of the normal equations, which is linear in
 * `size` while most equations link only nearby unknowns. An unknown that they leave free is 0.
 * Gives nothing if that would take more than `mostOperations`.
 */
export function solveSparse(equations: Equation[], size: number, mostOperations: number): Float64Array | undefined {
  const starts = Int32Array.from({ length: size }, (_, row) => row);
  for (const { terms } of equations) {
    const lowest = Math.min(...terms.map(([unknown]) => unknown));
    for (const [unknown] of terms) starts[unknown] = Math.min(starts[unknown], lowest);
  }
  // Entry (row, column) of the lower triangle stands at offsets[row] + column.
  const offsets = new Float64Array(size);
  const widthsBefore = new Float64Array(size + 1);
  let operations = 0;
  starts.forEach((start, row) => {
    offsets[row] = widthsBefore[row] - start;
    widthsBefore[row + 1] = widthsBefore[row] + row - start + 1;
    operations += widthsBefore[row + 1] - widthsBefore[start];
  });
  if (operations > mostOperations) return undefined;

  const lower = new Float64Array(widthsBefore[size]);
  const solution = new Float64Array(size);
  for (const { terms, target, weight } of equations) {
    for (const [row, a] of terms) {
      solution[row] += weight * a * target;
      for (const [column, b] of terms) if (column <= row) lower[offsets[row] + column] += weight * a * b;
    }
  }

  for (let row = 0; row < size; row++) {
    const here = offsets[row];
    for (let column = starts[row]; column <= row; column++) {
      const there = offsets[column];
      const entry = lower[here + column];
      let rest = entry;
      for (let at = Math.max(starts[row], starts[column]); at < column; at++)
        rest -= lower[here + at] * lower[there + at];
      if (column < row) {
        lower[here + column] = rest / lower[there + column];
        solution[row] -= lower[here + column] * solution[column];
      } else {
        lower[here + row] = rest > NEGLIGIBLE_PIVOT * entry ? Math.sqrt(rest) : Infinity;
      }
    }
    solution[row] /= lower[here + row];
  }
  for (let row = size - 1; row >= 0; row--) {
    solution[row] /= lower[offsets[row] + row];
    for (let at = starts[row]; at < row; at++) solution[at] -= lower[offsets[row] + at] * solution[row];
  }
  return solution;
}
