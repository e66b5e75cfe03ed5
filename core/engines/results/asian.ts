import type { CommonValuation } from './common';

export interface AsianValuation extends CommonValuation {
  contractType: 'asian';
  method: 'monte-carlo' | 'intrinsic';
  /** The discounted payoff if every open fixing came in at its forward price. */
  intrinsic: number;
  extrinsic: number;
  /** The weighted mean of past fixings and forward prices. */
  averageForward: number;
  chanceOfExercise: number;
}
