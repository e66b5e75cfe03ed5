import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { assembleBid } from '../../../core/backtest/bid/assemble';
import { summarise } from '../../../core/backtest/summary';
import { bidTerms } from '../../../core/backtest/promise';
import { bidColumns, rangeText, roundedRange } from '../../../core/export/bid-tables';
import { context } from '../../support/engine';
import { store } from './support';

/** Each year promised 40 or 60 above an intrinsic value of 100, and paid half of that. */
function bidWith(extrinsic: number) {
  const years = [40, 60, 40, 60, 40, 60].map((promise) => ({
    lastDay: '2020-12-31',
    days: { date: ['2020-01-01'] },
    intrinsic: 100,
    hedgeCost: 0,
    promised: { value: 100 + promise },
    earned: { spot: 100 + promise / 2, spotSameDay: 100 + promise / 2, perfectForesight: 300 },
  }));
  return assembleBid(store(), {
    terms: { lockedIn: 10, intrinsic: 10, fee: 0, size: 100 },
    full: { value: 10 + extrinsic, standardError: 1, warnings: [] },
    backtest: { years, summary: summarise(years), screening: [], warnings: [], notes: [] },
    failures: [],
  });
}

test('what history paid is read as a share of today’s promise, and as an amount', () => {
  const error = Math.sqrt(30 / 6);
  const { historyPaid, warnings } = bidWith(200);
  expect(historyPaid.byShare).toEqual([expect.closeTo(110), expect.closeTo(110)]);
  expect(historyPaid.byAmount).toEqual([expect.closeTo(35 - error), expect.closeTo(35 + error)]);
  expect(warnings).toEqual([expect.stringMatching(/200 EUR, is higher than in any year tested \(40 to 60\)/)]);
  expect(bidWith(20).warnings.join()).toMatch(/lower than in any year tested/);
  expect(bidWith(50).warnings).toEqual([]);
});

test('a row is given as the monthly fee that it would pay for', () => {
  const curve = { quotes: ['Apr-27', 'May-27'].map((period, at) => ({ period, price: 20 + 2.05 * at })) };
  const valued = store({ lastDay: '2027-05-31', fee: { amount: 30, per: 'month' } }, { market: { curve } });
  const bid = assembleBid(valued, { terms: bidTerms(valued, context), failures: [] });
  const cells = bidColumns(bid).map(({ label, unit, value }) => [label, unit, value(bid.rows[0])]);
  expect(cells.slice(1)).toEqual([
    ['Total', 'EUR', '200.00'],
    ['Per unit', 'EUR/MWh', '2.000'],
    ['As a fee', 'EUR a month', '100.00'],
    ['After the fee', 'EUR', '140.00'],
  ]);
});

test('a range keeps the digits that its width can bear', async () => {
  expect(rangeText([1_955_752, 3_075_941])).toBe('2,000,000 to 3,100,000');
  expect(rangeText([1.0712, 1.2549])).toBe('1.07 to 1.25');
  expect(rangeText([-0.04, 12.3])).toBe('0 to 12');
  await fc.assert(
    fc.property(fc.integer({ min: -1e9, max: 1e9 }), fc.integer({ min: 0, max: 1e9 }), (low, width) => {
      const ends = roundedRange([low, low + width]);
      expect(Math.max(Math.abs(ends[0] - low), Math.abs(ends[1] - low - width))).toBeLessThanOrEqual(width / 10 + 1e-6);
    }),
    { seed: 1 },
  );
});
