import type { EngineSettings } from '../../../../case/schema';
import { BLOCK } from '../../../../kernels/build/kernels';
import { roundUp } from '../../../../kernels/heap';
import { clamp } from '../../../../math/interpolation';
import type { Resolution } from '../../problem/lattice';

/** The paths that a policy is fitted on, and the fresh ones that it is valued on. */
export type Effort = Required<Pick<EngineSettings, 'trainingPaths' | 'paths'>>;

/** What a valuation starts with unless its case says, for one factor, two and more. Fewer factors can afford more. */
export const USUAL_PATHS: Effort[] = [
  { trainingPaths: 8192, paths: 24_576 },
  { trainingPaths: 4096, paths: 12_288 },
  { trainingPaths: 2048, paths: 6144 },
];

/** For a first figure, while a slider moves. */
export const QUICK_PATHS: Effort = { trainingPaths: 512, paths: 512 };
const MOST_VARIANT_PATHS = 12_288;
/**
 * Where the extrinsic value is under this share of the intrinsic one, the value bends sharply along the intrinsic
 * schedule. Coarse levels then lose a different amount in each variant, so its policy takes a valuation's paths.
 */
const SMOOTHING_SHARE = 0.5;
const FINE_TRAINING_PATHS = 2048;

function isSmooth({ value, intrinsic }: { value: number; intrinsic: number }): boolean {
  return value - intrinsic >= SMOOTHING_SHARE * Math.abs(intrinsic);
}

/**
 * For the variants of a case that has been valued. On the same random numbers most of the noise drops out of a change,
 * and so does what a rougher policy loses.
 */
export function variantEffort(base: { value: number; intrinsic: number; paths: number }): Effort {
  const paths = Math.min(roundUp(base.paths / 2, 2 * BLOCK), MOST_VARIANT_PATHS);
  return { trainingPaths: isSmooth(base) ? roundUp(paths / 6, 2 * BLOCK) : FINE_TRAINING_PATHS, paths };
}

/** For one variant alone: it and its base together must cost well under a valuation. Undefined where they cannot. */
export function singleVariantEffort(base: { value: number; intrinsic: number; paths: number }): Effort | undefined {
  const paths = roundUp(base.paths / 4, 2 * BLOCK);
  return isSmooth(base) ? { trainingPaths: roundUp(paths / 3, 2 * BLOCK), paths } : undefined;
}

const PATHS_A_LEVEL = 20;
/** An exact lattice loses nothing, and so is worth more levels. */
const PATHS_AN_EXACT_LEVEL = 16;
const PATHS_A_STATE = 2.5;

/** A rough fit, on few paths, takes coarse levels too. */
export function resolutionFor(trainingPaths: number): Resolution {
  const wanted = clamp(trainingPaths / PATHS_A_LEVEL, 32, 100);
  const mostExact = clamp(trainingPaths / PATHS_AN_EXACT_LEVEL, 65, 201);
  return { mostExact, wanted, mostMoves: 10_000, mostStates: clamp(trainingPaths / PATHS_A_STATE, 300, 900) };
}
