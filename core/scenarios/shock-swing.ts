import { tidy } from '../case/problem';
import type { SwingTerms } from '../case/schema';
import { scaled } from '../contracts/storage/reshape';
import type { DialName, Shocks } from './schema';
import { scaleOf } from './shock-model';

export function shockSwing(base: SwingTerms, shocks: Shocks): SwingTerms {
  const { strikeShift, taken } = shocks;
  let terms = scaled(base, scaleOf(shocks.dailyMaxPercent), 'dailyMax');
  terms = scaled(terms, scaleOf(shocks.totalMinPercent), 'totalMin');
  terms = scaled(terms, scaleOf(shocks.totalMaxPercent), 'totalMax');
  if (strikeShift) terms = { ...terms, strike: tidy(terms.strike + strikeShift) };
  return taken === undefined ? terms : { ...terms, taken };
}

export function swingDials({ totalMin, totalMax }: SwingTerms): Partial<Record<DialName, object>> {
  return {
    strikeShift: {},
    dailyMaxPercent: {},
    ...(totalMin ? { totalMinPercent: {} } : {}),
    ...(totalMax ? { totalMaxPercent: {} } : {}),
    ...(totalMin || totalMax ? { taken: {} } : {}),
  };
}
