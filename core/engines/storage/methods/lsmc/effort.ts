import type { EngineSettings } from '../../../../case/schema';

/** The paths that a policy is fitted on, and the fresh ones that it is valued on. */
export type Effort = Required<Pick<EngineSettings, 'trainingPaths' | 'paths'>>;

/** What a valuation starts with unless its case says, for one factor, two and more. Fewer factors can afford more. */
export const USUAL_PATHS: Effort[] = [
  { trainingPaths: 8192, paths: 24_576 },
  { trainingPaths: 4096, paths: 12_288 },
  { trainingPaths: 2048, paths: 6144 },
];

/** For cases that are compared on the same random numbers: for a first figure, and for the final one. */
export const COMPARISON_PATHS: Record<'quick' | 'full', Effort> = {
  quick: { trainingPaths: 512, paths: 1024 },
  full: { trainingPaths: 2048, paths: 4096 },
};
