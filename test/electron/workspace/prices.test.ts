import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { dayOf, toDay, toIso } from '../../../core/case/days';
import fastChurn from '../../../examples/fast-churn.json';
import { dailyCurves, HELD, openForTest, SOURCES } from './support';

const [APRIL, MAY] = [4, 5].map((month) => [dayOf(2027, month, 1), dayOf(2027, month + 1, 0)]);

async function withHub() {
  const workspace = await openForTest();
  const { id: hubId } = await workspace.ask('documents.put', {
    kind: 'hub',
    name: 'TTF',
    body: { market: { curve: {} } },
  });
  return {
    ...workspace,
    hubId,
    change: (change) => workspace.ask('prices.change', { hubId, ...change }),
    on: (date?, spotFrom?) => workspace.ask('prices.on', { hubId, date, spotFrom }),
    history: () => workspace.ask('prices.history', { hubId }),
  };
}

describe('prices', () => {
  test('a day gets the last curve up to it, and no later spot price', async () => {
    const { change, on } = await withHub();
    expect(await on()).toEqual({ spot: [] });
    const spot = ['2027-02-01', '2027-03-12', '2027-03-15'].map((date, price) => ({ date, price }));
    const curves = ['2027-03-15', '2027-03-12'].map((tradeDate) => ({ tradeDate, quotes: [[...APRIL, 30]] }));
    await change({ spot, curves });
    expect(await on()).toEqual({
      latestTradeDate: '2027-03-15',
      curve: { tradeDate: '2027-03-15', quotes: [{ firstDay: '2027-04-01', lastDay: '2027-04-30', price: 30 }] },
      spot: spot.slice(1),
    });
    expect(await on('2027-03-14', '2027-01-01')).toMatchObject({
      curve: { tradeDate: '2027-03-12' },
      spot: spot.slice(0, 2),
    });
    expect((await on('2020-01-01')).curve.tradeDate).toBe('2027-03-12');
  });

  test('an import replaces the periods that it prices, however they were written, and keeps the others', async () => {
    const { change, on, history } = await withHub();
    const tradeDate = '2027-03-15';
    const typed = [
      { period: 'Ju', price: 0 },
      { period: 'May 27', price: 31 },
      { period: 'Apr 27', price: 30 },
    ];
    await change({ curves: [{ tradeDate, quotes: typed }] });
    expect((await on()).curve.quotes).toEqual(typed);
    await change({ merge: true, curves: [{ tradeDate, quotes: [[...APRIL, 29]] }] });
    expect((await history()).curves).toEqual([
      {
        tradeDate,
        quotes: [
          [...APRIL, 29],
          [...MAY, 31],
        ],
      },
    ]);
  });

  test('any changes, undone in turn, leave what was there', async () => {
    const { change, history, file } = await withHub();
    file.connection.pragma('synchronous = OFF');
    const date = fc.nat(4).map((day) => toIso(toDay('2027-03-01') + day));
    const quotes = fc.array(
      fc.tuple(fc.constantFrom(APRIL, MAY), fc.nat(9)).map((quote) => quote.flat()),
      { maxLength: 2 },
    );
    const changes = fc.record({
      merge: fc.boolean(),
      spot: fc.array(fc.record({ date, price: fc.option(fc.nat(9)) })),
      curves: fc.array(fc.record({ tradeDate: date, quotes })),
    });
    const property = fc.asyncProperty(fc.array(changes, { minLength: 2, maxLength: 4 }), async ([kept, ...undone]) => {
      await change(kept);
      const before = await history();
      const undos = [];
      for (const one of undone) undos.unshift((await change(one)).undo);
      for (const undo of undos) await change(undo);
      expect(await history()).toEqual(before);
    });
    await fc.assert(property, { seed: 1, numRuns: 50 });
  });

  test('an import touches no document and no other hub, and a copy of a hub has prices of its own', async () => {
    const { ask, change, history, hubId } = await withHub();
    await change({ curves: dailyCurves(3) });
    const copy = await ask('documents.put', {
      kind: 'hub',
      name: 'Copy',
      body: { market: { curve: {} } },
      pricesOf: hubId,
    });
    const [documents, copied] = [await ask('documents.all'), await history()];
    await change({ curves: dailyCurves(5, 40) });
    expect(await ask('documents.all')).toEqual(documents);
    expect(await ask('prices.history', { hubId: copy.id })).toEqual(copied);
  });

  test('past a limit, or on anything but a hub, nothing is written', async () => {
    const { change, history, refusal, hubId } = await withHub();
    await change({ spot: Array.from({ length: 60_000 }, (_, day) => ({ date: toIso(day), price: 1 })) });
    const more = { hubId, curves: dailyCurves(1), spot: [{ date: '1969-01-01', price: 1 }] };
    expect((await refusal('prices.change', more)).message).toContain(
      '60,001 spot prices on the hub; the limit is 60,000',
    );
    expect((await history()).curves).toEqual([]);
    expect((await refusal('prices.change', { ...more, hubId: 2 })).message).toContain('no such hub');
    const farOff = { hubId, curves: [{ tradeDate: '2027-01-01', quotes: [[0, 1e12, 1]] }] };
    expect(await refusal('prices.change', farOff)).toMatchObject({ kind: 'input' });
  });

  test('the simulated example hub gets its years of prices when they are first wanted', async () => {
    const { ask } = await openForTest();
    const hub = (await ask('documents.all')).find(({ body }) => body.simulated);
    expect((await ask('prices.summaries')).map(({ hubId }) => hubId)).not.toContain(hub.id);
    const [{ curves, spotDays, lastTradeDate }] = await ask('prices.summaries', { hubId: hub.id });
    expect(Math.min(curves, spotDays)).toBeGreaterThan(7 * 250);
    expect(lastTradeDate).toBe('2027-03-15');
    expect(await ask('documents.all')).toContainEqual(hub);
  });
});

test('a contract has one mark a day, and the history one run for it', async () => {
  const { ask, refusal } = await openForTest();
  const { id: contractId } = await ask('documents.put', HELD);
  const mark = (date, value) => {
    const result = { method: 'lsmc', value, standardError: 0, seed: 1 };
    const sources = { ...SOURCES, contract: { id: contractId, name: 'Held' } };
    return { contractId, date, mark: { value }, run: { case: fastChurn, sources, result } };
  };
  await ask('marks.save', { marks: [mark('2027-01-04', 1), mark('2027-01-05', 2)] });
  await ask('marks.save', { marks: [mark('2027-01-05', 3)] });
  const refused = await refusal('marks.save', {
    marks: [mark('2027-01-05', 4), { ...mark('2027-01-05', 5), contractId: 1 }],
  });
  expect(refused.message).toContain('no such contract');

  const values = async (before?) =>
    (await ask('marks.list', { contractId, before, limit: 9 })).map(({ mark }) => mark.value);
  expect(await values()).toEqual([3, 1]);
  expect(await values('2027-01-05')).toEqual([1]);
  expect((await ask('valuations.list', { offset: 0, limit: 9 })).rows.map(({ value }) => value)).toEqual([3, 1]);
  expect((await ask('valuations.last', { contractId })).run.value).toBe(3);
});
