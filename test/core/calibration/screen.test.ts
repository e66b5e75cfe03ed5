import { expect, test } from 'vitest';
import { pricesToFit, withMarks, withoutLeftOut } from '../../../core/calibration/history';
import { fitJoint } from '../../../core/calibration/joint/fit';
import { modelOf } from '../../../core/calibration/joint/parameters';
import { screenHistory } from '../../../core/calibration/screen/screen';
import { toDay, toIso } from '../../../core/case/days';
import { withDating } from '../../../core/market/conventions/gas-days';
import { conventionsByRoll } from '../../../core/market/conventions/markets';
import type { MarketHistory } from '../../../core/market/prices';
import { createRandom } from '../../../core/math/random';
import { FOUR_FACTORS, simulatedMarket } from '../../support/history';

const market = (changes = {}) => simulatedMarket({ firstDay: '2017-01-01', ...changes });
const clean = market();
const found = (history: MarketHistory) => screenHistory(history).findings;

function withFutures(from: string, to: string, price: (prices: number[], place: number) => number): MarketHistory {
  const curves = clean.curves.map(({ tradeDate, quotes }) => {
    if (tradeDate < from || tradeDate > to) return { tradeDate, quotes };
    const prices = quotes.map((quote) => quote[2]);
    return { tradeDate, quotes: quotes.map(([first, last], place) => [first, last, price(prices, place)]) };
  });
  return { ...clean, curves } as MarketHistory;
}

function withSpot(dates: string[], times: number): MarketHistory {
  const spot = clean.spot.map((row) => (dates.includes(row.date) ? { ...row, price: times * row.price } : row));
  return { ...clean, spot };
}

test('clean markets raise nothing, rounded or not', () => {
  const rounded = withFutures('2017', '2020', (prices, place) => Number((prices[place] / 10).toFixed(3)));
  for (const history of [clean, rounded, market({ seed: 2, months: 2 }), market({ seed: 3, months: 6 })])
    expect(found(history)).toEqual([]);
  expect(found({ spot: [], curves: [] })).toEqual([]);
});

test.each([
  ['every month', 0],
  ['the far months alone', 10],
])('noise in %s is found, around the year that has it', (_, firstNoisy) => {
  const random = createRandom(1);
  const noisy = withFutures('2018-01-01', '2018-12-31', (prices, place) =>
    place < firstNoisy ? prices[place] : prices[place] * Math.exp(0.005 * random.normal()),
  );
  const [{ kind, dates }, ...others] = found(noisy);
  expect([kind, others]).toEqual(['noisy-futures', []]);
  // The shortest stretch that is tried is half a year.
  expect(dates[0] > '2017-07' && dates[0] < '2018-02').toBe(true);
  expect(dates.at(-1) > '2018-11' && dates.at(-1) < '2019-07').toBe(true);
});

test.each<[string, (prices: number[], place: number) => number]>([
  ['repeat', (prices, place) => prices[place === 7 ? 6 : place]],
  ['halfway', (prices, place) => (place % 2 ? (prices[place - 1] + prices[place + 1]) / 2 : prices[place])],
])('two months in which futures were filled in (%s) are found to the day', (word, price) => {
  const [{ seen, dates }] = found(withFutures('2018-05-01', '2018-06-20', price)).filter(
    ({ kind }) => kind === 'filled-months',
  );
  expect([dates[0], dates.at(-1)]).toEqual(['2018-05-01', '2018-06-20']);
  expect(seen).toContain(word);
});

test.each([
  [[['2018-06-13']], 10],
  [[['2018-06-13']], 0.1],
  [[['2018-06-13', '2018-06-14']], 10],
  [[['2017-01-02']], 100],
  [[['2019-12-31']], 100],
  [[['2017-05-10'], ['2018-06-13'], ['2019-02-06']], 10],
])('the spot prints of %j, wrong by a factor of %f, are named', (prints, times) => {
  const dates = found(withSpot(prints.flat(), times)).map((finding) => finding.dates);
  expect(dates.sort()).toEqual(prints);
});

test.each([
  ['one month', (place: number) => (place === 5 ? 1.5 : 1)],
  ['the whole curve', () => 3],
])('a wrong settlement of %s is named once', (_, times) => {
  const wrong = withFutures('2018-06-13', '2018-06-13', (prices, place) => times(place) * prices[place]);
  expect(found(wrong)).toMatchObject([{ kind: 'lone-print', prices: 'futures', dates: ['2018-06-13'] }]);
});

test('a print is never dropped by itself; left out it is gone, and confirmed it is a note', () => {
  const wrong = withSpot(['2018-06-13'], 10);
  const variance = (history: MarketHistory) => {
    const { sigma, theta, nu } = fitJoint(history).parameters;
    return sigma ** 2 + theta ** 2 * nu;
  };
  expect(variance(wrong)).toBeGreaterThan(3 * variance(clean));
  expect(screenHistory(wrong).warnings).toEqual([expect.stringMatching(/leaps to .* on 2018-06-13/)]);

  const { leftOut } = withMarks({}, 'spot', ['2018-06-13'], 'leftOut');
  const mended = pricesToFit(wrong, { leftOut });
  expect([mended.spot.length, mended.curves.length, found(mended)]).toEqual([
    clean.spot.length - 1,
    clean.curves.length,
    [],
  ]);
  expect(mended).toEqual(pricesToFit(clean, { leftOut }));

  const marks = withMarks({ leftOut }, 'spot', ['2018-06-13'], 'confirmed');
  expect(marks.leftOut).toEqual([]);
  expect(screenHistory(wrong, marks.confirmed)).toMatchObject({
    warnings: [],
    notes: [expect.stringMatching(/confirmed/)],
  });
});

test('a history is read alike by trade date and by gas day, and a day is left out by its trade date', () => {
  const reading = { conventions: conventionsByRoll(), leftOut: [{ date: '2018-06-15', prices: 'spot' as const }] };
  const byGasDay = clean.spot.flatMap(({ date, price }) => {
    const days = new Date(date).getUTCDay() === 5 ? [1, 2, 3] : [1];
    return days.map((ahead) => ({ date: toIso(toDay(date) + ahead), price }));
  });
  const [traded, delivered] = [withDating(clean.spot, 'trade'), withDating(byGasDay, 'delivery')].map((spot) => ({
    ...clean,
    spot,
  }));
  expect(pricesToFit(delivered, reading)).toEqual(pricesToFit(traded, reading));
  expect(pricesToFit(traded, reading).spot).toEqual(clean.spot.filter(({ date }) => date !== '2018-06-15'));
  const kept = new Set(withoutLeftOut(delivered, reading).spot.map(({ date }) => date));
  expect(byGasDay.map(({ date }) => date).filter((date) => !kept.has(date))).toEqual([
    '2018-06-16',
    '2018-06-17',
    '2018-06-18',
  ]);
});

test('the long σ is at most the volatility of the farthest future, even where two huge factors would fit', () => {
  const cancelling = { ...FOUR_FACTORS, shortK: 0.15, shortSigma: 3, longSigma: 2.2, correlation: -0.99 };
  const { parameters, volatility } = fitJoint(market({ model: modelOf(cancelling) }));
  expect(parameters.longSigma).toBeLessThanOrEqual(Number(volatility.at(-1).realised.toPrecision(5)));
  expect(parameters.longSigma).toBeLessThan(0.5 * cancelling.longSigma);
  for (const { model, realised } of volatility) expect(Math.abs(model / realised - 1)).toBeLessThan(0.2);
});
