import * as fc from 'fast-check';
import { toDay, toIso } from '../../core/case/days';
import type { Case, Factor, StorageTerms } from '../../core/case/schema';
import { feasibleBand } from '../../core/contracts/storage/band';
import { resolveStorage } from '../../core/contracts/storage/schedule';

export type StorageCase = Case & { contract: StorageTerms };

export const START = '2027-04-01';
export const dayAfterStart = (days: number) => toIso(toDay(START) + days);

/** A quote for every ten days from the start. */
export function steppedCurve(prices: number[]) {
  return {
    quotes: prices.map((price, index) => ({
      firstDay: dayAfterStart(10 * index),
      lastDay: dayAfterStart(10 * index + 9),
      price,
    })),
  };
}

/** Sixty days on a curve that dips and then rises, under a mean-reverting model with heavy tails. */
export function smallStorage(terms: Partial<StorageTerms> = {}, rest: Partial<Case> = {}): StorageCase {
  return {
    format: 1,
    name: 'Small storage',
    valuationDate: dayAfterStart(-10),
    market: { curve: steppedCurve([20, 19, 19.5, 21, 23, 22]) },
    model: { factors: [{ type: 'ou-vg', k: 10, theta: 0.2, nu: 0.02, sigma: 0.8 }] },
    ...rest,
    contract: {
      type: 'storage',
      firstDay: START,
      lastDay: dayAfterStart(59),
      capacity: 100,
      injectionRate: 5,
      withdrawalRate: 10,
      ...terms,
    },
  };
}

const between = (low: number, high: number) =>
  fc
    .noBias(fc.integer({ min: 0, max: 1000 }))
    .map((step) => Number((low + ((high - low) * step) / 1000).toPrecision(5)));
const sometimes = <T>(value: fc.Arbitrary<T>) => fc.noBias(fc.option(value, { nil: undefined, freq: 2 }));

const factors: fc.Arbitrary<Factor> = fc.oneof(
  fc.record({ type: fc.constant('gaussian'), k: between(0, 20), sigma: between(0.1, 1) }),
  fc.record({
    type: fc.constant('ou-vg'),
    k: between(0.2, 15),
    theta: between(-0.4, 0.4),
    nu: between(0.01, 0.3),
    sigma: between(0.2, 0.7),
  }),
  fc.record({
    type: fc.constant('ou-vg'),
    k: between(50, 100),
    theta: between(0, 1),
    nu: between(0.003, 0.03),
    sigma: between(1, 2),
  }),
  fc.record({ type: fc.constant('vg'), theta: between(-0.2, 0.2), nu: between(0.02, 0.3), sigma: between(0.1, 0.5) }),
);

export function isFeasible({ contract, valuationDate }: StorageCase) {
  try {
    feasibleBand(resolveStorage(contract, valuationDate));
    return true;
  } catch {
    return false;
  }
}

/**
 * Contracts of 1 to 90 days with every kind of term, on rising, falling or ragged curves; not all are feasible. A linear
 * programme can state the `linear` ones: their rates are constant and they have no idle cost.
 */
export function storageCases(kind: 'any' | 'linear' = 'any'): fc.Arbitrary<StorageCase> {
  return fc
    .noBias(
      fc.oneof(fc.integer({ min: 1, max: 10 }), fc.integer({ min: 10, max: 90 }), fc.integer({ min: 40, max: 90 })),
    )
    .chain((days) => {
      const span = fc
        .tuple(fc.nat(days - 1), fc.nat(15))
        .map(([first, length]) => ({ firstDay: dayAfterStart(first), lastDay: dayAfterStart(first + length) }));
      const rate = fc.oneof(between(1.5, 12), between(1.5, 12), between(12, 120), fc.constantFrom(2, 5, 10));
      const row = (inventory: fc.Arbitrary<number>) =>
        fc.record({ inventory, injectionRate: rate, withdrawalRate: rate });
      const table = (from: string) =>
        fc.record({
          from: fc.constant(from),
          interpolation: fc.constantFrom('step' as const, 'linear' as const),
          levels: fc.tuple(row(fc.constant(0)), row(between(20, 45)), row(between(55, 100))),
        });
      const withSpan = <T extends object>(rest: fc.Arbitrary<T>) =>
        fc.tuple(span, rest).map(([a, b]) => ({ ...a, ...b }));
      const share = fc.constantFrom(0, 0.5, 0.37, 1);
      const ratchets = fc.oneof(fc.tuple(table(START)), fc.tuple(table(START), table(dayAfterStart(20))));
      const contract = fc.record({
        type: fc.constant('storage' as const),
        firstDay: fc.constant(START),
        lastDay: fc.constant(dayAfterStart(days - 1)),
        capacity: fc.constant(100),
        inventory: sometimes(between(0, 100)),
        injectionRate: rate,
        withdrawalRate: rate,
        ratchets: kind === 'any' ? sometimes(ratchets) : fc.constant(undefined),
        availability: sometimes(
          fc.array(withSpan(fc.record({ injection: share, withdrawal: share })), { maxLength: 2 }),
        ),
        inventoryLimits: sometimes(
          fc.array(withSpan(fc.oneof(fc.record({ min: between(10, 90) }), fc.record({ max: between(10, 90) }))), {
            maxLength: 2,
          }),
        ),
        injectionCost: sometimes(between(0, 0.4)),
        withdrawalCost: sometimes(between(0, 0.4)),
        injectionFuel: sometimes(between(0, 0.02)),
        withdrawalFuel: sometimes(between(0, 0.02)),
        holdingCost: sometimes(between(0, 0.01)),
        idleCost: kind === 'any' ? sometimes(sometimes(between(0, 2))) : fc.constant(undefined),
        terminal: sometimes(
          fc.record({
            target: between(0, 100),
            surplus: sometimes(fc.record({ spotFactor: between(0, 1), penalty: between(0, 1) })),
            shortfall: sometimes(fc.record({ spotFactor: between(1, 1.5), penalty: fc.constantFrom(0, 1, 1000) })),
          }),
        ),
        settlementDaysAfterMonthEnd: sometimes(fc.nat(30)),
      });
      const prices = fc.tuple(between(-1, 1), fc.array(between(-1, 1), { minLength: 9, maxLength: 9 }));
      return fc.record({
        format: fc.constant(1 as const),
        name: fc.constant('Random storage'),
        valuationDate: fc.constantFrom(START, dayAfterStart(-1), dayAfterStart(-60)),
        market: fc.record({
          curve: prices.map(([trend, bumps]) => steppedCurve(bumps.map((bump, index) => 20 + trend * index + bump))),
          interestRate: sometimes(between(0, 0.08)),
          bidAskSpread: sometimes(between(0, 0.3)),
        }),
        model: factors.map((factor) => ({ factors: [factor] })),
        contract,
      });
    });
}

/** The same with up to four periods, which may touch, have begun, or lie past the term. */
export function periodCases(kind: 'any' | 'linear'): fc.Arbitrary<StorageCase> {
  const most = sometimes(between(0, 60));
  const least = between(0, 25);
  const limits = fc.oneof(
    fc.record({ maxInjection: most, maxWithdrawal: most }),
    fc.record({ minInjection: least, shortfallPenalty: sometimes(fc.constantFrom(0.3, 2, 100)) }),
    fc.record({ minWithdrawal: least, maxWithdrawal: between(25, 60), shortfallPenalty: sometimes(between(0, 3)) }),
  );
  const row = fc.tuple(fc.constantFrom(0, 0, 0, 1, 6), fc.noBias(fc.nat(24)), limits);
  const rows = fc.array(row, { minLength: 1, maxLength: 4 });
  return fc.tuple(storageCases(kind), rows, fc.constantFrom(-3, 0, 5)).map(([valued, drawn, start]) => {
    let next = start;
    const periodLimits = drawn.map(([gap, length, bounds]) => {
      const first = next + gap;
      next = first + length + 1;
      const past = first < 0 && { withdrawn: 4 };
      return { firstDay: dayAfterStart(first), lastDay: dayAfterStart(first + length), ...bounds, ...past };
    });
    return { ...valued, contract: { ...valued.contract, periodLimits } };
  });
}
