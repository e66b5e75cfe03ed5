import { Matrix, solve } from 'ml-matrix';
import { clamp } from './interpolation';

/** An unknown of about unit size, with its first guess and its bounds. */
export interface Unknown {
  start: number;
  least: number;
  most: number;
}

/** For a positive quantity that is sought by its logarithm. */
export function logUnknown({ start, least, most }: Unknown): Unknown {
  return { start: Math.log(start), least: Math.log(least), most: Math.log(most) };
}

const MOST_ROUNDS = 60;
const NUDGE = 1e-6;
/** A round that takes less than this share off the misfit is the last. */
const SETTLED = 1e-5;
const MOST_DAMPING = 1e8;

function dot(first: Float64Array, second: Float64Array): number {
  let sum = 0;
  for (let at = 0; at < first.length; at++) sum += first[at] * second[at];
  return sum;
}

/**
 * The unknowns, within their bounds, that make the sum of the squared residuals least near the first guess: Levenberg's
 * damped Gauss-Newton steps. An unknown that presses on a bound is held there, so that the others still converge.
 */
export function leastSquares(
  residualsAt: (values: number[]) => Float64Array,
  unknowns: Unknown[],
): { values: number[]; misfit: number } {
  let values = unknowns.map(({ start, least, most }) => clamp(start, least, most));
  let residuals = residualsAt(values);
  let misfit = dot(residuals, residuals);
  let damping = 1e-3;
  for (let round = 0, gain = Infinity; round < MOST_ROUNDS && gain > SETTLED * misfit; round++) {
    const slopes = values.map((_, nudged) =>
      residualsAt(values.map((value, at) => (at === nudged ? value + NUDGE : value))).map(
        (residual, at) => (residual - residuals[at]) / NUDGE,
      ),
    );
    const descent = slopes.map((slope) => -dot(slope, residuals));
    const free = [...values.keys()].filter((at) =>
      descent[at] > 0 ? values[at] < unknowns[at].most : descent[at] < 0 && values[at] > unknowns[at].least,
    );
    if (free.length === 0) break;
    const curvature = new Matrix(free.map((row) => free.map((column) => dot(slopes[row], slopes[column]))));
    const pull = Matrix.columnVector(free.map((at) => descent[at]));
    for (gain = 0; gain === 0 && damping < MOST_DAMPING; damping *= gain > 0 ? 0.1 : 10) {
      const step = solve(Matrix.add(curvature, Matrix.eye(free.length, free.length, damping)), pull);
      const tried = [...values];
      free.forEach(
        (at, row) => (tried[at] = clamp(values[at] + step.get(row, 0), unknowns[at].least, unknowns[at].most)),
      );
      const there = residualsAt(tried);
      const lower = dot(there, there);
      if (lower < misfit) [gain, values, residuals, misfit] = [misfit - lower, tried, there, lower];
    }
    damping = Math.max(damping, 1e-9);
  }
  return { values, misfit };
}
