import { toDay, toIso, type IsoDay } from '../../case/days';
import { figure, inputError } from '../../case/problem';
import type { Case, Contract, Ledger } from '../../case/schema';
import { parsePeriod } from '../../market/periods';
import type { SpotPrice } from '../../market/prices';
import { flowsOf, sizeOf } from '../contract-types';

/** Stocks are sums of typed volumes, so they may miss a limit by this share of it. */
const ROUNDING = 1e-9;
/** A weekend and two holidays: the longest that a spot price stands without a word. */
export const SPOT_STANDS_DAYS = 4;

type Held = Pick<Case, 'contract' | 'valuationDate' | 'ledger'>;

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
  const terms = flowsOf(contract);
  if (!terms) {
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
    if (volume < 0 && terms.sign < 0) {
      throw inputError(
        `${field}.volume is ${figure(volume)}, but a volume taken cannot be negative.`,
        `${field}.volume`,
      );
    }
    if (date <= valuationDate) days.set(date, { volume: volume + (days.get(date)?.volume ?? 0), field });
  });
  const { most } = terms;
  const slack = ROUNDING * sizeOf(contract);
  let { stock } = terms;
  for (const [date, { volume, field }] of [...days].sort(([a], [b]) => (a < b ? -1 : 1))) {
    stock += volume;
    if (stock < -slack || stock > most + slack) {
      const limit = stock < 0 ? 'less than nothing' : `more than the ${figure(most)} that the terms allow`;
      const cause = `which brings the total on ${date} to ${figure(stock)}: ${limit}`;
      throw inputError(`${field}.volume is ${figure(volume)}, ${cause}.`, `${field}.volume`);
    }
  }
  if (days.size === 0) return stock;
  return stock <= slack ? 0 : Math.min(most, Number(stock.toPrecision(12)));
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
export function openCase(valued: Case): Case {
  const { ledger, ...rest } = valued;
  if (!ledger) return valued;
  const { stock, openFrom, finished } = standingOf(valued);
  const { contract, valuationDate } = rest;
  if (finished && valuationDate === contract.lastDay) {
    const cause = 'the last day, and its flow is in the ledger: the contract has ended and nothing is left to value';
    throw inputError(`valuationDate is ${valuationDate}, ${cause}.`, 'valuationDate');
  }
  const open = stock === undefined ? undefined : flowsOf(contract)?.withStock(stock);
  if (!open) return rest;
  const moved = openFrom > valuationDate && openFrom > contract.firstDay;
  return {
    ...rest,
    contract: moved ? { ...open, firstDay: openFrom, ...('fee' in open && { fee: undefined }) } : open,
  };
}

/** The ledger with those of a hub's spot prices that its past days settle against. They replace its own. */
export function withSpotPrices(ledger: Ledger, contract: Contract, valuationDate: IsoDay, spot: SpotPrice[]): Ledger {
  const spans = [
    { firstDay: toDay(contract.firstDay), lastDay: toDay(contract.lastDay) },
    ...[...new Set(ledger.hedges?.map(({ period }) => period))].flatMap((period) => parsePeriod(period) ?? []),
  ];
  const first = Math.min(...spans.map(({ firstDay }) => firstDay)) - SPOT_STANDS_DAYS;
  const last = Math.min(toDay(valuationDate), Math.max(...spans.map(({ lastDay }) => lastDay)));
  // A half-typed date is for the schema to refuse.
  if (Number.isNaN(first + last)) return ledger;
  const [from, to] = [toIso(first), toIso(last)];
  const prices = new Map([...(ledger.spotPrices ?? []), ...spot].map((each) => [each.date, each]));
  return { ...ledger, spotPrices: [...prices.values()].filter(({ date }) => date >= from && date <= to) };
}
