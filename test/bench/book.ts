import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { toDay, toIso } from '../../core/case/days';
import { parseCase } from '../../core/case/parse';
import { markCase } from '../../core/desk/mark';
import { hubRisk } from '../../core/desk/risk';
import { contextOn, example } from '../support/engine';
import { openBook } from './closed-years';
import { timed } from './stages';
import { printTable, seconds } from './table';

/** Twenty stores of different speeds on one hub, every other one ratcheted, each with a summer bought and a winter sold. */
function storesOn(day: number) {
  const hedges = [
    { tradeDate: '2027-03-19', period: 'Q2-27', volume: 700_000, price: 2.87 },
    { tradeDate: '2027-03-19', period: 'Q1-28', volume: -700_000, price: 3.17 },
  ];
  return Array.from({ length: 20 }, (_, at) => {
    const { contract, valuationDate, market, ...rest } = example(
      at % 2 ? 'four-factor-ratchets' : 'four-factor-seasonal',
    );
    const quotes = market.curve.quotes.map((quote, month) => ({ ...quote, price: quote.price + 0.002 * day * month }));
    return parseCase({
      ...rest,
      valuationDate: toIso(toDay(valuationDate) + day),
      market: { ...market, curve: { quotes } },
      contract: { ...contract, capacity: 700_000 + 37_000 * at },
      ledger: { hedges },
    });
  });
}

/** The same stores on a hub, through `book.close`: with the reading of prices, the position, the risk and the storing. */
async function closeOnHub(folder: string) {
  const { ask, hubId, close } = await openBook(folder, 'henry-hub');
  const [friday, monday] = [storesOn(0), storesOn(3)].map(([held]) => held);
  const price = ({ market }, tradeDate: string) =>
    ask('prices.change', {
      hubId,
      curves: [{ tradeDate, quotes: market.curve.quotes }],
      spot: [{ date: tradeDate, kind: 'day-ahead', price: market.curve.quotes[0].price }],
    });
  for (const [at, held] of storesOn(0).entries())
    await ask('contracts.holdCase', { case: { ...held, name: `Store ${at}` }, hubId, openingPrice: 3 });
  await price(friday, '2027-03-19');
  await ask('book.close', { jobId: 'first' });
  await price(monday, '2027-03-22');
  const started = performance.now();
  const { contracts } = await ask('book.close', { jobId: 'next' });
  const taken = (performance.now() - started) / 1000;
  close();
  if (contracts.length !== 20) throw new Error(`Only ${contracts.length} stores were closed.`);
  return taken;
}

async function inScratch<Result>(work: (folder: string) => Promise<Result>) {
  const folder = mkdtempSync(join(tmpdir(), 'cavern-book-'));
  try {
    return await work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  }
}

/** The second morning also splits each contract's profit. */
export async function book() {
  const context = contextOn();
  const [first, second] = [storesOn(0), storesOn(3)];
  let marks = [];
  const work = {
    'Values and hedges': () => (marks = first.map((held) => markCase({ case: held }, context).mark)),
    'The next morning, with the P&L split': () =>
      second.map((held, at) => markCase({ case: held, previous: marks[at] }, context)),
    "The hub's cash-flow distribution": () => hubRisk({ cases: first, model: first[0].model }, context),
  };
  const rows = Object.entries(work).map(([name, each]) => [name, seconds(timed(each, 1))]);
  rows.push(["The next morning's whole close, stored in a workspace", seconds(await inScratch(closeOnHub))]);
  printTable('A book of 20 four-factor storages', ['Work', 'Time'], rows);
}
