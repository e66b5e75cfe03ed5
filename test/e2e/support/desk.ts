import { expect } from '@playwright/test';
import { hubOn } from '../../../core/desk/hub';
import type { App } from './index';

const MONTHS = ['Oct 27', 'Nov 27', 'Dec 27', 'Jan 28', 'Feb 28', 'Mar 28'];

/** Made-up prices of a Wednesday, a Thursday and the Friday before Labor Day: day-ahead, then the months above. */
export const PRICES = {
  TTF: {
    '2027-09-01': [29.4, 30, 32, 34, 35, 35.5, 33],
    '2027-09-02': [28.8, 29.6, 31.9, 34.2, 35.4, 35.8, 33.1],
    '2027-09-03': [29.1, 30.5, 32.3, 34.1, 35.1, 35.4, 33.2],
  },
  'Henry Hub': {
    '2027-09-01': [2.9, 3, 3.3, 3.7, 3.9, 3.75, 3.4],
    '2027-09-02': [2.95, 3.04, 3.31, 3.68, 3.86, 3.72, 3.41],
    '2027-09-03': [2.85, 2.97, 3.27, 3.69, 3.92, 3.78, 3.39],
  },
};
export const TTF_WEEKEND = { tradeDate: '2027-09-03', price: 27.9 };
export const [FIRST_MORNING] = Object.keys(PRICES.TTF);

const HUBS = { TTF: hubOn('ttf'), 'Henry Hub': hubOn('henry-hub') };

const winter = { firstDay: '2027-09-02', lastDay: '2028-03-31' };
const rates = (injectionRate: number, withdrawalRate: number) => ({ injectionRate, withdrawalRate });
export const CONTRACTS = {
  Rehden: {
    hub: 'TTF',
    contract: {
      ...{ type: 'storage', ...winter, capacity: 1e6, inventory: 600_000, ...rates(8000, 12_000), injectionCost: 0.3 },
      fee: { amount: 90_000, per: 'month' },
    },
    ledger: { openingPrice: 27 },
  },
  'Winter swing': {
    hub: 'TTF',
    contract: { type: 'swing', ...winter, strike: 29, dailyMax: 2400, totalMin: 200_000, totalMax: 430_000 },
  },
  'Moss Bluff': {
    hub: 'Henry Hub',
    contract: { type: 'storage', ...winter, capacity: 2e6, ...rates(50_000, 100_000), withdrawalCost: 0.02 },
  },
};

export async function ask(app: App, name: string, payload = {}) {
  const reply = await app.request(name, payload);
  expect(reply.problem).toBeUndefined();
  return reply.result;
}

/** A morning's prices as an exchange's file. */
export function priceFile(hub: keyof typeof HUBS, date: string) {
  const [spot, ...prices] = PRICES[hub][date];
  const { currency, unit } = HUBS[hub].market;
  const rows = [
    `Period,Price (${currency}/${unit})`,
    `Day-ahead,${spot}`,
    ...(hub === 'TTF' && date === TTF_WEEKEND.tradeDate ? [`Weekend,${TTF_WEEKEND.price}`] : []),
    ...MONTHS.map((month, at) => `${month},${prices[at]}`),
  ];
  return { name: `${hub} ${date}.csv`, mimeType: 'text/csv', buffer: Buffer.from(rows.join('\n')) };
}

export function addPrices(app: App, hubId: number, hub: keyof typeof HUBS, date: string) {
  const [price, ...prices] = PRICES[hub][date];
  const quotes = MONTHS.map((period, at) => ({ period, price: prices[at] }));
  return ask(app, 'prices.change', {
    hubId,
    spot: [{ date, price, kind: 'day-ahead' }],
    curves: [{ tradeDate: date, quotes }],
  });
}

/** Adds two hubs with the first morning's prices, and the contracts as held. Returns each new document's id by its name. */
export async function addDesk(
  app: App,
  contracts: object = CONTRACTS,
  factors = [{ type: 'gaussian', k: 12, sigma: 0.7 }],
) {
  const ids: Record<string, number> = {};
  const add = async (kind: string, name: string, body: object) =>
    (ids[name] = (await ask(app, 'documents.put', { kind, name, body })).id);
  const modelId = await add('model', 'Desk model', { model: { factors } });
  for (const [name, hub] of Object.entries(HUBS)) {
    const market = { ...hub.market, interestRate: 0.03 };
    await addPrices(app, await add('hub', name, { ...hub, market, modelId }), name, FIRST_MORNING);
  }
  for (const [name, { hub, ...record }] of Object.entries(contracts)) {
    const { currency, unit } = HUBS[hub].market;
    await add('contract', name, { hubId: ids[hub], units: { currency, unit }, status: 'held', ...record });
  }
  await app.page.reload();
  return ids;
}
