/** The next package at live prices, with the rest of the curve held still. */
import { toIso, type IsoDay } from '../../case/days';
import type { Case } from '../../case/schema';
import { flowsOf } from '../../contracts/contract-types';
import { ledgerStateOf } from '../../contracts/ledger';
import type { NextMove } from '../../engines/results';
import type { Package } from '../../market/conventions/packages';
import { nominationAt, type Nomination } from './nominations';

export interface LivePrices {
  dayAhead: number;
  /** The day-ahead price stands in unless it is given. */
  weekend?: number;
}

/** The case on the next trade date. Undefined unless the contract's next open day is in that package. */
export function withLivePrices(held: Case, tradeDate: IsoDay, next: Package, live: LivePrices): Case | undefined {
  const { market, contract } = held;
  const [openFrom, knownThrough] = [toIso(next.firstDay), toIso(next.lastDay)];
  const state = ledgerStateOf(held);
  if (
    !market.openFrom ||
    !flowsOf(contract) ||
    state.finished ||
    state.openFrom < openFrom ||
    state.openFrom > knownThrough
  ) {
    return undefined;
  }
  const days = (market.days ?? []).filter(({ date }) => date < openFrom || date > knownThrough);
  for (let day = next.firstDay; day <= next.lastDay; day++) {
    days.push({
      date: toIso(day),
      price: day < next.dayAhead.firstDay ? (live.weekend ?? live.dayAhead) : live.dayAhead,
    });
  }
  return { ...held, valuationDate: tradeDate, market: { ...market, tradeDate, openFrom, knownThrough, days } };
}

/** A package of one gas day needs no valuation: its volume is on the ladder, whose volumes have a flow's sign. */
export function onLadder(next: Case, { date, ladder }: NextMove): Nomination[] | undefined {
  const { openFrom, knownThrough, days } = next.market;
  const price = days?.find((day) => day.date === date)?.price;
  if (date !== openFrom || date !== knownThrough || price === undefined) return undefined;
  const { volume } = ladder.findLast(({ fromPrice }) => fromPrice <= price) ?? ladder[0];
  return [nominationAt(next, date, volume * (flowsOf(next.contract)?.sign ?? 1), price)];
}
