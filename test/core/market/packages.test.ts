import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { monthOf, toDay, toIso } from '../../../core/case/days';
import { businessDaysOf, MARKET_NAMES, MARKETS } from '../../../core/market/conventions/markets';
import { packageOf, tradeDayOf } from '../../../core/market/conventions/packages';
import { describeDays } from '../../../core/market/periods';

test.each([
  ['henry-hub', '2021-01-28', '2021-01-29 to 2021-01-31', undefined],
  ['henry-hub', '2021-01-29', '2021-02-01', undefined],
  ['henry-hub', '2021-02-12', '2021-02-13 to 2021-02-16', undefined],
  ['ttf', '2027-03-25', '2027-03-30', '2027-03-26 to 2027-03-29'],
])('on %s, day-ahead of %s is for %s', (market, date, dayAhead, weekend) => {
  const traded = packageOf(toDay(date), MARKETS[market].conventions);
  expect(describeDays(traded.dayAhead)).toBe(dayAhead);
  if (weekend) expect(describeDays(traded.weekend)).toBe(weekend);
});

test('over any run of trade dates, with any added holidays, every gas day is in exactly one package', async () => {
  const start = fc.integer({ min: toDay('2000-01-01'), max: toDay('2040-01-01') });
  const property = fc.property(
    fc.constantFrom(...MARKET_NAMES),
    start,
    fc.array(fc.nat(90), { maxLength: 12 }),
    (market, first, closed) => {
      const conventions = { ...MARKETS[market].conventions, holidays: closed.map((days) => toIso(first + days)) };
      const tradeDays = Array.from({ length: 90 }, (_, at) => first + at).filter(businessDaysOf(conventions));
      let next = packageOf(tradeDays[0], conventions).firstDay;
      for (const tradeDay of tradeDays) {
        const { firstDay, lastDay } = packageOf(tradeDay, conventions);
        expect([firstDay, firstDay > tradeDay, lastDay >= firstDay]).toEqual([next, true, true]);
        if (conventions.packages === 'single') expect(monthOf(firstDay)).toBe(monthOf(lastDay));
        for (; next <= lastDay; next++) expect(tradeDayOf(next, conventions)).toBe(tradeDay);
      }
    },
  );
  await fc.assert(property, { seed: 19, numRuns: 150 });
});
