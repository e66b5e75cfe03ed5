import { describe, expect, test } from 'vitest';
import { assembleCase, partsOf, pricesNeeded } from '../../../core/desk/assemble';

const STORE = {
  type: 'storage',
  firstDay: '2026-10-01',
  lastDay: '2027-03-31',
  capacity: 100,
  injectionRate: 1,
  withdrawalRate: 2,
  inventory: 60,
};
const MODELS = [1, 2].map((k) => ({
  id: 10 + k,
  name: `k ${k}`,
  body: { model: { factors: [{ type: 'gaussian', k, sigma: 0.5 }] } },
}));
const HUBS = [
  { id: 1, name: 'TTF', body: { market: { curve: {}, interestRate: 0 }, modelId: 11 } },
  { id: 2, name: 'Henry Hub', body: { market: { curve: {}, currency: 'USD', unit: 'MMBtu' } } },
];
const PRICES = {
  latestTradeDate: '2026-12-14',
  curve: { tradeDate: '2026-12-14', quotes: [{ period: 'Q1 27', price: 35 }] },
  spot: [
    { date: '2026-12-11', price: 33 },
    { date: '2026-12-14', price: 34 },
  ],
};
const USD = { currency: 'USD', unit: 'MMBtu' };

function assemble(record = {}, prices = PRICES, date?) {
  const body = {
    contract: STORE,
    hubId: 1,
    units: { currency: 'EUR', unit: 'MWh' },
    stockDate: '2026-12-14',
    ...record,
  };
  return assembleCase(partsOf({ id: 5, name: 'Rehden', body }, HUBS, MODELS), prices, date);
}

const flagsOf = (...inputs) => assemble(...inputs).flags.map(({ kind }) => kind);

test('a case takes the latest trade date, its spot price and the hub’s model, unless the contract has its own', () => {
  expect(assemble()).toMatchObject({
    case: { valuationDate: '2026-12-14', market: { spot: 34, tradeDate: '2026-12-14' }, model: MODELS[0].body.model },
    flags: [],
  });
  const own = { valuationDate: '2026-12-15', modelId: 12 };
  expect(assemble(own).case).toMatchObject({ valuationDate: '2026-12-15', model: MODELS[1].body.model });
  expect(assemble(own, PRICES, '2026-12-16').case.valuationDate).toBe('2026-12-16');
});

test('an older spot price stands in for a week, and only where no quote covers the day', () => {
  const spotOn = (date) => assemble({}, PRICES, date).case.market.spot;
  expect(['2026-12-13', '2026-12-21', '2026-12-22'].map(spotOn)).toEqual([33, 34, undefined]);
  const newYear = { ...PRICES, spot: [{ date: '2026-12-31', price: 30 }] };
  expect(assemble({}, newYear, '2027-01-01').case.market.spot).toBeUndefined();
});

test.each([
  [
    'another currency',
    { hubId: 2 },
    'units',
    'The terms are in EUR and MWh, but the hub “Henry Hub” is in USD and MMBtu',
  ],
  ['another unit', { units: { currency: 'EUR', unit: 'therm' } }, 'units', 'EUR and therm'],
  ['a deleted hub', { hubId: 3 }, 'hubId', 'has been deleted'],
  ['a deleted model of its own', { modelId: 13 }, 'modelId', 'has been deleted'],
  ['no model', { hubId: 2, units: USD }, 'modelId', 'Neither'],
  ['a half-typed date', { valuationDate: '2026-1' }, 'valuationDate', 'calendar day'],
  ['half-typed terms', { status: 'held', contract: { ...STORE, lastDay: '' } }, 'contract.lastDay', 'calendar day'],
])('%s gives a problem and no case', (_, record, field, message) => {
  const assembly = assemble(record);
  expect(assembly.case).toBeUndefined();
  expect(assembly.problems).toMatchObject([{ field, message: expect.stringContaining(message) }]);
});

describe('flags', () => {
  test('a December curve and stock valued in February', () => {
    expect(flagsOf({ valuationDate: '2027-02-01' })).toEqual(['old-curve', 'old-stock']);
    expect(flagsOf({ valuationDate: '2027-02-01', stockDate: '2027-02-01' })).toEqual(['old-curve']);
  });

  test('a stock cannot be old before the term begins', () => {
    expect(flagsOf({ stockDate: undefined })).toEqual(['old-stock']);
    expect(flagsOf({ stockDate: undefined, contract: { ...STORE, firstDay: '2027-01-01' } })).toEqual([]);
  });

  test('a rate of 0 is set, and none is not', () => {
    expect(flagsOf({ hubId: 2, units: USD, modelId: 11 })).toEqual(['no-rate']);
  });

  test('a picked date that new prices have passed, a curve from the future, and a spot price that stands in', () => {
    expect(flagsOf({ valuationDate: '2026-12-14' }, { ...PRICES, latestTradeDate: '2026-12-15' })).toEqual([
      'newer-prices',
    ]);
    expect(flagsOf({ valuationDate: '2026-12-13' })).toEqual(['later-curve', 'old-spot']);
  });
});

test('a ledger counts only while the contract is held, and opens on the day of the stock', () => {
  const ledger = { openingDate: '2026-12-10', flows: [{ date: '2026-12-11', volume: -2, price: 33 }] };
  expect(assemble({ ledger }).case.ledger).toBeUndefined();
  expect(assemble({ ledger, status: 'held' })).toMatchObject({
    case: { ledger: { ...ledger, spotPrices: PRICES.spot } },
    flags: [{ kind: 'old-ledger', label: 'No flows from 2026-12-12' }, { kind: 'undated-spot' }],
  });
  expect(assemble({ status: 'held' })).toMatchObject({
    case: { ledger: { openingDate: '2026-12-14' } },
    flags: [{ kind: 'undated-spot' }],
  });
});

test('an Asian’s past fixings come from the spot prices, and the contract itself is left as it was', () => {
  const fixings = [{ date: '2026-12-11' }, { date: '2027-01-04' }];
  const contract = { type: 'asian', right: 'call', strike: 30, firstDay: '2026-12-11', lastDay: '2027-01-04', fixings };
  expect(assemble({ contract }).case.contract.fixings).toEqual([{ date: '2026-12-11', price: 33 }, fixings[1]]);
  expect(fixings[0]).toEqual({ date: '2026-12-11' });
});

test('of twenty years of spot prices, a held contract asks only for those since its first deal', () => {
  const contract = { type: 'swing', firstDay: '2028-01-01', lastDay: '2028-03-31', strike: 30, dailyMax: 1 };
  const hedges = [{ tradeDate: '2027-01-01', period: 'Jan 27', volume: 1, price: 30 }];
  expect(pricesNeeded({ contract, status: 'held' }).spotFrom).toBe('2027-12-01');
  expect(pricesNeeded({ contract, status: 'held', ledger: { hedges } }).spotFrom).toBe('2026-12-01');
});
