import { describe, expect, test } from 'vitest';
import { markCase } from '../../../core/desk/mark';
import { valuePosition } from '../../../core/desk/position';
import { context } from '../../support/engine';
import { heldStorage } from './cases';

const flow = (date: string, volume: number, price = 20) => ({ date, volume, price });
const running = (ledger, terms = {}, rest = {}) => heldStorage(terms, { valuationDate: '2027-09-03', ledger, ...rest });
const PAST = [flow('2027-09-01', 100, 19), flow('2027-09-02', 60, 21)];

test('a position is the same contract with the stock that its flows leave, split into its parts', () => {
  const hedges = [{ tradeDate: '2027-08-20', period: 'Nov 27', volume: -3000, price: 26 }];
  const held = running({ flows: PAST, hedges }, { fee: { amount: 300, per: 'month' } });
  const { value, netValue, position } = valuePosition(held, context);
  const plain = valuePosition({ ...held, ledger: undefined, contract: { ...held.contract, inventory: 160 } }, context);
  expect(plain).not.toHaveProperty('position');
  expect(value).toBe(plain.value);
  expect(position).toMatchObject({ stock: 160, gasInStore: 3200, restOfContract: value - 3200, cash: -3160 });
  // Two days of September's fee are owed, and the rest is still to run.
  expect([position.unsettled, position.fee, position.hedges]).toEqual(
    [-20, 880, 3000].map((each) => expect.closeTo(each, 9)),
  );
  expect(position.value).toBeCloseTo(netValue + 3000, 9);
  expect(markCase({ case: held }, context).mark.position).toEqual(position);
});

test.each([
  ['a storage', { holdingCost: 0.01, idleCost: 5, injectionFuel: 0.02, fee: { amount: 900, per: 'term' } }],
  ['a full storage', { inventory: 2840, withdrawalCost: 0.1, lastDay: '2027-10-05' }],
  ['a storage on its last day', { lastDay: '2027-09-03', terminal: { target: 0, surplus: { spotFactor: 0.9 } } }],
])("recording today's advised move neither loses nor doubles anything: %s", (_, terms) => {
  const market = { ...heldStorage().market, bidAskSpread: 0.2, interestRate: 0.05, spot: 20.4 };
  const spotPrices = [{ date: '2027-09-03', price: 20.4 }];
  const positionWith = (flows) =>
    markCase({ case: running({ flows, spotPrices }, terms, { market }) }, context).mark.position;
  const before = positionWith(PAST);
  const { recorded, ...move } = before.nomination;
  const after = positionWith([...PAST, move]);
  expect([recorded, after.nomination.recorded]).toEqual([false, true]);
  expect(after.stock).toBe(before.stock + move.volume);
  expect(after.fee).toBe(before.fee);
  // The grid's own error: its nodes are laid out for the days that are open.
  expect(Math.abs(after.total - before.total)).toBeLessThan(1e-5 * before.value + 1e-9);
});

test('rows dated after the valuation date do not count yet, and days without a row are flagged', () => {
  const { position, warnings, notes } = valuePosition(running({ flows: [PAST[0], flow('2027-09-10', 100)] }), context);
  expect(position.stock).toBe(100);
  expect(warnings).toEqual([expect.stringContaining('no flow from 2027-09-02 on')]);
  expect(notes).toContainEqual(expect.stringContaining('not counted yet'));
});

describe('a hedge in delivery', () => {
  const hedges = [{ tradeDate: '2027-08-20', period: 'Sep 27', volume: 3000, price: 18 }];
  const valued = (ledger) => valuePosition(running({ hedges, ...ledger }), context);

  test('settles its past days against the last spot price on or before each', () => {
    const { position, warnings } = valued({ flows: PAST, spotPrices: [{ date: '2027-09-01', price: 23 }] });
    expect(position.earned.hedges).toBeCloseTo(200 * (23 - 18), 9);
    expect(position.hedges).toBeCloseTo(2800 * (20 - 18), 9);
    expect(warnings).toEqual([]);
  });

  test('says what stands in for a spot price that is missing, or refuses', () => {
    const { position, notes } = valued({ flows: PAST });
    expect(position.earned.hedges).toBeCloseTo(100 * (19 - 18) + 100 * (21 - 18), 9);
    expect(notes).toContainEqual(expect.stringContaining('no spot price for the gas days 2027-09-01 to 2027-09-02'));
    expect(valued({ spotPrices: [{ date: '2027-08-01', price: 23 }] }).warnings.join()).toContain(
      'The last earlier price',
    );
    expect(() => valued({})).toThrow('There is no spot price for 2027-09-01');
  });
});

test('a flow past its rate is a warning', () => {
  const { warnings } = valuePosition(running({ flows: [flow('2027-09-01', 150), PAST[1]] }), context);
  expect(warnings).toEqual([expect.stringContaining('The flow of 150 on 2027-09-01 is outside what the terms allow')]);
});

test.each([
  [{ flows: [flow('2027-08-31', 1)] }, 'ledger.flows[0].date is 2027-08-31, outside the days'],
  [
    { flows: [flow('2027-09-02', -50), flow('2027-09-01', 20)] },
    'ledger.flows[0].volume is -50, which brings the total on 2027-09-02 to -30',
  ],
  [{ flows: [flow('2027-09-01', 3001)] }, 'more than the 3,000 that the terms allow'],
  [{ openingDate: '2027-09-10' }, 'before the ledger opens on 2027-09-10'],
  [{ hedges: [{ tradeDate: '2027-09-02', period: 'Sep 27', volume: 1, price: 1 }] }, 'after its delivery starts'],
  [{ hedges: [{ tradeDate: '2027-09-02', period: 'Soon', volume: 1, price: 1 }] }, 'ledger.hedges[0].period is "Soon"'],
  [
    { hedges: [{ tradeDate: '2027-09-02', period: 'Q1 28', volume: 1, price: 1 }] },
    'no price for 2028-01-01, when a hedge',
  ],
])('a ledger that cannot be right is refused: %#', (ledger, message) => {
  expect(() => valuePosition(running(ledger), context)).toThrow(message);
});
