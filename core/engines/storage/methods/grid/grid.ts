import { inputError } from '../../../../case/problem';
import type { Address, Heap } from '../../../../kernels/heap';
import type { EngineContext } from '../../../context';
import { placePaths } from '../../../paths';
import { ForwardPass } from '../../problem/forward-pass';
import { chooseLattice, type Resolution } from '../../problem/lattice';
import { moveLister, placeStorage, type PlacedStorage } from '../../problem/placed';
import { hasConcaveValue, placePolicyTable } from '../../problem/policy-table';
import type { StorageProblem } from '../../problem/problem';
import { fittedContinuation, type Behaviour, type StorageSolution } from '../../problem/solution';
import { priceChain, type PriceChain } from './chain';
import type { PriceNodes } from './price-nodes';
import { gridStepper, moveSpacing } from './stepper';
import { placeTransition } from './transition';

const RESOLUTION: Resolution = { mostExact: 601, wanted: 250, mostMoves: 10_000, mostStates: 4000 };
/** The grid's policy is kept at about this many of its nodes, and run on this many paths for the distributions. */
const POLICY_KNOTS = 24;
const POLICY_PATHS = 4096;
/** The basis cannot tell log prices apart beyond this. */
const FURTHEST_KNOT = 14;

interface Policy {
  bases: Address[];
  knotNodes: Address;
}

/** Empty bases with their knots on nodes, for the backward pass to fill. */
function placePolicy(
  heap: Heap,
  { process, schedule }: StorageProblem,
  placed: PlacedStorage,
  nodes: PriceNodes,
): Policy {
  const { offsets } = nodes;
  const every = Math.ceil(offsets.length / POLICY_KNOTS);
  const zero = offsets.indexOf(0);
  const kept = offsets.flatMap((offset, node) =>
    (node - zero) % every === 0 && Math.abs(offset) < FURTHEST_KNOT ? [node] : [],
  );
  const knotNodes = kept.length > 1 ? kept : [zero, zero + 1];
  const knots = heap.place(
    'f32',
    knotNodes.map((node) => Math.expm1(offsets[node])),
  );
  const shape = {
    stateRows: 1,
    inverseSpread: 0,
    persistence: 0,
    knots,
    knotCount: knotNodes.length,
    terms: 0,
    termCount: 0,
    controlCount: 0,
    controls: 0,
  };
  const unused = { inverseSpread: 0, signalLoading: 1, levelLoading: 0, decay: 0, moveLoading: 0 };
  const concave = hasConcaveValue(schedule);
  const bases = process.days.map((day, date) => {
    const factors = heap.record('FactorBasis', { ...unused, mean: nodes.centre(process.discounting.yearsTo(day)) });
    return heap.record('Basis', {
      ...shape,
      targets: 0,
      factors,
      ...placePolicyTable(heap, placed, date, knotNodes.length, concave),
    });
  });
  return { bases, knotNodes: heap.place('i32', knotNodes) };
}

function induce(
  context: EngineContext,
  placed: PlacedStorage,
  chain: PriceChain,
  spacing: number,
  policy?: Policy,
): number {
  const { machine } = context;
  const { heap, kernels } = machine;
  const { days } = placed;
  const count = chain.first.length;
  const spots = heap.reserve(8 * count);
  let continuation = heap.reserve(8 * placed.widest * count);
  let earlier = heap.reserve(8 * placed.widest * count);
  const daily = placeTransition(heap, chain.daily);
  const standing = placeTransition(heap, chain.standing);
  const fromToday = placeTransition(heap, [chain.first]);
  const stepBack = gridStepper(machine, placed, count);
  const movesOn = moveLister(machine, placed, spacing);

  const prices = heap.f64(spots, count);
  for (let date = days.length - 1; date >= 0; date--) {
    context.progress('Stepping back through the grid', 1 - (date + 1) / days.length);
    chain.fillSpots(date, prices);
    const transition = date === 0 ? fromToday : chain.isCertain(date) ? standing : daily;
    const job = stepBack(date, { ...transition, moves: movesOn(date), spots, continuation, earlier });
    if (policy) kernels.keepPolicy(job, policy.bases[date], policy.knotNodes);
    [continuation, earlier] = [earlier, continuation];
  }
  return heap.f64(continuation, 1)[0];
}

/** The problem's price chain. Throws if the grid cannot value it. */
export function requireChain({ process }: StorageProblem): PriceChain {
  const { length } = process.model.factors;
  const chain = length === 1 ? priceChain(process) : undefined;
  if (chain) return chain;
  const cause =
    length > 1
      ? `values one-factor models only, and this model has ${length} factors. Use lsmc`
      : 'cannot follow prices over as many orders of magnitude as this model spreads them. Check that sigma is a fraction a year: 0.6 is 60%';
  throw inputError(`engine.method is grid, which ${cause}.`, 'engine.method');
}

/**
 * Backward induction over stock levels and values of the one factor, with no simulation. `withPolicy` keeps what
 * `behaviour` needs.
 */
export function solveGrid(
  context: EngineContext,
  problem: StorageProblem,
  chain: PriceChain,
  withPolicy: boolean,
  fixedLevels?: number,
): StorageSolution {
  const { machine } = context;
  const { heap } = machine;
  const lattice = chooseLattice(problem, RESOLUTION, fixedLevels);
  const placed = placeStorage(heap, problem, lattice);
  const spacing = moveSpacing(lattice, problem.flows);
  const policy = withPolicy ? placePolicy(heap, problem, placed, chain.nodes) : undefined;
  const value = heap.scoped(() => induce(context, placed, chain, spacing, policy));

  const behaviour = (part: EngineContext): Behaviour => {
    if (!policy) throw new Error('The grid was solved without its policy.');
    const count = problem.settings.paths ?? POLICY_PATHS;
    const paths = placePaths(heap, problem.process).fresh;
    const pass = new ForwardPass(part, problem, placed, paths, heap.place('i32', policy.bases), count);
    return { pass: pass.extendTo(count), continuation: fittedContinuation(machine, problem, placed, policy.bases) };
  };
  return { value, inventoryLevels: placed.mostLevels, behaviour };
}
