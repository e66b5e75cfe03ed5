import type { Case } from '../case/schema';
import { flowsOf } from '../contracts/contract-types';
import { partOf, type EngineContext } from '../engines/context';
import type { Valuation, ValueEstimate } from '../engines/results';
import { COMPARISON_PATHS } from '../engines/storage/methods/lsmc/effort';
import { combine, estimate, keptEstimate, sharedEngine } from './estimates';
import type { Figures, Valued } from './results';

/** A light run's extrinsic value can be scaled only if it is at least this many of its standard errors. */
const LEAST_SIGNAL = 10;

export type Base = Pick<Valuation, 'value' | 'standardError' | 'intrinsic' | 'method' | 'warnings' | 'notes' | 'paths'>;

/** A base case, and the means to set its variants beside it on the same random numbers. */
export interface Comparison {
  base: Base;
  /** The base with the engine settings that a variant must have. */
  template: Case;
  /** The paths behind each change. */
  paths: number;
  compare(variant: Case, context: EngineContext): Valued;
}

export function figuresOf({ value, standardError, intrinsic }: Omit<Figures, 'extrinsic'>): Figures {
  return { value, standardError, intrinsic, extrinsic: value - intrinsic };
}

function asBase(found: ValueEstimate): Base {
  return { ...found, paths: found.samples?.length ?? 0 };
}

function newWarnings(found: ValueEstimate, reference: ValueEstimate): string[] {
  return found.warnings.filter((warning) => !reference.warnings.includes(warning));
}

/** Every variant is valued as the base is. */
function direct(template: Case, context: EngineContext): Comparison {
  const reference = estimate(template, context);
  const compare = (variant: Case, part: EngineContext): Valued => {
    const found = estimate(variant, part);
    const { amount, standardError } = combine([
      [1, found],
      [-1, reference],
    ]);
    const intrinsicChange = found.intrinsic - reference.intrinsic;
    const warnings = newWarnings(found, reference);
    return { ...figuresOf(found), change: amount, changeError: standardError, intrinsicChange, warnings };
  };
  const base = asBase(reference);
  return { base, template, paths: base.paths, compare };
}

/**
 * Variants take few paths. A policy fitted on few loses nearly the same share of every variant's extrinsic value, and
 * they all meet the same noise. So each one's extrinsic value is scaled by what the base's gains from a full run.
 */
function scaled(base: Base, template: Case, reference: ValueEstimate): Comparison {
  const [extrinsic, lightExtrinsic] = [base, reference].map((each) => figuresOf(each).extrinsic);
  const scale = extrinsic / lightExtrinsic;
  const compare = (variant: Case, part: EngineContext): Valued => {
    const found = estimate(variant, part);
    const ratio = figuresOf(found).extrinsic / lightExtrinsic;
    const ratioError = combine([
      [scale, found],
      [-scale * ratio, reference],
    ]).standardError;
    const intrinsicChange = found.intrinsic - base.intrinsic;
    const change = intrinsicChange + (ratio - 1) * extrinsic;
    const standardError = Math.hypot(ratioError, ratio * base.standardError);
    return {
      ...figuresOf({ value: found.intrinsic + ratio * extrinsic, standardError, intrinsic: found.intrinsic }),
      change,
      changeError: Math.hypot(ratioError, (ratio - 1) * base.standardError),
      intrinsicChange,
      warnings: newWarnings(found, reference),
    };
  };
  return { base, template, paths: asBase(reference).paths, compare };
}

/** The case as a study values its base. */
export function baseOf(input: Case, quick = false): Case {
  return { ...input, engine: sharedEngine([input], input.engine, quick) };
}

/** `known` is the valuation of `baseOf(input)`, if the caller has it. */
export function compareWith(input: Case, context: EngineContext, quick = false, known?: Base): Comparison {
  const full = baseOf(input);
  const fitsPolicy = full.engine?.method === 'lsmc' && flowsOf(input.contract) !== undefined;
  const fixed = (input.engine?.paths ?? input.engine?.trainingPaths) !== undefined;
  if (!fitsPolicy || (fixed && !quick)) return direct(baseOf(input, quick), context);

  const light = { ...full, engine: { ...full.engine, ...COMPARISON_PATHS[quick ? 'quick' : 'full'] } };
  const reference = estimate(light, partOf(context, 0, 0.2));
  const kept = keptEstimate(full);
  const clear = figuresOf(reference).extrinsic > LEAST_SIGNAL * reference.standardError;
  if (quick) return clear && kept ? scaled(asBase(kept), light, reference) : direct(light, partOf(context, 1, 1));
  if (!clear) return direct(full, partOf(context, 0.2, 1));
  return scaled(known ?? asBase(estimate(full, partOf(context, 0.2, 1))), light, reference);
}
