// What paths realise from each closing level, once the day's martingale noise is taken out.
import { terminalCash } from '../day/cash';
import { StorageDay } from '../day/records';
import { at, FEATURES, get, put, ROW, scratch, SPOTS } from '../memory';
import { Basis } from '../policy/records';
import { DENSE } from '../policy/regressors';
import { madd } from '../vector-math';

const ZEROS = memory.data<f32>([0, 0, 0, 0]);

/** @inline */
function less(address: usize, first: v128, firstControl: v128, second: v128, secondControl: v128): v128 {
  return f32x4.sub(v128.load(address), madd(first, firstControl, f32x4.mul(second, secondControl)));
}

/** Writes four paths' values less two controls. The second is left out if `paired` is false. */
function subtractControls(
  controls: usize,
  coefficients: usize,
  paired: bool,
  coefficientBytes: usize,
  source: usize,
  target: usize,
  rowBytes: usize,
): void {
  const next = paired ? controls + ROW : ZEROS;
  const first0 = v128.load32_splat(controls);
  const first1 = v128.load32_splat(controls, 4);
  const first2 = v128.load32_splat(controls, 8);
  const first3 = v128.load32_splat(controls, 12);
  const second0 = v128.load32_splat(next);
  const second1 = v128.load32_splat(next, 4);
  const second2 = v128.load32_splat(next, 8);
  const second3 = v128.load32_splat(next, 12);
  const nextCoefficients = paired ? coefficientBytes : 0;
  for (
    const end = coefficients + coefficientBytes;
    coefficients < end;
    coefficients += 16, source += 16, target += 16
  ) {
    const first = v128.load(coefficients);
    const second = v128.load(coefficients + nextCoefficients);
    v128.store(target, less(source, first, first0, second, second0));
    v128.store(target + rowBytes, less(source + rowBytes, first, first1, second, second1));
    v128.store(target + 2 * rowBytes, less(source + 2 * rowBytes, first, first2, second, second2));
    v128.store(target + 3 * rowBytes, less(source + 3 * rowBytes, first, first3, second, second3));
  }
}

/** What four paths realise from each closing level, less the day's controls; on the last day, the terminal amount. */
export function fillRealised(
  day: StorageDay,
  basis: Basis,
  path: i32,
  values: usize,
  realised: usize,
  rowBytes: usize,
): void {
  const levels = day.closing.count;
  if (day.terminal) {
    for (let lane = 0; lane < 4; lane++) {
      for (let level = 0; level < levels; level++) {
        const cash = terminalCash(day, get<f64>(day.closing.stocks, level), get<f32>(scratch + SPOTS, path + lane));
        put<f32>(realised + <usize>lane * rowBytes, level, <f32>cash);
      }
    }
  }
  for (let control = 0; !day.terminal && control < basis.controlCount; control += 2) {
    const row = basis.termCount + control;
    const controls = at<f32>(scratch + FEATURES + DENSE + <usize>row * ROW, path);
    const coefficients = at<f32>(basis.coefficients, (basis.knotCount + row) * basis.stride);
    const source = control === 0 ? values : realised;
    subtractControls(
      controls,
      coefficients,
      control + 1 < basis.controlCount,
      <usize>basis.stride * 4,
      source,
      realised,
      rowBytes,
    );
  }
  // A shift gives the level above the last a weight of 0, which would not hide a NaN there.
  for (let lane: usize = 0; lane < 4; lane++) put<f32>(realised + lane * rowBytes, levels, 0);
}
