import { modelOf } from '../../../core/calibration/joint/parameters';
import { simulateMarket } from '../../../core/calibration/simulated-market';
import fastChurn from '../../../examples/fast-churn.json';
import { FOUR_FACTORS } from '../../support/history';

const { valuationDate, market, model } = fastChurn;
const contract = { ...fastChurn.contract, lastDay: '2027-02-28', capacity: 5 };
const valued = { ...fastChurn, contract, engine: { paths: 200 } };
const held = { ...valued, ledger: { flows: [] } };
const sources = { contract: { name: 'Cavern' }, curve: { name: 'Hub' }, model: { name: 'Model' } };
const simulation = { firstDay: '2024-01-01', lastDay: '2026-12-31', months: 14, roll: 'nymex', seed: 1 } as const;
const text = (source) => ({ source: { text: source }, options: {} });

/** The keys of a result and of its parts, as `position.cash`. A list stands for its first item. */
function keysOf(value, depth = 2) {
  if (Array.isArray(value)) return keysOf(value[0], depth);
  if (depth === 0 || value === null || typeof value !== 'object') return [];
  return Object.entries(value).flatMap(([key, part]) => [
    key,
    ...keysOf(part, depth - 1).map((inner) => `${key}.${inner}`),
  ]);
}

/** Sends each request and job of release d033998 as a program written for it would. Returns the keys of each answer. */
export async function sendReleasedRequests(ask) {
  const keys = {};
  async function send(name, payload = {}, as = name) {
    const result = await ask(name, payload);
    keys[as] = keysOf(result);
    return result;
  }
  const job = (kind, input) => send('jobs.run', { jobId: kind, kind, input }, kind);
  const { spot, curves } = simulateMarket({ model: modelOf(FOUR_FACTORS), ...simulation });
  const history = { spot: spot.map(({ date, price }) => ({ date, price })), curves };

  const { id } = await send('documents.save', { kind: 'model', name: 'Mine', body: { model } });
  await send('documents.delete', { id });
  await send('documents.restore', { id });
  const hub = { kind: 'hub', name: 'Hub', body: { market: { curve: {} }, roll: 'ice', lot: { size: 1, per: 'hour' } } };
  const hubId = (await send('documents.put', hub)).id;
  await send('prices.change', { hubId, merge: true, spot: history.spot.slice(-3), curves: curves.slice(-3) });
  for (const name of ['summaries', 'index', 'on', 'history']) await send(`prices.${name}`, { hubId });
  const body = { contract, hubId, status: 'held', ledger: held.ledger };
  const contractId = (await ask('documents.put', { kind: 'contract', name: 'Held', body })).id;
  // The first document is an example, whose body may change.
  for (const name of ['documents.list', 'documents.all']) keys[name] = keysOf(await ask(name, {}), 1);
  await send('settings.set', { key: 'theme', value: 'dark' });
  await send('settings.all');

  const ofContract = { ...sources, contract: { id: contractId, name: 'Held' } };
  const run = await send('valuations.run', { jobId: 'run', case: valued, sources: ofContract });
  await send('valuations.list', { offset: 0, limit: 10 });
  await send('valuations.last', { contractId });
  for (const name of ['get', 'delete', 'restore']) await send(`valuations.${name}`, { id: run.id });
  const mark = await job('mark', { case: held });
  await send('marks.save', { marks: [{ contractId, date: valuationDate, mark }] });
  await send('marks.list', { contractId, limit: 1 });

  const fan = { valuationDate, market, model, probabilities: [0.05, 0.95] };
  const scenario = { shocks: { priceShift: 1 } };
  await job('value', valued);
  await job('priceDistribution', { valuationDate, market, model, date: '2027-06-01', paths: 200 });
  await job('priceFan', { ...fan, lastDay: '2027-01-20', samplePaths: 2 });
  await job('futuresOutlook', { ...fan, month: '2027-03', roll: 'ice' });
  await job('study', { case: valued, study: { scenarios: [{ name: 'Up', ...scenario }] }, quick: true });
  const before = { case: valued, value: run.result.value };
  await job('attribution', {
    before,
    after: { ...before, case: { ...valued, market: { ...market, interestRate: 0.1 } } },
  });
  await job('hubRisk', { cases: [held], model });
  await job('bookScenario', { cases: [held], scenario });
  await job('bid', valued);
  await job('calibrate', { prices: history.spot, family: 'gaussian' });
  await job('calibrateJointly', { history, family: 'gaussian' });
  await job('compareWithMarket', { model, history });
  await job('backtest', { case: valued, history, from: 2026, to: 2026 });
  await job('modelRange', { case: { ...valued, engine: { method: 'intrinsic' } }, history, fitYears: 2 });
  await job('importQuotes', text('Apr 27,30'));
  await job('importHistory', text('Date,Price\n2027-03-15,30\n2027-03-16,31'));
  await job('importPrices', text('Trade date,Month,Price\n2027-03-15,Apr 27,30'));
  await send('jobs.cancel', { jobId: 'none' });

  await send('workspace.backUp');
  const { backups } = await send('workspace.status');
  await send('workspace.restore', { name: backups[0].name });
  return keys;
}
