/** Prices on which a close rests that a trader should look at before believing its P&L. */
import { toDay, toIso } from '../../case/days';
import { figure } from '../../case/problem';
import type { DatedCurve } from '../../market/prices';
import { strayQuoteWarnings } from '../../market/stray-quotes';
import type { HubClose } from './report';
import type { TradeDate } from '../trade-date';

/** A slipped decimal mark is a factor of ten. A real spot price has quadrupled in a day. */
const UNLIKELY_FACTOR = 5;
/** Days that are estimated this far from their month's own price rest on a spike. */
const SPIKE_FACTOR = 1.5;
/** Over a longer gap, any price may have moved that far. */
const LONGEST_GAP_DAYS = 14;

const shown = (price: number): string => figure(Number(price.toPrecision(5)));

function isApart(one: number, other: number, factor: number): boolean {
  return Math.max(one, other) > 0 && Math.max(one, other) > factor * Math.min(one, other);
}

function spotJumps({ spot, package: { firstDay, lastDay } }: TradeDate): string[] {
  const jumps: string[] = [];
  for (let day = firstDay; day <= lastDay; day++) {
    const [was, is] = [spot.on(day - 1), spot.on(day)];
    if (!was || !is || was.standIn === 'earlier' || !isApart(was.price, is.price, UNLIKELY_FACTOR)) continue;
    jumps.push(
      `The spot price for ${toIso(day)} is ${shown(is.price)}, but was ${shown(was.price)} for the day before. If that is a typing error, the P&L and the nominations are wrong. Check the price.`,
    );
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
  const [before, after] = curves.slice(-2);
  const isRecent = after && toDay(after.tradeDate) - toDay(before.tradeDate) <= LONGEST_GAP_DAYS;
  const jumps = [...(isRecent ? strayQuoteWarnings(before, after) : []), ...spotJumps(today)];
  return jumps.length > 0 ? jumps.map((jump) => `${close.name}: ${jump}`) : spikeWarnings(close, today);
}
