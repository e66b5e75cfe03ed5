import type { Day } from '../case/days';
import type { Model } from '../case/schema';
import { fastestReversion } from '../contracts/spot';
import type { PriceProcess } from '../engines/paths';
import { priceNodes } from '../engines/storage/methods/grid/price-nodes';
import { transitionRows } from '../engines/storage/methods/grid/transition';
import { countUpTo } from '../math/interpolation';
import { createRandom } from '../math/random';
import { plainStep } from '../models/plain-step';
import { factorLaw, resolveModel } from '../models/spot-model';

/** The grid is solved on every trade date, so it is coarse. The kernels take nodes in eights. */
export const NODES = 16;
/** The paths behind each day's deltas. */
export const PATHS = 32;

/** A model's fastest factor alone, on nodes. It starts from 0 on the last day whose price is known, as the curve holds all up to then. */
export interface FastFactor {
  k: number;
  /** The nodes' weights a day after each node. */
  daily: Float64Array[];
  /** The node at which the factor starts. */
  start: number;
  /** By the days since then: each node's chance, and the node nearest to each sample path. */
  chances: number[][];
  paths: Uint8Array[];
  /** Writes the date's spot price at each node, so that their mean is `forward`. */
  fillSpots(date: number, knownThrough: Day, forward: number, spots: Float64Array): void;
}

export function fastFactor(whole: Model, { discounting, days, seed }: PriceProcess): FastFactor {
  const k = fastestReversion(whole);
  const factor = whole.factors.find((each) => factorLaw(each).k === k) ?? whole.factors[0];
  const model = resolveModel({ factors: [factor] });
  const dayYears = discounting.oneDay;
  const longest = days[days.length - 1] - discounting.valuationDay;
  const nodes = priceNodes(model, longest * dayYears, NODES);
  const { offsets } = nodes;
  const daily = transitionRows(model, nodes, offsets, dayYears);
  const start = offsets.indexOf(0);

  const chances = [offsets.map((_, node) => Number(node === start))];
  const paths = [new Uint8Array(PATHS).fill(start)];
  const borders = offsets.slice(1).map((offset, node) => (offset + offsets[node]) / 2);
  const step = plainStep(factor, dayYears);
  const random = createRandom(seed);
  let states = new Float64Array(PATHS);
  for (let lag = 1; lag <= longest; lag++) {
    const before = chances[lag - 1];
    chances.push(offsets.map((_, node) => before.reduce((sum, chance, from) => sum + chance * daily[from][node], 0)));
    states = states.map((state) => step(state, random));
    const centre = nodes.centre(lag * dayYears);
    paths.push(Uint8Array.from(states, (state) => countUpTo(borders, state - centre)));
  }

  const growths = days.map((day) => {
    const [loading] = model.loadings(day);
    return offsets.map((offset) => Math.exp(loading * offset));
  });
  const fillSpots: FastFactor['fillSpots'] = (date, knownThrough, forward, spots) => {
    const [growth, chance] = [growths[date], chances[days[date] - knownThrough]];
    let expected = 0;
    for (let node = 0; node < NODES; node++) expected += chance[node] * growth[node];
    for (let node = 0; node < NODES; node++) spots[node] = (forward * growth[node]) / expected;
  };
  return { k, daily, start, chances, paths, fillSpots };
}
