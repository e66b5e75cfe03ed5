import { SIGNAL_SLOT, UNIT_SLOT } from '../../../../kernels/build/kernels';
import type { RecordOf } from '../../../../kernels/heap';
import { complex } from '../../../../math/complex';
import type { FactorLaw } from '../../../../models/factor-law';
import { LEAST_LOADING } from './signal';

/** The trapezoid rule in ln u. The integrand is smooth and fades both ways, so this is good to about 1e-10. */
const LOG_STEP = 0.25;
const LOG_REACH = 24;

/** A factor's move over a day is expm1(loading × shock) / loading. */
export interface DailyMove {
  loading: number;
  mean: number;
  /** The mean of its negative part, for a factor that mostly stands still and sometimes jumps. */
  meanFall?: number;
}

/** E[min(exp Y, 1)] − 1 for Y = loading × shock, by Lewis's formula: ∫₀^∞ (Re E[exp((½ + iu) Y)] − 1) / (u² + ¼) du / π. */
function meanShortfall(law: FactorLaw, loading: number, years: number): number {
  let sum = 0;
  for (let log = -LOG_REACH; log < LOG_REACH; log += LOG_STEP) {
    const u = Math.exp(log);
    const { re, im } = law.cumulantFunction(complex(loading / 2, loading * u), years);
    sum += (u * (Math.exp(re) * Math.cos(im) - 1)) / (u * u + 0.25);
  }
  return (sum * LOG_STEP) / Math.PI;
}

/**
 * A jump is cashed at the spot price, where the factor's weight is up to `largestWeight`. A small move matters through
 * the price at which the gas is sold, by when only `persistence` of it is left.
 */
export function dailyMove(law: FactorLaw, largestWeight: number, persistence: number, oneDay: number): DailyMove {
  const jumps = law.driver === 'variance-gamma' && law.nu > oneDay;
  const loading = Math.fround(Math.max(largestWeight * (jumps ? 1 : persistence), LEAST_LOADING));
  const mean = Math.expm1(law.cumulantFunction(complex(loading), oneDay).re) / loading;
  return { loading, mean, meanFall: jumps ? meanShortfall(law, loading, oneDay) / loading : undefined };
}

/**
 * Each factor's move, and the signal's move times the signal, since the hedge leans with it. A store gains from a jump
 * either way, which no one hedge ratio can offset, so a factor that jumps has a control for each direction.
 */
export function controlsOf(moves: DailyMove[], signal: number[]): RecordOf<'Control'>[] {
  const whole = { lean: UNIT_SLOT, lowest: -Infinity, highest: Infinity };
  const plain = moves.flatMap(({ mean, meanFall }, move) =>
    meanFall === undefined
      ? [{ ...whole, move, mean }]
      : [
          { ...whole, move, lowest: 0, mean: mean - meanFall },
          { ...whole, move, highest: 0, mean: meanFall },
        ],
  );
  const signalMean = moves.reduce((sum, { mean }, index) => sum + signal[index] * mean, 0);
  return [...plain, { ...whole, lean: SIGNAL_SLOT, move: SIGNAL_SLOT, mean: signalMean }];
}
