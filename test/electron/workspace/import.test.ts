import { expect, test } from 'vitest';
import { hubOn } from '../../../core/desk/hub';
import { openForTest } from './support';

const file = (fileName, text, choices = {}) => ({ source: { text }, fileName, asOf: '2027-03-26', ...choices });
const EASTER = 'Period,EUR/MWh\nDA,40\nWeekend,30\nApr 27,33';

async function withHub() {
  const workspace = await openForTest();
  const { id: hubId } = await workspace.ask('hubs.add', { name: 'Mine', body: hubOn('ttf') });
  const send = (name, files, more = { hubId }) => workspace.ask(name, { jobId: 'test', files, ...more });
  const state = async () => ({
    documents: await workspace.ask('documents.all'),
    remembered: (await workspace.ask('settings.all')).imports ?? [],
    prices: await workspace.ask('prices.index', { hubId }),
  });
  return { ...workspace, hubId, send, state };
}

test('an import is all or nothing, changes nothing the second time, and can be undone', async () => {
  const { ask, refusal, hubId, send, state } = await withHub();
  const before = await state();
  const files = [file('close 2027-03-25.csv', EASTER, { hub: hubId }), file('PSV 2027-03-25.csv', EASTER)];
  const unanswered = [...files, file('spot.csv', 'Date,Spot\n2027-03-23,38', { hub: hubId })];
  expect((await refusal('prices.import', { jobId: 'test', files: unanswered })).message).toMatch(
    /^spot.csv: .*Nothing was added/,
  );
  expect(await state()).toEqual(before);

  const { undo } = await send('prices.import', files, {});
  const after = await state();
  expect(after.prices.spot.map(({ kind, price }) => [kind, price])).toEqual([
    ['day-ahead', 40],
    ['weekend', 30],
  ]);
  expect(after.documents.at(-1)).toMatchObject({
    name: 'PSV',
    body: { marketName: 'psv', modelId: expect.any(Number) },
  });
  expect((await send('prices.import', files, {})).files.map(({ changed }) => changed)).toEqual([0, 0]);
  expect(await state()).toEqual(after);
  await ask('prices.undo', undo);
  expect(await state()).toEqual(before);
});

test('answers are remembered by the file’s name, and a history can be dated anew', async () => {
  const { send, state } = await withHub();
  const text = (day) => `Date,Bid,Ask\n2027-03-${day},${day},50`;
  const [asked] = await send('prices.preview', [
    file('spot 22 March.csv', text(22), { answers: { column: 'Bid', contents: 'spot' } }),
  ]);
  expect(asked.account.questions.at(-1)).toEqual(expect.objectContaining({ option: 'spotDated', answer: undefined }));
  await send('prices.import', [
    file('spot_0322.csv', text(22), { answers: { column: 'Bid', contents: 'spot', spotDated: 'delivery' } }),
  ]);
  await send('prices.import', [file('spot_0323.csv', text(23))], {});
  const kinds = async () => (await state()).prices.spot.map(({ kind, price }) => `${kind} ${price}`);
  expect(await kinds()).toEqual(['gas-day 22', 'gas-day 23']);
  await send('prices.import', [file('spot_0323.csv', text(23), { answers: { spotDated: 'trade' } })]);
  expect(await kinds()).toEqual(['gas-day 22', 'day-ahead 23']);
});

test('the hub’s own holidays give day-ahead its day', async () => {
  const { ask, hubId, send } = await withHub();
  await ask('documents.patch', { id: hubId, body: { holidays: ['2027-03-30'] } });
  await send('prices.import', [file('close 2027-03-25.csv', EASTER)]);
  expect((await ask('prices.on', { hubId })).curve.quotes.slice(0, 2)).toEqual([
    { firstDay: '2027-03-26', lastDay: '2027-03-30', price: 30 },
    { firstDay: '2027-03-31', lastDay: '2027-03-31', price: 40 },
  ]);
});

test('warns of business days that an import would skip', async () => {
  const { send } = await withHub();
  const closes = (...days) => days.map((day) => file(`close 2027-03-${day}.csv`, 'Apr 27,33\nMay 27,34'));
  const warnings = async (...days) => (await send('prices.preview', closes(...days))).flatMap((one) => one.warnings);
  await send('prices.import', closes(24));
  expect(await warnings(25, 30)).toEqual([]);
  expect(await warnings(31)).toEqual([expect.stringContaining('skips 2 business days')]);
});
