import { drift } from '../../../../models/joint-law';
import type { PriceProcess } from '../../../paths';
import { priceNodes, type PriceNodes } from './price-nodes';
import { transitionRows } from './transition';

/** The one-factor price process on nodes. */
export interface PriceChain {
  nodes: PriceNodes;
  /** The nodes' weights on the first day, and a day after each node. */
  first: Float64Array;
  daily: Float64Array[];
  /** In place of `daily` on the way to a day whose price is certain. */
  standing: Float64Array[];
  isCertain(date: number): boolean;
  /** Writes the spot price at each node. */
  fillSpots(date: number, spots: Float64Array): void;
}

/** Nodes that stay this near the centre are close enough together for any model. */
const SAFE_REACH = 5;
/** How far the chain's mean price may stray from the forward price. A value feels only the change in that from day to day. */
const MOST_BIAS = 1e-3;

function repricesCurve(
  { nodes, first, daily, isCertain, fillSpots }: PriceChain,
  { days, forward }: PriceProcess,
): boolean {
  const spots = new Float64Array(nodes.offsets.length);
  let chances = first;
  return days.every((_, date) => {
    fillSpots(date, spots);
    const mean = chances.reduce((sum, chance, node) => sum + chance * spots[node], 0);
    const next = new Float64Array(spots.length);
    chances.forEach((chance, from) => {
      for (let node = 0; node < next.length; node++) next[node] += chance * daily[from][node];
    });
    if (!isCertain(date + 1)) chances = next;
    return Math.abs(mean / forward[date] - 1) < MOST_BIAS;
  });
}

/** Undefined if the model spreads prices too widely for the nodes to reprice the forward curve. */
export function priceChain(process: PriceProcess): PriceChain | undefined {
  const { model, discounting, days, forward } = process;
  const nodes = priceNodes(model, discounting.yearsTo(days[days.length - 1]));
  const { offsets } = nodes;
  const chain: PriceChain = {
    nodes,
    first: transitionRows(model, nodes, [0], discounting.yearsTo(days[0]))[0],
    daily: transitionRows(model, nodes, offsets, discounting.oneDay),
    standing: offsets.map((_, from) => Float64Array.from(offsets, (__, to) => Number(from === to))),
    isCertain: (date) => days[date] <= discounting.certainThrough,
    fillSpots(date, spots) {
      const years = discounting.yearsTo(days[date]);
      const [loading] = model.loadings(days[date]);
      const logScale = Math.log(forward[date]) + drift(model, [loading], years) + loading * nodes.centre(years);
      for (let node = 0; node < spots.length; node++) spots[node] = Math.exp(logScale + loading * offsets[node]);
    },
  };
  return offsets.every((offset) => Math.abs(offset) < SAFE_REACH) || repricesCurve(chain, process) ? chain : undefined;
}
