import * as fc from 'fast-check';
import { Matrix, SingularValueDecomposition, solve } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { toDay, toIso } from '../../../core/case/days';
import { LIMITS } from '../../../core/case/limits';
import { buildCurve, forwardPrices, shapeQuotes } from '../../../core/market/curve';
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
    expect(daily.warnings).toEqual([expect.stringMatching(/Q2 27 at 25 disagrees with .* 21\.3297/)]);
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

  it('holds a year that interlocks with seasons', () => {
    const daily = build({ 'Q1 28': 34, Summer28: 28, Winter28: 33, 'Cal 28': 30.2 });
    expect(average(daily, 'Q4 28')).toBeCloseTo(30.8174, 4);
    expect(average(daily, 'Q1 29')).toBeCloseTo(35.2311, 4);
    expect([daily.warnings, daily.notes]).toEqual([[], []]);
  });

  it('makes one note of rounding, and warns only within the days needed', () => {
    const quotes = quotesOf({ 'Q1 27': 30, 'Q2 27': 30, 'H1 27': 30.004, 'Q3 27': 30, 'Summer 27': 29.99 });
    expect(buildCurve({ shape, quotes })).toMatchObject({ warnings: [], notes: [expect.stringMatching(/^2 quotes/)] });
    quotes[4].price = 33;
    expect(buildCurve({ shape, quotes }, parsePeriod('Jan 27')).warnings).toEqual([]);
    expect(buildCurve({ shape, quotes }, parsePeriod('Sep 27')).warnings).toEqual([
      expect.stringMatching(/^Summer 27 at 33 disagrees with .*Q2 27 and Q3 27.* are used/),
    ]);
  });

  const anyQuotes = fc
    .array(fc.tuple(fc.nat(40), fc.constantFrom(1, 2, 3, 6, 12, 30), fc.integer({ min: 10, max: 60 })), {
      minLength: 1,
      maxLength: 25,
    })
    .chain((rows) =>
      fc.constantFrom(1, 5, 30).map((unit) => rows.map(([from, n, price]) => [unit * from, unit * n, price])),
    );

  it('reprices every quote that is linearly independent of the finer ones', async () => {
    await fc.assert(
      fc.property(anyQuotes, (rows) => {
        const daily = buildCurve({ shape, quotes: rows.map((row) => dated(...row)) });
        const ends = [...new Set(rows.flatMap(([from, days]) => [from, from + days]))];
        const held = [];
        for (const [from, days, price] of rows.sort((a, b) => a[1] - b[1] || a[0] - b[0])) {
          const weights = ends.map((end) => Number(end === from + days) - Number(end === from));
          const { diagonal } = new SingularValueDecomposition([...held, weights], { autoTranspose: true });
          if (diagonal.filter((value) => value > 1e-9).length === held.length) continue;
          held.push(weights);
          const { firstDay, lastDay } = dated(from, days, price);
          expect(average(daily, `${firstDay} to ${lastDay}`)).toBeCloseTo(price, 6);
        }
      }),
      { seed: 1, numRuns: 100 },
    );
  });

  it('is linear in the prices of its basis', async () => {
    await fc.assert(
      fc.property(anyQuotes, (rows) => {
        const { prices, basis } = buildCurve({ shape, quotes: rows.map((row) => dated(...row)) });
        const rest = prices.map((price) => price || 0);
        for (const quote of basis) {
          const lone = basis.map((other) => ({ ...other, price: Number(other === quote) }));
          shapeQuotes(lone, shape).prices.forEach((move, at) => (rest[at] -= (move || 0) * quote.price));
        }
        expect(Math.max(...rest.map(Math.abs))).toBeLessThan(1e-6);
      }),
      { seed: 2, numRuns: 30 },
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

describe('short quotes on a smooth curve', () => {
  const smooth = (prices) => buildCurve({ shape: 'smooth', quotes: quotesOf(prices) });
  const months = { '2027-01-12 to 2027-01-31': 35, Feb27: 34.8, Mar27: 33.9 };

  it.each(['2027-01-11', '2027-01-10 to 2027-01-11', '2027-01-02 to 2027-01-11'])('%s does not bend it', (period) => {
    const alone = smooth(months).prices;
    const daily = smooth({ '2027-01-01': 37, [period]: 45, ...months });
    expect(daily.prices.slice(-alone.length)).toEqual(alone);
    expect(average(daily, period)).toBe(45);
  });

  it('keeps a spike inside a month, and what it leaves of the month, out of the neighbours', () => {
    const around = { Dec26: 30, Feb27: 30, Mar27: 30 };
    for (const spike of ['2027-01-14', '2027-01-01 to 2027-01-28']) {
      const { firstDay, lastDay } = parsePeriod(spike);
      const days = lastDay - firstDay + 1;
      const [inside, outside] = days === 1 ? [50, 30] : [30, 50];
      const daily = smooth({ ...around, [spike]: inside, Jan27: (inside * days + outside * (31 - days)) / 31 });
      for (const price of daily.prices) expect(Math.min(Math.abs(price - 30), Math.abs(price - 50))).toBeLessThan(1e-9);
    }
  });
});

it('warns when the quotes force a price far outside them all', () => {
  const { warnings } = buildCurve({ quotes: quotesOf({ '2027-01-01 to 2027-01-30': 30, Jan27: 32 }) });
  expect(warnings).toEqual([expect.stringMatching(/92 on 2027-01-31/)]);
});
