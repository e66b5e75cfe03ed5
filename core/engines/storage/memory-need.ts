import { checkMemory } from '../../kernels/heap';
import type { StorageProblem } from './problem/problem';

/** Stands in when the engine is to choose the levels; it seldom chooses fewer. */
const FEW_LEVELS = 20;

/**
 * Refuses a job that cannot fit before any work is done. It counts only the largest arrays; the heap itself stops
 * the few jobs that it wrongly lets through.
 */
export function checkMemoryNeed({ settings, process, band, flows, months }: StorageProblem): void {
  const { method = 'lsmc', paths = 0, inventoryLevels = FEW_LEVELS } = settings;
  const days = process.days.length;
  const factors = process.model.factors.length;
  const spanned = band.max.reduce((sum, high, index) => sum + high - band.min[index], 0);
  const levelDays = flows.width > 0 ? (inventoryLevels * spanned) / flows.width : days;
  const freshPass = paths * (16 + 4 * months.length);
  const checkpoints = paths * 4 * factors * Math.min(days, Math.sqrt(8 * days));
  const bytes = {
    intrinsic: 8 * levelDays,
    grid: freshPass,
    // Each level of each day has a coefficient and a marginal value for every knot, term and control.
    lsmc: freshPass + checkpoints + 4 * paths * inventoryLevels + 8 * levelDays * (12 + (factors * (factors + 3)) / 2),
    'rolling-intrinsic': 8 * paths * days + 200 * levelDays,
  };
  checkMemory(bytes[method]);
}
