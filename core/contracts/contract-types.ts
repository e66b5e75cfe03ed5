import type { Day, IsoDay } from '../case/days';
import type { Contract, ContractType, Market, TermsOf } from '../case/schema';
import type { SpotPrice } from '../market/prices';
import { asianPayoff, resolveAsian } from './asian';
import { idleWindow, movedAsian, withPastFixings } from './fixings';
import type { IdleTerm } from './idle';
import { periodWarnings, withPastVolumes, type PastFlows } from './periods';
import { idleStorageTerms } from './storage/idle';
import { movedStorage } from './storage/reshape';
import { resolveStorage, settlementOf, type StorageSchedule } from './storage/schedule';
import { maximumTake, movedSwing, resolveSwing, takenAt } from './swing';
import { idleSwingTerms, takenWarnings } from './swing/remarks';
import { withFixings, type FuturesPrices } from './swing/strike-index';

/** A contract that decides a volume every day. Its "stock" is its running total: what is in store, or was taken. */
export interface Flows<Terms = Contract> {
  /** On the later of the first day and the valuation date. */
  stock: number;
  /** The most that it may ever be. */
  most: number;
  /** What a flow of +1, which is gas bought, adds to the stock. */
  sign: 1 | -1;
  withStock(stock: number): Terms;
  /** The days from the later of the first day and this date. Throws if the terms cannot be resolved. */
  schedule(valuationDate: IsoDay): StorageSchedule;
  /** The stock that the schedule's own `level` stands for, once its first `days` days have passed. */
  stockAt(schedule: StorageSchedule, level: number, days: number): number;
}

interface Rules<Terms> {
  size(terms: Terms): number;
  moved(terms: Terms, years: number): Terms;
  warnings?(terms: Terms, valuationDate: IsoDay, knownThrough?: IsoDay): string[];
  idleTerms(terms: Terms): IdleTerm[];
  flows?(terms: Terms): Flows<Terms>;
  settlementDay?(terms: Terms, day: Day): Day;
  finalPayoff?(terms: Terms): number;
  withPastFlows?(terms: Terms, past: PastFlows): Terms;
  withPastPrices?(terms: Terms, spot: SpotPrice[], valuationDate: IsoDay): Terms;
}

const RULES: { [Type in ContractType]: Rules<TermsOf[Type]> } = {
  storage: {
    size: ({ capacity }) => capacity,
    moved: movedStorage,
    warnings: periodWarnings,
    idleTerms: idleStorageTerms,
    settlementDay: settlementOf,
    withPastFlows: (terms, past) =>
      terms.periodLimits
        ? { ...terms, periodLimits: withPastVolumes(terms.periodLimits, 'withdrawn', -1, past) }
        : terms,
    flows: (terms) => ({
      stock: terms.inventory ?? 0,
      most: terms.capacity,
      sign: 1,
      withStock: (inventory) => ({ ...terms, inventory }),
      schedule: (valuationDate) => resolveStorage(terms, valuationDate),
      stockAt: (_schedule, level) => level,
    }),
  },
  swing: {
    size: maximumTake,
    moved: movedSwing,
    warnings: (terms, valuationDate) => [
      ...takenWarnings(terms, valuationDate),
      ...periodWarnings(terms, valuationDate),
    ],
    idleTerms: idleSwingTerms,
    withPastFlows: (terms, past) =>
      terms.periodLimits ? { ...terms, periodLimits: withPastVolumes(terms.periodLimits, 'taken', 1, past) } : terms,
    flows: (terms) => ({
      stock: terms.taken ?? 0,
      most: terms.totalMax ?? Infinity,
      sign: -1,
      withStock: (taken) => ({ ...terms, taken }),
      schedule: (valuationDate) => resolveSwing(terms, valuationDate),
      stockAt: (schedule, level, days) => takenAt(terms, schedule, level, days),
    }),
  },
  asian: {
    size: ({ volume = 1 }) => volume,
    moved: movedAsian,
    warnings: (terms, valuationDate, knownThrough) => resolveAsian(terms, valuationDate, knownThrough).warnings,
    idleTerms: idleWindow,
    finalPayoff: asianPayoff,
    withPastPrices: withPastFixings,
  },
};

function rulesOf<Type extends ContractType>(type: Type): Rules<TermsOf[Type]> {
  return RULES[type];
}

/** The volume that a figure for each unit is divided by. */
export function sizeOf(contract: Contract): number {
  return rulesOf(contract.type).size(contract);
}

/** Every dated term moved by whole years: back, if they are negative. */
export function movedByYears(contract: Contract, years: number): Contract {
  return years === 0 ? contract : rulesOf(contract.type).moved(contract, years);
}

/** The warnings that depend on the valuation date. It may throw for terms that cannot be resolved. */
export function termWarnings(contract: Contract, valuationDate: IsoDay, knownThrough?: IsoDay): string[] {
  return rulesOf(contract.type).warnings?.(contract, valuationDate, knownThrough) ?? [];
}

/** For terms that resolve. */
export function idleTermsOf(contract: Contract): IdleTerm[] {
  return rulesOf(contract.type).idleTerms(contract);
}

/** Undefined for a contract with no daily decision. */
export function flowsOf(contract: Contract): Flows | undefined {
  return rulesOf(contract.type).flows?.(contract);
}

/** When the gas of a day, within the term or not, is paid for. */
export function settlementDayOf(contract: Contract, day: Day): Day {
  return rulesOf(contract.type).settlementDay?.(contract, day) ?? day;
}

/** What a contract that has ended pays on its last day, apart from its flows. Throws if a price is missing. */
export function finalPayoff(contract: Contract): number {
  return rulesOf(contract.type).finalPayoff?.(contract) ?? 0;
}

/** The terms with the past prices that they need taken from a spot history, where it has them. */
export function withPastPrices(contract: Contract, spot: SpotPrice[], valuationDate: IsoDay): Contract {
  return rulesOf(contract.type).withPastPrices?.(contract, spot, valuationDate) ?? contract;
}

/** The terms with each period's past volume brought up to the first open day. Their stock stays as it is. */
export function withPastFlows(contract: Contract, past: PastFlows): Contract {
  return rulesOf(contract.type).withPastFlows?.(contract, past) ?? contract;
}

/** The terms with what an indexed strike has fixed by a trade date, where `prices` has it. */
export function withIndexFixings(
  contract: Contract,
  { calendar }: Market,
  tradeDate: IsoDay,
  prices: FuturesPrices,
): Contract {
  return contract.type === 'swing' ? withFixings(contract, calendar, tradeDate, prices) : contract;
}
