/** A history's spot prices, however they are dated, as a fit and a back-test read them. */
import { toDay, toIso } from '../../case/days';
import type { MarketHistory, SpotPrice } from '../prices';
import { calendarOfDates } from './calendar';
import { GasDayPrices } from './gas-days';
import { businessDaysOf, type Conventions } from './markets';

/** In a history, a weekday or two without prices is a holiday of the publisher's. */
export function spotByGasDay({ spot }: Pick<MarketHistory, 'spot'>, conventions: Conventions): GasDayPrices {
  const tradeDays = spot.flatMap(({ date, kind }) => (kind === 'day-ahead' ? [toDay(date)] : []));
  return new GasDayPrices(spot, conventions, { trades: calendarOfDates(tradeDays, businessDaysOf(conventions)) });
}

/** Each trade date's day-ahead price. Prices without a kind are passed on as they are. */
export function spotByTradeDate(history: Pick<MarketHistory, 'spot'>, conventions: Conventions): SpotPrice[] {
  if (history.spot.every(({ kind }) => !kind)) return history.spot;
  const prices = spotByGasDay(history, conventions);
  const series: SpotPrice[] = [];
  for (let day = toDay(history.spot[0].date) - 7; day < (prices.lastDay ?? -Infinity); day++) {
    const found = prices.trades(day) ? prices.on(prices.packageOf(day).dayAhead.firstDay) : undefined;
    if (found && !found.standIn) series.push({ date: toIso(day), price: found.price });
  }
  return series;
}
