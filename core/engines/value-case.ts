import { toDay } from '../case/days';
import { inputError } from '../case/problem';
import { DEFAULTS, type Case } from '../case/schema';
import { resolveAsian } from '../contracts/asian';
import { estimateAsian, valueAsian, type AsianProblem } from './asian/asian';
import type { EngineContext } from './context';
import type { AsianValuation, Details, StorageValuation, Valuation, ValueEstimate } from './results';
import { resolveSetting, spreadWarnings } from './setting';
import { resolveStorageProblem, type StorageProblem } from './storage/problem/problem';
import { estimateStorage, valueStorage } from './storage/value-storage';
import { ENGINE_VERSION } from './version';

type Outcome = Pick<ValueEstimate, 'value' | 'standardError' | 'method' | 'warnings'>;

/** Resolves the case, runs the engine for its kind of contract, and gathers the warnings of every step. */
function run<Result extends Outcome>(
  valued: Case,
  context: EngineContext,
  storage: (context: EngineContext, problem: StorageProblem) => Result,
  asian: (context: EngineContext, problem: AsianProblem) => Result,
): Result {
  const { contract } = valued;
  const setting = resolveSetting(valued);
  const warnings = [...setting.warnings];
  const result = context.machine.heap.scoped(() => {
    if (contract.type === 'storage') return storage(context, resolveStorageProblem(valued, contract, setting));
    const schedule = resolveAsian(contract, valued.valuationDate);
    warnings.push(...schedule.warnings);
    return asian(context, { schedule, setting, settings: valued.engine ?? {} });
  });
  if (!Number.isFinite(result.value + result.standardError)) {
    const cause = 'moves prices over too many orders of magnitude to value this contract. Lower sigma or nu';
    throw inputError(`model ${JSON.stringify(valued.model.factors)} ${cause}.`, 'model');
  }
  if (result.method !== 'intrinsic') warnings.push(...spreadWarnings(setting, toDay(contract.lastDay)));
  return { ...result, warnings: [...warnings, ...result.warnings] };
}

/** The value with everything that a trader sees beside it. */
export function valueCase(valued: Case, context: EngineContext): Valuation {
  const started = context.seconds();
  const details = run<Details<StorageValuation> | Details<AsianValuation>>(valued, context, valueStorage, valueAsian);
  return {
    name: valued.name,
    currency: valued.market.currency ?? DEFAULTS.currency,
    unit: valued.market.unit ?? DEFAULTS.unit,
    seed: valued.engine?.seed ?? DEFAULTS.seed,
    engineVersion: ENGINE_VERSION,
    seconds: context.seconds() - started,
    ...details,
  };
}

/** The same value as valueCase, without the detail. */
export function estimateValue(valued: Case, context: EngineContext): ValueEstimate {
  return run(valued, context, estimateStorage, estimateAsian);
}
