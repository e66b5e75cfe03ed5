import type { Day } from '../../../../case/days';
import { BLOCK } from '../../../../kernels/build/kernels';
import { roundUp, type Address } from '../../../../kernels/heap';
import { clamp } from '../../../../math/interpolation';
import { mean, standardDeviation } from '../../../../math/statistics';
import { partOf, type EngineContext } from '../../../context';
import { placePaths } from '../../../paths';
import { ForwardPass } from '../../problem/forward-pass';
import { chooseLattice } from '../../problem/lattice';
import { placeStorage, type PlacedStorage } from '../../problem/placed';
import type { StorageProblem } from '../../problem/problem';
import { fittedContinuation, type StorageSolution } from '../../problem/solution';
import { placeBases, type Bases } from './basis';
import { resolutionFor, USUAL_PATHS, type Effort } from './effort';
import { trainPolicy } from './train';

/** The share of the work that is done when the policy is fitted. */
const TRAINED = 0.5;

// Unless the case fixes the paths, a first batch of fresh ones shows how many bring the error down to the target.
const TARGET_ERROR = 0.003;
/** Bounds the time spent on a value near zero, whose relative error is beyond reach. */
const MOST_PATH_DAYS = 5e7;
const MOST_FRESH_PATHS = 500_000;
/** The noise that calls for more fresh paths blurs the fit too, so a policy is given one path for this many of those. */
const FRESH_PATHS_A_TRAINING_PATH = 3;
const MOST_TRAINING_PATHS = 16_384;

/** Within a period a path costs several times as much, in training and after. */
const WITH_PERIODS = { trainingPaths: 4096, paths: 12_288, pathDays: 5e6 };

/** A policy fitted on these loses some tenths of a percent of its value, which a spread of cash flows does not show. */
const RISK_TRAINING_PATHS = 1024;

function usualEffort({ settings, process, band }: StorageProblem): Effort {
  const usual = USUAL_PATHS[Math.min(process.model.factors.length, USUAL_PATHS.length) - 1];
  const most = band.periods.length > 0 ? WITH_PERIODS : usual;
  return {
    trainingPaths: settings.trainingPaths ?? settings.paths ?? Math.min(usual.trainingPaths, most.trainingPaths),
    paths: settings.paths ?? Math.min(usual.paths, most.paths),
  };
}

function pathsForTarget(samples: Float64Array, most: number): number {
  const needed = (standardDeviation(samples) / (TARGET_ERROR * mean(samples))) ** 2 || 0;
  return Math.min(most, roundUp(Math.max(samples.length, needed), BLOCK));
}

interface Policy {
  placed: PlacedStorage;
  bases: Bases;
  trainingPaths: number;
  /** The paths that it has not seen. */
  fresh: Address;
}

function fitPolicy(context: EngineContext, problem: StorageProblem, trainingPaths: number): Policy {
  const { heap } = context.machine;
  const { settings } = problem;
  // A case that asks only for few paths has not asked for a rough policy.
  const resolution = resolutionFor(settings.paths && !settings.trainingPaths ? Infinity : trainingPaths);
  const lattice = chooseLattice(problem, resolution, settings.inventoryLevels);
  const placed = placeStorage(heap, problem, lattice);
  const { training, fresh } = placePaths(heap, problem.process);
  const bases = placeBases(heap, problem, placed, trainingPaths);
  trainPolicy(context, problem, placed, bases, training, trainingPaths);
  return { placed, bases, trainingPaths, fresh };
}

/**
 * What the fitted policy really earns on each of `count` fresh paths, in money. Contracts with one model, seed and
 * `from` meet the same prices on each path, so their cash can be added path by path.
 */
export function cashOnSharedPaths(
  context: EngineContext,
  problem: StorageProblem,
  from: Day,
  count: number,
): Float64Array {
  const { heap } = context.machine;
  return heap.scoped(() => {
    const { placed, bases } = fitPolicy(partOf(context, 0, TRAINED), problem, RISK_TRAINING_PATHS);
    const { fresh } = placePaths(heap, { ...problem.process, from });
    const pass = new ForwardPass(partOf(context, TRAINED, 1), problem, placed, fresh, bases.array, count);
    return pass
      .extendTo(count)
      .cash()
      .map((cash) => cash * problem.moneyScale);
  });
}

/** Fits a policy on one set of paths and values it on another, so the estimate is never biased high. */
export function solveLsmc(context: EngineContext, problem: StorageProblem): StorageSolution {
  const { settings, process } = problem;
  const first = usualEffort(problem);
  const start = partOf(context, 0, settings.paths ? 1 : 0.8);
  const withPeriods = problem.band.periods.length > 0;
  const pathDays = withPeriods ? WITH_PERIODS.pathDays : MOST_PATH_DAYS;
  const room = settings.paths ?? roundUp(clamp(pathDays / process.days.length, first.paths, MOST_FRESH_PATHS), BLOCK);
  const valueOn = (part: EngineContext, { placed, bases, fresh }: Policy, count: number): ForwardPass =>
    new ForwardPass(part, problem, placed, fresh, bases.array, room).extendTo(count);
  let policy = fitPolicy(partOf(start, 0, TRAINED), problem, first.trainingPaths);
  let pass = valueOn(partOf(start, TRAINED, 1), policy, first.paths);

  const paths = settings.paths ?? pathsForTarget(pass.controlledCash(), room);
  const wanted = Math.min(roundUp(paths / FRESH_PATHS_A_TRAINING_PATH, BLOCK), MOST_TRAINING_PATHS);
  if (paths > first.paths && !withPeriods && !settings.trainingPaths && wanted >= 2 * first.trainingPaths) {
    policy = fitPolicy(partOf(context, 0.8, 0.9), problem, wanted);
    pass = valueOn(partOf(context, 0.9, 1), policy, paths);
  }
  pass.extendTo(paths, partOf(context, 0.8, 1));

  const { placed, bases, trainingPaths } = policy;
  const samples = pass.controlledCash();
  return {
    value: mean(samples),
    samples,
    trainingPaths,
    inventoryLevels: placed.mostLevels,
    behaviour: () => ({ pass, continuation: fittedContinuation(context.machine, problem, placed, bases.addresses) }),
  };
}
