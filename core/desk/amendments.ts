/** The one way in which a held contract's terms change: from a gas day on, or as a correction since the start. */
import { toDay, toIso, type IsoDay } from '../case/days';
import { LIMITS } from '../case/limits';
import { inputError } from '../case/problem';
import type { Contract, Ledger } from '../case/schema';
import { flowsOf } from '../contracts/contract-types';
import { same } from '../case/same';
import type { ContractRecord } from './parts';

/** The terms as they were known on a trade date, and those that held before them. */
export function termsOn(record: ContractRecord, date: IsoDay): Pick<Ledger, 'earlierTerms'> & { contract: Contract } {
  const amendments = record.status === 'held' ? (record.amendments ?? []) : [];
  const known = amendments.filter(({ tradeDate }) => tradeDate <= date);
  const earlierTerms = known.map(({ from, before }) => ({ through: toIso(toDay(from) - 1), contract: before }));
  return { contract: amendments[known.length]?.before ?? record.contract, ...(known.length > 0 && { earlierTerms }) };
}

/** What the correction changes, it changes in the earlier terms too. */
export function corrected(record: ContractRecord, contract: Contract): ContractRecord {
  const keys = Object.keys({ ...record.contract, ...contract });
  const changed = keys.filter((key) => !same(Reflect.get(record.contract, key), Reflect.get(contract, key)));
  const changes = Object.fromEntries(changed.map((key) => [key, Reflect.get(contract, key)]));
  const kept = contract.type === record.contract.type ? record.amendments : undefined;
  return {
    ...record,
    contract,
    amendments: kept?.map((each) => ({ ...each, before: { ...each.before, ...changes } })),
  };
}

/** `tradeDate` is the first close that knows of the amendment. */
export function amended(record: ContractRecord, contract: Contract, from: IsoDay, tradeDate: IsoDay): ContractRecord {
  const { contract: before, amendments = [] } = record;
  const fixed = [
    contract.type !== before.type && 'type',
    contract.firstDay !== before.firstDay && 'first day',
    flowsOf(contract)?.stock !== flowsOf(before)?.stock && 'opening volume',
  ].find((term) => term !== false);
  if (fixed)
    throw inputError(
      `The contract’s ${fixed} cannot change from a date. Make that change a correction since the start.`,
      'from',
    );
  const last = amendments.at(-1);
  if (last && from < last.from) {
    throw inputError(
      `The amendment would hold from ${from}, but the terms were already amended from ${last.from}. Choose that day or a later one.`,
      'from',
    );
  }
  if (last?.from === from) return { ...record, contract };
  if (amendments.length >= LIMITS.amendments)
    throw inputError(`A contract can be amended at most ${LIMITS.amendments} times.`, 'from');
  const known = last && last.tradeDate > tradeDate ? last.tradeDate : tradeDate;
  return { ...record, contract, amendments: [...amendments, { from, tradeDate: known, before }] };
}

/** A case's earlier terms as amendments, each known from the trade date of its first gas day. */
export function fromEarlierTerms(
  earlier: NonNullable<Ledger['earlierTerms']>,
  tradeDateOf: (gasDay: IsoDay) => IsoDay,
): ContractRecord['amendments'] {
  return earlier.map(({ through, contract }) => {
    const from = toIso(toDay(through) + 1);
    return { from, tradeDate: tradeDateOf(from), before: contract };
  });
}
