import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { describeValuation } from '../../../cli/value/describe';
import { METHODS } from '../../../core/case/schema';
import { estimateValue, valueCase } from '../../../core/engines/value-case';
import { applyShocks } from '../../../core/scenarios/shocks';
import { inputsOf } from '../../../core/export/inputs/inputs';
import { context, example } from '../../support/engine';
import { ERRORS, expectRelative, expectWithin, normalChance } from '../../support/statistics';
import { dayAfterStart, smallStorage, START, steppedCurve } from '../../support/storage-cases';

const PRICES = [20, 19, 19.5, 21, 23, 22];
const [DAYS, LEAD, RATE, K, SIGMA] = [60, 10, 0.04, 6, 0.7];
const STORAGE_WORDS = /inventory|withdraw|inject|stock|capacity/i;

function swing(terms = {}, method = 'grid', rest = {}) {
  return {
    ...smallStorage(),
    market: { curve: steppedCurve(PRICES), interestRate: RATE },
    model: { factors: [{ type: 'gaussian', k: K, sigma: SIGMA }] },
    contract: {
      type: 'swing',
      firstDay: START,
      lastDay: dayAfterStart(DAYS - 1),
      strike: 20.5,
      dailyMax: 10,
      ...terms,
    },
    engine: { method, paths: 4000, seed: 1 },
    ...rest,
  };
}

const days = Array.from({ length: DAYS }, (_, at) => {
  const years = (LEAD + at) / 365;
  return { years, forward: PRICES[Math.floor(at / 10)], discount: Math.exp(-RATE * years) };
});

// Both by Fourier backward induction on an exact volume lattice.
test.each([
  ['swing-one-month', 65.3240289, 0],
  ['swing-take-or-pay', 79515.0718, 52980.933],
])('%s has its reference value', (name, value, intrinsic) => {
  const grid = estimateValue({ ...example(name), engine: { method: 'grid' } }, context);
  expectRelative(grid.value, value, 0.001);
  expectWithin(grid.intrinsic, intrinsic, 0.001);
  const lsmc = estimateValue({ ...example(name), engine: { paths: 8000 } }, context);
  expectWithin(lsmc.value, value, 0.01 * value + ERRORS * lsmc.standardError);
});

test.each(['grid', 'lsmc'])('with no total limits, %s gives a strip of calls and forwards', (method) => {
  const strip = days.reduce((sum, { years, forward, discount }) => {
    const spread = SIGMA * Math.sqrt((1 - Math.exp(-2 * K * years)) / (2 * K));
    const d = Math.log(forward / 20.5) / spread + spread / 2;
    const call = forward * normalChance(d) - 20.5 * normalChance(d - spread);
    return sum + discount * (7 * call + 3 * (forward - 20.5));
  }, 0);
  const { value, standardError } = estimateValue(swing({ dailyMin: 3 }, method), context);
  expectWithin(value, strip, 0.001 * strip + ERRORS * standardError);
});

test.each(METHODS)('with no choice left, %s gives a forward purchase', (method) => {
  const forwards = days.reduce((sum, { forward, discount }) => sum + 10 * discount * (forward - 0.1 - 18), 0);
  const market = { ...swing().market, bidAskSpread: 0.2 };
  const result = valueCase(swing({ strike: 18, dailyMin: 10 }, method, { market }), context);
  expectWithin(result.value, forwards, 1e-6 * forwards + ERRORS * result.standardError);
  expect(result.today).toMatchObject({ action: 'withdraw', volume: 10, ladder: [{ fromPrice: 0, volume: -10 }] });
  expect(result.days.at(-1)).toMatchObject({ minInventory: 600, maxInventory: 600 });
  for (const { hedge } of result.months) expectRelative(hedge, -300, 0.02);
});

/** Takes the minimum every day, then the best days first while a unit gains. Undefined if the terms cannot be met. */
function greedy({ strike, dailyMin, dailyMax, totalMin = 0, totalMax = Infinity, shortfallPenalty }) {
  const margins = days.map(({ forward, discount }) => discount * (forward - strike)).sort((a, b) => b - a);
  const penalty = shortfallPenalty === undefined ? Infinity : shortfallPenalty * days.at(-1).discount;
  let total = DAYS * dailyMin;
  if (total > totalMax || totalMin > totalMax) return undefined;
  let cash = dailyMin * margins.reduce((sum, margin) => sum + margin);
  for (const margin of margins) {
    const wanted = margin > 0 ? totalMax : margin + penalty > 0 ? totalMin : 0;
    const more = Math.max(0, Math.min(dailyMax - dailyMin, wanted - total));
    [total, cash] = [total + more, cash + more * margin];
  }
  if (total >= totalMin) return cash;
  return penalty === Infinity ? undefined : cash - penalty * (totalMin - total);
}

test('the intrinsic value is that of the best days, and terms are refused exactly when they cannot be met', async () => {
  const sometimes = (max) => fc.option(fc.integer({ min: 1, max }), { nil: undefined, freq: 3 });
  const terms = fc.record({
    strike: fc.integer({ min: -2, max: 25 }),
    dailyMin: fc.integer({ min: 0, max: 7 }),
    dailyMax: fc.constant(7),
    totalMin: sometimes(480),
    totalMax: sometimes(700),
    shortfallPenalty: sometimes(4),
  });
  const holds = (given) => {
    const value = () => estimateValue(swing(given, 'intrinsic'), context).value;
    const best = greedy(given);
    if (best === undefined)
      expect(value).toThrow(/^contract\.total(Min|Max) is .* which is [\d,]+ (above|short|too much)/);
    else expectWithin(value(), best, 1e-6 * (1 + Math.abs(best)));
  };
  await fc.assert(fc.property(terms, holds), { seed: 1, numRuns: 150 });
});

test('terms that cannot be met name the rule and the gap', () => {
  expect(() =>
    valueCase(swing({ totalMin: 500, taken: 90 }, 'grid', { valuationDate: dayAfterStart(20) }), context),
  ).toThrow(
    'contract.totalMin is 500, but 90 taken so far and the daily maximum of 10 on 40 open days come to 490, which is 10 short.',
  );
  expect(() => valueCase(swing({ dailyMin: 11 }), context)).toThrow('1 above the daily maximum of 10');
});

test('what was taken counts against both totals, from the terms or from a ledger', () => {
  const later = { valuationDate: dayAfterStart(20) };
  const limits = { totalMin: 300, totalMax: 400 };
  const { value } = estimateValue(
    swing({ firstDay: later.valuationDate, totalMin: 180, totalMax: 280 }, 'grid', later),
    context,
  );
  expect(estimateValue(swing({ ...limits, taken: 120 }, 'grid', later), context).value).toBe(value);
  const flows = Array.from({ length: 20 }, (_, at) => ({ date: dayAfterStart(at), volume: 6, price: 20 }));
  expect(estimateValue(swing(limits, 'grid', { ...later, ledger: { flows } }), context)).toMatchObject({
    value,
    warnings: [],
  });
  expect(estimateValue(swing(limits, 'grid', later), context).warnings).toEqual([
    expect.stringContaining('taken is not given'),
  ]);
});

const limited = { dailyMin: 2, totalMin: 300, totalMax: 420, shortfallPenalty: 1.5 };

test('deltas equal bumping', () => {
  const base = { ...swing(limited), engine: { method: 'grid', paths: 40_000 } };
  for (const { month, delta } of valueCase(base, context).months) {
    const [up, down] = [0.05, -0.05].map((shift) =>
      estimateValue(applyShocks(base, { months: [{ month, shift }] }).shocked, context),
    );
    // A month's take is at most 300, so its standard deviation is under 150.
    expectWithin(delta, (up.value - down.value) / 0.1, (ERRORS * 150) / Math.sqrt(40_000), month);
  }
});

test.each(METHODS)('%s reports in the totals taken, and in the words of a swing', (method) => {
  const valued = swing(limited, method);
  const result = valueCase(valued, context);
  const last = result.days.at(-1);
  expect([last.minInventory, last.maxInventory]).toEqual([120, 420]);
  expect(last.inventoryQuantiles['0.05']).toBeLessThanOrEqual(last.inventoryQuantiles['0.95']);
  expectRelative(result.months[0].withdrawn + result.months[1].withdrawn, last.meanInventory, 1e-6);
  expect(result.today.ladder.findLast(({ fromPrice }) => fromPrice <= 20).volume).toBe(-result.today.volume);
  expect([result.today.ladder[0].volume, result.today.ladder.at(-1).volume]).toEqual([-2, -10]);
  const said = [
    ...describeValuation({ ...result, name: '' }),
    ...result.warnings,
    ...inputsOf(valued).map(({ label }) => label),
  ];
  expect(said.join()).not.toMatch(STORAGE_WORDS);
});

test('its own shocks move its own terms', () => {
  const shocks = { strikeShift: 1, dailyMaxPercent: 20, totalMinPercent: -10, totalMaxPercent: 50, taken: 7 };
  const { shocked, notes } = applyShocks(swing(limited), shocks);
  expect(shocked.contract).toMatchObject({ strike: 21.5, dailyMax: 12, totalMin: 270, totalMax: 630, taken: 7 });
  expect(notes).toEqual([]);
});
