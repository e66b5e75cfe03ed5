import type { Case } from '../case/schema';
import { same } from '../case/same';
import { flowsOf } from '../contracts/contract-types';
import { partOf, type EngineContext } from '../engines/context';
import type { Valuation, ValueEstimate } from '../engines/results';
import { QUICK_PATHS, singleVariantEffort, variantEffort, type Effort } from '../engines/storage/methods/lsmc/effort';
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
 * they all meet the same noise. So each one's extrinsic value is scaled by what the base's gains from a full run. Where
 * the base has too little for that, it is shifted instead.
 */
function light(base: Base, template: Case, context: EngineContext): Comparison {
  const reference = estimate(template, context);
  const [extrinsic, lightExtrinsic] = [base, reference].map((each) => figuresOf(each).extrinsic);
  const scales = lightExtrinsic > LEAST_SIGNAL * reference.standardError;
  const scale = scales ? extrinsic / lightExtrinsic : 1;
  const compare = (variant: Case, part: EngineContext): Valued => {
    const found = estimate(variant, part);
    const ratio = scales ? figuresOf(found).extrinsic / lightExtrinsic : 1;
    const own = Math.max(0, extrinsic + scale * (figuresOf(found).extrinsic - lightExtrinsic));
    const pairedError = combine([
      [scale, found],
      [-scale * ratio, reference],
    ]).standardError;
    const standardError = Math.hypot(pairedError, ratio * base.standardError);
    const intrinsicChange = found.intrinsic - base.intrinsic;
    return {
      ...figuresOf({ value: found.intrinsic + own, standardError, intrinsic: found.intrinsic }),
      change: intrinsicChange + (own - extrinsic),
      changeError: Math.hypot(pairedError, (ratio - 1) * base.standardError),
      intrinsicChange,
      warnings: newWarnings(found, reference),
    };
  };
  return { base, template, paths: asBase(reference).paths, compare };
}

function fitsPolicy({ contract, engine }: Case): boolean {
  return engine?.method === 'lsmc' && flowsOf(contract) !== undefined;
}

function fixesPaths({ engine }: Case): boolean {
  return (engine?.paths ?? engine?.trainingPaths) !== undefined;
}

/** The case as a study values its base. Under lsmc that is the case's own valuation, to the last digit. */
export function baseOf(input: Case, quick = false): Case {
  const shared = { ...input, engine: sharedEngine([input], input.engine, quick) };
  return fitsPolicy(shared) && !fixesPaths(input) ? { ...input, engine: { ...input.engine, method: 'lsmc' } } : shared;
}

/** `known` is the valuation of `baseOf(input)`, if the caller has it. */
export function compareWith(input: Case, context: EngineContext, quick = false, known?: Base): Comparison {
  const full = baseOf(input);
  const taking = (effort: Effort): Case => ({ ...full, engine: { ...full.engine, ...effort } });
  if (!fitsPolicy(full)) return direct(baseOf(input, quick), context);
  if (quick) {
    const kept = keptEstimate(full);
    return kept ? light(asBase(kept), taking(QUICK_PATHS), context) : direct(taking(QUICK_PATHS), context);
  }
  if (fixesPaths(input)) return direct(full, context);
  const base = known ?? asBase(estimate(full, partOf(context, 0, 0.7)));
  return light(base, taking(variantEffort(base)), partOf(context, 0.7, 1));
}

/** The value of a case, with less work than its own valuation if it differs from a valued one in its market alone. */
export function estimateBeside(variant: Case, valued: Case, base: Base, context: EngineContext): ValueEstimate {
  const beside = same({ ...variant, name: '', market: valued.market }, { ...valued, name: '' });
  const effort = beside && base.method === 'lsmc' && !fixesPaths(valued) && singleVariantEffort(base);
  if (!effort) return estimate(variant, context);
  const engine = { ...valued.engine, ...effort };
  const { compare } = light(base, { ...valued, engine }, partOf(context, 0, 0.5));
  return { ...compare({ ...variant, engine }, partOf(context, 0.5, 1)), method: base.method };
}
