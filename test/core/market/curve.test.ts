import * as fc from 'fast-check';
import { Matrix, solve } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { toDay, toIso } from '../../../core/case/days';
import { LIMITS } from '../../../core/case/limits';
import { buildCurve, forwardPrices } from '../../../core/market/curve';
import { parsePeriod } from '../../../core/market/periods';

const START = toDay('2027-01-01');
const quotesOf = (prices) => Object.entries(prices).map(([period, price]) => ({ period, price }));
const dated = (from, days, price) => ({
  firstDay: toIso(START + from),
  lastDay: toIso(START + from + days - 1),
  price,
});

function average(daily, period) {
  const { firstDay, lastDay } = parsePeriod(period);
  const prices = daily.prices.slice(firstDay - daily.firstDay, lastDay - daily.firstDay + 1);
  return prices.reduce((sum, price) => sum + price) / prices.length;
}

describe.each(['step', 'smooth'])('a %s curve', (shape) => {
  const build = (prices) => buildCurve({ shape, quotes: quotesOf(prices) });

  it('implies February and March from January and the quarter', () => {
    expect(average(build({ 'Q1 27': 30, Jan27: 33 }), 'Feb-Mar 27')).toBeCloseTo((30 * 90 - 33 * 31) / 59, 10);
  });

  it('implies the second half from two quarters and the year', () => {
    const daily = build({ 'Cal 27': 30, 'Q1 27': 35, 'Q2 27': 26 });
    expect(average(daily, 'H2 27')).toBeCloseTo((30 * 365 - 35 * 90 - 26 * 91) / 184, 10);
    expect(daily.warnings).toEqual([]);
  });

  it('warns with both figures when a covered quote disagrees, and not for rounding', () => {
    const months = { Apr27: 20, May27: 21, Jun27: 23 };
    const daily = build({ ...months, 'Q2 27': 25 });
    expect(daily.warnings).toEqual([expect.stringMatching(/Q2 27 is quoted at 25, .* 21\.3297/)]);
    expect(average(daily, 'May27')).toBeCloseTo(21, 10);
    expect(build({ ...months, 'Q2 27': 21.33 }).warnings).toEqual([]);
  });

  it('stays exactly flat when a week straddles a month end', () => {
    const daily = build({ Mar27: 30.1, Apr27: 30.1, '2027-03-29 to 2027-04-04': 30.1, 'Cal 27': 30.1 });
    expect(new Set(daily.prices)).toEqual(new Set([30.1]));
  });

  it('names gaps and non-positive days, but only among those asked for', () => {
    const daily = build({ Jan27: 30, Mar27: 28, May27: -1 });
    expect([...forwardPrices(daily, START, START + 1)]).toEqual([30, 30]);
    expect(() => forwardPrices(daily, START - 2, toDay('2027-03-31'))).toThrow(
      'no price for 2026-12-30 to 2026-12-31, 2027-02-01 to 2027-02-28',
    );
    expect(() => forwardPrices(daily, toDay('2027-05-03'), toDay('2027-05-09'))).toThrow(
      'not positive on 2027-05-03 to 2027-05-09',
    );
  });

  it('reprices every quote that it does not warn about', () => {
    const quote = fc.tuple(fc.nat(800), fc.constantFrom(1, 2, 7, 30, 91, 365, 3650), fc.integer({ min: 10, max: 60 }));
    fc.assert(
      fc.property(fc.array(quote, { minLength: 1, maxLength: 25 }), (rows) => {
        const quotes = rows.map((row) => dated(...row));
        const daily = buildCurve({ shape, quotes });
        const missed = quotes.filter(
          (q) => !(Math.abs(average(daily, `${q.firstDay} to ${q.lastDay}`) - q.price) <= 5.1e-4),
        );
        expect(missed.length).toBeLessThanOrEqual(daily.warnings.length);
      }),
      { seed: 1, numRuns: 200 },
    );
  });

  it('takes as many quotes as a case may hold', () => {
    const quotes = Array.from({ length: LIMITS.quotes }, (_, at) => dated(at, 1, 20 + (at % 7)));
    expect([...buildCurve({ shape, quotes }).prices]).toEqual(quotes.map(({ price }) => price));
  });
});

it('smooths as a dense minimisation of daily second differences does', () => {
  const rows = [
    [0, 31, 34],
    [31, 28, 33],
    [0, 90, 32],
    [85, 14, 29],
    [90, 91, 26],
  ];
  const days = 181;
  const system = Matrix.zeros(days + rows.length, days + rows.length);
  const addSquare = (terms) => {
    for (const [i, a] of terms) for (const [j, b] of terms) system.set(i, j, system.get(i, j) + a * b);
  };
  for (let at = 1; at < days - 1; at++)
    addSquare([
      [at - 1, 1],
      [at, -2],
      [at + 1, 1],
    ]);
  // A flat far end mirrors the last day; its second difference is shared with the mirror image.
  addSquare([
    [days - 2, 1],
    [days - 1, -1],
  ]);
  rows.forEach(([from, length], row) => {
    for (let at = from; at < from + length; at++)
      system.set(days + row, at, 1 / length).set(at, days + row, 1 / length);
  });
  const dense = solve(system, Matrix.columnVector([...Array(days).fill(0), ...rows.map((row) => row[2])]));
  const { prices } = buildCurve({ shape: 'smooth', quotes: rows.map((row) => dated(...row)) });
  // The two differ by the discretisation of one day.
  prices.forEach((price, at) => expect(Math.abs(price - dense.get(at, 0))).toBeLessThan(0.005));
});

it.each([
  [{ file: 'ttf.csv' }, 'market.curve.file'],
  [{ quotes: [] }, 'market.curve.quotes'],
  [{ quotes: [{ price: 1 }] }, 'market.curve.quotes[0]'],
  [{ quotes: [{ period: 'Jan27', ...dated(0, 1, 1) }] }, 'market.curve.quotes[0]'],
  [{ quotes: [dated(0, 1, 1), { period: 'Q5 27', price: 1 }] }, 'market.curve.quotes[1].period'],
  [{ quotes: [dated(5, -1, 1)] }, 'market.curve.quotes[0].lastDay'],
  [{ quotes: [dated(0, 40_000, 1)] }, 'market.curve.quotes'],
  [{ quotes: [dated(0, 1, 1)], column: 'Bid' }, 'market.curve.column'],
])('refuses %j at %s', (curve, field) => {
  expect(() => buildCurve(curve)).toThrow(
    expect.objectContaining({ problem: expect.objectContaining({ kind: 'input', field }) }),
  );
});

it('warns when a step between two days throws the smooth curve far from its quotes', () => {
  const warningsWith = (price) =>
    buildCurve({
      shape: 'smooth',
      quotes: [
        { period: '2027-01-01', price },
        { period: '2027-01-02', price: 30 },
        { period: 'Jan27', price: 30 },
        { period: 'Feb27', price: 29 },
      ],
    }).warnings;
  expect(warningsWith(33).join()).toMatch(/swings to .* on 2027-0/);
  expect(warningsWith(30)).toEqual([]);
});
