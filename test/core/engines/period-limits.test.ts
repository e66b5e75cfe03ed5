import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { feasibleBand } from '../../../core/contracts/storage/band';
import { resolveStorage } from '../../../core/contracts/storage/schedule';
import { idleTermsOf } from '../../../core/contracts/contract-types';
import { METHODS, type Case, type StorageTerms, type SwingTerms } from '../../../core/case/schema';
import type { FlowValuation } from '../../../core/engines/results';
import { estimateValue, valueCase } from '../../../core/engines/value-case';
import { context, example } from '../../support/engine';
import { ERRORS, expectWithin } from '../../support/statistics';
import { dayAfterStart, isFeasible, periodCases, smallStorage, START, steppedCurve } from '../../support/storage-cases';
import { audit, forwardCurve, linearOptimum } from '../../support/storage-oracle';

const valued = (given: Case, engine: Case['engine']) => valueCase({ ...given, engine }, context) as FlowValuation;
const estimate = (given: Case, engine: Case['engine']) => estimateValue({ ...given, engine }, context);
const days = (first: number, last: number) => ({ firstDay: dayAfterStart(first), lastDay: dayAfterStart(last) });
const QUICK = { paths: 512 };

test('terms are refused exactly when a linear programme is infeasible, and otherwise reach its optimum', async () => {
  const property = fc.property(periodCases('linear'), (given) => {
    const optimum = linearOptimum(given);
    expect(isFeasible(given)).toBe(optimum !== undefined);
    if (optimum === undefined) return;
    // A hundredth of a percent of the worth of a full store.
    expectWithin(estimate(given, { method: 'intrinsic' }).value, optimum, 0.2);
  });
  await fc.assert(property, { seed: 21, numRuns: 30 });
});

test('under any ratchets the plan keeps every limit and earns its value, and so does a simulated path', async () => {
  const property = fc.property(periodCases('any').filter(isFeasible), (given) => {
    const plan = valued(given, { method: 'intrinsic' });
    const planned = plan.days.map((day) => day.intrinsicInventory);
    const { cash, breach } = audit(given, planned, forwardCurve(given));
    expect(breach).toBeLessThan(1e-6);
    expectWithin(cash, plan.value, 1e-4);

    // On a single path the mean stocks are the path's own.
    const path = valued(given, { paths: 1, trainingPaths: 64 }).days.map((day) => day.meanInventory);
    expect(audit(given, path, forwardCurve(given)).breach).toBeLessThan(1e-6);
  });
  await fc.assert(property, { seed: 22, numRuns: 12 });
});

test('no path breaks a firm limit under four factors and step ratchets', () => {
  const levels = [0, 37, 71].map((inventory, at) => ({
    inventory,
    injectionRate: 7 - 2 * at,
    withdrawalRate: 4 + 3 * at,
  }));
  const periodLimits = [
    { ...days(0, 19), maxInjection: 61 },
    { ...days(20, 39), minInjection: 13, maxInjection: 13 },
    { ...days(40, 49), minWithdrawal: 33, maxWithdrawal: 33 },
  ];
  const given = smallStorage({ ratchets: [{ from: START, interpolation: 'step', levels }], periodLimits });
  const factors = [0, 2, 20, 80].map((k) => ({ type: 'gaussian' as const, k, sigma: 0.4 + k / 50 }));
  const found = valued({ ...given, model: { factors } }, QUICK);
  const change = (from: number, to: number) => found.days[to].meanInventory - found.days[from].meanInventory;
  // Paths open these periods at many stocks, and a miss either way by any of them would show in the mean.
  expect(found.days[19].inventoryQuantiles['0.95']).toBeGreaterThan(found.days[19].inventoryQuantiles['0.05'] + 10);
  expectWithin(change(19, 39), 13, 1e-7);
  expectWithin(change(39, 49), -33, 1e-7);
});

describe.each(METHODS)('%s', (method) => {
  const engine = { method, paths: method === 'rolling-intrinsic' ? 64 : 1024 };

  test('is unchanged by a limit that cannot bind', () => {
    const periodLimits = [{ ...days(0, 9), maxInjection: 50, minWithdrawal: 0, shortfallPenalty: 0 }];
    expect(estimate(smallStorage({ periodLimits }), engine).value).toBe(estimate(smallStorage(), engine).value);
  });

  test('values a first period as the limit on the stock that it is', () => {
    const limited = estimate(smallStorage({ periodLimits: [{ ...days(0, 29), maxInjection: 40 }] }), engine);
    const plain = estimate(smallStorage({ inventoryLimits: [{ ...days(29, 29), max: 40 }] }), engine);
    expectWithin(limited.value, plain.value, 1e-6 + ERRORS * plain.standardError);
  });
});

test('with no totals, a swing is worth the sum of its periods, each as a swing of its own', () => {
  const swing = (terms: Partial<SwingTerms>): Case => ({
    ...smallStorage(),
    contract: { type: 'swing', ...days(0, 59), strike: 20.5, dailyMin: 1, dailyMax: 4, ...terms },
  });
  const periodLimits = [
    { ...days(0, 19), min: 56, shortfallPenalty: 1 },
    { ...days(20, 39), min: 44, max: 62 },
    { ...days(40, 59), max: 35 },
  ];
  const schedule = [{ ...days(40, 59), strike: 22, dailyMin: 0, dailyMax: 5 }];
  const parts = [
    { ...days(0, 19), totalMin: 56, shortfallPenalty: 1 },
    { ...days(20, 39), totalMin: 44, totalMax: 62 },
    { ...schedule[0], totalMax: 35 },
  ];
  const sum = parts.reduce((total, terms) => total + estimate(swing(terms), { method: 'grid' }).value, 0);
  expectWithin(estimate(swing({ periodLimits, schedule }), { method: 'grid' }).value, sum, 1e-3 * sum);
  const { value, standardError } = estimate(swing({ periodLimits, schedule }), { paths: 2048 });
  expectWithin(value, sum, 0.01 * sum + ERRORS * standardError);
});

test('deltas equal bumping', () => {
  const periodLimits = [
    { ...days(10, 29), maxInjection: 40 },
    { ...days(30, 44), minWithdrawal: 20, maxWithdrawal: 30, shortfallPenalty: 1 },
  ];
  const prices = [20, 19, 19.5, 21, 23, 22];
  const bumped = (by: number) => {
    const curve = steppedCurve(prices.map((price, at) => price + (at < 3 ? by : 0)));
    return estimate(smallStorage({ periodLimits }, { market: { curve } }), { method: 'grid' }).value;
  };
  const [april] = valued(smallStorage({ periodLimits }), { method: 'grid' }).months;
  // April's closing stock has a standard deviation under 30, on 4,096 paths.
  expectWithin(april.delta, (bumped(0.02) - bumped(-0.02)) / 0.04, (ERRORS * 30) / 64);
});

test('a running period counts what it has behind it, and the nominations of known days keep it', () => {
  const periodLimits = [{ ...days(35, 49), maxWithdrawal: 30, withdrawn: 16 }];
  const running = smallStorage({ inventory: 80, injectionRate: 0, periodLimits }, { valuationDate: dayAfterStart(47) });
  const { known = [] } = valued({ ...running, market: { ...running.market, knownThrough: dayAfterStart(49) } }, QUICK);
  expectWithin(known[0].volume + known[1].volume + known[2].volume, -14, 1e-6);
});

test('a minimum that the daily rate cannot meet says by how much it must be lowered, and a share typed as a volume is questioned', () => {
  const store = {
    type: 'storage',
    firstDay: '2027-04-01',
    lastDay: '2028-03-31',
    capacity: 2e6,
    injectionRate: 3e4,
    withdrawalRate: 3e4,
  };
  const october = (limit) => ({
    ...store,
    periodLimits: [{ firstDay: '2027-10-01', lastDay: '2027-10-31', ...limit }],
  });
  // 31 days give 930,000.
  expect(() => feasibleBand(resolveStorage(october({ minWithdrawal: 1.8e6 }), store.firstDay))).toThrow(
    'by about 870,000',
  );
  expect(idleTermsOf(october({ maxWithdrawal: 40 }))).toMatchObject([
    { message: expect.stringContaining('type 40%'), warns: true },
  ]);
});

test.each<[StorageTerms['periodLimits'], string, RegExp]>([
  [[{ ...days(0, 9), minInjection: 60 }], '[0].minInjection', /is 60, which cannot be kept.*by about 10\./],
  [[{ ...days(0, 59), minInjection: 5 }], '[0].minInjection', /by about 5\./],
  [[{ ...days(5, 9), minWithdrawal: 9, maxWithdrawal: 8 }], '[0].maxWithdrawal', /No net volume/],
  [
    [
      { ...days(0, 9), maxInjection: 9 },
      { ...days(9, 19), maxInjection: 9 },
    ],
    '[1].firstDay',
    /may not overlap/,
  ],
])('limits that clash name their field: %j', (periodLimits, field, message) => {
  const problem = { field: `contract.periodLimits${field}`, message: expect.stringMatching(message) };
  expect(() => estimate(smallStorage({ periodLimits }), QUICK)).toThrow(
    expect.objectContaining({ problem: expect.objectContaining(problem) }),
  );
});

test('lsmc agrees with the grid under step ratchets and monthly limits, with an error like that without them', () => {
  const { contract, ...rest } = example('four-factor-ratchets');
  const months = [
    ['2027-04-01', '2027-04-30', 150_000],
    ['2027-05-01', '2027-05-31', 200_000],
    ['2027-06-01', '2027-06-30', 200_000],
  ] as const;
  const periodLimits = months.map(([firstDay, lastDay, maxInjection]) => ({ firstDay, lastDay, maxInjection }));
  const model = { factors: [{ type: 'ou-vg', k: 8, theta: 0.3, nu: 0.03, sigma: 0.9 }] };
  const terms = { ...contract, lastDay: '2027-09-30' };
  const engine = { paths: 1024, trainingPaths: 1024 };
  const [plain, limited] = [terms, { ...terms, periodLimits }].map(
    (each) => ({ ...rest, model, contract: each }) as Case,
  );
  const { value, standardError } = estimate(limited, engine);
  const grid = estimate(limited, { method: 'grid' });
  expect(standardError).toBeLessThan(2 * estimate(plain, engine).standardError);
  expectWithin(value, grid.value, 0.01 * (grid.value - grid.intrinsic) + ERRORS * standardError);
});
