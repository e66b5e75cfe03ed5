/** A deal is stored as one hedge in the ledger of each contract that has a part of it. */
import { toIso } from '../../case/days';
import { tidy } from '../../case/problem';
import type { Hedge } from '../../case/schema';
import { lotVolume } from '../../market/conventions/lots';
import { describeDays, parsePeriod, periodLabel } from '../../market/periods';
import type { Hub } from '../hub';
import type { ContractRecord, Named } from '../parts';
import type { RowChange } from './change';
import type { Deal, DealEntry } from './entries';

type Terms = Pick<Hedge, 'tradeDate' | 'period' | 'price' | 'settlement'>;

const IN_ORDER = new Intl.Collator('en', { numeric: true });

/** A deal, with the rows that hold it. */
export interface BookedDeal {
  deal: Deal;
  rows: { contractId: number; hedge: Hedge }[];
}

/** The same for equal terms, however the period is spelt. */
export function termsKey({ tradeDate, period, price, settlement = 'daily' }: Terms): string {
  const days = parsePeriod(period);
  return JSON.stringify([tradeDate, days ? describeDays(days) : period, price, settlement]);
}

function wholeDeal(key: string, rows: BookedDeal['rows'], names: Map<number, string>, hub: Named<Hub>): Deal {
  const { id, tradeDate, period, price, settlement = 'daily' } = rows[0].hedge;
  const sum = (some: typeof rows): number => tidy(some.reduce((total, { hedge }) => total + hedge.volume, 0));
  const days = parsePeriod(period);
  const { lot } = hub.body;
  const parts = [...new Set(rows.map(({ contractId }) => contractId))].map((contractId) => ({
    contractId,
    contract: names.get(contractId) ?? '',
    volume: sum(rows.filter((row) => row.contractId === contractId)),
  }));
  // Parts that offset each other leave dust of their own size.
  const size = Math.max(...parts.map((part) => Math.abs(part.volume)));
  const volume = Math.abs(sum(rows)) < 1e-11 * size ? 0 : sum(rows);
  return {
    ...{ key, hubId: hub.id, tradeDate, period, volume, price, settlement, parts },
    ...(id && { id }),
    ...(days && { firstDay: toIso(days.firstDay), lastDay: toIso(days.lastDay) }),
    ...(days && lot && { lots: tidy(volume / lotVolume(lot, days)) }),
  };
}

/** Hedges are parts of one deal if they share their id and terms. Without an id, two in one ledger are two deals. */
export function bookedDeals(contracts: Named<ContractRecord>[], hub: Named<Hub>): BookedDeal[] {
  const held = contracts.filter(({ body }) => body.status === 'held' && body.hubId === hub.id);
  const groups = new Map<string, BookedDeal['rows']>();
  for (const { id: contractId, body } of held) {
    const seen = new Map<string, number>();
    for (const hedge of body.ledger?.hedges ?? []) {
      const terms = termsKey(hedge);
      if (!hedge.id) seen.set(terms, (seen.get(terms) ?? 0) + 1);
      const key = `${terms}${JSON.stringify(hedge.id || seen.get(terms))}`;
      if (!groups.get(key)?.push({ contractId, hedge })) groups.set(key, [{ contractId, hedge }]);
    }
  }
  const names = new Map(held.map(({ id, name }) => [id, name]));
  return [...groups]
    .map(([key, rows]) => ({ deal: wholeDeal(key, rows, names, hub), rows }))
    .sort(({ deal: a }, { deal: b }) =>
      IN_ORDER.compare(`${a.tradeDate} ${a.id ?? ''}`, `${b.tradeDate} ${b.id ?? ''}`),
    );
}

/** The deals of the contracts that are held on a hub, oldest first. Other contracts are passed over. */
export function dealsOf(contracts: Named<ContractRecord>[], hub: Named<Hub>): Deal[] {
  return bookedDeals(contracts, hub).map(({ deal }) => deal);
}

export function isGivenByCavern(id: string): boolean {
  return /^C\d{6}-\d+$/.test(id);
}

/** Gives ids such as `C270315-2`, for the second deal of 15 March 2027, that are not among those `taken`. */
export function dealNamer(taken: Iterable<string | undefined>): (tradeDate: string) => string {
  const last = new Map<string, number>();
  for (const id of taken) {
    const [day, count] = id && isGivenByCavern(id) ? id.split('-') : [];
    if (day) last.set(day, Math.max(last.get(day) ?? 0, Number(count)));
  }
  return (tradeDate) => {
    const day = `C${tradeDate.slice(2).replaceAll('-', '')}`;
    last.set(day, (last.get(day) ?? 0) + 1);
    return `${day}-${last.get(day)}`;
  };
}

export function booking({ id, tradeDate, period, price, settlement, parts }: DealEntry): RowChange[] {
  const days = parsePeriod(period);
  const terms = { tradeDate, period: days ? periodLabel(days) : period, price };
  return parts
    .filter(({ volume }) => volume !== 0)
    .map(({ contractId, volume }) => ({
      contractId,
      add: { hedges: [{ ...(id && { id }), ...terms, volume, ...(settlement === 'final' && { settlement }) }] },
    }));
}

export function cancellation({ rows }: BookedDeal): RowChange[] {
  return rows.map(({ contractId, hedge }) => ({ contractId, remove: { hedges: [hedge] } }));
}
