/** What the fit owes to the choice of window, and to a few days. */
import { calendarOf, dayOf, toDay, toIso, type IsoDay } from '../case/days';
import type { SpotPrice } from '../market/prices';
import { decayedTime } from '../models/factor-law';
import { FEWEST_PRICES, fitHistory, parametersOf, type Fit } from './fit';
import type { Calibration, Family, WindowFit } from './types';

const RECENT_YEARS = [2, 3, 5, 10];
const MOST_BLOCKS = 10;
export const TAIL_DAYS = 5;

/** Each residual in standard deviations of its own step. */
export function standardised(residuals: Float64Array, { sampling, parameters }: Fit): Float64Array {
  const { k, theta, nu, sigma } = parameters;
  const spreads = sampling.gaps.map(({ years }) =>
    Math.sqrt((sigma ** 2 + theta ** 2 * nu) * decayedTime(2 * k, years)),
  );
  return residuals.map((residual, step) => residual / spreads[sampling.gapOf[step]]);
}

/** A history's last few years, and its blocks of calendar years. */
export function windowsWithin(firstDay: IsoDay, lastDay: IsoDay): [label: string, from: IsoDay, to: IsoDay][] {
  const [first, last] = [firstDay, lastDay].map((date) => calendarOf(toDay(date)));
  const recent = RECENT_YEARS.map((years): [string, IsoDay, IsoDay] => [
    `Last ${years} years`,
    toIso(dayOf(last.year - years, last.month, last.dayOfMonth + 1)),
    lastDay,
  ]).filter(([, from]) => from > firstDay);

  const years = last.year - first.year + 1;
  const length = years <= 3 ? 1 : Math.max(2, Math.ceil(years / MOST_BLOCKS));
  const blocks = Array.from(
    { length: years > 1 ? Math.ceil(years / length) : 0 },
    (_, block): [string, IsoDay, IsoDay] => {
      const to = last.year - block * length;
      const from = Math.max(first.year, to - length + 1);
      return [from === to ? `${to}` : `${from}–${to}`, `${from}-01-01`, `${to}-12-31`];
    },
  );

  return [...recent, ...blocks];
}

export function windowFits(rows: SpotPrice[], family: Family): WindowFit[] {
  const [firstDay, lastDay] = [rows[0].date, rows[rows.length - 1].date];
  return [['Whole history', firstDay, lastDay], ...windowsWithin(firstDay, lastDay)].flatMap(([label, from, to]) => {
    const inside = rows.filter(({ date }) => date >= from && date <= to);
    if (inside.length < FEWEST_PRICES || inside.every(({ price }) => price === inside[0].price)) return [];
    const { parameters } = fitHistory(inside, family);
    return [
      { label, firstDay: inside[0].date, lastDay: inside[inside.length - 1].date, rows: inside.length, parameters },
    ];
  });
}

export function tailsOf(fit: Fit): Pick<Calibration, 'tailDays' | 'withoutTailDays'> {
  const { k, residuals } = fit.regression;
  const steps = [...residuals.keys()].filter((step) => !Number.isNaN(residuals[step]));
  const total = steps.reduce((sum, step) => sum + residuals[step] ** 4, 0);
  const largest = steps.sort((a, b) => Math.abs(residuals[b]) - Math.abs(residuals[a])).slice(0, TAIL_DAYS);
  const deviations = standardised(residuals, fit);
  const rest = residuals.map((residual, step) => (largest.includes(step) ? NaN : residual));
  return {
    tailDays: largest.map((step) => ({
      ...fit.rows[step + 1],
      previousPrice: fit.rows[step].price,
      deviations: deviations[step],
      share: residuals[step] ** 4 / total,
    })),
    withoutTailDays: parametersOf({ k, residuals: rest }, fit.sampling, fit.family).parameters,
  };
}
