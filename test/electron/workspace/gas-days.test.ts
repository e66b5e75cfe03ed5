import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { monthOf, toDay, toIso } from '../../../core/case/days';
import { expiryOn } from '../../../core/market/conventions/month-prices';
import { businessDaysOf, MARKETS } from '../../../core/market/conventions/markets';
import { packageOf } from '../../../core/market/conventions/packages';
import { gasDays, INTRINSIC, openDesk } from './book-support';

const store = (firstDay: string, lastDay: string, terms = {}) => ({
  ...{ type: 'storage', firstDay, lastDay, capacity: 1_000_000, injectionRate: 20_000, withdrawalRate: 25_000 },
  ...terms,
});
/** It has no rights, so its ledger's hedges are all that it is worth. */
const idle = (firstDay: string, lastDay: string) => ({ type: 'swing', firstDay, lastDay, strike: 1_000, dailyMax: 1 });

describe('a Friday on TTF', () => {
  const curve = { '2027-04': 35, '2027-05': 35 };

  test('weekend gas bought at the Weekend price makes nothing, whatever day-ahead is', async () => {
    const desk = await openDesk('ttf');
    const id = await desk.hold(idle('2027-04-01', '2027-04-30'));
    await desk.price('2027-03-12', curve, 40, 30);
    await desk.deal(id, '2027-03-12', '2027-03-13 to 2027-03-14', 4_800, 30);
    expect((await desk.close()).contracts[0].total).toBe(0);
    await desk.price('2027-03-15', curve, 40);
    expect((await desk.close()).contracts[0]).toMatchObject({ total: 0, profit: { total: 0 }, since: '2027-03-12' });
  });

  test('is nominated for Saturday to Monday, each at its own price', async () => {
    const desk = await openDesk('ttf');
    await desk.hold(store('2027-03-13', '2027-05-31', { inventory: 100_000 }), { openingPrice: 30 });
    await desk.price('2027-03-12', curve, 40, 30);
    const { flows } = await desk.advise();
    expect(flows).toMatchObject([
      { date: '2027-03-13', volume: 20_000, price: 30 },
      { date: '2027-03-14', volume: 20_000, price: 30 },
      { date: '2027-03-15', volume: -25_000, price: 40 },
    ]);
    expect(await desk.advise()).toMatchObject({ flows: [], deals: [] });
    expect((await desk.close()).hubs[0].positions.slice(0, 2)).toMatchObject([
      { label: 'Weekend', exposure: -40_000, price: 30 },
      { label: 'Day-ahead', exposure: 25_000, price: 40 },
    ]);
  });

  test('without a Weekend price day-ahead stands in, with a note and no warning', async () => {
    const desk = await openDesk('ttf');
    await desk.hold(store('2027-03-26', '2027-05-31'));
    await desk.price('2027-03-25', curve, 40);
    const { contracts, warnings, notes } = await desk.close();
    // Easter.
    expect(contracts[0].nominations.map(({ date, price }) => [date, price])).toEqual(
      gasDays('2027-03-26', '2027-03-30').map((date) => [date, 40]),
    );
    expect(warnings).toEqual([]);
    expect(notes.join()).toContain('no Weekend price for 2027-03-26 to 2027-03-29');
  });
});

describe('a month that no longer trades', () => {
  const later = { '2027-11': 3.3, '2027-12': 3.6 };

  test('keeps its ratio to the next, has rows of its own, and is not traded', async () => {
    const desk = await openDesk();
    const id = await desk.hold(store('2027-10-01', '2027-12-31'));
    await desk.price('2027-09-28', { '2027-10': 3, ...later }, 3);
    await desk.deal(id, '2027-09-28', 'Oct 27', 310_000, 3);
    await desk.deal(id, '2027-09-28', 'Nov 27', -140_000, 3.3);
    expect((await desk.close()).hubs[0].trades[0]).toMatchObject({ label: 'Oct 27', expires: true });

    await desk.price('2027-09-29', { '2027-11': 3.63, '2027-12': 3.6 }, 3);
    const [hub] = (await desk.close()).hubs;
    expect(hub.trades.map(({ label }) => label)).not.toContain('Oct 27');
    expect(hub.positions.slice(0, 2)).toMatchObject([
      { label: 'Oct 27', held: 310_000, price: 3.3, estimated: true, state: 'untradable' },
      { label: 'Nov 27', held: -140_000, state: 'tradable', lots: { held: -14 } },
    ]);
  });

  test('fades from the spot price with a half-life of ten days', async () => {
    const desk = await openDesk();
    const id = await desk.hold(idle('2027-12-01', '2027-12-31'));
    await desk.price('2027-09-28', { '2027-10': 3, ...later }, 3);
    await desk.price('2027-10-05', later, 6);
    await desk.deal(id, '2027-10-05', '2027-10-16', 1_000, 0);
    expect((await desk.close()).contracts[0].total).toBeCloseTo(1_000 * 3 * Math.SQRT2, 6);
  });

  test('ends a cash-settled hedge at its final settlement, whatever the spot prices do', async () => {
    const desk = await openDesk();
    const id = await desk.hold(idle('2027-12-01', '2027-12-31'));
    await desk.price('2027-09-27', { '2027-10': 3, ...later }, 3);
    await desk.deal(id, '2027-09-27', 'Oct 27', 100_000, 3, 'final');
    await desk.price('2027-09-28', { '2027-10': 3.2, ...later }, 3);
    await desk.price('2027-10-12', later, 9);
    const { contracts, hubs, warnings } = await desk.close();
    expect(contracts[0].values.cash).toBeCloseTo(20_000, 6);
    expect([hubs[0].positions, warnings]).toEqual([[], []]);
  });
});

test('trades on TTF are in fives of lots', async () => {
  const desk = await openDesk('ttf');
  const take = (dailyMax: number) => ({
    type: 'swing',
    firstDay: '2027-11-01',
    lastDay: '2027-11-30',
    strike: 1,
    dailyMax,
  });
  await desk.price('2027-09-29', { '2027-10': 30, '2027-11': 31 }, 30);
  await desk.hold(take(2 * 24));
  expect((await desk.close()).hubs[0].trades).toEqual([]);
  await desk.hold(take(11 * 24), {}, INTRINSIC, 'Another');
  expect((await desk.close()).hubs[0].trades).toMatchObject([{ label: 'Nov 27', lots: -15, volume: -15 * 720 }]);
  const { deals } = await desk.advise();
  expect(deals).toMatchObject([{ volume: -15 * 720, parts: [{ volume: -2 * 720 }, { volume: -13 * 720 }] }]);
});

test('with no price changed, no expiry, month end, weekend or holiday makes a profit', async () => {
  const arbitraries = [
    fc.constantFrom('henry-hub', 'ttf'),
    fc.constantFrom('2027-03-18', '2027-05-20', '2027-11-18', '2027-12-17'),
    fc.array(fc.integer({ min: 250, max: 400 }), { minLength: 4, maxLength: 4 }),
  ];
  const property = fc.asyncProperty(...arbitraries, async (market, start, cents) => {
    const desk = await openDesk(market);
    const { conventions } = MARKETS[market];
    const names = [0, 31, 62, 93].map((days) => monthOf(toDay(`${start.slice(0, 8)}01`) + days));
    const priceOf = (day: number) => cents[names.indexOf(monthOf(day))] / 100;
    const id = await desk.hold(store(start, `${names[3]}-28`, { inventory: 400_000 }), {
      openingPrice: 3,
      flows: [{ date: start, volume: 0 }],
    });
    // The month in delivery was last quoted a while ago.
    await desk.price(
      toIso(toDay(`${names[0]}-01`) - 10),
      Object.fromEntries(names.map((name, at) => [name, cents[at] / 100])),
    );
    let first = true;
    for (const date of gasDays(start, toIso(toDay(start) + 19)).filter((each) =>
      businessDaysOf(conventions)(toDay(each)),
    )) {
      const trading = names.filter((name) => expiryOn(conventions, toDay(`${name}-01`)) >= toDay(date));
      const { firstDay, lastDay } = packageOf(toDay(date), conventions);
      const spot = gasDays(toIso(firstDay), toIso(lastDay)).map((day) => ({
        date: day,
        kind: 'gas-day',
        price: priceOf(toDay(day)),
      }));
      await desk.ask('prices.change', { hubId: desk.hubId, spot });
      await desk.price(date, Object.fromEntries(trading.map((name) => [name, priceOf(toDay(`${name}-01`))])));
      const { contracts, warnings } = await desk.close();
      expect(warnings).toEqual([]);
      if (!first) for (const amount of Object.values(contracts[0].profit)) expect(Math.abs(amount)).toBeLessThan(0.005);
      expect(contracts[0].id).toBe(id);
      await desk.advise();
      first = false;
    }
  });
  await fc.assert(property, { seed: 19, numRuns: 5, endOnFailure: true });
});

test('a close’s case, opened as a contract of its own, has the same value and nominations', async () => {
  const desk = await openDesk();
  const id = await desk.hold(store('2027-10-09', '2027-12-31', { inventory: 100_000 }), { openingPrice: 3 });
  await desk.price('2027-10-08', { '2027-11': 3.3, '2027-12': 3.6 }, 4);
  await desk.deal(id, '2027-10-08', '2027-10-09 to 2027-10-31', -23_000, 3.9);
  const [{ case: held }] = await desk.ask('book.cases');
  await desk.ask('contracts.adoptCase', { case: held, names: { contract: 'Copy', hub: 'Copy', model: 'Copy' } });
  const [original, copy] = (await desk.close()).contracts;
  expect([copy.total, copy.nominations]).toEqual([original.total, original.nominations]);
});
