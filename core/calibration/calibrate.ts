import { figure, inputError } from '../case/problem';
import { DEFAULTS } from '../case/schema';
import type { SpotPrice } from '../market/prices';
import { bootstrap } from './bootstrap';
import { fitCharts } from './charts';
import { checkFinitePrice, checkReversion, describeNonPositive, remarksAbout } from './explanations';
import { FEWEST_PRICES, fitHistory } from './fit';
import { pricesToFit, withoutLeftOut } from './history';
import { pricesWithin } from './joint/window';
import { screenHistory } from './screen/screen';
import { tailsOf, windowFits } from './sensitivity';
import { dataOf, factorOf, type Calibration, type CalibrationRequest } from './types';

function checkRequest({ prices, from, to }: CalibrationRequest): void {
  const disorder = prices.findIndex(
    ({ date, kind }, at) =>
      date < prices[at - 1]?.date || (date === prices[at - 1]?.date && kind === prices[at - 1].kind),
  );
  if (disorder >= 0) throw inputError(`prices[${disorder}].date is ${prices[disorder].date}, but dates must rise.`);
  if (from !== undefined && to !== undefined && to < from) {
    throw inputError(`The window ends on ${to}, before it starts on ${from}.`, 'to');
  }
}

function checkEnough(rows: SpotPrice[], prices: SpotPrice[]): void {
  if (rows.length >= FEWEST_PRICES) return;
  const narrowed = rows.length < prices.length;
  const whole = narrowed ? ` The history runs from ${prices[0].date} to ${prices[prices.length - 1].date}.` : '';
  throw inputError(
    `Too little data: the ${narrowed ? 'window' : 'history'} has ${rows.length} ${rows.length === 1 ? 'price' : 'prices'}, and a fit needs at least ${FEWEST_PRICES}. Several years of daily prices give a useful one.${whole}`,
  );
}

/** Fits one mean-reverting factor to a daily spot history. */
export function calibrate(request: CalibrationRequest, progress?: (fraction: number) => void): Calibration {
  const { family: asked = 'ou-vg', seed = DEFAULTS.seed } = request;
  checkRequest(request);
  const given = { spot: request.prices, curves: [] };
  const history = pricesToFit(given, request);
  const inWindow = pricesWithin(history, request).spot;
  const nonPositive = inWindow.filter(({ price }) => price <= 0);
  if (nonPositive.length > 0 && !request.skipNonPositive) {
    throw inputError(
      `The model cannot have prices of 0 or less, so every price must be positive, but the history has ${describeNonPositive(nonPositive)}. Choose a window without such days, or leave them out.`,
      'skipNonPositive',
    );
  }
  const isPositive = ({ price }: SpotPrice): boolean => price > 0;
  const rows = inWindow.filter(isPositive);
  checkEnough(rows, history.spot);

  const fit = fitHistory(rows, asked);
  checkReversion(fit);
  const tails = tailsOf(fit);
  checkFinitePrice(fit, tails.tailDays);
  const { family, parameters, sampling } = fit;
  const uncertainty = bootstrap({ estimate: parameters, family, sampling, seed, progress });

  const screening = screenHistory({ spot: rows, curves: [] }, request.confirmed);
  const { warnings, notes } = remarksAbout(fit, asked, { ...uncertainty, ...tails });
  if (nonPositive.length > 0)
    notes.push(`Prices that are not positive are left out: ${describeNonPositive(nonPositive)}.`);
  const read = pricesWithin(withoutLeftOut(given, request), request).spot.filter(isPositive);
  const data = dataOf(read.length > 0 ? read : rows);
  if (data.rows !== rows.length)
    notes.push(`The fit uses the day-ahead price of each of ${figure(rows.length)} trade dates.`);
  return {
    data,
    model: { factors: [factorOf(parameters)] },
    family,
    parameters,
    ...uncertainty,
    windows: windowFits(history.spot.filter(isPositive), asked),
    ...tails,
    charts: fitCharts(fit, seed),
    findings: screening.findings,
    warnings: [...screening.warnings, ...warnings, ...notes],
    notes: [...screening.notes, ...notes],
  };
}
