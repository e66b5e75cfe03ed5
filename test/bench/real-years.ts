/**
 * `npm run bench:real-years -- FOLDER [CONTRACT…] [--paths N] [--audit FOLDER]`: follows the book's own advice through a real year, and
 * sets its profit against the cash and the back-test. FOLDER holds the price files that docs/validation.md describes.
 * `--audit` writes every flow, deal and close as JSON.
 */
import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { businessDaysOf, MARKETS } from '../../core/market/conventions/markets';
import { toDay } from '../../core/case/days';
import { conventionsOf, hubOn } from '../../core/desk/hub';
import { contractCash, daysFrom, dealCash, shifted, sum, tradeDateOf } from '../support/book-year/cash';
import { inNewWorkspace } from '../support/book-year/workspace';
import { printTable } from './table';

const HENRY_HUB = {
  market: 'henry-hub',
  spot: 'hh_spot_daily.csv',
  futures: 'ng_futures_nearby_2007_2025.csv',
  year: 2020,
  fitYears: 5,
};
const TTF = {
  market: 'ttf',
  spot: 'ttf_day_ahead_2017_2024.csv',
  futures: 'ttf_futures_2017_2024.csv',
  year: 2019,
  fitYears: 2,
};
const YEARS = { salt: HENRY_HUB, seasonal: HENRY_HUB, 'ttf-seasonal': TTF };
const JOB = { jobId: 'year' };

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { paths: { type: 'string' }, audit: { type: 'string' } },
});
const [folder, ...wanted] = positionals;
if (!folder) throw new Error('Give the folder of the price files.');

/** Read here, and not by the importer: both files have a date and a price on each line. */
function spotPricesIn(file: string) {
  const lines = readFileSync(join(folder, file), 'utf8').split(/\r?\n/).slice(1);
  return new Map(
    lines.map((line) => line.split(',')).flatMap(([date, price]) => (price ? [[date, Number(price)]] : [])),
  );
}

async function setUp(ask, name: string, spot: Map<string, number>) {
  const { market, year, fitYears, ...files } = YEARS[name];
  const term = { firstDay: `${year}-04-01`, lastDay: `${year + 1}-03-31` };
  // The publisher's own holidays, which the book asks for when a day has no price.
  const trades = businessDaysOf(MARKETS[market].conventions);
  const holidays = daysFrom(term.firstDay, term.lastDay).filter((date) => trades(toDay(date)) && !spot.has(date));
  const hub = await ask('hubs.add', { name: market, body: { ...hubOn(market), holidays } });
  for (const fileName of [files.spot, files.futures]) {
    const source = { base64: readFileSync(join(folder, fileName)).toString('base64') };
    await ask('prices.import', { ...JOB, hubId: hub.id, files: [{ source, fileName, asOf: '2026-12-01' }] });
  }
  const example = JSON.parse(readFileSync(`examples/backtest-${name}.json`, 'utf8'));
  const history = await ask('prices.history', { hubId: hub.id });
  const input = { case: example, history, conventions: conventionsOf(hub.body), from: year, to: year, fitYears };
  const [replay] = (await ask('jobs.run', { ...JOB, kind: 'backtest', input })).years;
  const model = await ask('documents.put', { kind: 'model', name: 'Fit', body: { model: replay.model } });
  const contract = { ...example.contract, ...term };
  const engine = values.paths ? { paths: Number(values.paths), trainingPaths: Number(values.paths) } : undefined;
  const { id } = await ask('documents.put', {
    kind: 'contract',
    name,
    body: { contract, hubId: hub.id, modelId: model.id, engine },
  });
  await ask('contracts.hold', { id });
  const dates = history.curves.map(({ tradeDate }) => tradeDate);
  return {
    contract,
    replay,
    holidays,
    dates: dates.filter((date) => date >= replay.valuationDate && date <= shifted(term.lastDay, 1)),
  };
}

async function followYear(ask, name: string) {
  const spot = spotPricesIn(YEARS[name].spot);
  const { contract, replay, holidays, dates } = await setUp(ask, name, spot);
  const [flows, deals, closes] = [[], [], []];
  for (const date of dates) {
    const recorded = await ask('book.recordAdvice', { ...JOB, date });
    flows.push(...recorded.flows);
    deals.push(...recorded.deals);
    const { contracts, hubs, warnings } = await ask('book.close', { ...JOB, date, allOrNone: true });
    closes.push({ date, profit: contracts[0].profit, total: contracts[0].total, risk: hubs[0].valueAtRisk, warnings });
    process.stderr.write(`\r${name} ${date}`);
  }
  if (values.audit)
    writeFileSync(join(values.audit, `${name}.json`), JSON.stringify({ flows, deals, closes, replay, holidays }));

  const spotDates = [...spot.keys()];
  const prices = { spot: (day: string) => spot.get(tradeDateOf(day, spotDates, YEARS[name].market === 'henry-hub')) };
  const gas = contractCash(() => contract, flows, prices);
  const hedges = sum(deals.map((deal) => dealCash(deal, prices)));
  const reported = sum(closes.map(({ profit }) => profit.total));
  assert.ok(Math.abs(reported - gas - hedges) < 0.005, `${name}: profit ${reported}, but cash ${gas + hedges}`);

  const money = (amount: number, decimals = 0) =>
    amount.toLocaleString('en-US', { minimumFractionDigits: decimals, maximumFractionDigits: decimals });
  const passed = (level: string) =>
    closes.slice(1).filter(({ profit }, at) => -profit.total > closes[at].risk[level] + 0.005).length;
  const { earned } = replay;
  return {
    'First close': money(closes[0].total),
    'Sum of the daily profits': money(reported, 2),
    'Cash, counted apart': money(gas + hedges, 2),
    '– of it gas and costs': money(gas),
    '– of it hedges': money(hedges),
    'Back-test, `spotSameDay`': money(earned.spotSameDay),
    'Back-test, `spot`': money(earned.spot),
    'Back-test, the gas of `spot` alone': money(earned.spotUnhedged),
    Deals: money(deals.length),
    'Daily profits': money(closes.length - 1),
    'Losses beyond the 95% value at risk': money(passed('0.95')),
    'Losses beyond the 99% value at risk': money(passed('0.99')),
    'Closes with a warning': money(closes.filter(({ warnings }) => warnings.length > 0).length),
  };
}

const names = wanted.length > 0 ? wanted : Object.keys(YEARS);
const results = [];
for (const name of names) results.push(await inNewWorkspace(({ ask }) => followYear(ask, name)));
printTable(
  'Real years',
  ['', ...names],
  Object.keys(results[0]).map((row) => [row, ...results.map((result) => result[row])]),
);
