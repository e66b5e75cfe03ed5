/** Times the engine's stages in this process, with the pool and the compiler warm. */
import { toDay } from '../../core/case/days';
import { blocksFor, placePaths, simulate } from '../../core/engines/paths';
import { resolveSetting } from '../../core/engines/setting';
import { estimateValue } from '../../core/engines/value-case';
import { example } from '../support/engine';
import { median } from './processes';

export function timed(work: () => unknown, runs = 3) {
  const once = () => {
    const started = performance.now();
    work();
    return (performance.now() - started) / 1000;
  };
  return median(runs, once, (seconds) => seconds);
}

/** Seconds to simulate and store 100,000 paths of fast-churn's 360 steps, as the NumPy peer does. */
export function simulationSeconds(context) {
  const { heap } = context.machine;
  const valued = example('fast-churn');
  const days = Array.from({ length: 360 }, (_, index) => toDay(valued.contract.firstDay) + index);
  const blocks = blocksFor(100_000);
  return heap.scoped(() => {
    const paths = placePaths(heap, { ...resolveSetting(valued), days, forward: days.map(() => 1), seed: 1 }).fresh;
    const job = { paths, firstDate: 0, dateCount: 360, start: 0, end: 0, snapshots: heap.reserve(1024 * 360 * blocks) };
    return timed(() => simulate(context, '', blocks, job), 5);
  });
}

/** Seconds in each stage of one LSMC run, by the first word of its progress message. Paths are stored, not drawn twice. */
export function stageSeconds(context, valued) {
  const spent: Record<string, number> = {};
  let [stage, since] = ['Resolving', performance.now()];
  const progress = (next: string) => {
    spent[stage] = (spent[stage] ?? 0) + (performance.now() - since) / 1000;
    [stage, since] = [next.split(' ')[0], performance.now()];
  };
  estimateValue(valued, { ...context, progress, pathBudgetBytes: Infinity });
  progress('');
  return spent;
}
