import { resolved, type Effect } from '../../../core/desk/hub-addition';
import { periodNames } from '../../../core/market/curve-remarks';
import { periodLabel } from '../../../core/market/periods';
import type { MarketHistory } from '../../../core/market/prices';
import { formatPrice } from '../format/numbers';
import { counted } from './offer';

function span(first: string, last: string | undefined): string {
  return first === last ? first : `${first} to ${last}`;
}

/** One line on what a file holds. */
export function outlinePrices({ spot, curves }: MarketHistory): string {
  const parts: string[] = [];
  if (curves.length === 1) {
    const { quotes } = curves[0];
    const [first, last] = [quotes[0], quotes[quotes.length - 1]].map(
      (quote) => `${periodLabel(resolved(quote))} at ${formatPrice(quote[2])}`,
    );
    parts.push(`${counted(quotes.length, 'quote')}, ${span(first, last)}`);
  } else if (curves.length > 1) {
    parts.push(`${counted(curves.length, 'curve')}, ${span(curves[0].tradeDate, curves.at(-1)?.tradeDate)}`);
  }
  if (spot.length > 0) parts.push(`${counted(spot.length, 'spot price')}, ${span(spot[0].date, spot.at(-1)?.date)}`);
  return parts.join('; ');
}

export function describeContests(contests: Effect['contests']): string {
  const { losers, finer, won } = contests[contests.length - 1];
  const others = contests.length > 1 ? `, and likewise on ${counted(contests.length - 1, 'more trade date')}` : '';
  return `The new ${periodNames(losers)} would lose to the hub’s older, finer ${periodNames(finer)} of ${won.tradeDate}${others}.`;
}
