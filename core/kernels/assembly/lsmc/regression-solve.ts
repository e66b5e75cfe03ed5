// Solves a day's normal equations for every stock level at once.
import { Levels, StorageDay } from '../day/records';
import { addTo, at, get, pointed, put } from '../memory';
import { memberStart } from '../period/members';
import { Basis } from '../policy/records';
import { tabulateMarginals } from '../policy/target-search';
import { tabulateTargets } from '../policy/target-table';
import { madd64 } from '../vector-math';
import { BackwardJob } from './records';
import { rowCount } from './regression-sums';

// Early on, most paths share almost one state and the design is singular. These penalties, each worth a fraction of one
// path, settle what the data leaves open: straight lines through empty cells, and no term without evidence.
const BEND_PENALTY: f64 = 0.5;
const SLOPE_PENALTY: f64 = 1e-6;
const TERM_PENALTY: f64 = 1e-2;
const CONTROL_PENALTY: f64 = 1e-9;

/** Evidence this many times a day's own fixes a coefficient. */
const OVERWHELMING: f64 = 1e10;

/** target += factor × source, over an even count of f64. */
function addScaled(target: usize, source: usize, factor: f64, count: i32): void {
  const lanes = f64x2.splat(factor);
  for (let offset: usize = 0; offset < <usize>count * 8; offset += 16) {
    v128.store(target + offset, madd64(v128.load(source + offset), lanes, v128.load(target + offset)));
  }
}

function addPenalties(basis: Basis, gram: usize, rows: i32): void {
  for (let knot = 1; knot < basis.knotCount; knot++) {
    const diagonal = knot * (rows + 1);
    addTo<f64>(gram, diagonal - rows - 1, SLOPE_PENALTY);
    addTo<f64>(gram, diagonal - 1, -SLOPE_PENALTY);
    addTo<f64>(gram, diagonal, SLOPE_PENALTY);
    if (knot === basis.knotCount - 1) break;
    // The square of how far a knot's value lies from the line through its neighbours'.
    const left = <f64>get<f32>(basis.knots, knot - 1);
    const after = (<f64>get<f32>(basis.knots, knot) - left) / (<f64>get<f32>(basis.knots, knot + 1) - left);
    const before = 1 - after;
    addTo<f64>(gram, diagonal - rows - 1, BEND_PENALTY * before * before);
    addTo<f64>(gram, diagonal - 1, -BEND_PENALTY * before);
    addTo<f64>(gram, diagonal, BEND_PENALTY);
    addTo<f64>(gram, diagonal + rows - 1, BEND_PENALTY * before * after);
    addTo<f64>(gram, diagonal + rows, -BEND_PENALTY * after);
    addTo<f64>(gram, diagonal + rows + 1, BEND_PENALTY * after * after);
  }
  for (let row = basis.knotCount; row < rows; row++) {
    addTo<f64>(gram, row * (rows + 1), row < basis.knotCount + basis.termCount ? TERM_PENALTY : CONTROL_PENALTY);
  }
}

/** Adds `weight` times the later day's coefficients to the products, for one member, or for all of plain levels. */
function drawToward(
  levels: Levels,
  laterLevels: Levels,
  member: i32,
  known: usize,
  weight: f64,
  products: usize,
): void {
  // On the eve of a period, each level is the opening of one member.
  const whole = !levels.starts && !laterLevels.starts;
  const first = laterLevels.starts ? memberStart(laterLevels, member) : 0;
  const last = (laterLevels.starts ? memberStart(laterLevels, member + 1) : laterLevels.count) - 1;
  const floor = get<f64>(laterLevels.stocks, first);
  const ceiling = get<f64>(laterLevels.stocks, last);
  // Beyond the later day's band, the line through its two ends carries on. A member's band can be a sliver across a
  // ratchet step, whose slope would grow from day to day.
  const slope = <f64>(get<f32>(known, last) - get<f32>(known, first)) / max(ceiling - floor, whole ? 1e-3 : 0.1);
  const end = whole ? levels.count : memberStart(levels, member + 1);
  for (let level = memberStart(levels, member), below = first; level < end; level++) {
    const stock = get<f64>(levels.stocks, level);
    const inside = min(max(stock, floor), ceiling);
    while (below < last - 1 && get<f64>(laterLevels.stocks, below + 1) < inside) below++;
    const from = get<f64>(laterLevels.stocks, below);
    const share = last > first ? (inside - from) / (get<f64>(laterLevels.stocks, below + 1) - from) : 0;
    const value = (1 - share) * get<f32>(known, below) + share * get<f32>(known, below + 1);
    addTo<f64>(products, level, weight * (value + slope * (stock - inside)));
  }
}

/**
 * One day's few large shocks say little about a hedge ratio, and it changes slowly. So the controls' coefficients are
 * drawn toward those of the day after at the same stock, with the weight of the evidence behind those.
 */
function addLaterEvidence(job: BackwardJob, date: i32, products: usize, gram: usize): void {
  const basis = pointed<Basis>(job.bases, date);
  const later = pointed<Basis>(job.bases, date + 1);
  const levels = pointed<StorageDay>(job.days, date).closing;
  const laterLevels = pointed<StorageDay>(job.days, date + 1).closing;
  const rows = rowCount(basis);
  for (let control = 0; control < basis.controlCount; control++) {
    const row = rows - basis.controlCount + control;
    const size = get<f64>(gram, row * (rows + 1));
    const evidence = laterLevels.count > 1 ? get<f64>(job.evidence, control) : 0;
    if (job.fitsControls) put<f64>(job.evidence, control, job.evidenceKept * (evidence + size));
    const weight = job.fitsControls ? evidence : OVERWHELMING * size;
    if (weight === 0) continue;
    addTo<f64>(gram, row * (rows + 1), weight);
    const known = at<f32>(later.coefficients, row * later.stride);
    for (let member = 0; member < max(levels.members, laterLevels.members); member++) {
      drawToward(levels, laterLevels, member, known, weight, at<f64>(products, row * basis.stride));
    }
  }
}

/** Factors the lower triangle in place as L D Lᵀ, with 1/D on the diagonal. A row that adds nothing new gets 0 there. */
function factorise(gram: usize, rows: i32): void {
  for (let row = 0; row < rows; row++) {
    const own = at<f64>(gram, row * rows);
    const size = get<f64>(own, row);
    for (let column = 0; column < row; column++) {
      for (let inner = 0; inner < column; inner++)
        addTo<f64>(own, column, -get<f64>(own, inner) * get<f64>(gram, column * rows + inner));
    }
    let pivot = size;
    for (let column = 0; column < row; column++) {
      const scaled = get<f64>(own, column) * get<f64>(gram, column * (rows + 1));
      pivot -= scaled * get<f64>(own, column);
      put<f64>(own, column, scaled);
    }
    put<f64>(own, row, pivot > 1e-11 * size ? 1 / pivot : 0);
  }
}

function substitute(gram: usize, rows: i32, products: usize, stride: i32): void {
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < row; column++) {
      const factor = get<f64>(gram, row * rows + column);
      if (factor !== 0) addScaled(at<f64>(products, row * stride), at<f64>(products, column * stride), -factor, stride);
    }
  }
  for (let row = rows - 1; row >= 0; row--) {
    const own = at<f64>(products, row * stride);
    const inverse = get<f64>(gram, row * (rows + 1));
    for (let level = 0; level < stride; level++) put<f64>(own, level, get<f64>(own, level) * inverse);
    for (let later = row + 1; later < rows; later++) {
      const factor = get<f64>(gram, later * rows + row);
      if (factor !== 0) addScaled(own, at<f64>(products, later * stride), -factor, stride);
    }
  }
}

/** Adds up the chunks in order, and writes the coefficients of the day before the job's. */
export function solveRegression(job: BackwardJob): void {
  const basis = pointed<Basis>(job.bases, job.date - 1);
  const rows = rowCount(basis);
  const products = job.sums;
  const gram = at<f64>(products, rows * basis.stride);
  for (let chunk = 1; chunk < job.chunks; chunk++) {
    addScaled(products, products + <usize>chunk * <usize>job.sumsBytes, 1, rows * (basis.stride + rows));
  }
  addLaterEvidence(job, job.date - 1, products, gram);
  addPenalties(basis, gram, rows);
  factorise(gram, rows);
  substitute(gram, rows, products, basis.stride);
  const day = pointed<StorageDay>(job.days, job.date - 1);
  for (let row = 0; row < rows; row++) {
    for (let index = row * basis.stride; index < row * basis.stride + day.closing.count; index++) {
      put<f32>(basis.coefficients, index, <f32>get<f64>(products, index));
    }
  }
  if (basis.marginals) tabulateMarginals(day, basis);
  if (basis.targets) tabulateTargets(day, basis, job.paths, job.date - 1);
}
