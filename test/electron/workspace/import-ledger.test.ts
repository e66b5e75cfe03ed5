import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { ttfDesk } from './ttf-desk';

const fault = (name: string) => readFileSync(`test/reference/faults/ledger/${name}.csv`, 'utf8');

async function importingDesk() {
  const desk = await ttfDesk();
  const bring = (list, text, more = {}) =>
    desk.ask('ledger.import', { jobId: 'import', contractId: desk.north, list, source: { text }, ...more });
  return { ...desk, bring };
}

test('deals that differ only in their ids are two, a second import changes nothing, and none is deleted', async () => {
  const { bring, blotter } = await importingDesk();
  for (const name of ['first-fill', 'second-fill']) await bring('deals', fault(name));
  const both = await blotter();
  expect(both.map(({ id, volume }) => [id, volume])).toEqual([
    ['501', 3720],
    ['502', 3720],
  ]);
  expect((await bring('deals', fault('first-fill'))).recorded).toEqual({ questions: [], flows: [], deals: [] });
  const cancelling =
    'Deal ID,Trade date,Period,Side,Volume,Price,Status\n501,2027-03-15,Jul 27,Buy,3720,29.15,Cancelled\n502,2027-03-15,Jul 27,Buy,3720,29.15,Done';
  expect((await bring('deals', cancelling)).warnings.at(-1)).toContain('never deletes a deal');
  expect(await blotter()).toEqual(both);

  const amended = fault('first-fill').replace('29.15', '29.25');
  expect((await bring('deals', amended)).questions.at(-1)).toMatchObject({ option: 'knownDeals' });
  await bring('deals', amended, { options: { knownDeals: 'correct' } });
  expect((await blotter()).map(({ id, price }) => `${id} ${price}`).sort()).toEqual(['501 29.25', '502 29.15']);
});

test('a statement names the deals that were recorded before it came, and doubles none', async () => {
  const { ask, bring, blotter, north, south } = await importingDesk();
  const parts = [
    { contractId: north, volume: 5000 },
    { contractId: south, volume: 2440 },
  ];
  await ask('ledger.record', { deals: [{ tradeDate: '2027-03-15', period: 'Jul 27', price: 29.15, parts }] });
  for (const name of ['side-heading', 'exchange-export', 'side-heading']) await bring('deals', fault(name));
  expect(await blotter()).toMatchObject([
    { id: '101', volume: 7440, parts },
    { id: '102', volume: -10_915 },
  ]);
});

test('a statement of the whole hub does not double another contract’s deals', async () => {
  const { bring, blotter, north, south } = await importingDesk();
  await bring('deals', fault('side-heading'), { contractId: south });
  expect((await bring('deals', fault('side-heading'), { preview: true })).warnings[0]).toContain(
    '“South” has a deal for 7,440',
  );
  await bring('deals', fault('exchange-export'), { contractId: north });
  expect(await blotter()).toMatchObject(['101', '102'].map((id) => ({ id, parts: [{ contractId: south }] })));
});

test('fills at other prices are asked about, and take the place and the shares of the trade as it was advised', async () => {
  const { ask, bring, blotter, north, south } = await importingDesk();
  const shares = (size) => [
    { contractId: north, volume: 4 * size },
    { contractId: south, volume: size },
  ];
  await ask('ledger.record', {
    deals: [{ tradeDate: '2027-03-15', period: 'Jul 27', price: 29.1, parts: shares(1488) }],
  });
  const fills = `${fault('first-fill')}502,2027-03-15,Jul 27,Buy,3720,29.2`;
  expect((await bring('deals', fills)).recorded).toBeUndefined();
  await bring('deals', fills, { options: { knownDeals: 'correct' } });
  expect(await blotter()).toMatchObject([
    { id: '501', price: 29.15, parts: shares(744) },
    { id: '502', price: 29.2, parts: shares(744) },
  ]);
  expect((await bring('deals', fills)).recorded.deals).toEqual([]);
});

test('flows without prices take the spot prices, but leave a price that was dealt', async () => {
  const { ask, bring, north, ledger } = await importingDesk();
  const shown = await bring('flows', fault('allocation'), { preview: true });
  expect(shown.recorded.flows).toMatchObject([
    { volume: 8000, price: 29 },
    { volume: 8000, price: 31 },
  ]);
  expect(await ledger(north)).toBeUndefined();
  await ask('ledger.record', { flows: [{ contractId: north, date: '2027-04-01', volume: 7990, price: 29.4 }] });
  expect((await bring('flows', fault('allocation'))).warnings).toEqual([
    'The file replaces flows that were recorded for 2027-04-01.',
  ]);
  expect((await ledger(north)).flows).toEqual([
    { date: '2027-04-01', volume: 8000, price: 29.4 },
    { date: '2027-04-02', volume: 8000 },
  ]);
  expect((await bring('flows', fault('allocation'))).recorded.undo).toBeUndefined();
});

test('idle days that are still to come are warned of, since they would get no advice', async () => {
  const { bring } = await importingDesk();
  expect((await bring('flows', fault('idle-day'))).warnings).toEqual([expect.stringContaining('0 for 2027-04-02')]);
});

test('answers are remembered for a layout, once they have led to a record', async () => {
  const { bring } = await importingDesk();
  const file = (day: string, price = 30) =>
    `Day,Code,Volume,Price\n2027-04-${day},E,500,${price}\n2027-05-${day},X,100,30`;
  const options = { roles: ['Code=side'], meanings: ['E=positive', 'X=negative'] };
  expect((await bring('flows', file('01', 300), { options })).recorded.questions).toHaveLength(1);
  expect((await bring('flows', file('01'))).recorded).toBeUndefined();
  await bring('flows', file('01'), { options });
  expect((await bring('flows', file('02'))).recorded.flows.map(({ volume }) => volume)).toEqual([500, -100]);
});
