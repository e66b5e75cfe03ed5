import { describe, expect, test } from 'vitest';
import { toDay, toIso } from '../../../core/case/days';
import { CALENDARS } from '../../../core/market/conventions/calendar';
import { gasDays, months, openDesk } from './book-support';

const CURVE = { '2027-11': 3, '2027-12': 3.5, '2028-01': 4 };
/** Every flow is forced, so each figure can be counted by hand: it makes 10,000 times the price less 2 each day. */
const FORCED = {
  type: 'swing',
  firstDay: '2027-10-05',
  lastDay: '2027-11-30',
  strike: 2,
  dailyMin: 10_000,
  dailyMax: 10_000,
};
const STORE = {
  type: 'storage',
  firstDay: '2027-10-05',
  lastDay: '2028-01-31',
  capacity: 1e6,
  injectionRate: 10_000,
  withdrawalRate: 40_000,
  injectionCost: 0.02,
};
const [MONDAY, TUESDAY, WEDNESDAY, THURSDAY, FRIDAY] = gasDays('2027-10-04', '2027-10-08');

async function running(contract: object = FORCED, engine?: object) {
  const desk = await openDesk();
  const id = await desk.hold(contract, {}, engine);
  /** An ordinary morning. */
  const morning = async (date: string, curve = CURVE, spot = 3) => {
    await desk.price(date, curve, spot);
    const report = await desk.close();
    await desk.nominate(report);
    return report.contracts[0];
  };
  await morning(MONDAY);
  return { ...desk, id, morning };
}

function expectProfit(profit, expected: Record<string, number>) {
  const total = Object.values(expected).reduce((sum, amount) => sum + amount, 0);
  const whole = { prices: 0, time: 0, model: 0, trading: 0, corrections: 0, remainder: 0, ...expected, total };
  for (const [cause, amount] of Object.entries(whole)) expect(profit[cause], cause).toBeCloseTo(amount, 3);
}

test('a later day that was imported by mistake and undone leaves a void close, and no profit', async () => {
  const desk = await running();
  const undo = await desk.price(THURSDAY, { ...CURVE, '2027-11': 9 }, 9);
  await desk.close();
  await desk.ask('prices.change', { hubId: desk.hubId, ...undo });
  for (const date of [TUESDAY, WEDNESDAY, THURSDAY]) await desk.price(date, CURVE, 3);
  await desk.ask('book.record', {
    flows: [WEDNESDAY, THURSDAY, FRIDAY].map((date) => ({ contractId: desk.id, date, volume: 10_000 })),
  });
  const friday = await desk.morning(FRIDAY);
  expect(friday.since).toBe(MONDAY);
  expectProfit(friday.profit, {});
  const { voidDates, currencies } = await desk.ask('book.history');
  expect(voidDates).toEqual([THURSDAY]);
  expect(currencies[0].days.map(({ date }) => date)).toEqual([MONDAY, TUESDAY, WEDNESDAY, THURSDAY, FRIDAY]);
});

test('a Friday that is missing is a warning that names its gas days and the hedges, until it comes', async () => {
  const desk = await running();
  await desk.deal(desk.id, MONDAY, '2027-10-09 to 2027-10-11', -30_000, 3);
  const flows = gasDays(WEDNESDAY, '2027-10-11').map((date) => ({
    contractId: desk.id,
    date,
    volume: 10_000,
    price: 3,
  }));
  for (const date of [TUESDAY, WEDNESDAY, THURSDAY]) await desk.price(date, CURVE, 3);
  await desk.ask('book.record', { flows });
  const { warnings } = await desk.morning('2027-10-11');
  expect(warnings).toEqual([
    expect.stringMatching(/gas days 2027-10-09 to 2027-10-11.*the hedge that delivers in 2027-10-09 to 2027-10-11/),
  ]);
  await desk.price(FRIDAY, CURVE, 5);
  const next = await desk.morning('2027-10-12');
  expectProfit(next.profit, { corrections: -60_000 });
  expect([next.warnings, next.changes]).toEqual([
    [],
    [expect.stringContaining('spot price for 2027-10-09 to 2027-10-11')],
  ]);
});

test('a corrected flow is a correction, and says what changed', async () => {
  const desk = await running();
  await desk.morning(TUESDAY);
  await desk.ask('book.record', { flows: [{ contractId: desk.id, date: TUESDAY, volume: 10_000, price: 3.1 }] });
  const { profit, changes } = await desk.morning(WEDNESDAY);
  expectProfit(profit, { corrections: 1_000 });
  expect(changes).toEqual([`The flow of ${TUESDAY} changed from 10,000 at 3 to 10,000 at 3.1.`]);
});

test('following the advice corrects nothing, even where the value is simulated', async () => {
  const desk = await running(STORE, { method: 'lsmc', paths: 500 });
  await desk.advise();
  const { profit, changes } = await desk.morning(TUESDAY);
  expect([profit.corrections, profit.trading, changes]).toEqual([0, 0, []]);
  expect(Math.abs(profit.remainder)).toBeLessThan(1e-3);
});

describe('an amendment', () => {
  const daysFrom = (date: string) => gasDays(date, FORCED.lastDay).length;

  test('from a gas day leaves the past as it was', async () => {
    const desk = await running();
    await desk.morning(TUESDAY);
    await desk.price(WEDNESDAY, CURVE, 3);
    await desk.ask('contracts.amend', { id: desk.id, contract: { ...FORCED, strike: 2.1 }, from: THURSDAY });
    expectProfit((await desk.morning(WEDNESDAY)).profit, { trading: -1_000 * daysFrom(THURSDAY) });
    expectProfit((await desk.morning(THURSDAY)).profit, {});
  });

  test('without a date is a correction since the start', async () => {
    const desk = await running();
    await desk.ask('contracts.amend', { id: desk.id, contract: { ...FORCED, strike: 2.1 } });
    const { profit, changes } = await desk.morning(TUESDAY);
    expectProfit(profit, { corrections: -1_000 * daysFrom(FORCED.firstDay) });
    expect(changes).toEqual(['The term “strike” was corrected: it was 2, and is 2.1.']);
  });

  test('is refused for a day far ahead, or for the opening stock', async () => {
    const desk = await running(STORE);
    const refusal = async (terms, from) =>
      (await desk.refusal('contracts.amend', { id: desk.id, contract: { ...STORE, ...terms }, from })).message;
    expect(await refusal({ injectionCost: 0.03 }, '2027-11-01')).toContain(`from ${WEDNESDAY} at the latest`);
    expect(await refusal({ inventory: 5 }, WEDNESDAY)).toContain('opening volume');
  });
});

test.each([
  ['a few days', THURSDAY],
  ['many days', '2027-10-20'],
])('a deal at the market between closes %s apart makes its profit under Prices', async (_, date) => {
  const desk = await running({ ...FORCED, firstDay: '2027-11-01' });
  for (const day of gasDays(TUESDAY, date).filter((each) => CALENDARS.nymex(toDay(each))))
    await desk.price(day, { ...CURVE, '2027-12': 3.6 }, 3);
  await desk.deal(desk.id, TUESDAY, 'Dec 27', 100_000, 3.59);
  expectProfit((await desk.morning(date, { ...CURVE, '2027-12': 3.9 })).profit, { trading: 1_000, prices: 30_000 });
});

test('month to date starts at the month’s end, though that day was not closed', async () => {
  const desk = await running({ ...FORCED, firstDay: '2027-12-01', lastDay: '2027-12-31' });
  for (const [at, day] of gasDays('2027-10-18', '2027-11-02').entries()) {
    if (CALENDARS.nymex(toDay(day))) await desk.price(day, { '2027-12': 3.5 + at / 100, '2028-01': 4 }, 3);
  }
  const [total] = (await desk.close()).totals;
  // 29 October is the twelfth of those days, and 2 November the sixteenth.
  expect(total.monthToDate.total).toBeCloseTo(310_000 * 0.04, 4);
  expect(total.yearToDate.total).toBeCloseTo(total.total, 4);
  expect((await desk.ask('book.history')).currencies[0].days.at(-1).monthToDate).toBeCloseTo(
    total.monthToDate.total,
    4,
  );
});

test('closing twice changes nothing, and an earlier day leaves the later closes as reported', async () => {
  const desk = await running();
  await desk.morning(TUESDAY, { ...CURVE, '2027-11': 3.1 });
  const report = await desk.close();
  const stored = async () => [
    await desk.ask('marks.list', { contractId: desk.id, limit: 9 }),
    await desk.ask('valuations.list', { offset: 0, limit: 9 }),
    await desk.ask('book.last'),
  ];
  const before = await stored();
  expect(await desk.close()).toEqual(report);
  expect(await desk.close(MONDAY)).toMatchObject({ stored: false, tradeDate: MONDAY });
  expect(await stored()).toEqual(before);
  expect((await desk.ask('book.status')).changed).toEqual([]);
  await desk.price(TUESDAY, undefined, 3.2);
  expect((await desk.ask('book.status')).changed).toEqual([desk.id]);
});

test('an earlier close keeps its whole case, and its run opens with the same value', async () => {
  const flows = gasDays('2027-06-01', MONDAY).map((date) => ({ date, volume: 1_000, price: 2 }));
  const desk = await openDesk();
  const id = await desk.hold({ ...STORE, firstDay: '2027-06-01' }, { flows }, { paths: 500 });
  for (const date of [MONDAY, TUESDAY]) {
    await desk.price(date, CURVE, 3);
    await desk.close();
  }
  expect((await desk.ask('marks.list', { contractId: id, limit: 9 }))[1].mark.case.ledger.flows).toEqual(flows);
  const [, earlier] = (await desk.ask('valuations.list', { offset: 0, limit: 9 })).rows;
  expect((await desk.ask('valuations.get', { id: earlier.id })).result.value).toBe(earlier.value);
});

test('opening gas needs a cost, and the day’s price is offered', async () => {
  const desk = await openDesk();
  await desk.price(MONDAY, CURVE, 2.9);
  const body = { contract: { ...STORE, inventory: 500_000 }, hubId: desk.hubId };
  const { id } = await desk.ask('documents.put', { kind: 'contract', name: 'Full', body });
  expect((await desk.ask('contracts.hold', { id })).question).toMatchObject({ stock: 500_000, offeredPrice: 2.9 });
  expect((await desk.ask('contracts.hold', { id, openingPrice: 2.5 })).document.body).toMatchObject({
    status: 'held',
    ledger: { openingPrice: 2.5 },
  });
});

test('at a spike, the gas in store is worth what it can be sold for', async () => {
  const desk = await openDesk();
  await desk.hold({ ...STORE, inventory: 400_000, injectionRate: 0, lastDay: '2027-11-30' }, { openingPrice: 3 });
  await desk.ask('prices.change', {
    hubId: desk.hubId,
    curves: [{ tradeDate: MONDAY, quotes: months({ '2027-10': 3, ...CURVE }) }],
  });
  await desk.price(MONDAY, undefined, 23);
  const { values } = (await desk.close()).contracts[0];
  expect(values.stock).toBeCloseTo(40_000 * 23 + 360_000 * 3, 3);
  expect(values.plan).toBeCloseTo(0, 3);
});

test('the next package’s volumes follow the live price', async () => {
  const desk = await running({ ...STORE, injectionCost: 0, capacity: 15_000 });
  const at = async (dayAhead: number) =>
    (await desk.ask('book.ladder', { jobId: 'ladder', hubId: desk.hubId, dayAhead }))[0].flows.map(
      ({ volume }) => volume,
    );
  const stock = (await desk.close()).contracts[0].stock;
  expect(await at(1)).toEqual([Math.min(10_000, 15_000 - stock)]);
  for (const date of [TUESDAY, WEDNESDAY]) await desk.morning(date, CURVE, 1);
  await desk.morning(THURSDAY, CURVE, 1);
  await desk.close();
  // Friday's package has three days, and the store holds less than one day's withdrawal.
  const weekend = await at(9);
  expect([weekend.length, weekend.reduce((sum, volume) => sum + volume)]).toEqual([3, -15_000]);
});

describe('value at risk', () => {
  /** Every month moves alike: by whole steps of 0.01% from −2.5% to 2.49%, in a scrambled order. */
  async function withHistory(count: number, extras = {}) {
    const desk = await openDesk('henry-hub', extras);
    const dates = gasDays(toIso(toDay(MONDAY) - 800), MONDAY)
      .filter((date) => CALENDARS.nymex(toDay(date)))
      .slice(-count - 1);
    let price = 3;
    const curves = dates.map((tradeDate, at) => {
      price *= 1 + (((at * 7) % 500) - 250) / 10_000;
      const ahead = [1, 2, 3, 4].map((month) => toIso(toDay(`${tradeDate.slice(0, 8)}15`) + 30 * month).slice(0, 7));
      return { tradeDate, quotes: months(Object.fromEntries(ahead.map((name) => [name, price]))) };
    });
    await desk.ask('prices.change', { hubId: desk.hubId, curves });
    const id = await desk.hold({ ...FORCED, firstDay: '2027-12-01', lastDay: '2027-12-31', strike: 0 });
    return { ...desk, id, worth: 310_000 * price };
  }

  test('is the quantile of the past moves on the net position, and warns past the limit', async () => {
    const desk = await withHistory(520, { riskLimit: { amount: 1_000, confidence: '0.95' } });
    const { hubs, totals, warnings } = await desk.close();
    // The 25th and the 5th worst of 500, within the step to the next.
    expect(Math.abs(hubs[0].valueAtRisk['0.95'] / desk.worth - 0.02255)).toBeLessThanOrEqual(0.00005);
    expect(Math.abs(hubs[0].valueAtRisk['0.99'] / desk.worth - 0.02455)).toBeLessThanOrEqual(0.00005);
    expect(totals[0]).toMatchObject({ valueAtRisk: hubs[0].valueAtRisk, moves: 500 });
    expect(warnings).toEqual([expect.stringContaining('over your limit')]);
    await desk.deal(desk.id, MONDAY, 'Dec 27', -310_000, 3);
    expect(await desk.close()).toMatchObject({ hubs: [{ valueAtRisk: { '0.95': 0, '0.99': 0 } }], warnings: [] });
  });

  test('is not given on too little history', async () => {
    const { hubs, notes } = await (await withHistory(40)).close();
    expect(hubs[0].valueAtRisk).toBeNull();
    expect(notes.join()).toContain('40 daily price moves');
  });
});

test('a spot price that has come without its forward prices is a warning', async () => {
  const desk = await running();
  await desk.price(TUESDAY, undefined, 3);
  expect((await desk.close()).warnings).toEqual([expect.stringContaining('Tue 5 Oct 2027, but no forward prices')]);
  expect((await desk.close(MONDAY)).warnings).toEqual([]);
});

test('a quote with a slipped decimal mark is a warning, and so is a position that is estimated from a spike', async () => {
  const desk = await running();
  await desk.price(TUESDAY, { ...CURVE, '2027-11': 30 }, 3);
  expect((await desk.close()).warnings).toEqual([expect.stringContaining('Nov 27 is 30 on 2027-10-05, but was 3')]);
  await desk.price(TUESDAY, CURVE, 12);
  expect((await desk.close()).warnings).toEqual([expect.stringContaining('Balance of Oct 27 is estimated at')]);
});
