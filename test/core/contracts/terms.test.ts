import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { toDay, toIso } from '../../../core/case/days';
import { resolveAsian } from '../../../core/contracts/asian';
import { idleTermsOf, movedByYears, withPastPrices } from '../../../core/contracts/contract-types';
import { feePayments } from '../../../core/contracts/fee';
import { listFixings } from '../../../core/contracts/fixings';
import { daysAtFullRate } from '../../../core/contracts/storage/days-to-fill';
import { rateTables } from '../../../core/contracts/storage/ratchets';
import { resolveStorage } from '../../../core/contracts/storage/schedule';
import { movedSpan } from '../../../core/contracts/years';

const SEEDED = { seed: 1, numRuns: 200 };
const YEAR = { firstDay: '2027-04-01', lastDay: '2028-03-31' };
const on = (firstDay: string, lastDay = firstDay) => ({ firstDay, lastDay });
const storage = (terms = {}) => ({
  type: 'storage',
  ...YEAR,
  capacity: 1e6,
  injectionRate: 1e4,
  withdrawalRate: 2e4,
  ...terms,
});
const asian = (terms = {}) => ({
  type: 'asian',
  ...on('2027-04-01', '2027-04-30'),
  right: 'call',
  strike: 20,
  ...terms,
});
const oneWay = (from, rows, interpolation = 'step') => ({
  from,
  interpolation,
  levels: rows.map(([inventory, rate]) => ({ inventory, rate })),
});
const table = (from, rate = 5000) => ({
  from,
  interpolation: 'step',
  levels: [{ inventory: 0, injectionRate: rate, withdrawalRate: rate }],
});

test('the days to fill and to empty follow the ratchets', () => {
  const pace = (terms) =>
    ['injection', 'withdrawal'].map((side) =>
      daysAtFullRate(rateTables(storage(terms), toDay(YEAR.firstDay))(toDay(YEAR.firstDay)), side, 1e6),
    );
  const injectionRatchets = [
    oneWay(YEAR.firstDay, [
      [0, 8000],
      [6e5, 6000],
    ]),
  ];
  const withdrawalRatchets = [
    oneWay(YEAR.firstDay, [
      [0, 3400],
      [2e5, 6500],
      [6e5, 13_500],
    ]),
  ];
  expect(pace({ injectionRatchets, withdrawalRatchets })).toEqual([142, 150]);
  expect(pace({ injectionRate: 11_111.11, withdrawalRate: 0 })).toEqual([90, undefined]);
});

test('each direction follows its latest table, of either kind', () => {
  const terms = storage({
    ratchets: [table('2027-06-01', 3), table('2027-10-01', 5)],
    injectionRatchets: [oneWay('2027-06-01', [[0, 4]])],
  });
  const ratesOn = rateTables(terms, toDay(YEAR.firstDay));
  const rates = ['2027-05-31', '2027-06-01', '2027-10-01'].map((date) => ratesOn(toDay(date))[0]);
  expect(rates.map(({ injection, withdrawal }) => [injection, withdrawal])).toEqual([
    [1e4, 2e4],
    [4, 3],
    [5, 5],
  ]);
});

describe('the fee', () => {
  const total = (terms, from = terms.firstDay) => feePayments(terms, from).reduce((sum, { amount }) => sum + amount, 0);

  test.each([
    ['term', YEAR, 1200],
    ['year', YEAR, 1200],
    ['month', YEAR, 14_400],
    ['year', on('2027-04-15', '2030-04-14'), 3600],
    ['year', on('2028-04-01', '2028-06-12'), 240],
    ['month', on('2027-04-16', '2027-05-31'), 1800],
  ])('of 1,200 a %s over %o comes to %d', (per, term, amount) => {
    expect(total({ ...term, fee: { amount: 1200, per } })).toBeCloseTo(amount, 9);
  });

  test('is paid on each month’s last day, also after the term', () => {
    const payments = feePayments({ ...on('2027-04-21', '2027-05-10'), fee: { amount: 20, per: 'term' } }, '2027-04-26');
    expect(payments.map(({ day, amount }) => [toIso(day), amount])).toEqual([
      ['2027-04-30', 5],
      ['2027-05-31', 10],
    ]);
  });
});

describe('moving by years', () => {
  test('moves every date of a storage, and keeps month ends', () => {
    const terms = (year, february) =>
      storage({
        ...on(`${year}-04-01`, `${year + 1}-03-31`),
        ratchets: [table(`${year}-10-01`)],
        injectionRatchets: [oneWay(`${year}-05-01`, [[0, 1]])],
        withdrawalRatchets: [oneWay(`${year}-06-01`, [[0, 1]])],
        availability: [{ ...on(`${year + 1}-02-01`, `${year + 1}-02-${february}`), injection: 0 }],
        inventoryLimits: [{ ...on(`${year + 1}-02-${february}`), min: 1 }],
        costs: [{ ...on(`${year}-11-01`, `${year}-11-30`), holdingCost: 1 }],
      });
    expect(movedByYears(terms(2027, 29), 1)).toEqual(terms(2028, 28));
    expect(movedByYears(terms(2026, 28), -3)).toEqual(terms(2023, 29));
  });

  test('leaves no gap between spans that touched, and turns none inside out', async () => {
    const day = fc
      .integer({ min: toDay('2027-02-24'), max: toDay('2027-03-03') })
      .chain((each) => fc.constantFrom(each, each + 366));
    const holds = (cut, length, years) => {
      const [before, after] = [on(toIso(cut - length), toIso(cut)), on(toIso(cut + 1), toIso(cut + 1 + length))].map(
        (span) => movedSpan(span, years),
      );
      expect(before.firstDay <= before.lastDay && after.firstDay <= after.lastDay).toBe(true);
      if (length > 0) expect(toDay(after.firstDay)).toBe(toDay(before.lastDay) + 1);
    };
    await fc.assert(fc.property(day, fc.integer({ min: 0, max: 5 }), fc.integer({ min: -8, max: 8 }), holds), SEEDED);
  });

  test('keeps weekday fixings on weekdays, and drops last year’s prices', () => {
    const fixings = listFixings(asian(), 'weekdays').map((fixing) => ({ ...fixing, price: 20 }));
    expect(movedByYears(asian({ fixings }), 1).fixings).toEqual(
      listFixings(asian(on('2028-04-01', '2028-04-30')), 'weekdays'),
    );
    const leap = asian({
      ...YEAR,
      fixings: [
        { date: '2028-02-28', price: 1 },
        { date: '2028-02-29', weight: 2 },
      ],
    });
    expect(movedByYears(leap, 1).fixings).toEqual([{ date: '2029-02-28', weight: 3 }]);
  });
});

describe('terms with no effect', () => {
  const noConstants = { injectionRate: undefined, withdrawalRate: undefined };
  const swing = (terms) => ({ type: 'swing', ...on('2027-04-01', '2027-04-10'), strike: 1, dailyMax: 10, ...terms });
  const listed = (terms) => asian({ ...terms, fixings: listFixings(asian(), 'weekdays') });

  test.each([
    [storage({ inventoryLimits: [{ ...on('2028-11-01'), min: 9e5 }] }), { 'inventoryLimits[0]': true }],
    [
      storage({
        inventoryLimits: [
          { ...on('2027-03-01', '2027-04-01'), max: 5 },
          { ...YEAR, max: 1e6 },
        ],
      }),
      { 'inventoryLimits[1]': false },
    ],
    [
      storage({ availability: [{ ...on('2026-06-01', '2026-06-14'), injection: 0 }, YEAR] }),
      { 'availability[0]': true, 'availability[1]': false },
    ],
    [storage({ ratchets: [table('2028-04-01')] }), { 'ratchets[0]': true }],
    [storage({ ...noConstants, ratchets: [table('2026-04-01'), table('2026-10-01')] }), { 'ratchets[0]': true }],
    [storage({ ratchets: [table('2027-04-02')] }), {}],
    [
      storage({
        withdrawalRatchets: [
          oneWay('2027-04-01', [
            [0, 1],
            [2e6, 2],
          ]),
        ],
      }),
      { withdrawalRate: true, 'withdrawalRatchets[0].levels[1]': true },
    ],
    [
      storage({
        withdrawalRatchets: [
          oneWay(
            '2027-05-01',
            [
              [0, 1],
              [2e6, 2],
            ],
            'linear',
          ),
        ],
      }),
      {},
    ],
    [
      storage({
        holdingCost: 1,
        costs: [
          { ...on('2027-05-01'), holdingCost: 3 },
          { ...YEAR, holdingCost: 2 },
        ],
      }),
      { 'costs[0]': true, holdingCost: false },
    ],
    [listed({}), {}],
    [listed({ lastDay: '2027-06-30' }), { fixings: true }],
    [listed({ firstDay: '2027-03-01' }), { fixings: true }],
    [
      asian({
        ...on('2027-01-01', '2027-03-31'),
        fixings: ['01-31', '02-28', '03-31'].map((day) => ({ date: `2027-${day}` })),
      }),
      {},
    ],
    [swing({ shortfallPenalty: 1, totalMax: 101 }), { shortfallPenalty: true, totalMax: false }],
    [swing({ dailyMin: 5, totalMin: 50 }), { totalMin: false }],
  ])('%#', (terms, wanted) => {
    expect(
      Object.fromEntries(idleTermsOf(terms).map(({ field, warns }) => [field.replace('contract.', ''), warns])),
    ).toEqual(wanted);
  });

  test('a row is called idle exactly when it can go without changing a day, duplicates apart', async () => {
    const term = on('2027-04-05', '2027-04-12');
    const span = fc
      .tuple(fc.integer({ min: 0, max: 15 }), fc.nat(6))
      .map(([from, length]) => on(toIso(toDay(YEAR.firstDay) + from), toIso(toDay(YEAR.firstDay) + from + length)));
    const kinds = fc.constantFrom(
      ['availability', 'injection'],
      ['inventoryLimits', 'min'],
      ['inventoryLimits', 'max'],
      ['costs', 'holdingCost'],
    );
    const holds = (spans, [list, key], order) => {
      const rows = spans.map((each, at) => ({ ...each, [key]: order[at] / 10 }));
      const terms = (kept) => storage({ ...term, [list]: kept, terminal: { target: 0, surplus: {} } });
      const resolved = (kept) =>
        JSON.stringify(resolveStorage(terms(kept), term.firstDay), (name, part) =>
          name === 'field' ? undefined : part,
        );
      const removable = rows.flatMap((row, at) =>
        resolved(rows.filter((other) => other !== row)) === resolved(rows) ? `contract.${list}[${at}]` : [],
      );
      expect(idleTermsOf(terms(rows)).map(({ field }) => field)).toEqual(removable);
    };
    await fc.assert(
      fc.property(fc.array(span, { maxLength: 4 }), kinds, fc.shuffledSubarray([1, 2, 3, 4], { minLength: 4 }), holds),
      SEEDED,
    );
  });
});

describe('past fixings', () => {
  const spot = ['01', '02', '05', '06'].map((day) => ({ date: `2027-04-${day}`, price: Number(day) }));

  test('come from the spot history, unless typed', () => {
    const fixings = listFixings(asian({ fixings: [{ date: '2027-04-02', price: 99 }] }), 'weekdays');
    const filled = withPastPrices(asian({ fixings }), spot, '2027-04-06');
    expect(filled.fixings.slice(0, 4).map(({ price }) => price)).toEqual([1, 99, 5, undefined]);
  });

  test("take Friday's price for a weekend, and are never made up for a weekday", () => {
    const { fixings } = withPastPrices(asian(), spot, '2027-04-06');
    expect(fixings.slice(0, 6).map(({ price }) => price)).toEqual([1, 2, 2, 2, 5, undefined]);
    const weekdays = asian({ fixings: listFixings(asian(), 'weekdays') });
    expect(() => resolveAsian(withPastPrices(weekdays, spot, '2027-04-09'), '2027-04-09')).toThrow(
      'the fixing of 2027-04-07',
    );
  });
});
