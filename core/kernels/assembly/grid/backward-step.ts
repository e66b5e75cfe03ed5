import { at, get, put, thread } from '../memory';
import { Basis } from '../policy/records';
import { tabulateMarginals } from '../policy/target-search';
import { madd64 } from '../vector-math';
import { bestValues } from './best-values';
import { GridJob, PANEL } from './records';

/** The expectation one step earlier of four rows of values, at one panel of four nodes. */
function expectPanel(job: GridJob, panel: i32, values: usize, results: usize): void {
  const rowBytes = <usize>job.nodes * 8;
  const first = get<i32>(job.reach, 2 * panel);
  const end = at<f64>(values, get<i32>(job.reach, 2 * panel + 1));
  let chances = at<f64>(job.transition, (panel * job.nodes + first) * PANEL);
  let low0 = f64x2.splat(0);
  let high0 = low0;
  let low1 = low0;
  let high1 = low0;
  let low2 = low0;
  let high2 = low0;
  let low3 = low0;
  let high3 = low0;
  for (let address = at<f64>(values, first); address < end; address += 8, chances += 32) {
    const low = v128.load(chances);
    const high = v128.load(chances, 16);
    const value0 = v128.load64_splat(address);
    low0 = madd64(low, value0, low0);
    high0 = madd64(high, value0, high0);
    const value1 = v128.load64_splat(address + rowBytes);
    low1 = madd64(low, value1, low1);
    high1 = madd64(high, value1, high1);
    const value2 = v128.load64_splat(address + 2 * rowBytes);
    low2 = madd64(low, value2, low2);
    high2 = madd64(high, value2, high2);
    const value3 = v128.load64_splat(address + 3 * rowBytes);
    low3 = madd64(low, value3, low3);
    high3 = madd64(high, value3, high3);
  }
  const result = at<f64>(results, panel * PANEL);
  storePair(result, low0, high0);
  storePair(result + rowBytes, low1, high1);
  storePair(result + 2 * rowBytes, low2, high2);
  storePair(result + 3 * rowBytes, low3, high3);
}

/** @inline */
function storePair(address: usize, low: v128, high: v128): void {
  v128.store(address, low);
  v128.store(address, high, 16);
}

/** Decides the day for a panel of opening levels, and takes their values back to the close of the day before. */
export function gridPanel(job: GridJob, levelPanel: i32): void {
  const values = at<f64>(job.work, <i32>thread * PANEL * job.nodes);
  const first = levelPanel * PANEL;
  bestValues(
    job.moves,
    first,
    min(first + PANEL, job.day.opening.count),
    job.spots,
    job.nodes,
    job.continuation,
    values,
  );
  const results = at<f64>(job.earlier, first * job.nodes);
  for (let panel = 0; panel < job.panels; panel++) expectPanel(job, panel, values, results);
}

/** Keeps the continuation at some nodes, i32[knot], as the coefficients of a basis with its knots there. */
export function keepPolicy(job: GridJob, basis: Basis, knotNodes: usize): void {
  for (let knot = 0; knot < basis.knotCount; knot++) {
    const values = at<f64>(job.continuation, get<i32>(knotNodes, knot));
    for (let level = 0; level < job.day.closing.count; level++) {
      put<f32>(basis.coefficients, knot * basis.stride + level, <f32>get<f64>(values, level * job.nodes));
    }
  }
  if (basis.marginals) tabulateMarginals(job.day, basis);
}
