import { ProblemError } from '../case/problem';
import type { Case, EngineSettings } from '../case/schema';
import { flowsOf } from '../contracts/contract-types';
import type { EngineContext } from '../engines/context';
import type { ValueEstimate } from '../engines/results';
import { estimateValue } from '../engines/value-case';
import { standardErrorOf } from '../math/statistics';

/** An Asian's paths cost less than a storage's, and its payoff is noisier. */
const PATHS = { flows: { quick: 1_000, full: 10_000 }, payoff: { quick: 4_000, full: 40_000 } };
const KEPT_ESTIMATES = 256;
const KEPT_BYTES = 64e6;

/**
 * One set of engine settings for all the cases to be compared, so that they share their method and their random
 * numbers. A method named in `settings` is kept; otherwise a one-factor storage or swing takes the grid,
 * unless its strike is indexed.
 */
export function sharedEngine(cases: Case[], settings: EngineSettings = {}, quick = false): EngineSettings {
  const gridServes = cases.every(
    ({ contract, model }) =>
      flowsOf(contract) && !('index' in contract && contract.index) && model.factors.length === 1,
  );
  const usual = flowsOf(cases[0].contract) ? PATHS.flows : PATHS.payoff;
  const paths = settings.paths ?? usual.full;
  return {
    ...settings,
    method: settings.method ?? (gridServes ? 'grid' : 'lsmc'),
    paths: quick ? Math.min(paths, usual.quick) : paths,
  };
}

/** Least recently used first. An estimate depends on nothing but its case, so a kept one is never out of date. */
const kept = new Map<string, ValueEstimate>();

function keptBytes(): number {
  return [...kept].reduce((sum, [key, { samples }]) => sum + 2 * key.length + (samples?.byteLength ?? 0), 0);
}

function keyOf(input: Case): string {
  return JSON.stringify({ ...input, name: '' });
}

export function keptEstimate(input: Case): ValueEstimate | undefined {
  return kept.get(keyOf(input));
}

/** As `estimateValue`, but the base of a moving slider, or a scenario seen before, costs nothing. */
export function estimate(input: Case, context: EngineContext): ValueEstimate {
  const key = keyOf(input);
  context.progress('Valuing', 0);
  const result = kept.get(key) ?? estimateValue(input, context);
  kept.delete(key);
  kept.set(key, result);
  for (const oldest of kept.keys()) {
    if (kept.size <= KEPT_ESTIMATES && keptBytes() <= KEPT_BYTES) break;
    kept.delete(oldest);
  }
  return result;
}

/** The work's result, or the message if its input is at fault. A cancellation or a fault of ours passes through. */
export function orProblem<Result>(work: () => Result): Result | { problem: string } {
  try {
    return work();
  } catch (error) {
    if (error instanceof ProblemError && error.problem.kind === 'input') return { problem: error.message };
    throw error;
  }
}

/** A weighted sum of estimates that share their random numbers, with its error taken path by path. */
export function combine(terms: [weight: number, estimate: ValueEstimate][]): { amount: number; standardError: number } {
  const amount = terms.reduce((sum, [weight, { value }]) => sum + weight * value, 0);
  const paths = Math.max(...terms.map(([, { samples }]) => samples?.length ?? 0));
  const sums = new Float64Array(paths);
  for (const [weight, { samples }] of terms) samples?.forEach((sample, path) => (sums[path] += weight * sample));
  return { amount, standardError: paths === 0 ? 0 : standardErrorOf(sums) };
}
