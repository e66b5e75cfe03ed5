import { inputError } from '../case/problem';
import type { Case } from '../case/schema';
import { flowsOf, sizeOf, type Flows } from '../contracts/contract-types';
import { partOf, type EngineContext } from '../engines/context';
import type { ValueEstimate } from '../engines/results';
import { estimateValue, valueCase } from '../engines/value-case';
import type { Promised } from './types';

/** For rolling intrinsic. A back-test's noise averages out over its years, and a bid's does not. */
const ROLLING_PATHS = { year: 512, bid: 2048 };

/** Refuses a contract that has no daily decision to replay. */
export function requireFlows({ contract }: Case): Flows {
  const flows = flowsOf(contract);
  if (flows) return flows;
  const cause = 'which has no daily decision to replay or roll. This is for storage and swing contracts';
  throw inputError(`contract.type is "${contract.type}", ${cause}.`, 'contract.type');
}

/** The value of deciding every day, whichever method the case names. */
export function fullValue(valued: Case, context: EngineContext): ValueEstimate {
  const { method, ...settings } = valued.engine ?? {};
  const onGrid = method === 'grid' && valued.model.factors.length === 1;
  const kept = onGrid || (method ?? 'lsmc') === 'lsmc' ? settings : { seed: settings.seed };
  return estimateValue({ ...valued, engine: { ...kept, method: onGrid ? 'grid' : 'lsmc' } }, context);
}

/** What a case's model says of the two strategies that the back-test replays. */
export function promise(
  valued: Case,
  context: EngineContext,
  rollingPaths = ROLLING_PATHS.year,
): Promised<ValueEstimate> {
  const { seed, reoptimiseEveryDays } = valued.engine ?? {};
  const engine = {
    method: 'rolling-intrinsic',
    products: 'months',
    paths: rollingPaths,
    seed,
    reoptimiseEveryDays,
  } as const;
  return {
    value: fullValue(valued, partOf(context, 0, 0.6)),
    rollingIntrinsic: estimateValue({ ...valued, engine }, partOf(context, 0.6, 1)),
  };
}

/** What a bid rests on that needs no history. Amounts are before the fee. */
export interface BidFigures extends Promised {
  lockedIn: number;
  intrinsic: number;
  standardErrors: Promised;
  /** The present value of the fee. */
  fee: number;
  size: number;
  warnings: string[];
}

export function bidFigures(valued: Case, context: EngineContext): BidFigures {
  requireFlows(valued);
  const locked = valueCase({ ...valued, engine: { method: 'intrinsic' } }, partOf(context, 0, 0.05));
  const { value, rollingIntrinsic } = promise(valued, partOf(context, 0.05, 1), ROLLING_PATHS.bid);
  return {
    lockedIn: 'tradableIntrinsic' in locked ? locked.tradableIntrinsic : locked.value,
    intrinsic: value.intrinsic,
    rollingIntrinsic: rollingIntrinsic.value,
    value: value.value,
    standardErrors: { value: value.standardError, rollingIntrinsic: rollingIntrinsic.standardError },
    fee: locked.fee ?? 0,
    size: sizeOf(valued.contract),
    warnings: value.warnings,
  };
}
