import type { Factor, Model } from '../case/schema';
import type { Shocks } from './schema';

/** The factor by which a change of so many percent multiplies. */
export function scaleOf(percent = 0): number {
  return 1 + percent / 100;
}

/** The standard deviation of a year of the factor's driver, √(σ² + θ²ν): what a trader calls its volatility. */
export function volatilityOf(factor: Factor): number {
  return factor.type === 'gaussian' ? factor.sigma : Math.hypot(factor.sigma, factor.theta * Math.sqrt(factor.nu));
}

function shockFactor(factor: Factor, shocks: Shocks): Factor {
  const k = factor.type === 'vg' ? 0 : factor.k * scaleOf(shocks.meanReversionPercent);
  const volatility = volatilityOf(factor) * scaleOf(shocks.volatilityPercent);
  if (factor.type === 'gaussian' || shocks.gaussian) {
    const { loading, scale } = factor;
    return { type: 'gaussian', k, sigma: volatility, ...(loading && { loading }), ...(scale && { scale }) };
  }
  const shaped = {
    ...factor,
    ...(factor.type === 'ou-vg' && { k }),
    nu: factor.nu * scaleOf(shocks.tailWeightPercent),
    theta: factor.theta + (shocks.skewShift ?? 0),
  };
  // Scaling θ and σ together scales the factor and keeps its shape, so tails and skew move at a fixed variance.
  const scale = volatility === 0 ? 0 : volatility / (volatilityOf(shaped) || 1);
  return { ...shaped, theta: shaped.theta * scale, sigma: shaped.sigma * scale };
}

export function shockModel(model: Model, shocks: Shocks): Model {
  return { ...model, factors: model.factors.map((factor) => shockFactor(factor, shocks)) };
}
