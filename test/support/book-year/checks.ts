/** What must hold of the simulated desk's closes. Amounts are compared to half a cent. */
import assert from 'node:assert/strict';
import { contractCash, daysFrom, dealCash, monthOf, sum } from './cash';
import { enter, JOB, termsOn, volumeOf } from './facts';
import { inNewWorkspace } from './workspace';

function near(found: number, right: number, what: string) {
  assert.ok(Math.abs(found - right) < 0.005, `${what} is ${found}, and should be ${right}`);
}

function checkHeld(hub, { tradeDate, positions, package: traded }) {
  const byDay = new Map<string, number>();
  for (const deal of hub.deals.filter((each) => each.tradeDate <= tradeDate && each.lastDay >= traded.firstDay)) {
    const days = daysFrom(deal.firstDay, deal.lastDay);
    // A cash-settled month is gone once a close has its final settlement.
    const open = days.filter(
      (day) => day >= traded.firstDay && (deal.settlement !== 'final' || hub.expiryOf(monthOf(day)) > tradeDate),
    );
    for (const day of open) byDay.set(day, (byDay.get(day) ?? 0) + volumeOf(deal) / days.length);
  }
  const heldIn = ({ firstDay, lastDay }) => sum(daysFrom(firstDay, lastDay).map((day) => byDay.get(day) ?? 0));
  for (const row of positions) near(row.held, heldIn(row), `${hub.name} on ${tradeDate}: held in ${row.label}`);
  near(
    sum(positions.map(({ held }) => held)),
    sum([...byDay.values()]),
    `${hub.name} on ${tradeDate}: all that is held`,
  );
}

/** Also notes each profit as reported. */
export function checkClose({ hubs, contracts }, report) {
  assert.deepEqual(report.leftOut, []);
  for (const { id, name, reported } of contracts) {
    const { tradeDate, since, profit, total, changes } = report.contracts.find((each) => each.id === id);
    const { total: made, ...causes } = profit;
    const what = `${name} on ${tradeDate}`;
    assert.equal(since, [...reported.keys()].filter((date) => date < tradeDate).at(-1), `${what} runs from ${since}`);
    reported.set(tradeDate, made);
    near(sum(Object.values(causes)), made, `${what}: the sum of the causes`);
    near(sum([...reported.values()]), total, `${what}: the sum of the reported profits`);
    assert.ok(
      Math.abs(causes.corrections) < 0.005 || changes.length > 0,
      `${what} has a correction, but names no change`,
    );
  }
  for (const hub of hubs)
    checkHeld(
      hub,
      report.hubs.find(({ id }) => id === hub.id),
    );
}

/** The figures that follow from the facts alone, whatever was closed before. */
function figuresOf({ contracts, hubs }) {
  const figures = {
    contracts: contracts.map(({ name, tradeDate, total, values, stock, nominations }) => ({
      name,
      tradeDate,
      total,
      values,
      stock,
      nominations,
    })),
    hubs: hubs.map(({ positions, trades, valueAtRisk }) => ({ positions, trades, valueAtRisk })),
  };
  const flat = (value, path: string) =>
    value && typeof value === 'object'
      ? Object.entries(value).flatMap(([key, each]) => flat(each, `${path}.${key}`))
      : [[path, value]];
  return new Map(flat(figures, 'close'));
}

export async function checkAgainstNewWorkspace(facts, engine, report) {
  const fresh = await inNewWorkspace(async ({ ask }) => {
    await enter(ask, facts, engine);
    return figuresOf(await ask('book.close', JOB));
  });
  const lived = figuresOf(report);
  assert.deepEqual([...lived.keys()], [...fresh.keys()]);
  for (const [path, value] of lived) {
    if (typeof value === 'number') near(value, fresh.get(path), `On ${report.tradeDate}, ${path}`);
    else assert.equal(value, fresh.get(path), path);
  }
}

/** Returns each contract's cash. */
export function checkCash({ contracts }, history) {
  const cash = contracts.map((contract) => {
    const { id, name, hub, flows, openingPrice, reported } = contract;
    const deals = hub.deals.map((deal) => dealCash({ ...deal, volume: volumeOf(deal, id) }, hub));
    const counted = contractCash((day) => termsOn(contract, day), [...flows.values()], hub, openingPrice) + sum(deals);
    near(sum([...reported.values()]), counted, `${name}: the sum of the year's profits, against the cash,`);
    return counted;
  });
  for (const { currency, days } of history.currencies) {
    const own = cash.filter((_, at) => (contracts[at].market === 'ttf') === (currency === 'EUR'));
    near(sum(days.map(({ profit }) => profit.total)), sum(own), `The history in ${currency}`);
  }
  return cash;
}
