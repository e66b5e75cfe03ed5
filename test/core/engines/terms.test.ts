import { describe, expect, test } from 'vitest';
import { toDay } from '../../../core/case/days';
import { METHODS } from '../../../core/case/schema';
import { dailyCurve } from '../../../core/contracts/spot';
import { withBundles } from '../../../core/contracts/storage/reshape';
import { estimateValue, valueCase } from '../../../core/engines/value-case';
import { applyShocks } from '../../../core/scenarios/shocks';
import { context } from '../../support/engine';
import { ERRORS, expectRelative, expectWithin } from '../../support/statistics';
import { dayAfterStart, smallStorage, START, steppedCurve } from '../../support/storage-cases';

const days = (first: number, last: number) => ({ firstDay: dayAfterStart(first), lastDay: dayAfterStart(last) });
const by = (method, rest = {}) => ({ engine: { method, paths: 2000 }, ...rest });
const value = (valued) => estimateValue(valued, context).value;

describe('costs by date', () => {
  // Ten days that must fill the store at 20, and ten that must empty it at 30.
  const forced = {
    ...days(0, 19),
    injectionRate: 10,
    inventoryLimits: [{ ...days(9, 9), min: 100 }],
    injectionCost: 1,
  };
  const costs = [
    { ...days(0, 4), injectionCost: 2, injectionFuel: 0.1 },
    { ...days(4, 4), injectionCost: 0 },
    { ...days(9, 10), holdingCost: 0.5 },
    { ...days(18, 30), withdrawalCost: 3, withdrawalFuel: 0.2 },
  ];
  const market = { curve: steppedCurve([20, 30]) };
  const charges = 10 * (4 * 2 + 0 + 5 * 1) + 50 * 0.1 * 20 + 0.5 * (100 + 90) + 20 * 3 + 20 * 0.2 * 30;

  test.each(METHODS)('are charged by %s', (method) => {
    const found = estimateValue(smallStorage({ ...forced, costs }, by(method, { market })), context);
    expectWithin(found.value, 1000 - charges, 0.1 + ERRORS * found.standardError);
  });

  test('move with the cost shocks', () => {
    const base = smallStorage({ ...forced, costs }, by('intrinsic', { market }));
    expectWithin(value(applyShocks(base, { costPercent: 50 }).shocked), 1000 - 1.5 * charges, 1e-6);
    expectWithin(value(applyShocks(base, { costShift: 0.5 }).shocked), 1000 - charges - 200 * 0.5, 1e-6);
  });
});

describe('a table for each direction', () => {
  const table = (interpolation, rows) => [
    { from: START, interpolation, levels: rows.map(([inventory, rate]) => ({ inventory, rate })) },
  ];
  const noConstants = { injectionRate: undefined, withdrawalRate: undefined };
  const apart = {
    ...noConstants,
    injectionRatchets: table('step', [
      [0, 8],
      [60, 3],
    ]),
    withdrawalRatchets: table('linear', [
      [0, 2],
      [100, 12],
    ]),
  };

  test.each(['intrinsic', 'grid'])('is worth to %s what one linear table with rows a hair apart is', (method) => {
    const levels = [
      [0, 8],
      [59.999, 8],
      [60, 3],
      [100, 3],
    ].map(([inventory, injectionRate]) => ({ inventory, injectionRate, withdrawalRate: 2 + inventory / 10 }));
    const together = { ...noConstants, ratchets: [{ from: START, interpolation: 'linear', levels }] };
    const fine = { engine: { method, inventoryLevels: 801 } };
    expectRelative(value(smallStorage(apart, by(method))), value(smallStorage(together, fine)), 0.003);
  });

  test('scales with bundles, as does the value', () => {
    const one = smallStorage(
      { ...apart, inventory: 10, idleCost: 0.1, terminal: { target: 20 }, fee: { amount: 50, per: 'month' } },
      by('intrinsic'),
    );
    const [single, forty] = [one, { ...one, contract: withBundles(one.contract, 40) }].map((each) =>
      valueCase(each, context),
    );
    expectRelative(forty.netValue, 40 * single.netValue, 1e-6);
    expect(withBundles(withBundles(one.contract, 7), 1)).toEqual({ ...one.contract, bundleCount: 1 });
  });
});

describe('the fee', () => {
  const market = { ...smallStorage().market, interestRate: 0.1 };
  const paid = (days: number) => Math.exp((-0.1 * days) / 365);

  test('is discounted from each month’s end, and changes no value', () => {
    const free = valueCase(smallStorage({}, by('grid', { market })), context);
    const charged = valueCase(smallStorage({ fee: { amount: 600, per: 'term' } }, by('grid', { market })), context);
    expect(charged.value).toBe(free.value);
    expectRelative(charged.fee, 300 * paid(39) + 300 * paid(70), 1e-12);
    expect(charged.netValue).toBe(charged.value - charged.fee);
    expect(charged.cashFlow.chanceOfLoss).toBeGreaterThan(free.cashFlow.chanceOfLoss);
  });

  test('at the break-even rate leaves nothing', () => {
    const charge = (amount) =>
      valueCase(smallStorage({ fee: { amount, per: 'month' } }, by('intrinsic', { market })), context);
    expectWithin(charge(100 * charge(1).breakEvenFee.perUnit).netValue, 0, 1e-9);
  });

  test('of a running contract is that of the open days, today’s included once its flow is recorded', () => {
    const running = by('intrinsic', {
      valuationDate: dayAfterStart(45),
      ledger: { flows: [{ date: dayAfterStart(45), volume: 5, price: 23 }] },
    });
    expectRelative(valueCase(smallStorage({ fee: { amount: 600, per: 'term' } }, running), context).fee, 150, 1e-12);
  });
});

describe('the spot price', () => {
  const market = { spot: 30, curve: { quotes: [{ ...days(10, 59), price: 20 }] } };
  const model = {
    factors: [
      { type: 'gaussian', k: 2, sigma: 0.3 },
      { type: 'gaussian', k: 73, sigma: 1 },
    ],
  };
  const live = smallStorage({ inventory: 100 }, by('intrinsic', { valuationDate: START, market, model }));
  const faded = (day: number) => 20 * 1.5 ** Math.exp(-day / 5);

  test('fades to the first quote at the fastest mean reversion, and says so', () => {
    const result = valueCase(live, context);
    result.days.forEach(({ forward }, day) => expectRelative(forward, day < 10 ? faded(day) : 20, 1e-12));
    expect(result.notes).toEqual([expect.stringContaining('fade from the spot price of 30')]);
    expectRelative(result.tradableIntrinsic, result.value, 1e-9);
  });

  test('replaces a quoted day and no other', () => {
    const { firstDay, prices } = dailyCurve({ ...live, valuationDate: dayAfterStart(20) });
    expect([19, 20, 21].map((day) => prices[toDay(START) + day - firstDay])).toEqual([20, 30, 20]);
  });

  test('needs no note for a contract that starts with the quotes', () => {
    expect(valueCase({ ...live, contract: { ...live.contract, firstDay: dayAfterStart(10) } }, context).notes).toEqual(
      [],
    );
  });

  test('moves with a parallel shift', () => {
    expectRelative(value(applyShocks(live, { priceShift: 1 }).shocked), value(live) + 100, 1e-9);
  });
});

test('a what-if takes its stock from the ledger', () => {
  const flows = [0, 1, 2].map((day) => ({ date: dayAfterStart(day), volume: 5, price: 20 }));
  const later = by('intrinsic', { valuationDate: dayAfterStart(3) });
  const held = smallStorage({ inventory: 10 }, { ...later, ledger: { flows } });
  expect(value(held)).toBe(value(smallStorage({ inventory: 25 }, later)));
  expect(value(applyShocks(held, { inventory: 40 }).shocked)).toBe(value(smallStorage({ inventory: 40 }, later)));
});

test('a result warns of an old curve and of a gate outside the term', () => {
  const market = { ...smallStorage().market, tradeDate: dayAfterStart(-13) };
  const inventoryLimits = [{ firstDay: '2026-11-01', lastDay: '2026-11-01', min: 90 }];
  expect(valueCase(smallStorage({ inventoryLimits }, by('intrinsic', { market })), context).warnings).toEqual([
    'contract.inventoryLimits[0] has no effect: 2026-11-01 is outside the term, 2027-04-01 to 2027-05-30.',
    'The curve is that of 2027-03-19, 3 days before the valuation date. Prices may have moved since.',
  ]);
});
