import { inputError } from '../case/problem';
import { DEFAULTS, type Case } from '../case/schema';
import { partOf, type EngineContext } from '../engines/context';
import type { ValueEstimate } from '../engines/results';
import { combine, estimate, orProblem, sharedEngine } from './estimates';
import { differencesBetween } from './inputs';
import type { Attribution, AttributionPart, Cause } from './results';
import type { AttributionRequest } from './schema';

/** Fewer than a valuation takes: there are up to sixteen mixes, and their differences are far less noisy than a value. */
const PATHS = 4_000;
const CASE_KEYS = { curve: 'market', model: 'model', terms: 'contract', date: 'valuationDate' } as const;

/** A case between the two runs. Bit i of `taken` says that the ith changed cause is the later run's. */
interface Hybrid {
  taken: number;
  estimate: ValueEstimate;
}

/** Every way from `from` to the last hybrid in which each step takes more of the later run. */
function routes(from: Hybrid, hybrids: Hybrid[]): Hybrid[][] {
  const onward = hybrids.filter(({ taken }) => taken !== from.taken && (taken & from.taken) === from.taken);
  if (onward.length === 0) return [[from]];
  return onward.flatMap((next) => routes(next, hybrids).map((rest) => [from, ...rest]));
}

function stepsOf(route: Hybrid[]): { moved: number; from: ValueEstimate; to: ValueEstimate }[] {
  return route
    .slice(1)
    .map((to, at) => ({ moved: to.taken - route[at].taken, from: route[at].estimate, to: to.estimate }));
}

/**
 * Each cause's effect, averaged over the orders in which the causes can be changed: the Shapley value, if all can.
 * Where no order changes them one by one, as few as possible move together.
 */
function partsOf(hybrids: Hybrid[], changed: Cause[]): AttributionPart[] {
  const all = routes(hybrids[0], hybrids).map(stepsOf);
  const finest = all.reduce((best, steps) => (steps.length > best.length ? steps : best));
  const groups = finest.map(({ moved }) => moved).sort((a, b) => a - b);
  const usable = all.filter((steps) => steps.every(({ moved }) => groups.includes(moved)));
  return groups.map((group) => ({
    causes: changed.filter((_, bit) => group & (1 << bit)),
    ...combine(
      usable
        .flat()
        .filter(({ moved }) => moved === group)
        .flatMap(({ from, to }) => [
          [1 / usable.length, to],
          [-1 / usable.length, from],
        ]),
    ),
  }));
}

/** How much of the change in value between two runs comes from the curve, the model, the terms and the date. */
export function attributeChange({ before, after }: AttributionRequest, context: EngineContext): Attribution {
  const cases = [before.case, after.case];
  const [was, is] = cases.map(({ market }) => market.currency ?? DEFAULTS.currency);
  if (was !== is) throw inputError(`One run is in ${was} and the other in ${is}, so their values cannot be compared.`);

  const differences = differencesBetween(before.case, after.case);
  const changed = (Object.keys(CASE_KEYS) as Cause[]).filter((cause) =>
    differences.some(({ group }) => group === cause),
  );
  const bothIntrinsic = cases.every(({ engine }) => engine?.method === 'intrinsic');
  const engine = sharedEngine(cases, {
    paths: PATHS,
    seed: after.case.engine?.seed,
    ...(bothIntrinsic && { method: 'intrinsic' }),
  });

  const count = 2 ** changed.length;
  const hybrids: Hybrid[] = [];
  const problems: string[] = [];
  for (let taken = 0; taken < count; taken++) {
    const keys = changed.filter((_, bit) => taken & (1 << bit)).map((cause) => CASE_KEYS[cause]);
    const hybrid: Case = { ...before.case, ...Object.fromEntries(keys.map((key) => [key, after.case[key]])), engine };
    const value = (): ValueEstimate => estimate(hybrid, partOf(context, taken / count, (taken + 1) / count));
    const found = taken === 0 || taken === count - 1 ? value() : orProblem(value);
    if ('problem' in found) problems.push(found.problem);
    else hybrids.push({ taken, estimate: found });
  }

  const parts = partsOf(hybrids, changed);
  const change = after.value - before.value;
  return {
    change,
    parts,
    remainder: change - parts.reduce((sum, { amount }) => sum + amount, 0),
    method: hybrids[0].estimate.method,
    notes: problems
      .slice(0, 1)
      .map((first) => `Some mixes of the two runs' inputs cannot be valued and are left out. One of them: ${first}`),
  };
}
