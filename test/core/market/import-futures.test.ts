import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { toDay, toIso } from '../../../core/case/days';
import { importFutures } from '../../../core/market/import/futures';
import { periodLabel } from '../../../core/market/periods';
import { calendarOfDates } from '../../../core/market/conventions/calendar';
import { lastTradingDay } from '../../../core/market/conventions/expiries';
import { convertVolume, moneyPer } from '../../../core/market/units';
import { choicesOf, seeded, settlements } from './support';

const DAYS_BEFORE = { nymex: 3, ice: 2, 'month-end': 1 };
const HEADINGS = [
  (n) => `M+${n}`,
  (n) => `NG${String(n).padStart(2, '0')}`,
  (n) => `Month+${n}`,
  (n) => `Contract ${n}`,
  (n) => `TZT${n} Comdty`,
  (n) => `TFMBMc${n}`,
  (n) => `M${n}`,
  (n) => `F${n}`,
  (n) => `ttf_m${n}`,
];

const rollingFile = (curves, heading = HEADINGS[0]) =>
  [
    ['Date', ...curves[0].quotes.map((_, at) => heading(at + 1))],
    ...curves.map(({ tradeDate, quotes }) => [tradeDate, ...quotes.map(([, , price]) => price)]),
  ].join('\n');

describe('rolling columns', () => {
  it('give back the delivery months and the rule that made them', async () => {
    const rules = fc.constantFrom(...Object.keys(DAYS_BEFORE));
    await fc.assert(
      fc.property(
        rules,
        fc.constantFrom(...HEADINGS),
        fc.constantFrom(2, 4, 14),
        fc.integer({ min: 1, max: 999 }),
        (roll, heading, months, seed) => {
          const curves = settlements('2024-01-10', 260, months, DAYS_BEFORE[roll], seeded(seed));
          expect(importFutures(rollingFile(curves, heading))).toMatchObject({ rows: curves, roll, warnings: [] });
        },
      ),
      { seed: 1, numRuns: 12 },
    );
  });

  it('are read rightly or asked about, however short the file', async () => {
    const rules = fc.constantFrom(...Object.keys(DAYS_BEFORE));
    await fc.assert(
      fc.property(
        rules,
        fc.nat(25),
        fc.integer({ min: 1, max: 30 }),
        fc.integer({ min: 1, max: 6 }),
        (roll, from, days, months) => {
          const curves = settlements(toIso(toDay('2027-06-05') + from), days, months, DAYS_BEFORE[roll], seeded(days));
          const asked = choicesOf(importFutures(rollingFile(curves)));
          expect(importFutures(rollingFile(curves), asked ? { roll } : {}).rows).toEqual(curves);
        },
      ),
      { seed: 2, numRuns: 80 },
    );
  });

  const curves = settlements('2024-01-10', 130, 6, 3, seeded(1));

  it('warn of a rule that the prices contradict', () => {
    expect(importFutures(rollingFile(curves), { roll: 'ice' }).warnings).toEqual([
      expect.stringContaining('"nymex" better'),
    ]);
  });

  it('warn of far columns that repeat a nearer one', () => {
    const filled = curves.map((curve) => ({
      ...curve,
      quotes: curve.quotes.map((_, at) => curve.quotes[Math.min(at, 3)]),
    }));
    expect(importFutures(rollingFile(filled)).warnings).toEqual([
      expect.stringContaining('5 to 6 months ahead merely repeat'),
    ]);
  });

  it('read as the same prices do in a long file, and in a column for each contract', () => {
    const name = ([firstDay, lastDay]) => periodLabel({ firstDay, lastDay });
    const long = curves.flatMap(({ tradeDate, quotes }) => quotes.map((quote) => [name(quote), tradeDate, quote[2]]));
    expect(importFutures(['Contract,Date,Settle', ...long.sort()].join('\n')).rows).toEqual(curves);
    const names = [...new Set(long.map(([contract]) => contract))];
    const wide = curves.map(({ tradeDate, quotes }) => [
      tradeDate,
      ...names.map((contract) => quotes.find((quote) => name(quote) === contract)?.[2]),
    ]);
    expect(importFutures([['Date', ...names], ...wide].join('\n')).rows).toEqual(curves);
  });
});

// The exchanges' rules, counted by hand around Thanksgiving, Christmas, Memorial Day, Easter and the August bank holiday.
it.each([
  ['2024-12-01', 'nymex', '2024-11-26'],
  ['2025-01-01', 'nymex', '2024-12-27'],
  ['2021-06-01', 'nymex', '2021-05-26'],
  ['2024-04-01', 'nymex', '2024-03-26'],
  ['2024-04-01', 'ice', '2024-03-27'],
  ['2020-09-01', 'ice', '2020-08-27'],
  ['2027-08-01', 'month-end', '2027-07-30'],
])('the future for %s stops trading under %s on %s', (month, rule, day) => {
  expect(toIso(lastTradingDay(toDay(month), rule))).toBe(day);
});

it("takes a day that a daily file lacks for a holiday, but not a gap's days", () => {
  const expiry = (days) =>
    toIso(lastTradingDay(toDay('2027-07-01'), 'nymex', calendarOfDates(days.map(toDay), 'nymex')));
  expect(expiry(['2027-06-24', '2027-06-25', '2027-06-28', '2027-06-30', '2027-07-01'])).toBe('2027-06-25');
  expect(expiry(['2027-06-18', '2027-06-25', '2027-07-02'])).toBe('2027-06-28');
});

it('converts by the definitions of the units', () => {
  expect(convertVolume(1, 'MWh', 'MMBtu')).toBeCloseTo(3.412142, 6);
  expect(convertVolume(1, 'therms', 'kWh')).toBeCloseTo(29.3071, 4);
  expect([convertVolume(1, 'GWh', 'MWh'), convertVolume(3, 'Dth', 'therm')]).toEqual([1000, 30]);
  expect([
    convertVolume(1, 'Mcf', 'MMBtu'),
    moneyPer('£', 'GBp'),
    moneyPer('$', 'usd'),
    moneyPer('EUR', 'USD'),
  ]).toEqual([undefined, 100, 1, undefined]);
});
