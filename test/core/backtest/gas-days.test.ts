import { describe, expect, test } from 'vitest';
import { backtest } from '../../../core/backtest/backtest';
import { toDay, toIso } from '../../../core/case/days';
import { MARKETS } from '../../../core/market/conventions/markets';
import { conventionsOfHistory, spotByTradeDate } from '../../../core/market/conventions/spot-history';
import { context } from '../../support/engine';
import { expectWithin } from '../../support/statistics';
import { market, store } from './support';

const simulated = market('2020-03-02', '2021-06-10');
/** Both markets were closed on these weekdays. Only Europe was on 5 April and 3 May 2021. */
const CLOSED = ['2020-04-10', '2020-05-25', '2020-12-25', '2021-01-01', '2021-04-02', '2021-05-31'];
const traded = simulated.spot.filter(({ date }) => !CLOSED.includes(date));
const valued = store({ lastDay: '2027-05-31' }, { engine: { paths: 64 } });

/** The price of the last trade date before a gas day. On Henry Hub, a package's days in the old month join the one before. */
function priceOf(day: number, splitsMonths: boolean) {
  const at = traded.findLastIndex(({ date }) => toDay(date) < day);
  const month = (date?: string) => date?.slice(0, 7);
  const endsInNextMonth = traded[at + 1] && month(traded[at + 1].date) !== month(toIso(day));
  return traded[splitsMonths && endsInNextMonth ? at - 1 : at].price;
}

describe.each(['henry-hub', 'ttf'] as const)('on %s', (name) => {
  const { conventions } = MARKETS[name];
  const first = toDay(traded[0].date) + 1;
  const days = Array.from({ length: toDay(traded.at(-1).date) - first + 2 }, (_, at) => first + at);
  const byTrade = traded.map((row) => ({ ...row, kind: 'day-ahead' }));
  const byDelivery = days.map((day) => ({
    date: toIso(day),
    price: priceOf(day, name === 'henry-hub'),
    kind: 'gas-day',
  }));
  const replay = (spot, more = {}) =>
    backtest({ case: valued, history: { ...simulated, spot }, conventions, from: 2021, forBid: true, ...more }, context)
      .years[0];

  test('each gas day has the price of its package, and either dating gives the same fit and back-test', () => {
    const year = replay(byTrade, { fitYears: 1 });
    expect(year.days.spot).toEqual(year.days.date.map((date) => priceOf(toDay(date), name === 'henry-hub')));
    expect(replay(byDelivery, { fitYears: 1 })).toEqual(year);
  });

  test('a history by gas day without weekend rows gives the weekend Monday’s price', () => {
    const weekdays = byDelivery.filter(({ date }) => !['2021-04-17', '2021-04-18'].includes(date));
    expect(replay(weekdays).earned).toEqual(replay(byDelivery).earned);
    expect(spotByTradeDate({ spot: weekdays }, conventions)).toContainEqual(
      traded.find(({ date }) => date === '2021-04-16'),
    );
  });

  test('a weekend is decided on Friday, without Friday’s settlement or any later price', () => {
    const base = replay(byDelivery);
    const spot = byDelivery.map((row) => (row.date > '2021-04-19' ? { ...row, price: 2 * row.price } : row));
    const curves = simulated.curves.map(({ tradeDate, quotes }) => ({
      tradeDate,
      quotes: quotes.map(([from, to, price]) => [from, to, tradeDate >= '2021-04-16' ? 2 * price : price]),
    }));
    const changed = replay(spot, { history: { spot, curves } });
    expect(changed.days.stock.spot.slice(0, 19)).toEqual(base.days.stock.spot.slice(0, 19));
    expect(changed.days.stock.spotSameDay.slice(0, 16)).toEqual(base.days.stock.spotSameDay.slice(0, 16));
    expect(changed.days.stock.spotSameDay.slice(0, 19)).not.toEqual(base.days.stock.spotSameDay.slice(0, 19));
  });
});

test('Weekend and day-ahead are known together, so a store fills on the weekend for a dear Monday', () => {
  const friday = '2021-04-16';
  const spot = traded.flatMap(({ date }) => [
    { date, price: date === friday ? 60 : 20, kind: 'day-ahead' },
    ...(date === friday ? [{ date, price: 30, kind: 'weekend' }] : []),
  ]);
  const small = store({ firstDay: '2027-04-17', lastDay: '2027-05-31', capacity: 10 }, { engine: { paths: 64 } });
  const request = { case: small, history: { ...simulated, spot }, conventions: MARKETS.ttf.conventions, from: 2021 };
  const { days } = backtest(request, context).years[0];
  expect(days.spot.slice(0, 3)).toEqual([30, 30, 60]);
  days.stock.spot.slice(0, 3).forEach((stock, at) => expectWithin(stock, [5, 10, 0][at], 1e-6));
});

test('the hedges are whole lots of months that still trade, and the year can be audited from them', () => {
  const large = store(
    { lastDay: '2027-06-30', capacity: 1e5, injectionRate: 5000, withdrawalRate: 1e4 },
    { engine: { paths: 64 } },
  );
  large.market.bidAskSpread = 0.1;
  const request = { case: large, history: simulated, conventions: MARKETS.ttf.conventions, to: 2020, forBid: true };
  const [{ hedges, hedgeCost, hedgeTurnover, earned, days }] = backtest(request, context).years;
  let profit = 0;
  for (const { tradeDate, firstDay, lastDay, volume, lots, price } of hedges) {
    const spots = days.spot.filter((_, at) => firstDay <= days.date[at] && days.date[at] <= lastDay);
    const { quotes } = simulated.curves.find((curve) => curve.tradeDate === tradeDate);
    expect([Math.abs(lots % 5), volume]).toEqual([0, lots * 24 * spots.length]);
    expectWithin(price, quotes.find(([from]) => from === toDay(firstDay))[2], 1e-9);
    profit += spots.reduce((sum, spot) => sum + (volume / spots.length) * (spot - price), 0);
  }
  expect(hedges.length).toBeGreaterThan(3);
  expectWithin(hedgeCost, 0.05 * hedgeTurnover, 1e-4);
  expectWithin(earned.spot, earned.spotUnhedged + profit - hedgeCost, 0.01);
});

test('the futures tell a history’s market, and its unit the lot', () => {
  expect(conventionsOfHistory(simulated, { unit: 'MMBtu' })).toEqual(MARKETS['henry-hub'].conventions);
  expect(conventionsOfHistory({ spot: [] }, { unit: 'therm' })).toEqual(MARKETS.nbp.conventions);
  expect(conventionsOfHistory(simulated, { unit: 'MWh' })).toMatchObject({ packages: 'single', lot: undefined });
});
