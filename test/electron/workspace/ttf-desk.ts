import { dayOf } from '../../../core/case/days';
import { dealsOf } from '../../../core/desk/blotter/deals';
import { hubOn } from '../../../core/desk/hub';
import { openForTest } from './support';

export const STORE = {
  type: 'storage',
  firstDay: '2027-04-01',
  lastDay: '2028-03-31',
  capacity: 100_000,
  injectionRate: 10_000,
  withdrawalRate: 10_000,
};

/** Two stores on TTF, whose months cost 30 on 15 March 2027. Gas day 1 April costs 29, and 2 April 31. */
export async function ttfDesk() {
  const workspace = await openForTest();
  const { ask } = workspace;
  const hub = await ask('documents.put', { kind: 'hub', name: 'TTF', body: hubOn('ttf') });
  const quotes = Array.from({ length: 24 }, (_, at) => [dayOf(2027, 4 + at, 1), dayOf(2027, 5 + at, 0), 30]);
  const spot = [
    { date: '2027-03-31', kind: 'day-ahead', price: 29 },
    { date: '2027-04-01', kind: 'day-ahead', price: 31 },
  ];
  await ask('prices.change', { hubId: hub.id, spot, curves: [{ tradeDate: '2027-03-15', quotes }] });
  const hold = async (name, more = {}) => {
    const body = { contract: STORE, hubId: hub.id, status: 'held', ...more };
    return (await ask('documents.put', { kind: 'contract', name, body })).id;
  };
  const contracts = async () => (await ask('documents.all')).filter(({ kind }) => kind === 'contract');
  return {
    ...workspace,
    hubId: hub.id,
    hold,
    north: await hold('North'),
    south: await hold('South'),
    blotter: async () => dealsOf(await contracts(), hub),
    ledger: async (id) => (await contracts()).find((contract) => contract.id === id).body.ledger,
  };
}
