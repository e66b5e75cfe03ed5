/** The flows of a trade date's package: those recorded, and the advice for the rest. */
import { toDay, toIso } from '../../case/days';
import type { Case, Flow } from '../../case/schema';
import { flowsOf } from '../../contracts/contract-types';
import { nominatedDays } from '../../contracts/ledger';
import { skippedDays } from '../../contracts/ledger/accounts';
import { pricesOf } from '../../contracts/spot';
import type { NextMove, Valuation } from '../../engines/results';
import { dealtAt } from '../../scenarios/attribution-steps';

/** A flow with its price: positive for an injection, or for what a swing takes. */
export type Nomination = Required<Flow>;

/** `bought` is the engines' volume, positive for gas bought. The price is on that side of the spread. */
export function nominationAt(held: Case, date: string, bought: number, spot: number): Nomination {
  const flow = dealtAt({ date, volume: bought * (flowsOf(held.contract)?.sign ?? 0) + 0 }, spot, held);
  return { ...flow, price: Number((flow.price ?? spot).toPrecision(12)) };
}

export function recordedFlows(held: Case): Nomination[] {
  const { firstDay, lastDay } = nominatedDays(held);
  const priceOn = pricesOf(held);
  return (held.ledger?.flows ?? [])
    .filter(({ date }) => date >= firstDay && date <= lastDay)
    .map(({ date, volume, price }) => ({ date, volume, price: price ?? priceOn(toDay(date)) }));
}

/** A day without a flow that lies before a recorded one is valued as idle, and so advised. */
export function advisedFlows(held: Case, valuation: Valuation | undefined): Nomination[] {
  if (!flowsOf(held.contract)) return [];
  const { firstDay, lastDay } = nominatedDays(held);
  const priceOn = pricesOf(held);
  const idle = skippedDays(held)
    .filter((day) => day >= toDay(firstDay))
    .map((day) => ({ date: toIso(day), volume: 0, price: priceOn(day) }));
  if (!valuation || !('today' in valuation)) return idle;
  const { date, action, volume, spot } = valuation.today;
  const moves = valuation.known ?? [{ date, spot, volume: action === 'inject' ? volume : -volume }];
  return [
    ...idle,
    ...moves
      .filter((move) => move.date <= lastDay)
      .map((move) => nominationAt(held, move.date, move.volume, move.spot)),
  ];
}

/** Once the package is recorded: the best move on the next gas day, with a flow's signs. */
export function nextLadder(held: Case, valuation: Valuation | undefined): NextMove | undefined {
  if (!valuation || !('today' in valuation)) return undefined;
  const { today } = valuation;
  if (toDay(today.date) !== toDay(nominatedDays(held).lastDay) + 1) return undefined;
  const sign = flowsOf(held.contract)?.sign ?? 1;
  return { ...today, ladder: today.ladder.map((rung) => ({ ...rung, volume: sign * rung.volume + 0 })) };
}
