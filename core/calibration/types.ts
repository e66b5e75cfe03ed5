import { z } from 'zod';
import type { IsoDay } from '../case/days';
import { LIMITS } from '../case/limits';
import { isoDaySchema, type Factor } from '../case/schema';
import { marketHistorySchema, type SpotPrice } from '../market/prices';
import { historyReadingSchema, type MarkedDay } from './history';

export const FAMILIES = ['ou-vg', 'symmetric', 'gaussian'] as const;
export type Family = (typeof FAMILIES)[number];

export const FAMILY_NAMES: Record<Family, string> = {
  'ou-vg': 'OU-VG',
  symmetric: 'Symmetric OU-VG',
  gaussian: 'Gaussian OU',
};

export const calibrationRequestSchema = z.strictObject({
  prices: marketHistorySchema.shape.spot,
  ...historyReadingSchema.shape,
  /** The window, in trade dates. */
  from: isoDaySchema.optional(),
  to: isoDaySchema.optional(),
  family: z.enum(FAMILIES).optional(),
  skipNonPositive: z.boolean().optional(),
  seed: z.int().min(0).optional(),
});
export type CalibrationRequest = z.infer<typeof calibrationRequestSchema>;

const parametersSchema = z.strictObject({ k: z.number(), theta: z.number(), nu: z.number(), sigma: z.number() });
const fitted = z.number().optional();

/** A fast factor's parameters, and whichever of these the data support. */
const jointParametersSchema = parametersSchema.extend({
  /** The fast factor's weights, if its spikes differ by season. Their squares average 1 over a year. */
  winterWeight: fitted,
  summerWeight: fitted,
  shortK: fitted,
  shortSigma: fitted,
  longSigma: fitted,
  /** Between the short and the long factor. */
  correlation: fitted,
  seasonalSigma: fitted,
});
export type JointParameters = z.infer<typeof jointParametersSchema>;
export type JointParameterName = keyof JointParameters;

/** Where a saved model came from. */
export const modelOriginSchema = z.strictObject({
  /** The hub's name at the time or, in older models, the file's name and the column that was read. */
  source: z.string().max(3 * LIMITS.nameLength),
  hubId: z.int().positive().optional(),
  firstDay: isoDaySchema,
  lastDay: isoDaySchema,
  rows: z.int().min(0),
  family: z.enum(FAMILIES),
  /** As fitted, so that a later edit shows. */
  parameters: jointParametersSchema,
  /** For a fit to spot and futures together, the number of curves. */
  tradeDates: z.int().min(0).optional(),
});
export type ModelOrigin = z.infer<typeof modelOriginSchema>;

/** `nu` 0 is the Gaussian limit. */
export type Parameters = z.infer<typeof parametersSchema>;
export type ParameterName = keyof Parameters;

export function factorOf({ k, theta, nu, sigma }: Parameters): Factor {
  return nu === 0 ? { type: 'gaussian', k, sigma } : { type: 'ou-vg', k, theta, nu, sigma };
}

/** To five digits: far finer than any fit, and short enough to read in a form. */
export function rounded<Fitted extends JointParameters>(parameters: Fitted): Fitted {
  const entries = Object.entries(parameters).map(([name, value]) => [name, Number(value.toPrecision(5))]);
  return Object.fromEntries(entries);
}

export const PARAMETERS_OF: Record<Family, ParameterName[]> = {
  'ou-vg': ['k', 'theta', 'nu', 'sigma'],
  symmetric: ['k', 'nu', 'sigma'],
  gaussian: ['k', 'sigma'],
};

export const CONFIDENCE = 0.9;
export type Intervals = Partial<Record<JointParameterName, { low: number; high: number }>>;

export interface WindowFit {
  label: string;
  firstDay: IsoDay;
  lastDay: IsoDay;
  rows: number;
  parameters: JointParameters;
}

export interface TailDay {
  date: IsoDay;
  previousPrice: number;
  price: number;
  /** The residual, in standard deviations. */
  deviations: number;
  /** Its share of the residuals' fourth powers, from which ν is estimated. */
  share: number;
}

/** Residuals are in standard deviations of their own step. */
export interface FitCharts {
  density: { residual: number; observed: number; fitted: number; normal: number }[];
  quantiles: { observed: number; fitted: number; normal: number }[];
  /** All on the window's dates. */
  paths: { dates: IsoDay[]; history: number[]; trendAndSeason: number[]; simulated: number[][] };
}

export interface Finding {
  kind: 'noisy-futures' | 'filled-months' | 'lone-print';
  prices: MarkedDay['prices'];
  /** Trade dates, in order. */
  dates: IsoDay[];
  /** What was seen, as a sentence. */
  seen: string;
  /** The user has said that these prices are real. */
  confirmed: boolean;
}

export interface Calibration {
  /** The window's prices as they were given, however they are dated. */
  data: { rows: number; firstDay: IsoDay; lastDay: IsoDay; firstPrice: number; lastPrice: number };
  model: { factors: Factor[] };
  /** Gaussian, whatever was asked, if the history shows no heavy tails. */
  family: Family;
  parameters: Parameters;
  /** At `CONFIDENCE`, for the parameters that the family has. */
  intervals: Intervals;
  /** The k whose simulated histories give the estimate as their median. */
  unbiasedK: number;
  windows: WindowFit[];
  tailDays: TailDay[];
  /** The fit with the residuals of `tailDays` left out. */
  withoutTailDays: JointParameters;
  charts: FitCharts;
  /** The prices that look like errors. */
  findings: Finding[];
  /** Some of the notes are listed here too, as programs look for them among the warnings. */
  warnings: string[];
  notes: string[];
}

export function dataOf(rows: SpotPrice[]): Calibration['data'] {
  const [first, last] = [rows[0], rows[rows.length - 1]];
  return {
    rows: rows.length,
    firstDay: first.date,
    lastDay: last.date,
    firstPrice: first.price,
    lastPrice: last.price,
  };
}
