import type { Factor } from '../../../core/case/schema';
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

export { unitsOf, type Units } from '../../../core/case/wording';
