import { calendarOf, endOfMonth, monthOf, toDay, toIso, type Day } from '../case/days';
import { tidy } from '../case/problem';
import type { Case, Curve, Market } from '../case/schema';
import { dailyCurve } from '../contracts/spot';
import type { Shocks } from './schema';
import { scaleOf } from './shock-model';

/** The gas winter: October to March. */
function isWinter(day: Day): boolean {
  const { month } = calendarOf(day);
  return month >= 10 || month <= 3;
}

/**
 * Shocks the built daily curve, the spot price included, and hands it back as step quotes. Shocking the quotes instead would set a month against
 * the quarter that overlaps it, and would let a smooth curve spread one month's move over its neighbours.
 */
function shockCurve(base: Case, shocks: Shocks): Curve {
  const { contract } = base;
  const { priceShift = 0, spreadShift = 0, months = [] } = shocks;
  const monthShifts = new Map<string, number>();
  for (const { month, shift } of months) monthShifts.set(month, (monthShifts.get(month) ?? 0) + shift);

  const daily = dailyCurve(base);
  const runs: { first: Day; last: Day; price: number }[] = [];
  const [firstDay, lastDay] = [toDay(contract.firstDay), toDay(contract.lastDay)];
  // An index is the price of a whole month, even where the term covers only part of it.
  const indexed = 'index' in contract && contract.index;
  const end = indexed ? endOfMonth(lastDay) : lastDay;
  for (let day = indexed ? firstDay + 1 - calendarOf(firstDay).dayOfMonth : firstDay; day <= end; day++) {
    const shift = priceShift + (isWinter(day) ? spreadShift : -spreadShift) / 2 + (monthShifts.get(monthOf(day)) ?? 0);
    const price = daily.prices[day - daily.firstDay] * scaleOf(shocks.pricePercent) + shift;
    if (Number.isNaN(price)) continue;
    const run = runs.at(-1);
    if (run?.price === price && run.last === day - 1) run.last = day;
    else runs.push({ first: day, last: day, price });
  }
  const quotes = runs.map(({ first, last, price }) => ({ firstDay: toIso(first), lastDay: toIso(last), price }));
  return { shape: 'step', quotes };
}

export function shockMarket(base: Case, shocks: Shocks): Market {
  const market = { ...base.market };
  const movesPrices =
    shocks.priceShift || shocks.pricePercent || shocks.spreadShift || shocks.months?.some(({ shift }) => shift);
  // Left as it is, the spot price would follow the valuation date, and its fade the mean reversion.
  const movesSpot = market.spot !== undefined && (shocks.valuationDate || shocks.meanReversionPercent);
  if (movesPrices || movesSpot) {
    market.curve = shockCurve(base, shocks);
    delete market.spot;
    // Prices that are already known do not move.
    if (market.days) market.days = market.days.filter(({ date }) => date <= (market.knownThrough ?? ''));
  }
  // The scenario asks for these prices on another day, so they are not stale.
  if (shocks.valuationDate) delete market.tradeDate;
  const shift = shocks.interestRateShift;
  if (shift) {
    const rates = market.interestRate ?? 0;
    market.interestRate =
      typeof rates === 'number'
        ? tidy(rates + shift)
        : rates.map((point) => ({ ...point, rate: tidy(point.rate + shift) }));
  }
  return market;
}
