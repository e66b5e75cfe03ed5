import { inputError } from '../case/problem';
import { DEFAULTS } from '../case/schema';
import type { SpotPrice } from '../market/prices';
import { bootstrap } from './bootstrap';
import { fitCharts } from './charts';
import { checkFinitePrice, checkReversion, describeNonPositive, warningsAbout } from './explanations';
import { FEWEST_PRICES, fitHistory } from './fit';
import { tailsOf, windowFits } from './sensitivity';
import { dataOf, factorOf, type Calibration, type CalibrationRequest } from './types';

function rowsInWindow({ prices, from, to }: CalibrationRequest): SpotPrice[] {
  const disorder = prices.findIndex(({ date }, at) => at > 0 && date <= prices[at - 1].date);
  if (disorder >= 0) throw inputError(`prices[${disorder}].date is ${prices[disorder].date}, but dates must rise.`);
  if (from !== undefined && to !== undefined && to < from) {
    throw inputError(`The window ends on ${to}, before it starts on ${from}.`, 'to');
  }
  return prices.filter(({ date }) => date >= (from ?? date) && date <= (to ?? date));
}

function checkEnough(rows: SpotPrice[], { prices }: CalibrationRequest): void {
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
  const inWindow = rowsInWindow(request);
  const nonPositive = inWindow.filter(({ price }) => price <= 0);
  if (nonPositive.length > 0 && !request.skipNonPositive) {
    throw inputError(
      `The model is of log prices, so every price must be positive, but the history has ${describeNonPositive(nonPositive)}. Choose a window without such days, or leave them out.`,
      'skipNonPositive',
    );
  }
  const isPositive = ({ price }: SpotPrice): boolean => price > 0;
  const rows = inWindow.filter(isPositive);
  checkEnough(rows, request);

  const fit = fitHistory(rows, asked);
  checkReversion(fit);
  const tails = tailsOf(fit);
  checkFinitePrice(fit, tails.tailDays);
  const { family, parameters, sampling } = fit;
  const uncertainty = bootstrap({ estimate: parameters, family, sampling, seed, progress });

  const warnings = warningsAbout(fit, asked, { ...uncertainty, ...tails });
  if (nonPositive.length > 0)
    warnings.push(`Prices that are not positive are left out: ${describeNonPositive(nonPositive)}.`);
  const data = dataOf(rows);
  return {
    data,
    model: { factors: [factorOf(parameters)] },
    family,
    parameters,
    ...uncertainty,
    windows: windowFits(request.prices.filter(isPositive), asked),
    ...tails,
    charts: fitCharts(fit, seed),
    warnings,
  };
}
