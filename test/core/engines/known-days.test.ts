import { describe, expect, test } from 'vitest';
import { METHODS, type Case } from '../../../core/case/schema';
import { priceDistribution } from '../../../core/engines/prices/distribution';
import type { FlowValuation } from '../../../core/engines/results';
import { valueCase } from '../../../core/engines/value-case';
import { context } from '../../support/engine';
import { dayAfterStart, smallStorage, START } from '../../support/storage-cases';

const knownThrough = dayAfterStart(2);
const store = smallStorage({ inventory: 20 }, { valuationDate: dayAfterStart(-1) });
const known = (given: Case, through = knownThrough): Case => ({
  ...given,
  market: { ...given.market, knownThrough: through },
});
const valued = (given: Case) => valueCase(given, context) as FlowValuation;

describe.each(METHODS)('%s with three known days', (method) => {
  const engine = { method, paths: method === 'rolling-intrinsic' ? 256 : 4096 };
  const found = valued(known({ ...store, engine }));

  test('is worth their cash plus the rest, valued on the last of them', () => {
    const [first, second, third] = found.known ?? [];
    expect(found.known?.map(({ date }) => date)).toEqual([START, dayAfterStart(1), knownThrough]);
    const bought = first.volume + second.volume + third.volume;
    const contract = { ...store.contract, firstDay: dayAfterStart(3), inventory: 20 + bought };
    const rest = valued({ ...store, valuationDate: knownThrough, contract, engine });
    const allowed = 3 * Math.hypot(found.standardError, rest.standardError) + 1e-5 * found.value;
    expect(Math.abs(found.value - (rest.value - 20 * bought))).toBeLessThan(allowed);
  });

  test('has no delta and no hedge on them', () => {
    for (const day of found.days.slice(0, 3)) expect([day.delta, day.hedge, day.intrinsicHedge]).toEqual([0, 0, 0]);
    expect(found.days.slice(3).some(({ delta }) => delta !== 0)).toBe(true);
  });

  test('is worth the intrinsic value when every day is known', () => {
    const all = valued(known({ ...store, engine }, dayAfterStart(70)));
    expect(all.value / all.intrinsic).toBeCloseTo(1, 5);
    expect(all.known?.reduce((stock, { volume }) => stock + volume, 20)).toBeCloseTo(0, 6);
  });
});

test('a swing nominates its whole take, and stops when its total is used up', () => {
  const terms = { firstDay: START, lastDay: dayAfterStart(9), strike: 10, dailyMin: 1, dailyMax: 5, totalMax: 16 };
  const days = [60, 50, 40].map((price, at) => ({ firstDay: dayAfterStart(at), lastDay: dayAfterStart(at), price }));
  const quotes = [...days, { firstDay: dayAfterStart(3), lastDay: dayAfterStart(9), price: 20 }];
  const found = valued(known({ ...store, market: { curve: { quotes } }, contract: { type: 'swing', ...terms } }));
  expect(found.known?.map(({ spot, volume }) => [spot, volume])).toEqual([
    [60, -5],
    [50, -3],
    [40, -1],
  ]);
});

test('an option and a price law start their uncertainty after the known days', () => {
  const contract = {
    type: 'asian',
    right: 'call',
    strike: 20,
    firstDay: knownThrough,
    lastDay: dayAfterStart(9),
  } as const;
  const option: Case = { ...store, contract, engine: { paths: 2048 } };
  const [early, late] = [known(option), { ...option, valuationDate: knownThrough }].map(valued);
  expect(early.value).toBe(late.value);
  expect(early.days[0].delta).toBe(0);

  const { valuationDate, market, model } = known(store);
  const law = (date: string) => priceDistribution({ valuationDate, market, model, date, paths: 512 }, context);
  expect(law(knownThrough).simulated.quantiles['0.99']).toBeCloseTo(20, 10);
  expect(law(dayAfterStart(3)).analytic.variance).toBeCloseTo(
    ((0.8 ** 2 + 0.2 ** 2 * 0.02) * -Math.expm1(-20 / 365)) / 20,
    10,
  );
});
