import { EXAMPLE_MODEL, EXAMPLE_ROLL, exampleMarket } from '../../../core/calibration/example-market';
import { parseCase } from '../../../core/case/parse';
import type { Case } from '../../../core/case/schema';
import { unitsOfHub, withoutPrices, type Hub } from '../../../core/desk/hub';
import { pricesOfMarket } from '../../../core/desk/hub-prices';
import { EXCHANGE_LOTS } from '../../../core/market/conventions/lots';
import asianTwoFactor from '../../../examples/asian-two-factor.json';
import fastChurn from '../../../examples/fast-churn.json';
import monthlyLimits from '../../../examples/monthly-limits.json';
import ratchetsThreeFactor from '../../../examples/ratchets-three-factor.json';
import ratchetsTwoFactor from '../../../examples/ratchets-two-factor.json';
import seasonalFullTerms from '../../../examples/seasonal-full-terms.json';
import swingByQuarter from '../../../examples/swing-by-quarter.json';
import swingMonthAhead from '../../../examples/swing-month-ahead.json';
import swingTakeOrPay from '../../../examples/swing-take-or-pay.json';
import type { Connection } from './database';
import { findDocument, saveDocument } from './document-store';
import type { DocumentBodies, DocumentKind } from '../documents';
import { changePrices, pricesOn } from './price-store';
import { writeSetting } from './settings-store';

/** Cases that name the same hub or model share it. Scripts may know the examples by their ids, so new ones go last. */
const EXAMPLES = [
  { file: fastChurn, contract: 'Fast-churn storage', hub: 'Flat 15, 2027', model: 'Symmetric OU-VG' },
  {
    file: seasonalFullTerms,
    contract: 'Seasonal storage',
    hub: 'Seasonal 2027/28, with bid-ask',
    model: 'Spiky OU-VG',
  },
  { file: ratchetsTwoFactor, contract: 'Ratcheted storage', hub: 'Seasonal 2027/28', model: 'Two-factor Gaussian' },
  {
    file: ratchetsThreeFactor,
    contract: 'Mid-life storage',
    hub: 'Seasonal 2021/22',
    model: 'Three-factor seasonal',
  },
  { file: asianTwoFactor, contract: 'Asian call', hub: 'Flat 15, 2027', model: 'OU-VG plus VG' },
  { file: swingTakeOrPay, contract: 'Take-or-pay swing', hub: 'Gas year 2027/28', model: 'Upward OU-VG' },
];

const LAST_EXAMPLES = [
  { file: monthlyLimits, contract: 'Storage with monthly limits', hub: 'Steep winter 2027/28', model: 'Fast OU-VG' },
  { file: swingByQuarter, contract: 'Swing by quarter', hub: 'Gas year 2027/28', model: 'Upward OU-VG' },
  { file: swingMonthAhead, contract: 'Month-ahead swing', hub: 'Gas year 2027/28', model: 'Upward OU-VG' },
];

const OPENS_ON = 'Seasonal storage';

const SIMULATED_NAMES = { contract: 'Storage to back-test', hub: 'Simulated hub', model: 'Simulated hub’s true model' };
const SIMULATED_HUB = { lot: EXCHANGE_LOTS.TTF.lot, roll: EXAMPLE_ROLL, simulated: true };
/** Its prices come from `drawExamplePrices`. */
const SIMULATED_CASE: Case = {
  format: 1,
  name: SIMULATED_NAMES.contract,
  valuationDate: '2027-03-15',
  market: { curve: { shape: 'step' }, interestRate: 0.03, currency: 'EUR', unit: 'MWh' },
  model: EXAMPLE_MODEL,
  contract: {
    type: 'storage',
    firstDay: '2027-04-01',
    lastDay: '2028-03-31',
    capacity: 1_000_000,
    injectionRate: 10_000,
    withdrawalRate: 20_000,
    injectionCost: 0.2,
    withdrawalCost: 0.2,
  },
};

/** Fills a new workspace, so that the first click on Value shows a number. */
export function addExamples(connection: Connection): void {
  const add = <Kind extends DocumentKind>(kind: Kind, name: string, body: DocumentBodies[Kind], id?: number): number =>
    saveDocument(connection, { id, kind, name, body }, true).id;
  const [hubIds, modelIds] = [new Map<string, number>(), new Map<string, number>()];

  function addCase(example: Case, names: typeof SIMULATED_NAMES, extras: Partial<Hub> = {}): void {
    const { contract, market, model, valuationDate } = example;
    const hub = { market: withoutPrices(market), ...extras };
    const shared = hubIds.get(names.hub);
    const hubId = shared ?? add('hub', names.hub, hub);
    const sharedModel = modelIds.get(names.model);
    const modelId = sharedModel ?? add('model', names.model, { model });
    modelIds.set(names.model, modelId);
    if (!shared) {
      add('hub', names.hub, { ...hub, modelId }, hubId);
      changePrices(connection, hubId, pricesOfMarket(market, valuationDate));
      hubIds.set(names.hub, hubId);
    }
    const contractId = add('contract', names.contract, {
      contract,
      hubId,
      units: unitsOfHub(hub),
      modelId: shared && !sharedModel ? modelId : undefined,
      stockDate: valuationDate,
      setup: { curveId: hubId, modelId, valuationDate },
    });
    if (names.contract === OPENS_ON) writeSetting(connection, 'contract', contractId);
  }

  for (const { file, ...names } of EXAMPLES) addCase(parseCase(file), names);
  addCase(SIMULATED_CASE, SIMULATED_NAMES, SIMULATED_HUB);
  for (const { file, ...names } of LAST_EXAMPLES) addCase(parseCase(file), names);
}

/** Gives the simulated example hub its years of prices when they are first wanted, which spares the first launch. */
export function drawExamplePrices(connection: Connection, hubId: number): void {
  const hub = findDocument(connection, 'hub', hubId);
  if (!hub?.illustrative || !hub.body.simulated || pricesOn(connection, hubId).curve) return;
  changePrices(connection, hubId, exampleMarket(SIMULATED_CASE.valuationDate).history);
}

/** The connection, once the hub has its prices. */
export function withExamplePrices(connection: Connection, hubId: number): Connection {
  drawExamplePrices(connection, hubId);
  return connection;
}
