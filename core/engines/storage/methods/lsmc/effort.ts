import type { EngineSettings } from '../../../../case/schema';

/** The paths for cases that are compared on the same random numbers: for a first figure, and for the final one. */
export const COMPARISON_PATHS = {
  quick: { trainingPaths: 512, paths: 1024 },
  full: { trainingPaths: 2048, paths: 4096 },
} satisfies Record<string, EngineSettings>;
