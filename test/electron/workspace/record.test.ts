import { expect, test } from 'vitest';
import { STORE, ttfDesk } from './ttf-desk';

const JULY = { tradeDate: '2027-03-15', period: '2027-07', price: 29.15 };

test('a deal is shared out, shown whole and in lots, corrected, cancelled and brought back', async () => {
  const { ask, refusal, hubId, north, south, blotter, ledger } = await ttfDesk();
  const parts = [
    { contractId: north, volume: 8440 },
    { contractId: south, volume: -1000 },
  ];
  const { deals } = await ask('ledger.record', { deals: [{ ...JULY, parts }] });
  expect(deals).toMatchObject([{ id: 'C270315-1', period: 'Jul 27', lastDay: '2027-07-31', volume: 7440, lots: 10 }]);
  expect(await blotter()).toEqual(deals);

  const deal = { ...JULY, price: 29.5, settlement: 'final', parts: [{ contractId: south, volume: -3720 }] };
  const [corrected] = (await ask('ledger.correctDeal', { hubId, key: deals[0].key, deal })).deals;
  expect(corrected).toMatchObject({ id: 'C270315-1', lots: -5, price: 29.5, settlement: 'final' });
  expect((await ledger(north)).hedges).toBeUndefined();
  expect((await refusal('ledger.cancelDeal', { hubId, key: deals[0].key })).message).toContain(
    'corrected or cancelled',
  );

  const { undo } = await ask('ledger.cancelDeal', { hubId, key: corrected.key });
  expect(await blotter()).toEqual([]);
  await ask('ledger.undo', undo);
  expect(await blotter()).toEqual([corrected]);
});

test('an id is recorded once, and equal deals without one are two', async () => {
  const { ask, refusal, north, blotter } = await ttfDesk();
  const deal = { ...JULY, parts: [{ contractId: north, volume: 3720 }] };
  await ask('ledger.record', { deals: [deal, deal, { ...deal, id: '501' }] });
  expect(await ask('ledger.record', { deals: [{ ...deal, id: '501' }] })).toEqual({
    questions: [],
    flows: [],
    deals: [],
  });
  expect((await refusal('ledger.record', { deals: [{ ...deal, id: '501', price: 30 }] })).field).toBe('id');
  expect((await blotter()).map(({ id }) => id)).toEqual(['501', 'C270315-1', 'C270315-2']);
});

test('hedges that were stored without ids make whole deals', async () => {
  const { hold, blotter } = await ttfDesk();
  await hold('A', { ledger: { hedges: [1000, 500].map((volume) => ({ ...JULY, volume })) } });
  await hold('B', { ledger: { hedges: [{ ...JULY, period: 'Jul 27', volume: 2720 }] } });
  await hold('A bid', { status: 'bid', ledger: { hedges: [{ ...JULY, volume: 1 }] } });
  expect((await blotter()).map(({ volume }) => volume)).toEqual([3720, 500]);
});

test.each([291.5, 2.915, 0, -29.15])(
  'a price of %s is questioned, and nothing is recorded until it is confirmed',
  async (price) => {
    const { ask, north, ledger } = await ttfDesk();
    const entries = {
      deals: [{ ...JULY, price, parts: [{ contractId: north, volume: 3720 }] }],
      flows: [{ contractId: north, date: '2027-04-01', volume: 100, price }],
    };
    expect((await ask('ledger.record', entries)).questions).toEqual([
      `The flow of “North” on 2027-04-01 has a price of ${price} EUR/MWh, but the spot price is 29.`,
      `The deal of 2027-03-15 in Jul 27 has a price of ${price} EUR/MWh, but the market on 2027-03-15 was 30.`,
    ]);
    expect(await ledger(north)).toBeUndefined();
    expect((await ask('ledger.record', { ...entries, confirmed: true })).deals).toHaveLength(1);
  },
);

test('one wrong price for a package and two contracts is one question', async () => {
  const { ask, north, south } = await ttfDesk();
  const flows = [north, south].flatMap((contractId) =>
    ['2027-04-03', '2027-04-04'].map((date) => ({ contractId, date, volume: 1, price: 310 })),
  );
  expect((await ask('ledger.record', { flows })).questions).toEqual([
    'The flows of “North” and “South” on 2027-04-03 to 2027-04-04 have a price of 310 EUR/MWh, but the last spot price was 31.',
  ]);
});

test('missing days take their own spot prices, and a flow replaces that of its day', async () => {
  const { ask, north, ledger } = await ttfDesk();
  const { flows } = await ask('ledger.addMissingDays', { contractId: north, through: '2027-04-03' });
  expect(flows.map(({ price }) => price)).toEqual([29, 31, null]);
  const { undo } = await ask('ledger.record', { flows: [{ contractId: north, date: '2027-04-02', volume: 50 }] });
  expect((await ledger(north)).flows.map(({ volume }) => volume)).toEqual([0, 50, 0]);
  await ask('ledger.undo', undo);
  expect((await ledger(north)).flows.map(({ volume }) => volume)).toEqual([0, 0, 0]);
});

test('one bad entry refuses them all', async () => {
  const { refusal, hold, north, south, ledger } = await ttfDesk();
  const good = { contractId: north, date: '2027-04-01', volume: 100 };
  const parts = [{ contractId: south, volume: 1 }];
  for (const [entries, message] of [
    [{ flows: [good, { ...good, contractId: south, volume: -5 }] }, '“South”: the flow on 2027-04-01 is -5'],
    [{ flows: [good, { ...good, date: '2027-03-31' }] }, 'gas day is 2027-03-31'],
    [{ flows: [good, { ...good, contractId: await hold('Bid', { status: 'bid' }) }] }, 'is a bid'],
    [{ flows: [good], deals: [{ ...JULY, period: 'Mar 27', parts }] }, '2027-03-16 to 2027-03-31'],
    [{ flows: [good], deals: [{ ...JULY, period: '2027-07-05', settlement: 'final', parts }] }, 'only whole months'],
  ]) {
    expect((await refusal('ledger.record', entries)).message).toContain(message);
    expect(await ledger(north)).toBeUndefined();
  }
});

test('the opening gas gets its cost, which can be undone once', async () => {
  const { ask, refusal, hold, ledger } = await ttfDesk();
  const contractId = await hold('Full', { contract: { ...STORE, inventory: 5000 } });
  expect((await ask('ledger.setOpening', { contractId, openingPrice: 280 })).questions).toHaveLength(1);
  const { undo } = await ask('ledger.setOpening', { contractId, openingPrice: 28 });
  expect(await ledger(contractId)).toEqual({ openingPrice: 28 });
  await ask('ledger.undo', undo);
  expect(await ledger(contractId)).toEqual({});
  expect((await refusal('ledger.undo', undo)).message).toContain('has changed since');
});
