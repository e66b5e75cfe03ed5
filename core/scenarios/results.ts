import type { ValueEstimate } from '../engines/results';
import type { Axis, DialName } from './schema';

export interface Figures {
  value: number;
  standardError: number;
  intrinsic: number;
  extrinsic: number;
}

/** A shocked case that could be valued. Changes are from the base; their error comes from paired paths. */
export interface Valued extends Figures {
  change: number;
  changeError: number;
  intrinsicChange: number;
  /** What the shocks had to assume, and the engine's warnings that the base does not have. */
  warnings: string[];
}

/** A shock may leave no feasible schedule or no finite price. That is its answer, and the rest of the study goes on. */
export type Outcome = Valued | { problem: string };

/** The base as a row beside its scenarios. */
export function unchanged(base: Figures): Valued {
  return { ...base, change: 0, changeError: 0, intrinsicChange: 0, warnings: [] };
}

export interface TornadoBar {
  shock: DialName;
  down: { setting: number; outcome: Outcome };
  up: { setting: number; outcome: Outcome };
}

export type ImpliedVolatility = { offeredPrice: number } & (
  | {
      /** The `volatilityPercent` shock at which the value is the offered price, and its standard error. */
      volatilityPercent: number;
      percentError: number;
      /** Each factor's √(σ² + θ²ν), in the model and at the offered price. */
      factors: { model: number; implied: number }[];
      /** The engine's warnings at that volatility which the base does not have. */
      warnings: string[];
    }
  | { problem: string }
);

export interface StudyResult {
  name: string;
  currency: string;
  method: ValueEstimate['method'];
  /** 0 for a method that does not simulate. */
  paths: number;
  /** The paths behind each change, which may be fewer than the base's. */
  changePaths: number;
  base: Figures;
  warnings: string[];
  notes: string[];
  scenarios: (Outcome & { name: string })[];
  ladder?: Axis & { outcomes: Outcome[] };
  /** `outcomes[row][column]`. */
  heatMap?: { rows: Axis; columns: Axis; outcomes: Outcome[][] };
  /** The widest bar first. */
  tornado?: TornadoBar[];
  impliedVolatility?: ImpliedVolatility;
}
