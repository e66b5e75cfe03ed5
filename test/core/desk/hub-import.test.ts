import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { additionWarnings, effectOf, priceFactor, resolved, scaled } from '../../../core/desk/hub-addition';
import { proposeHub, stemOf } from '../../../core/desk/hub-proposal';
import { buildCurve } from '../../../core/market/curve';
import { parsePeriod, periodLabel } from '../../../core/market/periods';

const EURO = { currency: 'EUR', unit: 'MWh' };
const PENCE = { currency: 'GBp', unit: 'therm' };

function curveOf(prices, tradeDate = '2027-03-15') {
  const quotes = Object.entries(prices).map(([label, price]) => [...Object.values(parsePeriod(label)), price]);
  return { spot: [], curves: [{ tradeDate, quotes }] };
}

describe('the hub that is proposed', () => {
  const hubs = [
    { id: 1, name: 'Seasonal example', units: EURO, example: true },
    { id: 2, name: 'TTF', units: EURO, example: false },
    { id: 3, name: 'Bergermeer', units: EURO, example: false },
    { id: 4, name: 'UK NBP', units: PENCE, example: false },
  ];

  it.each([
    [{ names: ['ttf_20270315.csv'], open: 3 }, 2],
    [{ names: ['bergermeer-close.csv'] }, 3],
    [{ names: ['NBP', 'TTF and more.xlsx'] }, 4],
    [{ names: ['close.csv'], ...PENCE, open: 2 }, 4],
    [{ names: ['close.csv'], earlier: 3, open: 2 }, 3],
    [{ names: ['NBP.csv'], earlier: 2 }, 4],
    [{ names: ['close.csv'], open: 3 }, 3],
    [{ names: ['close.csv'], ...EURO }, undefined],
    [{ names: ['close.csv'], open: 1 }, undefined],
    [{ names: ['PEG.csv'], ...EURO }, undefined],
    [{ names: ['TTF.csv'], currency: 'USD', earlier: 2 }, 'new'],
  ])('for %j is %s', (clues, hub) => expect(proposeHub(clues, hubs).hub).toBe(hub));

  it.each(['Market zone2 2027-03-15.csv', 'Market_zone2_15Mar27 (1).xlsx', 'Market-zone2-March 16, 2027.csv'])(
    'goes by the name of %s without its date',
    (name) => expect(stemOf(name)).toBe('Market zone2'),
  );
});

it.each([
  [{ unit: 'GJ' }, EURO, 3.6],
  [{ currency: 'EURct', unit: 'kWh' }, EURO, 10],
  [{ currency: 'GBP', unit: 'MMBtu' }, PENCE, 10],
  // A therm is 29.3071 kWh.
  [{ currency: 'GBp', unit: 'kWh' }, PENCE, 29.3071],
])('converts a price of 1 in %j to %j', (given, hub, price) => {
  const [quote] = scaled(curveOf({ 'Apr 27': 1 }), priceFactor(given, hub)).curves[0].quotes;
  expect(quote[2]).toBeCloseTo(price, 4);
});

it('converts no currency, and no cubic measure', () => {
  expect([priceFactor(PENCE, EURO), priceFactor({ unit: 'Mcf' }, EURO)]).toEqual([undefined, undefined]);
});

describe('new quotes against a day’s older ones', () => {
  const held = curveOf({ 'Apr 27': 18, 'May 27': 18, 'Jun 27': 18, 'Q3 27': 21 });

  it.each([
    [{ 'Q2 27': 20 }, 0, 1],
    [{ 'Q2 27': 18.01 }, 0, 0],
    [{ 'Jul 27': 25, 'Apr 27': 19 }, 1, 0],
    [{ 'Apr 27': 19, 'May 27': 19, 'Jun 27': 18, 'Q2 27': 25 }, 2, 0],
  ])('%j changes %i prices and has %i contests', (prices, replaced, contests) => {
    const effect = effectOf(held, curveOf(prices));
    expect([effect.replaced, effect.contests.length]).toEqual([replaced, contests]);
  });

  it('are repriced by the curve once they are let win', async () => {
    const periods = ['Apr 27', 'May 27', 'Jun 27', 'Q2 27', 'Q3 27', 'Summer 27', 'Q4 27', 'Q1 27', 'Cal 27'];
    const price = fc.integer({ min: 10, max: 40 });
    const old = fc.dictionary(fc.constantFrom(...periods), price, { minKeys: 4 });
    await fc.assert(
      fc.property(old, fc.constantFrom(...periods), price, (before, label, wanted) => {
        const [contest] = effectOf(curveOf(before), curveOf({ [label]: wanted })).contests;
        const quotes = contest
          ? contest.won.quotes.map((quote) => ({ period: periodLabel(resolved(quote)), price: quote[2] }))
          : Object.entries({ ...before, [label]: wanted }).map(([period, price]) => ({ period, price }));
        const { firstDay, prices } = buildCurve({ quotes });
        const days = parsePeriod(label);
        const within = prices.slice(days.firstDay - firstDay, days.lastDay + 1 - firstDay);
        // A difference of a quarter of a percent is rounding, and no contest.
        expect(Math.abs(within.reduce((sum, day) => sum + day) / within.length / wanted - 1)).toBeLessThanOrEqual(
          0.0025,
        );
      }),
      { seed: 1, numRuns: 300 },
    );
  });

  it.each([
    [{ 'Q3 27': 22 }, []],
    [{ 'Q3 27': 77 }, [/near 77, but the hub’s of 2027-03-15 are near 18/]],
    [{ 'Apr 27': 18 }, [/ends with Apr 27, where that of 2027-03-15 ran to Q3 27/]],
    [{ 'Apr 27': 0, 'May 27': 18, 'Q3 27': 21 }, [/Apr 27 is 0/]],
  ])('warns of %j on the next day as it should', (prices, patterns) => {
    expect(additionWarnings(held, curveOf(prices, '2027-03-16'))).toEqual(
      patterns.map((one) => expect.stringMatching(one)),
    );
  });
});

it.each([
  [[29.12, 3, 3.1], [/Apr 27 is 29.12 on 2027-03-16, but was 2.9 on 2027-03-15/]],
  [[2.9, 0.3, 3.1], [/May 27 is 0.3/]],
  [[4.5, 4.2, 4.3], []],
])('compares each quote of %j with its price on the trade date before', ([april, may, june], warnings) => {
  const held = curveOf({ 'Apr 27': 2.9, 'May 27': 3, 'Jun 27': 3.1 });
  const added = curveOf({ 'Apr 27': april, 'May 27': may, 'Jun 27': june }, '2027-03-16');
  expect(additionWarnings(held, added)).toEqual(warnings.map((warning) => expect.stringMatching(warning)));
});
