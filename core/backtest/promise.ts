import { toDay } from '../case/days';
import { inputError } from '../case/problem';
import type { Case, EngineSettings, Fee } from '../case/schema';
import { flowsOf, sizeOf, type Flows } from '../contracts/contract-types';
import { presentFee } from '../contracts/fee';
import { partOf, type EngineContext } from '../engines/context';
import type { ValueEstimate } from '../engines/results';
import { estimateValue, valueCase } from '../engines/value-case';
import { resolveDiscounting } from '../market/discount';
import { isIndexed } from './index-history';

const BID_ROLLING_PATHS = 2048;

/** Refuses a contract that has no daily decision to replay. */
export function requireFlows({ contract }: Case): Flows {
  const flows = flowsOf(contract);
  if (flows) return flows;
  const cause = 'which has no daily decision to replay or roll. This is for storage and swing contracts';
  throw inputError(`contract.type is "${contract.type}", ${cause}.`, 'contract.type');
}

/** Whether the case's own method gives its full value. */
function decidesDaily({ engine, model, contract }: Case): boolean {
  const { method = 'lsmc' } = engine ?? {};
  return method === 'lsmc' || (method === 'grid' && model.factors.length === 1 && !isIndexed(contract));
}

/** The value of deciding every day, whichever method the case names. */
export function fullValue(valued: Case, context: EngineContext): ValueEstimate {
  const engine = decidesDaily(valued) ? valued.engine : { seed: valued.engine?.seed };
  return estimateValue({ ...valued, engine }, context);
}

/** The case for its full value, with other settings. */
export function withEffort(valued: Case, settings: EngineSettings): Case {
  return { ...valued, engine: { ...(decidesDaily(valued) && valued.engine), seed: valued.engine?.seed, ...settings } };
}

/** Rolling intrinsic in months, as the back-test replays it. */
export function rollingValue(valued: Case, context: EngineContext, paths: number): ValueEstimate {
  const { seed, reoptimiseEveryDays } = valued.engine ?? {};
  const engine = { method: 'rolling-intrinsic', products: 'months', seed, reoptimiseEveryDays, paths } as const;
  return estimateValue({ ...valued, engine }, context);
}

export type Estimate = Pick<ValueEstimate, 'value' | 'standardError'>;

export function bidRolling(valued: Case, context: EngineContext): Estimate {
  const { value, standardError } = rollingValue(valued, context, BID_ROLLING_PATHS);
  return { value, standardError };
}

/** What can be locked in today, and what a bid's amounts are measured against. */
export interface BidTerms {
  lockedIn: number;
  intrinsic: number;
  /** The present value of the fee. */
  fee: number;
  /** Until the term begins: how the fee is quoted, and the present value of a fee of 1. */
  feeUnit?: { per: Fee['per']; perUnit: boolean; worth: number };
  /** The volume that a figure for each unit is divided by. */
  size: number;
}

export function bidTerms(valued: Case, context: EngineContext): BidTerms {
  requireFlows(valued);
  const locked = valueCase({ ...valued, engine: { method: 'intrinsic' } }, context);
  const { contract, market, valuationDate } = valued;
  const per = locked.breakEvenFee?.per;
  const perUnit = 'fee' in contract && contract.fee?.fixedPerUnit === true;
  const worthOf = (per: Fee['per']): number =>
    presentFee({ ...contract, fee: { amount: 1, per } }, resolveDiscounting(market, toDay(valuationDate)));
  return {
    lockedIn: 'tradableIntrinsic' in locked ? locked.tradableIntrinsic : locked.value,
    intrinsic: locked.intrinsic,
    fee: locked.fee ?? 0,
    ...(per && { feeUnit: { per, perUnit, worth: worthOf(per) } }),
    size: sizeOf(contract),
  };
}

/** What a bid rests on that needs no history, in one answer. Amounts are before the fee. */
export interface BidFigures extends BidTerms {
  value: number;
  rollingIntrinsic: number;
  standardErrors: { value: number; rollingIntrinsic: number };
  warnings: string[];
}

export function bidFigures(valued: Case, context: EngineContext): BidFigures {
  const terms = bidTerms(valued, partOf(context, 0, 0.05));
  const full = fullValue(valued, partOf(context, 0.05, 0.3));
  const rolling = bidRolling(valued, partOf(context, 0.3, 1));
  return {
    ...terms,
    rollingIntrinsic: rolling.value,
    value: full.value,
    standardErrors: { value: full.standardError, rollingIntrinsic: rolling.standardError },
    warnings: full.warnings,
  };
}
