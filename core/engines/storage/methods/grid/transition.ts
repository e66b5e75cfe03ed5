import { PANEL } from '../../../../kernels/build/kernels';
import type { Heap, RecordOf } from '../../../../kernels/heap';
import { complex } from '../../../../math/complex';
import { latticeLaw, priceWeighted, tailBound, type LatticeLaw } from '../../../../math/fourier-law';
import { jointLaw } from '../../../../models/joint-law';
import type { SpotModel } from '../../../../models/spot-model';
import { LEAST_SPREAD, type PriceNodes } from './price-nodes';

/** Further up than this in the log price, rounding in a mass would outweigh its part in the mean price. */
const FURTHEST_RISE = 12;
const MOST_LATTICE_POINTS = 16_384;
const TAIL = 1e-12;
const NEGLIGIBLE = 1e-15;

interface Shock extends LatticeLaw {
  /** The part of E[exp(shock)] that lies beyond the lattice. */
  missedGrowth: number;
}

/** The law of the factor's shock over a step, measured from the nodes' centre. */
function shockOver(model: SpotModel, nodes: PriceNodes, years: number): Shock {
  const law = jointLaw(model, [1], years);
  const centre = nodes.centre(years);
  if (law.standardDeviation < LEAST_SPREAD)
    return { first: 0, spacing: 1, masses: Float64Array.of(1), missedGrowth: 0 };
  const finest = nodes.offsets[nodes.offsets.indexOf(0) + 1];
  const spread = law.standardDeviation;
  const logGrowth = law.cumulant(complex(1)).re;
  const weightedEnd = Math.min(tailBound(priceWeighted(law), 1, TAIL), logGrowth + FURTHEST_RISE);
  const high = Math.max(tailBound(law, 1, TAIL), weightedEnd);
  const lattice = latticeLaw(law, tailBound(law, -1, TAIL), high, Math.min(finest, spread) / 2, MOST_LATTICE_POINTS);
  const first = lattice.first - centre;
  const masses = lattice.masses.map((mass) => (Math.abs(mass) > NEGLIGIBLE ? mass : 0));
  const growth = masses.reduce(
    (sum, mass, index) => (mass ? sum + mass * Math.exp(first + index * lattice.spacing) : sum),
    0,
  );
  const missed = Math.exp(logGrowth - centre) - growth;
  const missedGrowth = Math.abs(missed) > 1000 * TAIL * growth ? missed : 0;
  return { first, spacing: lattice.spacing, masses, missedGrowth };
}

/**
 * Returns the function that gives the weights of the nodes in E[value(start + shock)].
 *
 * Linear interpolation would add variance every day, and far more than a daily VG step has near its peak. So the value
 * is cubic between nodes, which adds none, in u = exp(x/3) − 1, which also makes the mean price exact.
 */
function expectation(offsets: number[], shock: Shock): (start: number) => Float64Array {
  const { masses } = shock;
  const last = offsets.length - 1;
  const us = offsets.map((offset) => Math.expm1(offset / 3));
  const prices = offsets.map(Math.expm1);
  const shockUs = masses.map((_, index) => Math.expm1((shock.first + index * shock.spacing) / 3));

  return (start) => {
    const weights = new Float64Array(offsets.length);
    const extend = (edge: number, inner: number, mass: number, excessPrice: number): void => {
      const lean = excessPrice / (prices[edge] - prices[inner]);
      weights[edge] += mass + lean;
      weights[inner] -= lean;
    };
    const startU = Math.expm1(start / 3);
    let cell = 0;
    for (let index = 0; index < masses.length; index++) {
      const mass = masses[index];
      if (mass === 0) continue;
      const u = startU + shockUs[index] + startU * shockUs[index];
      if (u < us[0] || u > us[last]) {
        const edge = u < us[0] ? 0 : last;
        extend(edge, edge === 0 ? 1 : last - 1, mass, mass * (u * (3 + u * (3 + u)) - prices[edge]));
        continue;
      }
      while (cell < last - 3 && u > us[cell + 2]) cell++;
      const a = us[cell];
      const b = us[cell + 1];
      const c = us[cell + 2];
      const d = us[cell + 3];
      weights[cell] += (mass * (u - b) * (u - c) * (u - d)) / ((a - b) * (a - c) * (a - d));
      weights[cell + 1] += (mass * (u - a) * (u - c) * (u - d)) / ((b - a) * (b - c) * (b - d));
      weights[cell + 2] += (mass * (u - a) * (u - b) * (u - d)) / ((c - a) * (c - b) * (c - d));
      weights[cell + 3] += (mass * (u - a) * (u - b) * (u - c)) / ((d - a) * (d - b) * (d - c));
    }
    extend(last, last - 1, 0, Math.exp(start) * shock.missedGrowth);
    return weights;
  };
}

/** For each of the given states, the nodes' weights in the expected value after `years`. */
export function transitionRows(model: SpotModel, nodes: PriceNodes, states: number[], years: number): Float64Array[] {
  const weightsFrom = expectation(nodes.offsets, shockOver(model, nodes, years));
  const decay = Math.exp(-model.factors[0].k * years);
  return states.map((state) =>
    // Leaving out what cannot matter makes a Gaussian step's matrix a narrow band.
    weightsFrom(decay * state).map((weight, node) =>
      Math.abs(weight) * Math.max(1, Math.exp(nodes.offsets[node] - state)) < TAIL ? 0 : weight,
    ),
  );
}

export function placeTransition(
  heap: Heap,
  rows: Float64Array[],
): Pick<RecordOf<'GridJob'>, 'transition' | 'reach' | 'panels'> {
  const count = rows[0].length;
  const panels = Math.ceil(rows.length / PANEL);
  const matrix = new Float64Array(panels * count * PANEL);
  const reach = new Int32Array(2 * panels).map((_, index) => (index % 2 === 0 ? count : 0));
  rows.forEach((weights, row) => {
    const panel = Math.floor(row / PANEL);
    for (let node = 0; node < count; node++) {
      if (weights[node] === 0) continue;
      matrix[(panel * count + node) * PANEL + (row % PANEL)] = weights[node];
      reach[2 * panel] = Math.min(reach[2 * panel], node);
      reach[2 * panel + 1] = Math.max(reach[2 * panel + 1], node + 1);
    }
  });
  return { transition: heap.place('f64', matrix), reach: heap.place('i32', reach), panels };
}
