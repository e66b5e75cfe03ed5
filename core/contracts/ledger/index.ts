import { toDay, toIso, type IsoDay } from '../../case/days';
import { figure, inputError } from '../../case/problem';
import type { Case, Contract, Ledger } from '../../case/schema';
import { UNDATED_STANDS_DAYS } from '../../market/conventions/gas-days';
import { parsePeriod, type Period } from '../../market/periods';
import type { SpotPrice } from '../../market/prices';
import { flowsOf, sizeOf, withPastFlows } from '../contract-types';

/** Stocks are sums of typed volumes, so they may miss a limit by this share of it. */
const ROUNDING = 1e-9;

type Dated = Pick<Case, 'valuationDate'> & { market?: Pick<Case['market'], 'openFrom' | 'knownThrough'> };
type Held = Dated & Pick<Case, 'contract' | 'ledger'>;

/** The gas days that are nominated on the valuation date: its package, or else that day alone. */
export function nominatedDays({ valuationDate, market }: Dated): { firstDay: IsoDay; lastDay: IsoDay } {
  const notBefore = (date = valuationDate): IsoDay => (date > valuationDate ? date : valuationDate);
  return { firstDay: notBefore(market?.openFrom), lastDay: notBefore(market?.knownThrough) };
}

/** How far a held contract has come on the valuation date. */
export interface LedgerState {
  /** The stock, or a swing's volume taken, after every flow that counts. An option has none. */
  stock?: number;
  /** The first day whose move is still to be made: the day after the last flow, or the first that can be nominated. */
  openFrom: IsoDay;
  finished: boolean;
  /** The first past day after the last flow recorded. */
  unrecordedFrom?: IsoDay;
}

function nextDay(date: IsoDay): IsoDay {
  return toIso(toDay(date) + 1);
}

export function openingDate({ contract, ledger }: Pick<Held, 'contract' | 'ledger'>): IsoDay {
  const date = ledger?.openingDate ?? contract.firstDay;
  if (date >= contract.firstDay && date <= contract.lastDay) return date;
  const term = `outside the contract's term, ${contract.firstDay} to ${contract.lastDay}`;
  throw inputError(`ledger.openingDate is ${date}, ${term}.`, 'ledger.openingDate');
}

function stockAfter({ contract, ledger }: Held, from: IsoDay, through: IsoDay): number | undefined {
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
    if (date <= through) days.set(date, { volume: volume + (days.get(date)?.volume ?? 0), field });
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

/** Whether the ledger opens so late that the stock on the valuation date is not known. */
export function opensLater(held: Held): boolean {
  const from = openingDate(held);
  const latest = held.market?.openFrom ? nextDay(nominatedDays(held).lastDay) : held.valuationDate;
  return from > latest && from > held.contract.firstDay;
}

/** A flow counts once its gas day is nominated. Later ones have not happened yet. */
export function ledgerStateOf(held: Held): LedgerState {
  const { contract, valuationDate, ledger } = held;
  const from = openingDate(held);
  if (opensLater(held)) {
    const cause = `before the ledger opens on ${from}, so the stock on that day is not known`;
    throw inputError(`valuationDate is ${valuationDate}, ${cause}.`, 'valuationDate');
  }
  const { firstDay, lastDay } = nominatedDays(held);
  const stock = stockAfter(held, from, lastDay);
  const afterFlows = (ledger?.flows ?? []).reduce(
    (day, { date }) => (date <= lastDay && date >= day ? nextDay(date) : day),
    from,
  );
  const openFrom = afterFlows > firstDay ? afterFlows : firstDay;
  const unrecorded = stock !== undefined && afterFlows < firstDay && afterFlows <= contract.lastDay;
  return { stock, openFrom, finished: openFrom > contract.lastDay, ...(unrecorded && { unrecordedFrom: afterFlows }) };
}

/** The terms with the ledger's flows in their stock, and in the past volumes of their periods. */
export function termsAfterFlows(held: Held): Contract {
  const { contract, ledger } = held;
  const flows = flowsOf(contract);
  if (!ledger || !flows) return contract;
  const { stock = flows.stock, openFrom } = ledgerStateOf(held);
  return withPastFlows(flows.withStock(stock), { flows: ledger.flows ?? [], from: openingDate(held), openFrom });
}

/**
 * What is left of a case to be valued, with no ledger: its stock is the one after the flows, and its terms start on the
 * first day whose move is still to be made. If that moves them they lose their fee, which would be spread over the
 * wrong days: take that from the case as given.
 */
export function openCase(valued: Case): Case {
  const { ledger, ...rest } = valued;
  const { contract, valuationDate } = rest;
  const flows = flowsOf(contract);
  const openFrom = ledger ? ledgerStateOf(valued).openFrom : nominatedDays(valued).firstDay;
  if (openFrom > contract.lastDay && valuationDate <= contract.lastDay && (flows || ledger)) {
    const cause = `and the contract's last gas day, ${contract.lastDay}, has been nominated: the contract has ended and nothing is left to value`;
    throw inputError(`valuationDate is ${valuationDate}, ${cause}.`, 'valuationDate');
  }
  if (!flows) return rest;
  const open = termsAfterFlows(valued);
  const moved = openFrom > valuationDate && openFrom > contract.firstDay && openFrom <= contract.lastDay;
  return {
    ...rest,
    contract: moved ? { ...open, firstDay: openFrom, ...('fee' in open && { fee: undefined }) } : open,
  };
}

/** The gas days up to `through` whose spot prices a ledger may settle against. Undefined while a date is half typed. */
export function settledDays(ledger: Ledger, contract: Contract, through: IsoDay): Period | undefined {
  const spans = [
    { firstDay: toDay(contract.firstDay), lastDay: toDay(contract.lastDay) },
    ...[...new Set(ledger.hedges?.map(({ period }) => period))].flatMap((period) => parsePeriod(period) ?? []),
  ];
  const firstDay = Math.min(...spans.map((span) => span.firstDay)) - UNDATED_STANDS_DAYS;
  const lastDay = Math.min(toDay(through), Math.max(...spans.map((span) => span.lastDay)));
  return Number.isNaN(firstDay + lastDay) ? undefined : { firstDay, lastDay };
}

/** The ledger with those of a hub's spot prices that its past days settle against. They replace its own. */
export function withSpotPrices(ledger: Ledger, contract: Contract, through: IsoDay, spot: SpotPrice[]): Ledger {
  const days = settledDays(ledger, contract, through);
  if (!days) return ledger;
  const [from, to] = [toIso(days.firstDay), toIso(days.lastDay)];
  const prices = new Map([...(ledger.spotPrices ?? []), ...spot].map(({ date, price }) => [date, { date, price }]));
  return { ...ledger, spotPrices: [...prices.values()].filter(({ date }) => date >= from && date <= to) };
}
