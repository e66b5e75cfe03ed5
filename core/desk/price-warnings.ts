/** Prices on which a close rests that a trader should look at before believing its P&L. */
import { toDay, toIso } from '../case/days';
import { figure } from '../case/problem';
import { periodLabel } from '../market/periods';
import type { DatedCurve } from '../market/prices';
import type { HubClose } from './report';
import type { TradeDate } from './trade-date';

/** A slipped decimal mark is a factor of ten. A future seldom doubles in a day, but a spot price has quadrupled. */
const UNLIKELY_FACTOR = { future: 2, spot: 5 };
/** Days that are estimated this far from their month's own price rest on a spike. */
const SPIKE_FACTOR = 1.5;
const SHORTEST_MONTH = 28;
/** Over a longer gap, any price may have moved that far. */
const LONGEST_GAP_DAYS = 14;
const MOST_NAMED = 3;

const shown = (price: number): string => figure(Number(price.toPrecision(5)));

function isApart(one: number, other: number, factor: number): boolean {
  return Math.max(one, other) > 0 && Math.max(one, other) > factor * Math.min(one, other);
}

function quoteJumps(curves: DatedCurve[]): string[] {
  const [before, after] = curves.slice(-2);
  if (!after || toDay(after.tradeDate) - toDay(before.tradeDate) > LONGEST_GAP_DAYS) return [];
  return after.quotes.flatMap(([firstDay, lastDay, price]) => {
    const was = before.quotes.find(([first, last]) => first === firstDay && last === lastDay)?.[2];
    const jumps =
      was !== undefined && lastDay - firstDay + 1 >= SHORTEST_MONTH && isApart(was, price, UNLIKELY_FACTOR.future);
    return jumps ? `${periodLabel({ firstDay, lastDay })} went from ${shown(was)} to ${shown(price)}` : [];
  });
}

function spotJumps({ spot, package: { firstDay, lastDay } }: TradeDate): string[] {
  const jumps: string[] = [];
  for (let day = firstDay; day <= lastDay; day++) {
    const [was, is] = [spot.on(day - 1), spot.on(day)];
    if (!was || !is || was.standIn === 'earlier' || !isApart(was.price, is.price, UNLIKELY_FACTOR.spot)) continue;
    jumps.push(`the spot price went from ${shown(was.price)} to ${shown(is.price)} for ${toIso(day)}`);
  }
  return jumps;
}

function spikeWarnings({ name, unit, positions }: HubClose, { estimates }: TradeDate): string[] {
  return positions.flatMap(({ label, state, lastDay, price, net }) => {
    const month = estimates.find((estimate) => estimate.lastDay === toDay(lastDay));
    if (state === 'priced' || net === 0 || !price || !month || !isApart(price, month.price, SPIKE_FACTOR)) return [];
    return (
      `On ${name}, ${label} is estimated at ${shown(price)} from the latest spot price, while the futures suggest ${shown(month.price)}. ` +
      `Your net position there is ${figure(Math.round(net))} ${unit}, so the P&L will move a lot if the spot price comes back sooner. If you have a quote for those days, add it to the hub.`
    );
  });
}

/** `curves` end with the trade date's own. */
export function priceWarnings(close: HubClose, today: TradeDate, curves: DatedCurve[]): string[] {
  const jumps = [...quoteJumps(curves), ...spotJumps(today)];
  if (jumps.length === 0) return spikeWarnings(close, today);
  const more = jumps.length > MOST_NAMED ? `, and ${figure(jumps.length - MOST_NAMED)} more prices moved as far` : '';
  const remedy = 'If that is a typing mistake, the P&L and the advice are wrong: correct the price, and close again.';
  return [
    `Check the prices of ${close.name} on ${close.tradeDate}: ${jumps.slice(0, MOST_NAMED).join(', ')}${more}. ${remedy}`,
  ];
}
