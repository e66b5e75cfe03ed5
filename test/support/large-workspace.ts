import { EXAMPLE_MODEL } from '../../core/calibration/example-market';
import { simulateMarket } from '../../core/calibration/simulated-market';
import { toDay, toIso } from '../../core/case/days';
import { EXCHANGE_LOTS } from '../../core/market/conventions/lots';
import { saveDocument } from '../../electron/workspace/store/document-store';
import { changePrices } from '../../electron/workspace/store/price-store';
import { writeSetting } from '../../electron/workspace/store/settings-store';
import { WorkspaceFile } from '../../electron/workspace/store/workspace-file';

const [FIRST_DAY, TODAY] = ['2027-04-01', '2027-10-15'];
const HUBS = [
  { name: 'TTF', currency: 'EUR', roll: 'ice', ...EXCHANGE_LOTS.TTF },
  { name: 'NBP', currency: 'GBP', roll: 'ice', ...EXCHANGE_LOTS.NBP },
  { name: 'Henry Hub', currency: 'USD', roll: 'nymex', ...EXCHANGE_LOTS.NYMEX },
] as const;

/**
 * Makes a workspace with three hubs, each with 20 simulated years of spot prices and 36 futures, and 30 storages in
 * mid-term, the first of them selected. If `held`, each has half a year of flows, and the app opens on the Book.
 */
export async function buildLargeWorkspace(folder: string, held = true) {
  const file = await WorkspaceFile.open(folder);
  const { connection } = file;
  const add = (kind, name, body) => saveDocument(connection, { kind, name, body }).id;
  const modelId = add('model', 'Four factors', { model: EXAMPLE_MODEL });
  const contractIds = HUBS.flatMap(({ name, currency, unit, roll, lot }, seed) => {
    const market = { curve: {}, currency, unit, interestRate: 0.03 };
    const hubId = add('hub', name, { market, lot, roll, modelId, simulated: true });
    const { spot, curves } = simulateMarket({
      model: EXAMPLE_MODEL,
      firstDay: '2007-10-15',
      lastDay: TODAY,
      months: 36,
      roll,
      seed,
    });
    const tick = (price) => Number(price.toPrecision(5));
    changePrices(connection, hubId, {
      spot: spot.map(({ date, price }) => ({ date, price: tick(price) })),
      curves: curves.map((curve) => ({
        ...curve,
        quotes: curve.quotes.map(([from, to, price]) => [from, to, tick(price)]),
      })),
    });
    return Array.from({ length: 10 }, (_, at) => {
      const rate = 1000 * (at + 5);
      const rates = { injectionRate: rate, withdrawalRate: 2 * rate, injectionCost: 0.1 };
      const contract = { type: 'storage', firstDay: FIRST_DAY, lastDay: '2028-03-31', capacity: 1e6, ...rates };
      const flows = Array.from({ length: toDay(TODAY) - toDay(FIRST_DAY) }, (_, day) => {
        const date = toIso(toDay(FIRST_DAY) + day);
        return { date, volume: rate / 4, price: tick(spot.findLast((price) => price.date <= date).price) };
      });
      const record = { contract, hubId, units: { currency, unit }, status: held ? 'held' : 'bid', ledger: { flows } };
      return add('contract', `${name} storage ${at + 1}`, record);
    });
  });
  writeSetting(connection, 'contract', contractIds[0]);
  file.close();
}
