/** What is true of the simulated desk, kept beside the workspace, and how to give it to a new one. */
import { hubOn } from '../../../core/desk/hub';
import { sum } from './cash';
import { simulatedMarket } from './markets';

export const JOB = { jobId: 'year' };

const TERM = { firstDay: '2027-04-01', lastDay: '2028-03-31' };
const sellsWhatIsLeft = { terminal: { target: 0, surplus: { spotFactor: 0.5 } } };
const CONTRACTS = [
  {
    name: 'Cavern',
    market: 'henry-hub',
    openingPrice: 2.9,
    terms: {
      type: 'storage',
      ...TERM,
      ...sellsWhatIsLeft,
      capacity: 1e6,
      inventory: 2e5,
      injectionRate: 5e4,
      withdrawalRate: 1e5,
      injectionCost: 0.02,
      withdrawalCost: 0.02,
    },
  },
  {
    name: 'Seasonal',
    market: 'ttf',
    terms: {
      type: 'storage',
      ...TERM,
      ...sellsWhatIsLeft,
      capacity: 4e5,
      injectionRate: 4e3,
      withdrawalRate: 8e3,
      injectionCost: 0.3,
      withdrawalCost: 0.1,
      injectionFuel: 0.01,
      fee: { amount: 5e4, per: 'month' },
    },
  },
  {
    name: 'Swing',
    market: 'ttf',
    terms: { type: 'swing', ...TERM, strike: 30, dailyMax: 2400, totalMin: 36e4, totalMax: 72e4, shortfallPenalty: 3 },
  },
];

export function newFacts(random: () => number) {
  const hubs = (['henry-hub', 'ttf'] as const).map((name) => ({
    ...simulatedMarket(name, random),
    id: 0,
    /** By trade date, the factor by which the imported file is wrong. */
    imported: new Map<string, number>(),
    deals: [],
  }));
  const contracts = CONTRACTS.map((contract) => ({
    ...structuredClone(contract),
    id: 0,
    hub: hubs.find(({ name }) => name === contract.market),
    amendments: [],
    flows: new Map(),
    /** By trade date, the profit that the last close of it reported. */
    reported: new Map<string, number>(),
  }));
  return { hubs, contracts };
}

export function termsOn({ terms, amendments }, gasDay = '9999') {
  return Object.assign({}, terms, ...amendments.filter(({ from }) => from <= gasDay).map(({ change }) => change));
}

/** Whether the stock would stay within its bounds on every day, with this flow in place of its day's. */
export function fits({ terms, flows }, flow) {
  const all = [...new Map(flows).set(flow.date, flow)].sort(([a], [b]) => a.localeCompare(b));
  let stock = terms.inventory ?? 0;
  const isWithin = ([, { volume }]) => (stock += volume) >= 0 && stock <= (terms.capacity ?? terms.totalMax);
  return (terms.type === 'storage' || flow.volume >= 0) && all.every(isWithin);
}

export async function importFiles(ask, hub, dates: string[], factorOf: (date: string) => number = () => 1) {
  if (dates.length === 0) return undefined;
  const factors = dates.map((date) => [date, factorOf(date)]);
  const { undo } = await ask('prices.import', { ...JOB, hubId: hub.id, files: [hub.file(factors)] });
  for (const [date, factor] of factors) hub.imported.set(date, factor);
  return undo;
}

/** Puts the facts into an empty workspace, in one go. Documents get the same ids each time. */
export async function enter(ask, { hubs, contracts }, engine) {
  const body = { model: { factors: [{ type: 'gaussian', k: 20, sigma: 0.8 }] } };
  const { id: modelId } = await ask('documents.put', { kind: 'model', name: 'Desk', body });
  for (const hub of hubs) {
    const usual = hubOn(hub.name);
    const market = { ...usual.market, interestRate: 0.03, bidAskSpread: hub.name === 'ttf' ? 0.05 : 0.004 };
    hub.id = (await ask('hubs.add', { name: hub.name, body: { ...usual, market, modelId } })).id;
    await importFiles(ask, hub, [...hub.imported.keys()], (date) => hub.imported.get(date));
  }
  for (const contract of contracts) {
    const { name, terms, hub, openingPrice, amendments } = contract;
    contract.id = (
      await ask('documents.put', { kind: 'contract', name, body: { contract: terms, hubId: hub.id, engine } })
    ).id;
    await ask('contracts.hold', { id: contract.id, openingPrice });
    for (const { from } of amendments)
      await ask('contracts.amend', { id: contract.id, contract: termsOn(contract, from), from });
  }
  const flows = contracts.flatMap(({ id, flows }) => [...flows.values()].map((flow) => ({ contractId: id, ...flow })));
  await ask('ledger.record', { flows, deals: hubs.flatMap(({ deals }) => deals.map(entryOf)), confirmed: true });
}

export function entryOf({ id, tradeDate, firstDay, lastDay, price, settlement, parts }) {
  const shares = parts.map(({ contractId, volume }) => ({ contractId, volume }));
  return { id, tradeDate, period: `${firstDay} to ${lastDay}`, price, settlement, parts: shares };
}

export const volumeOf = ({ parts }, contractId?: number) =>
  sum(parts.filter((part) => !contractId || part.contractId === contractId).map(({ volume }) => volume));
