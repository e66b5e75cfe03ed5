import type { Factor } from '../case/schema';
import type { Valuation } from '../engines/results';

export const METHOD_LABELS: Record<Valuation['method'], string> = {
  lsmc: 'LSMC',
  grid: 'Grid',
  intrinsic: 'Intrinsic',
  'rolling-intrinsic': 'Rolling intrinsic',
  'monte-carlo': 'Monte Carlo',
};

export const FACTOR_LABELS: Record<Factor['type'], string> = { 'ou-vg': 'OU-VG', vg: 'VG', gaussian: 'Gaussian' };
