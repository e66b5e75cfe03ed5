import { describe, expect, test } from 'vitest';
import { EXCHANGE_LOTS, lotVolume } from '../../../core/market/conventions/lots';
import { valuePosition } from '../../../core/desk/position';
import { dealOf, netTrades, tradableVolume } from '../../../core/desk/trades';
import { estimateValue } from '../../../core/engines/value-case';
import { parsePeriod } from '../../../core/market/periods';
import { context } from '../../support/engine';
import { hedgeOf, days, FORCED, heldStorage, quotes } from './cases';

test.each([
  ['TTF', 'Mar 27', 743],
  ['TTF', 'Oct 27', 745],
  ['TTF', 'Q2 27', 2184],
  ['TTF', 'Winter 27', 4392],
  ['TTF', '2027-03-27', 23],
  ['TTF', 'Mar 24', 743],
  ['NBP', 'Feb 28', 29_000],
  ['NYMEX', 'Feb 28', 10_000],
  ['NYMEX', 'Q1 28', 30_000],
])('a lot of %s %s is %d', (exchange, period, volume) => {
  expect(lotVolume(EXCHANGE_LOTS[exchange].lot, parsePeriod(period))).toBe(volume);
});

const hedging = (held) => valuePosition(held, context).position.hedging;

describe.each(['step', 'smooth'])('on a %s curve', (shape) => {
  // The balance of September fades from the spot price, and October lies inside its quarter.
  const prices = { 'Oct 27': 22, 'Q4 27': 24, 'Q1 28': 27, 'Summer 28': 23 };
  const market = (changed = {}) => ({
    curve: { shape, quotes: quotes({ ...prices, ...changed }) },
    spot: 21,
    interestRate: 0.08,
  });
  const terms = { lastDay: '2028-02-15', inventory: 500 };
  const engine = { method: 'grid', paths: 40_000 };
  const base = heldStorage(terms, {
    valuationDate: '2027-09-20',
    market: market(),
    engine,
    ledger: { openingDate: '2027-09-20' },
  });
  const trades = netTrades([hedging(base).delta]);
  const hedges = trades.map((trade) => hedgeOf(trade, base.valuationDate));
  const hedged = { ...base, ledger: { ...base.ledger, hedges } };

  test('the trades leave no delta to any quote, by bumping', () => {
    expect(trades.map(({ label }) => label).slice(0, 3)).toEqual(['Oct 27', 'Q4 27', 'Q1 28']);
    for (const [period, price] of Object.entries(prices)) {
      const [up, down] = [0.02, -0.02].map((bump) => {
        const bumped = { ...hedged, market: market({ [period]: price + bump }) };
        const { position } = valuePosition({ ...bumped, engine: { method: 'intrinsic' } }, context);
        return estimateValue(bumped, context).value + position.hedges;
      });
      // A path's volume in a product varies by less than the capacity: three standard errors of that, and the bump's own.
      expect(Math.abs(up - down) / 0.04).toBeLessThan((3 * 3000) / Math.sqrt(engine.paths) + 5);
    }
  });

  test('once they are recorded nothing is left to trade', () => {
    expect(netTrades([hedging(hedged).delta]).filter(({ volume }) => volume !== 0)).toEqual([]);
  });
});

test('a quarter that is held counts in the months that the hub now quotes, and a month in delivery as its balance', () => {
  const hedges = [{ tradeDate: '2027-06-01', period: 'Q4 27', volume: -920, price: 24 }];
  const market = {
    curve: { quotes: quotes({ 'Sep 27': 20, 'Oct 27': 22, 'Nov 27': 25, 'Dec 27': 26, 'Q4 27': 24.3 }) },
  };
  const held = heldStorage(
    { ...FORCED, inventory: 900 },
    { valuationDate: '2027-09-10', market, ledger: { openingDate: '2027-09-10', hedges } },
  );
  expect(hedging(held).intrinsic.map(({ label, wanted, held }) => [label, wanted, held])).toEqual([
    ['Balance of Sep 27', 2000, 0],
    ['Oct 27', 0, -310],
    ['Nov 27', -3000, -300],
    ['Dec 27', 0, -310],
  ]);
});

test('a curve of single days is hedged in months', () => {
  const daily = days('2027-09-01', '2027-11-30').map((period, at) => ({ period, price: 20 + at / 10 }));
  const lines = hedging(heldStorage(FORCED, { market: { curve: { quotes: daily } } })).intrinsic;
  expect(lines.map(({ label, wanted }) => [label, wanted])).toEqual([
    ['Sep 27', 3000],
    ['Nov 27', -3000],
  ]);
});

test("a hub's contracts are netted, and whole lots are shared out among them", () => {
  const line = (wanted: number, held: number) => [
    { label: 'Oct 27', firstDay: '2027-10-01', lastDay: '2027-10-31', price: 22, wanted, held },
  ];
  const [trade] = netTrades([line(-9000, -1000), [], line(3000, 0)], EXCHANGE_LOTS.TTF.lot);
  expect(trade).toMatchObject({ wanted: -6000, held: -1000, volume: -5000, lotVolume: 745 });
  expect(tradableVolume(trade)).toBe(-7 * 745);
  const parts = trade.parts.map((volume, at) => ({ contractId: at + 1, volume }));
  expect(dealOf({ ...trade, volume: -5215, tradeDate: '2027-09-01', parts }).parts).toEqual([
    { contractId: 1, volume: -8215 },
    { contractId: 3, volume: 3000 },
  ]);
});
