import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { feasibleBand } from '../../../core/contracts/storage/band';
import { resolveStorage } from '../../../core/contracts/storage/schedule';
import { dayAfterStart, isFeasible, smallStorage, START, storageCases } from '../../support/storage-cases';
import { linearOptimum } from '../../support/storage-oracle';

const band = (terms, valuationDate = START) =>
  feasibleBand(resolveStorage(smallStorage(terms).contract, valuationDate));
const on = (days: number, limits) => ({ firstDay: dayAfterStart(days), lastDay: dayAfterStart(days), ...limits });
const row = (inventory, injectionRate, withdrawalRate) => ({ inventory, injectionRate, withdrawalRate });
const noRates = { injectionRate: undefined, withdrawalRate: undefined };

describe('rules that clash are named with the date and the gap', () => {
  test.each([
    [
      { injectionRate: 1, inventoryLimits: [on(9, { min: 50 })] },
      'The minimum of 50 on 2027-04-10 cannot be reached: starting from 0, at most 10 can be injected by then. That leaves the stock 40 short.',
    ],
    [
      { inventoryLimits: [on(10, { max: 20 }), on(14, { min: 70 })] },
      'The minimum of 70 on 2027-04-15 cannot be reached: starting from the maximum of 20 on 2027-04-11, at most 20 can be injected by then. That leaves the stock 30 short.',
    ],
    [
      { inventoryLimits: [on(55, { min: 90 })], availability: [on(57, { withdrawal: 0 })] },
      'The terminal target of 0 on 2027-05-30 cannot be reached: starting from the minimum of 90 on 2027-05-26, at most 30 can be withdrawn by then. With the reduced availability, that leaves the stock 60 too high.',
    ],
    [
      { inventoryLimits: [on(30, { min: 60 }), on(30, { max: 45 })] },
      'The minimum of 60 on 2027-05-01 is above the maximum of 45, by 15',
    ],
    [
      { inventoryLimits: [on(30, { min: 160 })] },
      'The minimum of 160 on 2027-05-01 is above the capacity of 100, by 60',
    ],
    [{ inventory: 120 }, 'contract.inventory is 120, which is more than the capacity of 100.'],
    [{ lastDay: '2027-03-01' }, 'contract.lastDay is 2027-03-01, which is before its firstDay, 2027-04-01.'],
    [{ lastDay: '2077-03-01' }, 'the limit is 11,000'],
    [{ withdrawalRate: undefined }, 'contract.withdrawalRate is missing'],
    [
      { ...noRates, ratchets: [{ from: '2027-05-01', interpolation: 'step', levels: [row(0, 1, 1)] }] },
      'the days before it have no rates',
    ],
    [
      { ratchets: [{ from: START, interpolation: 'step', levels: [row(0, 1, 1), row(0, 2, 1)] }] },
      'levels[1].inventory is 0, which an earlier row has with other rates',
    ],
  ])('%#', (terms, message) => {
    expect(() => band(terms)).toThrow(message);
  });

  test('and a contract that has ended says so', () => {
    expect(() => band({}, '2027-06-01')).toThrow('valuationDate is 2027-06-01, after the contract');
  });
});

test('the band rises at the injection rate and falls at the withdrawal rate', () => {
  const { min, max } = band({ inventoryLimits: [on(29, { min: 80 })] });
  expect([max[1], max[20], max[55], max[60]]).toEqual([5, 100, 50, 0]);
  expect([min[14], min[15], min[30], min[31], min[38]]).toEqual([0, 5, 80, 70, 0]);
});

test('in mid-life the opening stock is that of the valuation date, and past limits do not count', () => {
  const { min, max } = band({ inventory: 40, inventoryLimits: [on(2, { min: 99 })] }, dayAfterStart(50));
  expect([min.length, min[0], max[1]]).toEqual([11, 40, 45]);
});

test('a rate rounded to six decimals still fills the store', () => {
  const terms = {
    capacity: 1e6,
    injectionRate: 33333.333333,
    withdrawalRate: 1e5,
    inventoryLimits: [on(29, { min: 1e6 })],
  };
  expect(band(terms).min[30]).toBe(1e6);
});

test('a step ratchet leaves a gap: just under the step a stock reaches further than on it', () => {
  const ratchets = [{ from: START, interpolation: 'step', levels: [row(0, 10, 10), row(50, 2, 10)] }];
  const [under, over] = band({ ratchets, inventoryLimits: [on(20, { min: 55 })] }).sets[20];
  expect([under.low, over.low]).toEqual([45, 53]);
  expect(under.high).toBeCloseTo(50, 4);
});

test('repeated ratchet rows, rows out of order and a table after the end are harmless', () => {
  const plain = [{ from: START, interpolation: 'linear', levels: [row(0, 8, 4), row(100, 3, 9)] }];
  const untidy = [
    { from: '2031-01-01', interpolation: 'step', levels: [row(0, 0, 0)] },
    { from: START, interpolation: 'linear', levels: [row(100, 3, 9), row(0, 8, 4), row(100, 3, 9)] },
    ...plain,
  ];
  expect(band({ ...noRates, ratchets: untidy })).toEqual(band({ ...noRates, ratchets: plain }));
});

test('a contract is refused exactly when a linear programme finds it infeasible', async () => {
  const property = fc.property(
    storageCases('linear'),
    (valued) => isFeasible(valued) === (linearOptimum(valued) !== undefined),
  );
  await fc.assert(property, { seed: 3, numRuns: 100 });
});
