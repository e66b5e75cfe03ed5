import { figure } from '../../case/problem';
import type { Method } from '../../case/schema';
import { standardErrorOf } from '../../math/statistics';
import { partOf, type EngineContext } from '../context';
import { cashFlowDistribution } from '../distribution';
import { priceChain } from './methods/grid/chain';
import { requireChain, solveGrid } from './methods/grid/grid';
import { solveIntrinsic, type IntrinsicSolution } from './methods/intrinsic/intrinsic';
import { solveLsmc } from './methods/lsmc/lsmc';
import type { Details, StorageValuation, ValueEstimate } from '../results';
import { solveRollingIntrinsic } from './methods/rolling-intrinsic/rolling-intrinsic';
import { checkMemoryNeed } from './memory-need';
import type { StorageProblem } from './problem/problem';
import { reportPolicy } from './report';
import type { StorageSolution } from './problem/solution';

/** Two values agree within this share, plus this many standard errors. A value is sized at least this share of a full store. */
const AGREEMENT = { share: 0.01, errors: 3 };

interface Solved {
  method: Method;
  intrinsic: IntrinsicSolution;
  solution: StorageSolution;
}

function solve(context: EngineContext, problem: StorageProblem, withPolicy: boolean): Solved {
  const { method = 'lsmc', inventoryLevels } = problem.settings;
  checkMemoryNeed(problem);
  const intrinsic = solveIntrinsic(
    partOf(context, 0, 0.03),
    problem,
    method === 'intrinsic' ? inventoryLevels : undefined,
  );
  const rest = partOf(context, 0.03, 1);
  const engines: Record<Method, () => StorageSolution> = {
    intrinsic: () => intrinsic,
    lsmc: () => solveLsmc(rest, problem),
    grid: () => solveGrid(rest, problem, requireChain(problem), withPolicy, inventoryLevels),
    'rolling-intrinsic': () => solveRollingIntrinsic(rest, problem, intrinsic),
  };
  return { method, intrinsic, solution: engines[method]() };
}

function money(amount: number): string {
  return figure(Number(amount.toPrecision(6)));
}

function agree(
  estimate: Pick<ValueEstimate, 'value' | 'standardError' | 'intrinsic'>,
  other: number,
  scale: number,
): boolean {
  const size = Math.max(Math.abs(other), Math.abs(other - estimate.intrinsic), AGREEMENT.share * scale);
  return Math.abs(estimate.value - other) <= AGREEMENT.share * size + AGREEMENT.errors * estimate.standardError;
}

/** The intrinsic schedule can always be followed, so no value is reported under it. */
function estimateOf({ method, intrinsic, solution }: Solved, { moneyScale }: StorageProblem): ValueEstimate {
  const lift = Math.max(0, intrinsic.value - solution.value);
  const samples = solution.samples?.map((sample) => (sample + lift) * moneyScale);
  const found = {
    value: solution.value * moneyScale,
    standardError: samples ? standardErrorOf(samples) : 0,
    intrinsic: intrinsic.value * moneyScale,
  };
  const warnings =
    lift > 0 && !agree(found, found.intrinsic, moneyScale)
      ? [
          `The ${method} policy earned ${money(found.value)}, less than the intrinsic schedule, so the intrinsic value ` +
            'is reported. Use more paths or inventory levels.',
        ]
      : [];
  return { ...found, value: Math.max(found.value, found.intrinsic), method, warnings, ...(samples && { samples }) };
}

export function estimateStorage(context: EngineContext, problem: StorageProblem): ValueEstimate {
  return estimateOf(solve(context, problem, false), problem);
}

export function valueStorage(context: EngineContext, problem: StorageProblem): Details<StorageValuation> {
  const solved = solve(partOf(context, 0, 0.9), problem, true);
  const { method, intrinsic, solution } = solved;
  const { samples, ...estimate } = estimateOf(solved, problem);
  const behaviour = solution.behaviour(partOf(context, 0.9, 0.93));
  const valuation: Details<StorageValuation> = {
    contractType: 'storage',
    ...estimate,
    method,
    extrinsic: estimate.value - estimate.intrinsic,
    valuePerCapacity: estimate.value / problem.schedule.capacity,
    paths: samples?.length ?? 0,
    ...(solution.trainingPaths && { trainingPaths: solution.trainingPaths }),
    inventoryLevels: problem.settings.inventoryLevels ?? solution.inventoryLevels,
    ...reportPolicy(context.machine, problem, behaviour, intrinsic.plan),
  };
  if (method === 'intrinsic') {
    // The schedule is locked in with forwards, so its cash is certain.
    const certain = cashFlowDistribution(Float64Array.of(estimate.value), Number.MIN_VALUE);
    return { ...valuation, cashFlow: certain, hedgedCashFlow: certain };
  }
  const chain = method === 'lsmc' && problem.process.model.factors.length === 1 && priceChain(problem.process);
  if (!chain) return valuation;

  const value =
    Math.max(solveGrid(partOf(context, 0.93, 1), problem, chain, false).value, intrinsic.value) * problem.moneyScale;
  valuation.gridCheck = { value, agrees: agree(estimate, value, problem.moneyScale) };
  if (!valuation.gridCheck.agrees) {
    valuation.warnings.push(
      `The lsmc value of ${money(estimate.value)} and the grid's ${money(value)} differ by more than 1% plus three ` +
        'standard errors. A policy fitted on too few paths or levels is worth less than the best one: try more.',
    );
  }
  return valuation;
}
