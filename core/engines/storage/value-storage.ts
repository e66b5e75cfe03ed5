import { monthOf } from '../../case/days';
import { inputError } from '../../case/problem';
import type { Method } from '../../case/schema';
import { STOCK_TOLERANCE } from '../../contracts/storage/stock-sets';
import { standardErrorOf } from '../../math/statistics';
import { partOf, type EngineContext } from '../context';
import { stateRows } from '../paths';
import type { Details, StorageValuation, ValueEstimate } from '../results';
import { agree, gridWarnings, shapeWarnings, shortfallWarnings } from './checks';
import { checkMemoryNeed } from './memory-need';
import { priceChain } from './methods/grid/chain';
import { requireChain, solveGrid } from './methods/grid/grid';
import { onCurve, solveIntrinsic, type IntrinsicSolution } from './methods/intrinsic/intrinsic';
import { planDeltas, type PlannedSolution } from './methods/intrinsic/plan';
import { solveLsmc } from './methods/lsmc/lsmc';
import { solveRollingIntrinsic } from './methods/rolling-intrinsic/rolling-intrinsic';
import type { StorageProblem } from './problem/problem';
import type { StorageSolution } from './problem/solution';
import { conductOf, reportConduct, tradesOf } from './report';

interface Solved {
  method: Method;
  intrinsic: IntrinsicSolution;
  solution: StorageSolution | PlannedSolution;
}

/** The case's own levels are for its own method. */
function intrinsicOf(context: EngineContext, problem: StorageProblem): IntrinsicSolution {
  const { method, inventoryLevels } = problem.settings;
  return solveIntrinsic(context, problem, method === 'intrinsic' ? inventoryLevels : undefined);
}

function checkMethod({ process: { index }, settings: { method } }: StorageProblem): void {
  if (!index || (method !== 'grid' && method !== 'rolling-intrinsic')) return;
  const cause = `which cannot value an indexed strike before it has fixed. The strike of ${monthOf(index[0].firstDay)} is still open`;
  throw inputError(
    `engine.method is ${method}, ${cause}. Use lsmc, or intrinsic for the value on today's curve.`,
    'engine.method',
  );
}

function solve(context: EngineContext, problem: StorageProblem, withPolicy: boolean): Solved {
  const { method = 'lsmc', inventoryLevels } = problem.settings;
  checkMethod(problem);
  checkMemoryNeed(problem);
  const intrinsic = intrinsicOf(partOf(context, 0, 0.03), problem);
  const rest = partOf(context, 0.03, 1);
  const engines: Record<Method, () => Solved['solution']> = {
    intrinsic: () => intrinsic,
    lsmc: () => solveLsmc(rest, problem),
    grid: () => solveGrid(rest, problem, requireChain(problem), withPolicy, inventoryLevels),
    'rolling-intrinsic': () => solveRollingIntrinsic(rest, problem, intrinsic),
  };
  return { method, intrinsic, solution: engines[method]() };
}

/** The intrinsic schedule can always be followed, so no value is reported under it. */
function estimateOf({ method, intrinsic, solution }: Solved, problem: StorageProblem): ValueEstimate {
  const { moneyScale, flows, band } = problem;
  const certain = intrinsic.value * moneyScale;
  const warnings = problem.strikes.months.flatMap((month) => month.warnings);
  // With no choice left the cash is linear in the prices, so its mean is known.
  if (flows.width <= STOCK_TOLERANCE * band.volume) {
    const samples = solution.samples?.map(() => certain);
    return { value: certain, standardError: 0, intrinsic: certain, method, warnings, ...(samples && { samples }) };
  }
  const lift = Math.max(0, intrinsic.value - solution.value);
  const samples = solution.samples?.map((sample) => (sample + lift) * moneyScale);
  const found = {
    value: solution.value * moneyScale,
    standardError: samples ? standardErrorOf(samples) : 0,
    intrinsic: certain,
  };
  warnings.push(...shortfallWarnings(found, problem));
  return { ...found, value: Math.max(found.value, found.intrinsic), method, warnings, ...(samples && { samples }) };
}

export function estimateStorage(context: EngineContext, problem: StorageProblem): ValueEstimate {
  return estimateOf(solve(context, problem, false), problem);
}

/** The intrinsic value on the step curve, and each day's trade that locks it in. */
function tradableOf(
  context: EngineContext,
  problem: StorageProblem,
  intrinsic: IntrinsicSolution,
): { value: number; hedges: number[] } {
  return context.machine.heap.scoped(() => {
    const { step } = problem;
    const stepped = step && { ...onCurve(problem, step.forward), schedule: step.strikes.schedule };
    const { value, plan, continuation } = stepped ? intrinsicOf(context, stepped) : intrinsic;
    const deltas = planDeltas(context.machine, problem, { ...continuation, plan });
    return { value: value * problem.moneyScale, hedges: tradesOf(problem, deltas) };
  });
}

/** Under one factor, the grid's value for what LSMC found. */
function gridValueOf(context: EngineContext, problem: StorageProblem, solved: Solved): number | undefined {
  const chain = solved.method === 'lsmc' && stateRows(problem.process) === 1 && priceChain(problem.process);
  if (!chain) return undefined;
  return Math.max(solveGrid(context, problem, chain, false).value, solved.intrinsic.value) * problem.moneyScale;
}

/** `fee` is a present value. It counts in the chance of a loss, and nowhere else. */
export function valueStorage(context: EngineContext, problem: StorageProblem, fee = 0): Details<StorageValuation> {
  const solved = solve(partOf(context, 0, 0.9), problem, true);
  const { method, intrinsic, solution } = solved;
  const { samples, ...estimate } = estimateOf(solved, problem);
  const conduct =
    'conduct' in solution ? solution.conduct() : conductOf(problem, solution.behaviour(partOf(context, 0.9, 0.92)));
  const tradable = tradableOf(partOf(context, 0.92, 0.93), problem, intrinsic);
  const benchmarks = { intrinsicPlan: intrinsic.plan, intrinsicHedges: tradable.hedges, fee };
  const report = reportConduct(context.machine, problem, conduct, benchmarks);
  const gridValue = gridValueOf(partOf(context, 0.93, 1), problem, solved);
  return {
    contractType: 'storage',
    ...estimate,
    method,
    warnings: [
      ...shapeWarnings(estimate, tradable.value, problem),
      ...estimate.warnings,
      ...(gridValue === undefined ? [] : gridWarnings(estimate, gridValue, problem)),
    ],
    tradableIntrinsic: tradable.value,
    extrinsic: estimate.value - estimate.intrinsic,
    valuePerCapacity: estimate.value / problem.schedule.capacity,
    paths: samples?.length ?? 0,
    ...(solution.trainingPaths && { trainingPaths: solution.trainingPaths }),
    inventoryLevels: problem.settings.inventoryLevels ?? solution.inventoryLevels,
    ...report,
    ...(gridValue !== undefined && { gridCheck: { value: gridValue, agrees: agree(estimate, gridValue, problem) } }),
  };
}
