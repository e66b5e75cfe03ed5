/** A desk lives through a year of the real requests, with every kind of mistake. Any broken property throws. */
import assert from 'node:assert/strict';
import { daysFrom, monthOf, shifted } from './cash';
import { checkAgainstNewWorkspace, checkCash, checkClose } from './checks';
import { enter, entryOf, fits, importFiles, JOB, newFacts, termsOn, volumeOf } from './facts';
import { seeded } from './markets';
import { inNewWorkspace } from './workspace';

const latestOf = (hub) => [...hub.imported.keys()].sort().at(-1);

/** Each takes a hub and one of its contracts, and is false where it does not apply. `desk.later` holds what is still to be put right. */
const MISHAPS = {
  async 'a later file, undone'({ ask, close, pick, facts }, hub) {
    const date = pick(hub.tradeDates.filter((each) => each > latestOf(hub)).slice(0, 4));
    if (!date) return false;
    const undo = await importFiles(ask, hub, [date]);
    await close();
    await ask('prices.undo', undo);
    hub.imported.delete(date);
    for (const contract of facts.contracts) if (contract.hub === hub) contract.reported.delete(date);
  },

  async 'wrong prices, undone later'({ ask, pick, later }, hub) {
    const date = pick([...hub.imported].slice(-10).flatMap(([each, factor]) => (factor === 1 ? [each] : [])));
    const undo = await importFiles(ask, hub, [date], () => 1.2);
    later.push(() => ask('prices.undo', undo).then(() => hub.imported.set(date, 1)));
  },

  async 'a corrected flow'({ ask, pick }, _hub, contract) {
    const old = pick([...contract.flows.values()].filter(({ volume }) => volume !== 0));
    if (!old) return false;
    const halved = { date: old.date, volume: old.volume / 2 };
    const flow = fits(contract, halved) ? halved : { ...old, price: 1.05 * contract.hub.spot(old.date) };
    await ask('ledger.correctFlows', { contractId: contract.id, remove: [old], add: [flow], confirmed: true });
    contract.flows.set(flow.date, flow);
  },

  async 'a mistyped deal, corrected later'({ ask, pick, later }, hub, { id: contractId }) {
    const tradeDate = pick([...hub.imported.keys()].sort().slice(-5));
    const month = pick(
      Object.keys(hub.futuresOn(tradeDate))
        .filter((each) => each < '2028-04')
        .slice(0, 3),
    );
    if (!month) return false;
    const price = hub.futuresOn(tradeDate)[month];
    const parts = [{ contractId, volume: pick([-30_000, 20_000]) }];
    const right = { tradeDate, period: month, price, settlement: pick(['daily', 'final']), parts };
    const deals = [{ ...right, price: 10 * price }];
    assert.equal((await ask('ledger.record', { deals })).questions.length, 1);
    const [deal] = (await ask('ledger.record', { deals, confirmed: true })).deals;
    hub.deals.push(deal);
    later.push(async () => {
      if (!hub.deals.includes(deal)) return;
      const corrected = await ask('ledger.correctDeal', { hubId: hub.id, key: deal.key, deal: right, confirmed: true });
      Object.assign(deal, { price, key: corrected.deals[0].key });
    });
  },

  async 'a cancelled deal'({ ask, pick }, hub) {
    const deal = pick(hub.deals);
    if (!deal) return false;
    await ask('ledger.cancelDeal', { hubId: hub.id, key: deal.key });
    hub.deals.splice(hub.deals.indexOf(deal), 1);
  },

  async 'a deal recorded twice, undone'({ ask, close, pick }, hub) {
    const old = pick(hub.deals);
    if (!old) return false;
    const { deals, undo } = await ask('ledger.record', {
      deals: [{ ...entryOf(old), id: undefined }],
      confirmed: true,
    });
    hub.deals.push(...deals);
    await close();
    await ask('ledger.undo', undo);
    hub.deals.pop();
  },

  async 'an amendment from a date'({ ask, pick }, hub, contract) {
    const from = shifted(latestOf(hub), pick([-9, -2, 1]));
    const { terms, amendments } = contract;
    if (from <= (amendments.at(-1)?.from ?? terms.firstDay) || from > terms.lastDay) return false;
    const key = terms.type === 'swing' ? 'strike' : 'injectionCost';
    amendments.push({ from, change: { [key]: termsOn(contract)[key] * pick([0.97, 1.04]) } });
    await ask('contracts.amend', { id: contract.id, contract: termsOn(contract), from });
  },

  async 'a corrected term'({ ask }, _hub, contract) {
    contract.terms[contract.terms.type === 'swing' ? 'shortfallPenalty' : 'withdrawalCost'] *= 1.1;
    await ask('contracts.amend', { id: contract.id, contract: termsOn(contract) });
  },

  'a restart': ({ restart }) => restart(),
};

/** The operator's statement of the days that nobody nominated: in kWh or therms, and without prices. */
async function importAllocation({ ask, random }, contract, through: string) {
  const { terms, flows } = contract;
  const [unit, size] = contract.market === 'ttf' ? ['kWh', 1000] : ['therms', 10];
  const rows = daysFrom(terms.firstDay, through < terms.lastDay ? through : terms.lastDay)
    .filter((date) => !flows.has(date))
    .map((date) => {
      const out = terms.type === 'storage' && random() < (monthOf(date) > '2027-10' ? 0.7 : 0.3);
      const drawn = {
        date,
        volume: (out ? -1 : 1) * Math.round(random() * (terms.injectionRate ?? terms.dailyMax)) + 0,
      };
      const { volume } = flows.set(date, fits(contract, drawn) ? drawn : { date, volume: 0 }).get(date);
      return `${date},${Math.max(0, volume) * size},${Math.max(0, -volume) * size}`;
    });
  if (rows.length === 0) return;
  const text = [`Gas day,Injection (${unit}),Withdrawal (${unit})`, ...rows].join('\n');
  const { recorded, problem } = await ask('ledger.import', {
    ...JOB,
    contractId: contract.id,
    list: 'flows',
    source: { text },
  });
  assert.equal(recorded?.flows.length, rows.length, problem);
}

async function followAdvice({ ask, facts }) {
  const { flows, deals } = await ask('book.recordAdvice', JOB);
  for (const { contractId, date, volume, price } of flows) {
    facts.contracts.find(({ id }) => id === contractId).flows.set(date, { date, volume, price });
  }
  for (const deal of deals) {
    const hub = facts.hubs.find(({ id }) => id === deal.hubId);
    assert.ok(Math.abs(deal.lots % (hub.name === 'ttf' ? 5 : 1)) === 0, `${deal.lots} lots of ${deal.period}`);
    assert.ok(deal.tradeDate <= hub.expiryOf(monthOf(deal.firstDay)), `${deal.period} is advised on ${deal.tradeDate}`);
    assert.ok(Math.abs(volumeOf(deal) - deal.volume) < 1e-6);
    hub.deals.push(deal);
  }
}

async function workingDay(desk, date: string, nextMishap: () => Promise<void>) {
  const { ask, close, random, facts, later } = desk;
  for (const putRight of later.splice(0)) await (random() < 0.6 ? putRight() : later.push(putRight));
  for (const hub of facts.hubs) {
    // A file that is missed now may come on any later day, or only at the year's end.
    const due = hub.tradeDates.filter((each) => each <= date && !hub.imported.has(each));
    const latest = latestOf(hub) ?? '';
    const chanceOf = (each: string) => (each > latest ? 0.9 : 0.3);
    await importFiles(
      ask,
      hub,
      due.filter((each) => each === hub.tradeDates[0] || random() < chanceOf(each)),
    );
  }
  for (const contract of facts.contracts)
    if (random() < 0.8) await importAllocation(desk, contract, latestOf(contract.hub));
  await close();
  if (random() < 0.8) await followAdvice(desk);
  await nextMishap();
  return random() < 0.5 ? close() : undefined;
}

/** The desk works on a share `attendance` of the trade dates. Returns how often each thing happened, and the cash. */
export function simulateYear(seed: number, attendance: number, engine: object) {
  const random = seeded(seed);
  const pick = (items) => items[Math.floor(random() * items.length)];
  const facts = newFacts(random);
  const counts = Object.fromEntries(['closes', ...Object.keys(MISHAPS)].map((name) => [name, 0]));
  return inNewWorkspace(async ({ ask, restart }) => {
    async function close() {
      const report = await ask('book.close', JOB);
      checkClose(facts, report);
      counts.closes++;
      return report;
    }
    const desk = { ask, restart, close, random, pick, facts, later: [] };
    // The rarest so far come first, so that a short run has every kind.
    async function nextMishap() {
      const name = pick(
        Object.keys(MISHAPS)
          .sort((a, b) => counts[a] - counts[b])
          .slice(0, 2),
      );
      const contract = pick(facts.contracts);
      if ((await MISHAPS[name](desk, contract.hub, contract)) !== false) counts[name]++;
    }

    await enter(ask, facts, engine);
    const days = facts.hubs[0].tradeDates.filter((date, at) => at === 0 || (date < '2028-04' && random() < attendance));
    const midway = pick(days.slice(days.length / 3, -days.length / 4));
    for (const date of days) {
      await workingDay(desk, date, nextMishap);
      if (date === midway) await checkAgainstNewWorkspace(facts, engine, await close());
    }
    for (const putRight of desk.later) await putRight();
    for (const hub of facts.hubs)
      await importFiles(
        ask,
        hub,
        hub.tradeDates.filter((date) => !hub.imported.has(date)),
      );
    for (const contract of facts.contracts) await importAllocation(desk, contract, contract.terms.lastDay);
    const last = await close();
    const cash = checkCash(facts, await ask('book.history'));
    await checkAgainstNewWorkspace(facts, engine, last);
    return { counts, cash, deals: facts.hubs.flatMap(({ deals }) => deals).length };
  });
}
