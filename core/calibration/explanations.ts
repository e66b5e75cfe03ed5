/** Why a history gives no model, and what to bear in mind about one that it gives. */
import { figure, inputError } from '../case/problem';
import { DEFAULTS } from '../case/schema';
import type { SpotPrice } from '../market/prices';
import { standardDeviation } from '../math/statistics';
import { tailMargin } from '../models/spot-model';
import type { Fit } from './fit';
import { MOST_DRIFT_SHARE, REVERSION_RANGE } from './moments';
import { DAYS_FOR_A_SEASON } from './sampling';
import { factorOf, type Calibration, type Family, type TailDay } from './types';

/** Below the rounding of any quoted price. */
const NO_MOVEMENT = 1e-7;
/** The share of a deviation that must be left at the next price, for its decay to be measured. */
const LEAST_MEMORY = 0.05;
const LISTED_DAYS = 3;
const NOTABLE_BIAS = 0.25;

const rounded = (value: number): string => figure(Number(value.toPrecision(3)));

/** The messages of the remarks that apply. */
export function made(remarks: [applies: boolean, message: () => string][]): string[] {
  return remarks.filter(([applies]) => applies).map(([, message]) => message());
}

export function describeNonPositive(rows: SpotPrice[]): string {
  const days = rows.slice(0, LISTED_DAYS).map(({ date, price }) => `${figure(price)} on ${date}`);
  return days.join(', ') + (rows.length > LISTED_DAYS ? ` and ${figure(rows.length - LISTED_DAYS)} more` : '');
}

/** Refuses a fit that says nothing about mean reversion. */
export function checkReversion({ deviations, parameters: { k }, sampling }: Fit): void {
  if (standardDeviation(deviations) < NO_MOVEMENT) {
    throw inputError('The prices do not move, once trend and season are taken out, so there is no volatility to fit.');
  }
  if (k <= REVERSION_RANGE.least) {
    throw inputError(
      'The prices show no mean reversion: they move away from their trend and do not come back, so k cannot be fitted. Try a longer window.',
    );
  }
  if (Math.exp(-k * Math.min(...sampling.gaps.map(({ years }) => years))) < LEAST_MEMORY) {
    throw inputError(
      'Each price is unrelated to the one before, so the speed of mean reversion cannot be measured. Check that the column holds daily prices of one product, and not changes or volumes.',
    );
  }
}

export function checkFinitePrice({ parameters }: Fit, [largest]: TailDay[]): void {
  if (tailMargin(factorOf(parameters), 1) > 0) return;
  const { theta, nu, sigma } = parameters;
  throw inputError(
    `The fit (θ ${rounded(theta)}, ν ${rounded(nu)}, σ ${rounded(sigma)}) has tails so heavy that it gives no finite price: ` +
      `1 − θν − σ²ν/2 must be above 0. The largest move is from ${figure(largest.previousPrice)} to ${figure(largest.price)} on ` +
      `${largest.date}. Check that price, choose a window without it, or take the Gaussian fit.`,
  );
}

export function remarksAbout(
  fit: Fit,
  asked: Family,
  { intervals, unbiasedK, tailDays }: Pick<Calibration, 'intervals' | 'unbiasedK' | 'tailDays'>,
): Pick<Calibration, 'warnings' | 'notes'> {
  const { k, theta, nu, sigma } = fit.parameters;
  const { days, gaps, gapOf } = fit.sampling;
  const span = days[days.length - 1] - days[0];
  const holes = [...gapOf.keys()].filter((step) => !gaps[gapOf[step]].used);
  const tailShare = tailDays.reduce((sum, { share }) => sum + share, 0);
  const warnings = made([
    [
      intervals.k?.low === 0,
      () =>
        'The prices show no clear mean reversion: the interval of k reaches 0, so a random walk fits them too. A storage earns its extrinsic value from mean reversion, so that value may be far too high. Try a longer window.',
    ],
    [
      unbiasedK < (1 - NOTABLE_BIAS) * k && unbiasedK > 0,
      () =>
        `A history this short overstates k, the speed of mean reversion, and with it a storage's value. The estimate is ${rounded(k)}, but a true k of about ${rounded(unbiasedK)} would typically give it. Try a longer window.`,
    ],
    [
      span < DAYS_FOR_A_SEASON,
      () =>
        `The window is only ${figure(span + 1)} days long. With under two years, the fit cannot tell the season from other price swings, and counts it as volatility. Try a longer window.`,
    ],
    [
      tailMargin(factorOf(fit.parameters), 2) <= 0,
      () =>
        'The tails are so heavy that the price has an infinite variance, so the standard errors of a valuation cannot be trusted. Check the largest moves, or take the Gaussian fit.',
    ],
    [
      theta ** 2 * nu >= (MOST_DRIFT_SHARE - 1e-9) * (theta ** 2 * nu + sigma ** 2),
      () =>
        'The large moves are more lopsided than the model can be, so the skew θ is at its limit and σ is near 0. Check the largest moves, or take the symmetric fit.',
    ],
  ]);
  const notes = made([
    [
      nu < (intervals.nu?.low ?? 0),
      () =>
        `The estimate of the tail weight ν, ${rounded(nu)}, lies below its own interval. A history this short seldom holds the rarest jumps, and the interval allows for that.`,
    ],
    [
      fit.family !== asked,
      () =>
        "The prices show no jumps: their moves have tails no heavier than a normal distribution's. So the fit is Gaussian.",
    ],
    [
      nu > 0 && tailShare > 0.5,
      () =>
        `${tailDays.length} days give ${Math.round(100 * tailShare)}% of the tail weight ν, so it is uncertain. The largest move was on ${tailDays[0].date}.`,
    ],
    [
      holes.length > 0,
      () =>
        `The history has ${holes.length === 1 ? 'a long gap, of' : `${figure(holes.length)} long gaps, the first of`} ${figure(Math.round(gaps[gapOf[holes[0]]].years * DEFAULTS.daysPerYear))} days after ${fit.rows[holes[0]].date}. A move across such a gap is left out of the fit.`,
    ],
  ]);
  return { warnings, notes };
}
