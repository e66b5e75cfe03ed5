/** Acting on the book's advice: recording it, and reading the next package's volumes off live prices. */
import { toIso, type IsoDay } from '../../../core/case/days';
import { inputError, toProblem } from '../../../core/case/problem';
import type { Entries, Recorded } from '../../../core/desk/blotter/entries';
import { onLadder, withLivePrices, type LivePrices } from '../../../core/desk/close/next-package';
import type { Nomination } from '../../../core/desk/close/nominations';
import { tradeDateOf } from '../../../core/desk/trade-date';
import { dealOf, type DoneTrade, type HedgeKind } from '../../../core/desk/trades';
import { nextBusinessDay } from '../../../core/market/conventions/calendar';
import { readLastReport } from '../store/close-store';
import { tradeDatesOf } from '../store/price-store';
import { closeBook } from './close';
import type { Desk } from './desk';
import { HeldBook } from './held';
import { recordEntries } from './record';

export interface Done extends Pick<Entries, 'flows' | 'confirmed'> {
  /** Without a trade date, a trade is of its hub's latest. */
  trades?: (Omit<DoneTrade, 'tradeDate'> & { hubId: number; tradeDate?: IsoDay })[];
}

export function recordDone(desk: Desk, { flows, trades = [], confirmed }: Done): Recorded {
  const deals = trades.map(
    ({ hubId, tradeDate = tradeDatesOf(desk.connection, hubId, { last: 1 }).at(0), ...trade }) => {
      if (!tradeDate) throw inputError('The trade needs a trade date, since its hub has no prices.', 'tradeDate');
      return dealOf({ ...trade, tradeDate });
    },
  );
  return recordEntries(desk, { flows, deals, confirmed });
}

/** It stores no close, so those that were reported stay as they are. */
export async function recordAdvice(desk: Desk, date: IsoDay | undefined, hedge: HedgeKind): Promise<Recorded> {
  const { contracts, hubs, leftOut } = await closeBook(desk, { date, store: 'never', adviceOnly: true });
  const refused = leftOut.find(({ tooEarly }) => !tooEarly);
  if (refused) throw inputError(`Nothing was recorded, since ${refused.name} cannot be valued. ${refused.problem}`);
  // Hedges follow the nominations. Advice asked for again after those is a new valuation's noise, not a new trade.
  const isDone = (hubId: number, tradeDate: IsoDay): boolean => {
    const own = contracts.filter((contract) => contract.hubId === hubId);
    const dealt = new HeldBook(desk.connection).contracts.some(
      ({ contract: { body } }) =>
        body.hubId === hubId && body.ledger?.hedges?.some((deal) => deal.tradeDate === tradeDate),
    );
    return (
      dealt &&
      own.some(({ recorded }) => recorded.length > 0) &&
      own.every(({ nominations }) => nominations.length === 0)
    );
  };
  return recordDone(desk, {
    flows: contracts.flatMap(({ id, nominations }) => nominations.map((flow) => ({ contractId: id, ...flow }))),
    trades: hubs.flatMap(({ id, tradeDate, trades, intrinsicTrades }) =>
      isDone(id, tradeDate)
        ? []
        : (hedge === 'delta' ? trades : intrinsicTrades).map((trade) => ({ ...trade, hubId: id, tradeDate })),
    ),
    confirmed: true,
  });
}

export interface NextFlows {
  contractId: number;
  flows: Nomination[];
  problem?: string;
}

/** For each of the hub's contracts whose package is recorded, and which has a gas day in the next. */
export async function nextPackageFlows(desk: Desk, hubId: number, live: LivePrices): Promise<NextFlows[]> {
  const book = new HeldBook(desk.connection);
  const [last, facts] = [readLastReport(desk.connection), book.facts()];
  const plans = book.contracts.flatMap((parts) => {
    const date = parts.hub?.id === hubId ? book.tradeDate(parts) : undefined;
    const held = date && book.assemble(parts, date).case;
    if (!parts.hub || !held) return [];
    const today = tradeDateOf(parts.hub.body, book.pricesFor(parts, date), date);
    const tomorrow = nextBusinessDay(today.day, today.spot.trades);
    const next = withLivePrices(held, toIso(tomorrow), today.spot.packageOf(tomorrow), live);
    const contractId = parts.contract.id;
    const ladder =
      last?.facts[contractId] === facts[contractId]
        ? last.report.contracts.find(({ id }) => id === contractId)?.ladder
        : undefined;
    return next ? [{ contractId, next, read: ladder && onLadder(next, ladder) }] : [];
  });
  const found: NextFlows[] = [];
  for (const [at, { contractId, next, read }] of plans.entries()) {
    try {
      const flows =
        read ?? (await desk.run('value', next, [at / plans.length, (at + 1) / plans.length])).position?.nominations;
      found.push({ contractId, flows: flows ?? [] });
    } catch (error) {
      const { kind, message } = toProblem(error);
      if (kind !== 'input') throw error;
      found.push({ contractId, flows: [], problem: message });
    }
  }
  return found;
}
