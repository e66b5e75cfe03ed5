import type { VarianceGammaLaw } from './factor-law';
import { splitStep, type SplitStep } from './split-step';

/** Keeps q = 1 − exp(−k Δt) under 0.4, so that the jump means fall off quickly with their order. */
const MOST_REVERSION = 0.5;
/** A crowded substep costs about as much as this many plain ones. */
const RELATIVE_COST = 6;

/**
 * With a tiny ν a step holds thousands of jumps. Each is exponential, and so a geometric number of exponentials of the
 * smallest scale, b exp(−k Δt). The substep is therefore exactly one gamma draw of that scale, with shape
 * Δt/ν + Σ j Nⱼ, where Nⱼ is Poisson with mean (Σ qᵐ/m over m > j) / (j k ν).
 */
export interface CrowdedStep extends SplitStep {
  /** The mean of Nⱼ for j = 1, 2, …, until the rest is lost in rounding. */
  orderMeans: number[];
}

/** Undefined where plain splitting is quicker. */
export function crowdedStep(law: VarianceGammaLaw, years: number): CrowdedStep | undefined {
  const plain = splitStep(law, years);
  const substeps = Math.ceil((plain.reversion * plain.substeps) / MOST_REVERSION);
  if (substeps === 0 || plain.substeps <= RELATIVE_COST * substeps) return undefined;
  const split = splitStep(law, years, substeps);
  const q = -Math.expm1(-split.reversion);
  const orders = Math.ceil(Math.log(1e-18) / Math.log(q));
  const orderMeans = new Array<number>(orders);
  let tail = 0;
  for (let order = orders; order >= 1; order--) {
    tail += q ** (order + 1) / (order + 1);
    orderMeans[order - 1] = tail / (order * law.k * law.nu);
  }
  return { ...split, orderMeans };
}
