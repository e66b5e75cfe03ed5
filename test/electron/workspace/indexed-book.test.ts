import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { dayOf } from '../../../core/case/days';
import { parseCase } from '../../../core/case/parse';
import { accountsOf } from '../../../core/contracts/ledger/accounts';
import { hubOn } from '../../../core/desk/hub';
import { openForTest } from './support';

const SWING = {
  type: 'swing',
  firstDay: '2027-05-01',
  lastDay: '2027-05-07',
  strike: 0.5,
  dailyMax: 1000,
  index: { fixing: 'expiry', factor: 1.1 },
  schedule: [{ firstDay: '2027-05-06', lastDay: '2027-05-07', strike: 1 }],
  periodLimits: [
    { firstDay: '2027-05-01', lastDay: '2027-05-04', min: 3000, shortfallPenalty: 2 },
    { firstDay: '2027-05-05', lastDay: '2027-05-07', min: 1500, max: 1500 },
  ],
};

/** The trade date, May's future and the day-ahead price. May expires on 29 April, and 3 May is a holiday. */
const DAYS = [
  ['2027-04-28', 30, 30],
  ['2027-04-29', 32, 32],
  ['2027-04-30', undefined, 31],
  ['2027-05-04', undefined, 45],
  ['2027-05-05', undefined, 30],
  ['2027-05-06', undefined, 33],
];

test('the book follows an indexed swing with period limits to the cash that its terms give', async () => {
  const { ask } = await openForTest();
  const model = { factors: [{ type: 'gaussian', k: 5, sigma: 0.6 }] };
  const modelId = (await ask('documents.put', { kind: 'model', name: 'Slow', body: { model } })).id;
  const hubId = (await ask('documents.put', { kind: 'hub', name: 'TTF', body: { ...hubOn('ttf'), modelId } })).id;
  const body = { contract: SWING, hubId, status: 'held', engine: { paths: 512 } };
  await ask('documents.put', { kind: 'contract', name: 'Swing', body });

  const [closes, flows] = [[], []];
  for (const [tradeDate, may, price] of DAYS) {
    const june = [dayOf(2027, 6, 1), dayOf(2027, 6, 30), 32];
    const quotes = may ? [[dayOf(2027, 5, 1), dayOf(2027, 5, 31), may], june] : [june];
    const spot = [{ date: tradeDate, kind: 'day-ahead', price }];
    await ask('prices.change', { hubId, spot, curves: [{ tradeDate, quotes }] });
    const [{ nominations }] = (await ask('book.close', { jobId: 'close' })).contracts;
    flows.push(...nominations.map(({ date, volume }) => ({ date, volume, price })));
    const { id } = (await ask('book.last')).contracts[0];
    await ask('book.record', { flows: nominations.map(({ date, volume }) => ({ contractId: id, date, volume })) });
    closes.push((await ask('book.close', { jobId: 'close' })).contracts[0]);
  }

  // Over the long weekend gas is 4.70 under the strike, so the penalty of 2 is the cheaper way.
  expect(flows.map(({ volume }) => volume).slice(0, 5)).toEqual([0, 0, 0, 0, 1000]);
  expect(flows[5].volume + flows[6].volume).toBeCloseTo(500, 6);
  const strikeOn = (date) => 1.1 * 32 + (date < '2027-05-06' ? 0.5 : 1);
  const cash = flows.reduce((sum, { date, volume, price }) => sum + volume * (price - strikeOn(date)), -2 * 3000);
  expect(closes.at(-1).total).toBeCloseTo(cash, 6);
  for (const { profit, warnings } of closes.slice(1)) {
    expect(warnings).toEqual([]);
    // The fixing is a move of prices, and no change of the terms.
    for (const cause of ['model', 'corrections', 'remainder']) expect(profit[cause], cause).toBeCloseTo(0, 6);
  }
});

test('a swing that met its minimum pays no penalty, though it missed the daily minimum on two days', () => {
  const held = parseCase(JSON.parse(readFileSync('test/reference/faults/swing-met-minimum.json', 'utf8')));
  expect(accountsOf(held).earned.closing).toBeCloseTo(0, 9);
  const short = { ...held, contract: { ...held.contract, totalMin: 235_000 } };
  expect(accountsOf(short).earned.closing).toBeCloseTo(-10_000, 9);
});
