// What paths realise from each closing level, once the day's martingale noise is taken out.
import { terminalCash } from '../day/cash';
import { StorageDay } from '../day/records';
import { at, FEATURES, get, put, ROW, scratch, SPOTS } from '../memory';
import { Basis } from '../policy/records';
import { DENSE } from '../policy/regressors';
import { madd } from '../vector-math';

/** Controls that are taken out in one pass over the values. A factor that jumps has three. */
const AT_ONCE: i32 = 3;

/** Four levels of a path, less the noise. @inline */
function lessNoise(
  value: v128,
  first: v128,
  second: v128,
  third: v128,
  control0: v128,
  control1: v128,
  control2: v128,
): v128 {
  return f32x4.sub(value, madd(first, control0, madd(second, control1, f32x4.mul(third, control2))));
}

/** Writes two paths' values less `count` controls, of which it takes three at most. */
function subtractControls(
  controls: usize,
  coefficients: usize,
  count: i32,
  coefficientBytes: usize,
  source: usize,
  target: usize,
  rowBytes: usize,
): void {
  const zero = f32x4.splat(0);
  const first0 = v128.load32_splat(controls);
  const first1 = v128.load32_splat(controls, 4);
  const second0 = count > 1 ? v128.load32_splat(controls, ROW) : zero;
  const second1 = count > 1 ? v128.load32_splat(controls, ROW + 4) : zero;
  const third0 = count > 2 ? v128.load32_splat(controls, 2 * ROW) : zero;
  const third1 = count > 2 ? v128.load32_splat(controls, 2 * ROW + 4) : zero;
  const seconds = count > 1 ? coefficients + coefficientBytes : coefficients;
  const thirds = count > 2 ? seconds + coefficientBytes : coefficients;
  const nextSource = source + rowBytes;
  const nextTarget = target + rowBytes;
  let offset: usize = 0;
  // Eight levels share the work of finding seven addresses.
  for (; offset + 16 < coefficientBytes; offset += 32) {
    let first = v128.load(coefficients + offset);
    let second = v128.load(seconds + offset);
    let third = v128.load(thirds + offset);
    v128.store(target + offset, lessNoise(v128.load(source + offset), first, second, third, first0, second0, third0));
    v128.store(
      nextTarget + offset,
      lessNoise(v128.load(nextSource + offset), first, second, third, first1, second1, third1),
    );
    first = v128.load(coefficients + offset, 16);
    second = v128.load(seconds + offset, 16);
    third = v128.load(thirds + offset, 16);
    v128.store(
      target + offset,
      lessNoise(v128.load(source + offset, 16), first, second, third, first0, second0, third0),
      16,
    );
    v128.store(
      nextTarget + offset,
      lessNoise(v128.load(nextSource + offset, 16), first, second, third, first1, second1, third1),
      16,
    );
  }
  if (offset === coefficientBytes) return;
  const first = v128.load(coefficients + offset);
  const second = v128.load(seconds + offset);
  const third = v128.load(thirds + offset);
  v128.store(target + offset, lessNoise(v128.load(source + offset), first, second, third, first0, second0, third0));
  v128.store(
    nextTarget + offset,
    lessNoise(v128.load(nextSource + offset), first, second, third, first1, second1, third1),
  );
}

/** What two paths realise from each closing level, less the day's controls; on the last day, the terminal amount. */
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
    for (let lane = 0; lane < 2; lane++) {
      for (let level = 0; level < levels; level++) {
        const cash = terminalCash(day, get<f64>(day.closing.stocks, level), get<f32>(scratch + SPOTS, path + lane));
        put<f32>(realised + <usize>lane * rowBytes, level, <f32>cash);
      }
    }
  }
  for (let control = 0; !day.terminal && control < basis.controlCount; control += AT_ONCE) {
    const row = basis.termCount + control;
    const controls = at<f32>(scratch + FEATURES + DENSE + <usize>row * ROW, path);
    const coefficients = at<f32>(basis.coefficients, (basis.knotCount + row) * basis.stride);
    const source = control === 0 ? values : realised;
    subtractControls(
      controls,
      coefficients,
      basis.controlCount - control,
      <usize>basis.stride * 4,
      source,
      realised,
      rowBytes,
    );
  }
  // A shift gives the level above the last a weight of 0, which would not hide a NaN there.
  for (let lane: usize = 0; lane < 2; lane++) put<f32>(realised + lane * rowBytes, levels, 0);
}
