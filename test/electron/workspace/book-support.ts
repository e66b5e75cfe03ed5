import { dayOf, toDay, toIso } from '../../../core/case/days';
import { hubOn } from '../../../core/desk/hub';
import { enginesInThisThread } from '../../support/engines-here';
import { openForTest } from './support';

export const INTRINSIC = { method: 'intrinsic' };
const MODEL = { factors: [{ type: 'gaussian', k: 8, sigma: 0.8 }] };

/** Months by their first day's `2027-10`, as quotes. */
export function months(prices: Record<string, number>) {
  return Object.entries(prices).map(([name, price]) => {
    const [year, month] = name.split('-').map(Number);
    return [dayOf(year, month, 1), dayOf(year, month + 1, 0), price];
  });
}

export function gasDays(firstDay: string, lastDay: string): string[] {
  return Array.from({ length: toDay(lastDay) - toDay(firstDay) + 1 }, (_, at) => toIso(toDay(firstDay) + at));
}

/** A workspace with one hub, driven by the requests that the window sends. */
export async function openDesk(market = 'henry-hub', extras = {}) {
  const workspace = await openForTest(undefined, enginesInThisThread);
  const { ask } = workspace;
  const hub = await ask('documents.put', { kind: 'hub', name: 'Hub', body: { ...hubOn(market), ...extras } });
  const hubId = hub.id;
  return {
    ...workspace,
    hubId,
    /** Returns the change that undoes it. */
    async price(date: string, quotes: Record<string, number> | undefined, dayAhead?: number, weekend?: number) {
      const spot = Object.entries({ 'day-ahead': dayAhead, weekend }).flatMap(([kind, price]) =>
        price === undefined ? [] : [{ date, kind, price }],
      );
      return (
        await ask('prices.change', { hubId, spot, curves: quotes ? [{ tradeDate: date, quotes: months(quotes) }] : [] })
      ).undo;
    },
    async hold(contract, ledger = {}, engine: object = INTRINSIC, name = 'Store') {
      const given = {
        format: 1,
        name,
        valuationDate: contract.firstDay,
        market: { curve: {} },
        model: MODEL,
        contract,
        engine,
        ledger,
      };
      return (await ask('contracts.holdCase', { case: given, hubId })).document.id;
    },
    close: (date?: string) => ask('book.close', { jobId: 'close', date }),
    advise: (date?: string) => ask('book.recordAdvice', { jobId: 'advice', date }),
    /** The flows alone. */
    nominate: ({ contracts }) =>
      ask('book.record', {
        flows: contracts.flatMap(({ id, nominations }) => nominations.map((flow) => ({ contractId: id, ...flow }))),
        confirmed: true,
      }),
    deal: (contractId: number, tradeDate: string, period: string, volume: number, price: number, settlement?: string) =>
      ask('ledger.record', {
        deals: [{ tradeDate, period, price, settlement, parts: [{ contractId, volume }] }],
        confirmed: true,
      }),
  };
}
