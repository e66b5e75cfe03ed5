/** An option on a sum of prices. With one fixing it is Black's option on a forward. */
export interface BlackOption {
  right: 'call' | 'put';
  strike: number;
  /** By rising time. `forward` is the fixing's positive part of the sum: its weight times its forward price. */
  fixings: { years: number; forward: number }[];
}

/** The normal law has less than 10⁻¹⁶ beyond this many standard deviations. */
const FURTHEST = 8.3;
const HIGHEST_VOLATILITY = 64;
/** A time value under this share of the forward price is rounding. */
const LEAST_TIME_VALUE = 1e-12;

/** By the series ½ + φ(x) (x + x³/3 + x⁵/15 + …), whose terms all have one sign. */
export function normalCdf(x: number): number {
  if (Math.abs(x) > FURTHEST) return Number(x > 0);
  let sum = 0;
  for (let term = x, odd = 3; sum + term !== sum; term *= (x * x) / odd, odd += 2) sum += term;
  return 0.5 + (sum * Math.exp((-x * x) / 2)) / Math.sqrt(2 * Math.PI);
}

/** The point between `low` and `high` at which a rising function passes 0. */
export function rootOf(rising: (x: number) => number, low: number, high: number): number {
  while (high - low > 1e-9) {
    const middle = (low + high) / 2;
    if (rising(middle) > 0) high = middle;
    else low = middle;
  }
  return (low + high) / 2;
}

/** Each fixing's covariance, at a volatility of 1, with Z: the standardised Σ forward × W(years). */
function loadingsOf({ fixings }: BlackOption): number[] {
  let earlier = 0;
  let later = fixings.reduce((sum, { forward }) => sum + forward, 0);
  const covariances = fixings.map(({ years, forward }) => (earlier += forward * years) + (later -= forward) * years);
  const spread = Math.sqrt(covariances.reduce((sum, each, index) => sum + each * fixings[index].forward, 0));
  return covariances.map((each) => each / (spread || 1));
}

/**
 * The undiscounted price when every forward price follows one geometric Brownian motion. The sum is replaced by its
 * mean given Z (Curran's method), which is exact for one fixing and a close lower bound for more.
 */
function blackPrice(option: BlackOption, volatility: number): number {
  const { right, strike, fixings } = option;
  const spreads = loadingsOf(option).map((loading) => volatility * loading);
  const total = (share: (spread: number) => number): number =>
    fixings.reduce((sum, { forward }, index) => sum + forward * share(spreads[index]), 0);
  const reach = FURTHEST + (spreads.at(-1) ?? 0);
  const atStrike = rootOf((z) => total((spread) => Math.exp(spread * (z - spread / 2))) - strike, -reach, reach);
  const sign = right === 'call' ? 1 : -1;
  return sign * (total((spread) => normalCdf(sign * (spread - atStrike))) - strike * normalCdf(-sign * atStrike));
}

/** The volatility at which `blackPrice` is the given price; null if it has no time value, or more than any gives. */
export function blackVolatility(option: BlackOption, price: number): number | null {
  const forward = option.fixings.reduce((sum, fixing) => sum + fixing.forward, 0);
  const excess = (volatility: number): number => blackPrice(option, volatility) - price;
  if (excess(0) >= -LEAST_TIME_VALUE * forward || excess(HIGHEST_VOLATILITY) <= 0) return null;
  return rootOf(excess, 0, HIGHEST_VOLATILITY);
}
