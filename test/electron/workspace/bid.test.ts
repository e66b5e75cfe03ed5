import { expect, test } from 'vitest';
import { hubOn } from '../../../core/desk/hub';
import { market, store } from '../../core/backtest/support';
import { openForTest } from './support';

const history = market('2021-01-01', '2022-06-10');
const curve = { quotes: [{ period: '2022', price: 20 }] };
const valued = store(
  { firstDay: '2022-04-01', lastDay: '2022-04-30' },
  { valuationDate: '2022-03-18', market: { curve }, engine: { paths: 64 } },
);

test('a bid reports each row as it comes, warns of a bad print, and stays with its run', async () => {
  const { ask, events } = await openForTest();
  const volatilities = [{ tradeDate: '2022-03-18', months: [{ month: '2022-04', volatility: 0.9 }] }];
  const hub = await ask('documents.put', { kind: 'hub', name: 'Hub', body: { ...hubOn('henry-hub'), volatilities } });
  const spot = history.spot.map((row) => (row.date === '2021-04-14' ? { ...row, price: 10 * row.price } : row));
  await ask('prices.change', { hubId: hub.id, spot, curves: history.curves });
  const sources = { contract: { id: 1, name: 'Store' }, curve: { id: hub.id, name: 'Hub' }, model: { name: 'Model' } };
  const run = await ask('valuations.run', { jobId: 'value', case: valued, sources });

  const { bid, backtest } = await ask('valuations.bid', { jobId: 'bid', id: run.id });
  const reported = events.filter(({ type }) => type === 'partial').map(({ result }) => result.rows.length);
  expect(reported).toEqual([1, 2, 3, 4, 5, 7]);
  expect(bid.value).toBe(run.value);
  const ofPrint = (warnings: string[]) => warnings.filter((warning) => /leaps to .* 2021-04-14/.test(warning));
  expect([ofPrint(bid.warnings).length, ofPrint(backtest.warnings).length]).toEqual([1, 1]);
  expect(await ask('valuations.get', { id: run.id })).toEqual(JSON.parse(JSON.stringify({ ...run, bid, backtest })));
  expect(await ask('valuations.pricesKey', { hubId: hub.id })).toBe(bid.basis.pricesKey);

  await ask('documents.put', {
    id: hub.id,
    kind: 'hub',
    name: 'Hub',
    body: { ...hub.body, leftOut: [{ date: '2021-04-14', prices: 'spot' }] },
  });
  expect(await ask('valuations.pricesKey', { hubId: hub.id })).not.toBe(bid.basis.pricesKey);
  const { backtest: without, bid: outdated } = await ask('valuations.backtest', { jobId: 'again', id: run.id });
  expect(outdated).toBeUndefined();
  expect(ofPrint(without.warnings)).toEqual([]);
  expect(Math.max(...without.years[0].days.spot)).toBeLessThan(50);
});
