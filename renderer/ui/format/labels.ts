import { DEFAULTS, type Factor, type Market } from '../../../core/case/schema';
import type { Valuation } from '../../../core/engines/results';

export const METHOD_LABELS: Record<Valuation['method'], string> = {
  lsmc: 'LSMC',
  grid: 'Grid',
  intrinsic: 'Intrinsic',
  'rolling-intrinsic': 'Rolling intrinsic',
  'monte-carlo': 'Monte Carlo',
};

export const FACTOR_LABELS: Record<Factor['type'], string> = { 'ou-vg': 'OU-VG', vg: 'VG', gaussian: 'Gaussian' };

export const MODIFIER_KEY = navigator.userAgent.includes('Macintosh') ? '⌘' : 'Ctrl';

export interface Units {
  money: string;
  volume: string;
  price: string;
}

/** From a market or a valuation. */
export function unitsOf(labels: Pick<Market, 'currency' | 'unit'> | undefined): Units {
  const money = labels?.currency ?? DEFAULTS.currency;
  const volume = labels?.unit ?? DEFAULTS.unit;
  return { money, volume, price: `${money}/${volume}` };
}
