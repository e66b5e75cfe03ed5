/** One day's value at risk, by historical simulation: today's net position under each of the hub's past daily moves. */
import { toDay, type Day, type IsoDay } from '../../case/days';
import { nextBusinessDay } from '../../market/conventions/calendar';
import { spotWeight } from '../../market/conventions/estimates';
import { frontMonth } from '../../market/conventions/expiries';
import { businessDaysOf } from '../../market/conventions/markets';
import { monthAround, monthsIn, periodPricer } from '../../market/conventions/month-prices';
import { spotByTradeDate } from '../../market/conventions/spot-history';
import type { MarketHistory } from '../../market/prices';
import { quantileOfSorted } from '../../math/statistics';
import type { PositionRow, Risk } from './report';
import type { TradeDate } from '../trade-date';

export const MOVES = 500;
/** With fewer, not even one move lies beyond 99%. */
export const FEWEST_MOVES = 100;

export const WHAT_RISK_LEAVES_OUT =
  'Value at risk counts only the net position. A hedged book also gains and loses through time decay and large price moves, so its losses pass this figure far more often than the percentage says.';

/** What the position would have made, by the trade date on which each move ended. */
export type Outcomes = Map<IsoDay, number>;

/** A net position in money, the place of its month among those that trade, and the share that moves as the spot price does. */
interface Stake {
  amount: number;
  place: number;
  spotShare: number;
}

function stakesOf(rows: PositionRow[], today: TradeDate): Stake[] {
  const trades = businessDaysOf(today.conventions);
  const tomorrow = nextBusinessDay(today.day, trades);
  const front = frontMonth(tomorrow, today.conventions.roll, trades);
  const spotDay = today.spot.packageOf(tomorrow).lastDay;
  return rows.flatMap(({ state, net, price, ...row }): Stake[] => {
    if (state === 'priced' || !price || net === 0) return [];
    const [firstDay, lastDay] = [toDay(row.firstDay), toDay(row.lastDay)];
    // The next package moves as the spot price does, and the rest of its month as the estimate fades from that.
    const weightOn = (day: Day): number =>
      day <= spotDay ? 1 : monthAround(day).firstDay <= spotDay ? spotWeight(day - spotDay) : 0;
    let weights = 0;
    for (let day = firstDay; day <= lastDay && firstDay <= spotDay; day++) weights += weightOn(day);
    const place = Math.max(0, monthsIn({ firstDay: front, lastDay: firstDay }).length - 1);
    return [{ amount: net * price, place, spotShare: weights / (lastDay - firstDay + 1) }];
  });
}

function ratio(before: number | undefined, after: number | undefined): number | undefined {
  return before !== undefined && after !== undefined && before > 0 && after > 0 ? after / before : undefined;
}

/**
 * Each month moves in proportion, as the future in the same place in line did on the past day. Where that one was not
 * quoted, the nearest before it stands in. `withoutSpot` counts the moves on which the first future stood in for the spot price.
 */
export function pastOutcomes(
  rows: PositionRow[],
  today: TradeDate,
  history: MarketHistory,
): { outcomes: Outcomes; withoutSpot: number } {
  const { conventions } = today;
  const trades = businessDaysOf(conventions);
  const stakes = stakesOf(rows, today);
  const needsSpot = stakes.some(({ spotShare }) => spotShare > 0);
  const spot = new Map(
    needsSpot && history.spot.length > 0
      ? spotByTradeDate(history, conventions).map(({ date, price }) => [date, price])
      : [],
  );
  const days = history.curves
    .filter(({ tradeDate }) => toDay(tradeDate) <= today.day)
    .map(({ tradeDate, quotes }) => ({ tradeDate, day: toDay(tradeDate), priceOf: periodPricer(quotes) }));
  const outcomes: Outcomes = new Map();
  let withoutSpot = 0;
  for (let at = days.length - 1; at > 0 && outcomes.size < MOVES; at--) {
    const [before, after] = [days[at - 1], days[at]];
    // One missing business day may be the publisher's holiday. More make it no daily move.
    if (after.day > nextBusinessDay(nextBusinessDay(before.day, trades), trades)) continue;
    const front = frontMonth(after.day, conventions.roll, trades);
    const moveOf = (place: number): number | undefined => {
      const month = monthAround(front, place);
      return ratio(before.priceOf(month), after.priceOf(month));
    };
    const first = moveOf(0) ?? moveOf(1);
    if (first === undefined) continue;
    const nearest = (place: number): number => (place > 0 ? (moveOf(place) ?? nearest(place - 1)) : first);
    const spotMove = ratio(spot.get(before.tradeDate), spot.get(after.tradeDate));
    if (needsSpot && spotMove === undefined) withoutSpot++;
    const made = ({ amount, place, spotShare }: Stake): number =>
      amount * ((spotMove ?? first) ** spotShare * nearest(place) ** (1 - spotShare) - 1);
    outcomes.set(
      after.tradeDate,
      stakes.reduce((sum, stake) => sum + made(stake), 0),
    );
  }
  return { outcomes, withoutSpot };
}

/** Of hubs in one currency, added up on the trade dates that they all have. */
export function riskOf(hubs: Outcomes[]): Risk {
  const shared = [...(hubs[0]?.keys() ?? [])].filter((date) => hubs.every((outcomes) => outcomes.has(date)));
  if (shared.length < FEWEST_MOVES) return { valueAtRisk: null, moves: shared.length };
  const losses = Float64Array.from(shared, (date) =>
    hubs.reduce((sum, outcomes) => sum - (outcomes.get(date) ?? 0), 0),
  ).sort();
  const loss = (confidence: number): number => Math.max(0, quantileOfSorted(losses, confidence));
  return { valueAtRisk: { '0.95': loss(0.95), '0.99': loss(0.99) }, moves: shared.length };
}
