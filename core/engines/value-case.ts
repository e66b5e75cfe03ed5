import { toDay } from '../case/days';
import { inputError } from '../case/problem';
import { DEFAULTS, type Case, type ContractType, type TermsOf } from '../case/schema';
import { resolveAsian } from '../contracts/asian';
import { flowsOf, idleTermsOf, sizeOf, termWarnings } from '../contracts/contract-types';
import { presentFee } from '../contracts/fee';
import { idleRemarks } from '../contracts/idle';
import { openCase } from '../contracts/ledger';
import { resolveStorage } from '../contracts/storage/schedule';
import { resolveSwing } from '../contracts/swing';
import { resolveTerm } from '../contracts/term';
import { estimateAsian, valueAsian } from './asian/asian';
import type { EngineContext } from './context';
import { feeFigures } from './fee';
import type { Details, Valuation, ValuationOf, ValueEstimate } from './results';
import { resolveSetting, spreadWarnings, type Setting } from './setting';
import { storageProblem } from './storage/problem/problem';
import { estimateStorage, valueStorage } from './storage/value-storage';
import { asSwing } from './swing';
import { ENGINE_VERSION } from './version';

/** A case that has been resolved, ready for either depth of answer. */
interface Prepared<Type extends ContractType> {
  /** The fee's present value and the size are of the terms as given, not of what a ledger leaves open. */
  value(context: EngineContext, fee: number, size: number): Details<ValuationOf[Type]>;
  estimate(context: EngineContext): ValueEstimate;
}

const ENGINES: { [Type in ContractType]: (terms: TermsOf[Type], valued: Case, setting: Setting) => Prepared<Type> } = {
  storage(terms, valued, setting) {
    const problem = storageProblem(valued, resolveStorage(terms, valued.valuationDate), setting);
    return {
      value: (context, fee) => valueStorage(context, problem, fee),
      estimate: (context) => estimateStorage(context, problem),
    };
  },
  swing(terms, valued, setting) {
    const problem = storageProblem(valued, resolveSwing(terms, valued.valuationDate), setting);
    return {
      value: (context, fee, size) => asSwing(valueStorage(context, problem, fee), terms, problem, size),
      estimate: (context) => estimateStorage(context, problem),
    };
  },
  asian(terms, valued, setting) {
    const schedule = resolveAsian(terms, valued.valuationDate, valued.market.knownThrough);
    const problem = { schedule, setting, settings: valued.engine ?? {} };
    return {
      value: (context) => valueAsian(context, problem),
      estimate: (context) => estimateAsian(context, problem),
    };
  },
};

function prepare<Type extends ContractType>(
  type: Type,
  terms: TermsOf[Type],
  valued: Case,
  setting: Setting,
): Prepared<Type> {
  return ENGINES[type](terms, valued, setting);
}

type Outcome = Pick<ValueEstimate, 'value' | 'standardError' | 'method' | 'warnings' | 'notes'>;

/** Resolves the case, runs the engine for its type of contract, and gathers the remarks of every step. */
function run<Result extends Outcome>(
  given: Case,
  context: EngineContext,
  answer: (prepared: Prepared<ContractType>, setting: Setting) => Result,
): Result {
  const valued = openCase(given);
  const { contract } = valued;
  const setting = resolveSetting(valued, resolveTerm(contract, valued.valuationDate));
  const prepared = prepare(contract.type, contract, valued, setting);
  const result = context.machine.heap.scoped(() => answer(prepared, setting));
  if (!Number.isFinite(result.value + result.standardError)) {
    const cause = 'moves prices over too many orders of magnitude to value this contract. Lower sigma or nu';
    throw inputError(`model ${JSON.stringify(valued.model.factors)} ${cause}.`, 'model');
  }
  const spread = result.method === 'intrinsic' ? [] : spreadWarnings(setting, toDay(contract.lastDay));
  // What is past of the terms as given ends on the first open day.
  const from = flowsOf(contract) && contract.firstDay > valued.valuationDate ? contract.firstDay : valued.valuationDate;
  const idle = idleRemarks(idleTermsOf(given.contract));
  return {
    ...result,
    // Only the first is in plain view, so those that every contract on the hub shares come last.
    warnings: [
      ...idle.warnings,
      ...termWarnings({ ...contract, firstDay: given.contract.firstDay }, from, valued.market.knownThrough),
      ...spread,
      ...result.warnings,
      ...setting.warnings,
    ],
    notes: [...idle.notes, ...setting.notes, ...(result.notes ?? [])],
  };
}

/** The value with everything that a trader sees beside it. */
export function valueCase(valued: Case, context: EngineContext): Valuation {
  const started = context.seconds();
  const details = run(valued, context, (prepared, { discounting }) => {
    const found = prepared.value(context, presentFee(valued.contract, discounting), sizeOf(valued.contract));
    return { ...found, ...feeFigures(valued, found.value, discounting) };
  });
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
  return run(valued, context, (prepared) => prepared.estimate(context));
}
