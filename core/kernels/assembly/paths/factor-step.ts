import { addTo, clear, DRAWS, get, NORMALS, pointed, ROW, scratch, SHOCK } from '../memory';
import { fillSmallShapeGammas, gamma } from '../random/gamma';
import { fillNormals } from '../random/normal';
import { poisson } from '../random/poisson';
import { branch, exponential, openStream, uniform } from '../random/streams';
import { BLOCK } from '../records';
import { loadWidened, madd64, narrowed } from '../vector-math';
import { FactorStep, PathDate, Paths, STEP_CROWDED, STEP_GAUSSIAN } from './records';
import { stepIndex } from './strike-index';

/** f64 target += weight × f32 row. */
export function addRow(target: usize, row: usize, weight: f64): void {
  const lanes = f64x2.splat(weight);
  for (let offset: usize = 0; offset < ROW; offset += 16) {
    const address = target + 2 * offset;
    v128.store(address, madd64(loadWidened(row + offset), lanes, v128.load(address)));
    v128.store(address, madd64(loadWidened(row + offset + 8), lanes, v128.load(address, 16)), 16);
  }
}

function addGammas(shock: usize, shape: f64, scale: f64, key: u64): void {
  if (shape < 1) {
    fillSmallShapeGammas(shape, key);
    addRow(shock, scratch + DRAWS, scale);
    return;
  }
  for (let path = 0; path < BLOCK; path++) {
    openStream(branch(key, path));
    addTo<f64>(shock, path, scale * gamma(shape));
  }
}

/**
 * The compound Poisson part. One Poisson process runs along the block's paths, which gives each path an independent
 * count and costs one draw on the many days when no path jumps.
 */
function addJumps(shock: usize, step: FactorStep, mean: f64, scale: f64, twoSided: bool, key: u64): void {
  openStream(key);
  for (let position = exponential() / mean; position < <f64>BLOCK; position += exponential() / mean) {
    const size = scale * Math.exp(-step.reversion * Math.sqrt(uniform())) * exponential();
    addTo<f64>(shock, <i32>position, twoSided && uniform() < 0.5 ? -size : size);
  }
}

/** A substep of Sabino's Algorithm 1, or of Algorithm 2 when the two sides are alike. */
function addSubstep(shock: usize, step: FactorStep, weight: f64, key: u64): void {
  const up = weight * step.upScale;
  const down = -weight * step.downScale;
  const decay = Math.exp(-step.reversion);
  addGammas(shock, step.shape, up * decay, branch(key, 0));
  addGammas(shock, step.shape, down * decay, branch(key, 1));
  if (step.jumpMean === 0) return;
  if (up === -down) {
    addJumps(shock, step, 2 * step.jumpMean, up, true, branch(key, 2));
  } else {
    addJumps(shock, step, step.jumpMean, up, false, branch(key, 2));
    addJumps(shock, step, step.jumpMean, down, false, branch(key, 3));
  }
}

/** One side of a substep whose jumps are too many to draw singly: see core/models/crowded-step.ts. */
function crowdedSide(step: FactorStep): f64 {
  let shape = step.shape;
  for (let order = 0; order < step.frequentOrders; order++) shape += (order + 1) * poisson(get<f64>(step.table, order));
  let arrival = exponential();
  for (let order = step.frequentOrders; order < step.orders; order++) {
    for (arrival -= get<f64>(step.table, order); arrival < 0; arrival += exponential()) shape += order + 1;
  }
  return gamma(shape);
}

function addCrowdedSubstep(shock: usize, step: FactorStep, weight: f64, key: u64): void {
  const scale = weight * Math.exp(-step.reversion);
  for (let path = 0; path < BLOCK; path++) {
    openStream(branch(key, path));
    addTo<f64>(shock, path, scale * (step.upScale * crowdedSide(step) - step.downScale * crowdedSide(step)));
  }
}

function drawShock(shock: usize, step: FactorStep, factor: i32, key: u64): void {
  clear(shock, 2 * ROW);
  if (step.kind === STEP_GAUSSIAN) {
    fillNormals(scratch + NORMALS + <usize>factor * ROW, key);
    for (let other = 0; other <= factor; other++) {
      const weight = get<f32>(step.table, other);
      if (weight !== 0) addRow(shock, scratch + NORMALS + <usize>other * ROW, weight);
    }
    return;
  }
  // Substeps count back from the end of the step, each decayed by those after it.
  for (let substep = 0; substep < step.substeps; substep++) {
    const weight = Math.exp(-step.reversion * substep);
    if (step.kind === STEP_CROWDED) addCrowdedSubstep(shock, step, weight, branch(key, substep));
    else addSubstep(shock, step, weight, branch(key, substep));
  }
}

function stepTo(paths: Paths, block: i32, dateIndex: i32, state: usize, snapshot: usize): void {
  const date = pointed<PathDate>(paths.dates, dateIndex);
  if (date.steps === 0) {
    clear(snapshot, <usize>paths.rows * ROW);
    return;
  }
  const key = branch(branch(branch(branch(<u64>paths.seed, 0), paths.purpose), block), date.day);
  const shock = scratch + SHOCK;
  for (let factor = 0; factor < paths.factors; factor++) {
    const step = pointed<FactorStep>(date.steps, factor);
    drawShock(shock, step, factor, branch(key, factor));
    const decay = f64x2.splat(step.decay);
    const row = <usize>factor * ROW;
    for (let offset: usize = 0; offset < ROW; offset += 16) {
      const address = state + 2 * (row + offset);
      const low = madd64(v128.load(address), decay, v128.load(shock + 2 * offset));
      const high = madd64(v128.load(address, 16), decay, v128.load(shock + 2 * offset, 16));
      v128.store(address, low);
      v128.store(address, high, 16);
      v128.store(snapshot + row + offset, narrowed(low, high));
    }
  }
  if (paths.rows > paths.factors) stepIndex(date, paths.factors, state, snapshot);
}

/** Moves a block's state on to a date, and writes its snapshot. */
export function advance(paths: Paths, block: i32, dateIndex: i32, state: usize, snapshot: usize): void {
  for (let index = dateIndex > 0 ? dateIndex : -paths.leadDates; index <= dateIndex; index++) {
    stepTo(paths, block, index, state, snapshot);
  }
}
