import { toDay, toIso, type IsoDay } from '../case/days';
import { figure, inputError } from '../case/problem';
import type { Case, Contract } from '../case/schema';
import type { Ledger } from '../case/schema/ledger';
import type { SpotPrice } from '../market/prices';
import { daysOfQuote } from '../market/quotes';

/** Stocks are sums of typed volumes, so they may miss a limit by this share of it. */
const ROUNDING = 1e-9;
/** A weekend and two holidays: the longest that a spot price stands without a word. */
export const SPOT_STANDS_DAYS = 4;

type Held = Pick<Case, 'contract' | 'valuationDate'> & { ledger?: Ledger };

/** How far a held contract has come on the valuation date. */
export interface Standing {
  /** The stock, or a swing's volume taken, after every flow up to and on the valuation date. An option has none. */
  stock?: number;
  /** The first day whose move is still to be made: tomorrow, once a flow is recorded for today. */
  openFrom: IsoDay;
  finished: boolean;
  /** The first past day after the last flow recorded. */
  unrecordedFrom?: IsoDay;
}

function nextDay(date: IsoDay): IsoDay {
  return toIso(toDay(date) + 1);
}

export function openingDate({ contract, ledger }: Omit<Held, 'valuationDate'>): IsoDay {
  const date = ledger?.openingDate ?? contract.firstDay;
  if (date >= contract.firstDay && date <= contract.lastDay) return date;
  const term = `outside the contract's term, ${contract.firstDay} to ${contract.lastDay}`;
  throw inputError(`ledger.openingDate is ${date}, ${term}.`, 'ledger.openingDate');
}

function stockAfter({ contract, valuationDate, ledger }: Held, from: IsoDay): number | undefined {
  const flows = ledger?.flows ?? [];
  if (contract.type !== 'storage') {
    if (flows.length === 0) return undefined;
    throw inputError('ledger.flows has rows, but no gas flows under an option: keep only its hedges.', 'ledger.flows');
  }
  const days = new Map<IsoDay, { volume: number; field: string }>();
  flows.forEach(({ date, volume }, index) => {
    const field = `ledger.flows[${index}]`;
    if (date < from || date > contract.lastDay) {
      const span = `outside the days that the ledger covers, ${from} to ${contract.lastDay}`;
      throw inputError(`${field}.date is ${date}, ${span}.`, `${field}.date`);
    }
    if (date <= valuationDate) days.set(date, { volume: volume + (days.get(date)?.volume ?? 0), field });
  });
  const most = contract.capacity;
  let stock = contract.inventory ?? 0;
  for (const [date, { volume, field }] of [...days].sort(([a], [b]) => (a < b ? -1 : 1))) {
    stock += volume;
    if (stock < -ROUNDING * most || stock > (1 + ROUNDING) * most) {
      const cause = `which brings the total on ${date} to ${figure(stock)}, outside 0 to ${figure(most)}`;
      throw inputError(`${field}.volume is ${figure(volume)}, ${cause}.`, `${field}.volume`);
    }
  }
  return Math.min(most, Math.max(0, Number(stock.toPrecision(12))));
}

/** Flows dated after the valuation date have not happened yet. */
export function standingOf(held: Held): Standing {
  const { contract, valuationDate, ledger } = held;
  const from = openingDate(held);
  if (valuationDate < from && from > contract.firstDay) {
    const cause = `before the ledger opens on ${from}, so the stock on that day is not known`;
    throw inputError(`valuationDate is ${valuationDate}, ${cause}.`, 'valuationDate');
  }
  const stock = stockAfter(held, from);
  const afterFlows = (ledger?.flows ?? []).reduce(
    (day, { date }) => (date <= valuationDate && date >= day ? nextDay(date) : day),
    from,
  );
  const openFrom = afterFlows > valuationDate ? afterFlows : valuationDate;
  const unrecorded = stock !== undefined && afterFlows < valuationDate && afterFlows <= contract.lastDay;
  return { stock, openFrom, finished: openFrom > contract.lastDay, ...(unrecorded && { unrecordedFrom: afterFlows }) };
}

/**
 * What is left of a case to be valued, with no ledger: its stock is the one after the flows. Once today's flow is
 * recorded the terms start tomorrow, since today's cash is then in the ledger. They lose their fee, which would be
 * spread over the wrong days: take that from the case as given.
 */
export function openCase(valued: Case & Held): Case {
  const { ledger, ...rest } = valued;
  if (!ledger) return valued;
  const { stock, openFrom, finished } = standingOf(valued);
  const { contract, valuationDate } = rest;
  if (finished && valuationDate === contract.lastDay) {
    const cause = 'the last day, and its flow is in the ledger: the contract has ended and nothing is left to value';
    throw inputError(`valuationDate is ${valuationDate}, ${cause}.`, 'valuationDate');
  }
  if (contract.type !== 'storage') return rest;
  const moved = openFrom > valuationDate && openFrom > contract.firstDay;
  return { ...rest, contract: { ...contract, inventory: stock, ...(moved && { firstDay: openFrom }) } };
}

/** The ledger with those of a hub's spot prices that its past days settle against. */
export function withSpotPrices(ledger: Ledger, contract: Contract, valuationDate: IsoDay, spot: SpotPrice[]): Ledger {
  const spans = [
    { firstDay: toDay(contract.firstDay), lastDay: toDay(contract.lastDay) },
    ...(ledger.hedges ?? []).flatMap((hedge) => daysOfQuote(hedge) ?? []),
  ];
  const first = toIso(Math.min(...spans.map(({ firstDay }) => firstDay)) - SPOT_STANDS_DAYS);
  const last = toIso(Math.min(toDay(valuationDate), Math.max(...spans.map(({ lastDay }) => lastDay))));
  return { ...ledger, spotPrices: spot.filter(({ date }) => date >= first && date <= last) };
}
