import { inputError } from '../../case/problem';
import { HEAVY_TAIL_EVIDENCE } from '../fit';
import type { Family } from '../types';
import { evenly, type Weigh } from './blocks';
import { breadthOf, fitFutures, supportedFactors } from './futures-fit';
import { poolFutures } from './futures-moves';
import type { JointParameters } from './parameters';
import { differsBySeason, fitSpot } from './spot-fit';
import { poolSpot } from './spot-moves';
import { spikeCumulants, withTails } from './spot-tails';
import type { Sample } from './window';

export interface Estimate {
  /** Of the fast factor: Gaussian, whatever was asked, if the spot shows no heavy tails. */
  family: Family;
  parameters: JointParameters;
}

/** A fast factor reaches into the front future, and the slow ones into the spot, so each fit is given the other's result. */
const ROUNDS = 3;
const NO_SPIKES = { k: 100, theta: 0, nu: 0, sigma: 0 };

function fitVariances(
  { futures, spot }: Sample,
  weigh: Weigh,
  guess: JointParameters,
  rounds = ROUNDS,
): JointParameters {
  const [pooledFutures, pooledSpot] = [poolFutures(futures, weigh), poolSpot(spot, weigh)];
  let fitted = guess;
  for (let round = 0; round < rounds; round++)
    fitted = fitSpot(pooledSpot, pooledFutures, fitFutures(pooledFutures, fitted));
  return fitted;
}

/** Chooses the factors that the sample supports, and fits them. */
export function estimate(sample: Sample, asked: Family): Estimate {
  const breadth = breadthOf(poolFutures(sample.futures, evenly));
  if (breadth.products === 0) throw inputError('The futures prices do not move, so there is no volatility to fit.');
  if ([...sample.spot.blocks.values()].every(({ squares }) => !(squares[0] > 0))) {
    throw inputError(
      'The spot prices do not move within any month, so there is no volatility to fit. Daily prices are needed.',
    );
  }
  const seasons = differsBySeason(sample.spot) && { winterWeight: 1, summerWeight: 1 };
  const variances = fitVariances(sample, evenly, { ...NO_SPIKES, ...seasons, ...supportedFactors(breadth) });
  const cumulants = spikeCumulants(sample.spot, evenly, variances);
  const family = cumulants.fourth > HEAVY_TAIL_EVIDENCE * cumulants.fourthNoise ? asked : 'gaussian';
  return { family, parameters: withTails(variances, cumulants, family) };
}

/** The same factors, fitted to the sample's months under other weights. */
export function reestimate(sample: Sample, { family, parameters }: Estimate, weigh: Weigh): JointParameters {
  // The first round's work is done: it starts from the estimate.
  const variances = fitVariances(sample, weigh, parameters, ROUNDS - 1);
  return withTails(variances, spikeCumulants(sample.spot, weigh, variances), family);
}
